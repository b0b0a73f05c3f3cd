exposures:
  - name: books
    label: Books
    description: Split each month's costs over your regions, classes or customers.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('book_costs'), ref('book_drivers'), ref('book_problems'), ref('cost_footing')]
    config:
      meta:
        view: reports.book_costs
        order: customer_code, month, book, component
        filters: [month, account]
        columns:
          customer_code: Account
          month: Month
          book: Book
          component: Component
          driver: Split by
          quantity: MWh or MW-days
          amount: Amount ($)
          basis: {header: Basis, style: tag}
        totals_per: [customer_code, month, book]
        totals: {component: "'Total'", amount: sum}
        notes:
          - view: interface.cost_footing
            where: basis = 'estimate' and has_books
            per_row: true
            say: "{customer_code}, {month} is an estimate through {last_day}, since no invoice is loaded."
          - where: amount is null and component = 'deals'
            say: "The deals of {month} cannot be split, or lack a price: `msrs deals` says which."
          - where: amount is null and component <> 'deals' and basis = 'estimate'
            say: "The estimate of {month} cannot be split, or has unknown lines: `msrs estimate` says what to load."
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
