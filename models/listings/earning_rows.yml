exposures:
  - name: earning_rows
    label: Rows of the earnings
    description: List the days and columns behind a unit's earnings.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('earning_rows')]
    config:
      meta:
        view: interface.earning_rows
        is_page_only: true
        is_live: true
        order: customer_code, unit_name, product, date, column_number, column_name
        filters: [month, account]
        matches: [unit_name, product]
        columns:
          customer_code: Account
          unit_name: Unit
          date: Day
          report: {header: Report, link: "/{page}/{report}?account={customer_id}&start={date}&end={date}"}
          column_name: {header: Column, style: prose}
          stated: For the whole unit ($)
          share: Your share
          amount: Earned ($)
        totals_per: [customer_code, unit_name]
        totals: {column_name: "'Total'", amount: sum}
        empty: Nothing is behind it{for_month}.
