exposures:
  - name: books
    label: Books
    description: Split each month's costs over your regions, classes or customers.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('book_costs'), ref('book_drivers'), ref('book_problems')]
    config:
      meta:
        view: reports.book_costs
        order: customer_code, month, book, component
        filters: [month, account]
        columns:
          customer_code: Account
          month: {header: Month, style: spare}
          book: Book
          component: Component
          driver: {header: Split by, style: spare}
          quantity: MWh or MW-days
          amount: Amount ($)
          basis: {header: Basis, style: tag spare}
        totals_per: [customer_code, month, book]
        totals: {component: "'Total'", amount: sum}
        notes:
          - view: interface.book_drivers
            where: lacks_load
            say: The account's own load is not loaded, so the books are taken for all of it.
          - view: interface.book_drivers
            where: lacks_peak_load
            say: The account's own peak load is not loaded, so the books are taken for all of it.
          - view: interface.book_drivers
            where: awaits_final_loads
            say: No final loads are loaded, so the books are held against the account's RT demand.
        findings:
          - view: interface.book_problems
            per_row: true
            say: "{customer_code}, {month}: {problem}"
        empty: No month with costs has book loads{for_month}. Load `book_loads`.
