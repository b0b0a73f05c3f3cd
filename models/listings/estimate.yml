exposures:
  - name: estimate
    label: Estimate
    description: Estimate a month's bill before PJM has issued it.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('estimate'), ref('estimate_footing'), ref('input_coverage'), ref('gap_lines'),
                 ref('partial_reconciliations')]
    config:
      meta:
        view: reports.estimate
        order: customer_code, month, line_item
        filters: [month, account]
        scoped: true
        columns:
          customer_code: Account
          month: Month
          line_item: Line item
          name: Name
          amount: Amount ($)
          net_amount: Net ($)
          basis: Basis
          detail: Detail
        totals_per: [customer_code, month]
        totals: {name: "'Net, positive when the account pays'", net_amount: sum}
        notes:
          - say: Estimated through {last_day}.
          - {view: interface.input_coverage, say: "{coverage}"}
          - view: interface.partial_reconciliations
            per_row: true
            say: "{customer_code}, {month}: lines 1400 to 1420 are of only {days}. Load its final_loads."
          - view: interface.estimate_footing
            where: not has_earlier_bill
            say: >-
              No earlier bill is loaded for {customer_code}, so line items that msrs does not calculate are left out
              unless they have a rate.
          - view: interface.gap_lines
            where: severity = 'warning'
            say: "{rows:warning} may affect these amounts. `msrs gaps` lists them."
        findings:
          - where: basis = 'unknown'
            say: The net is empty because of {rows:unknown line}. The detail says what to load.
        empty: No inputs give an amount to estimate{for_month}. Load positions, peak loads or other quantities.
