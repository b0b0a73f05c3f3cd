exposures:
  - name: totals
    label: Totals
    description: Sum the line items by account and month.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('totals'), ref('input_coverage'), ref('gap_lines'), ref('partial_reconciliations')]
    config:
      meta:
        view: reports.totals
        where: amount is distinct from 0
        order: customer_code, month, line_item
        filters: [account, days]
        scoped: true
        versions:
          version: {variable: our_version, default: latest, help: "latest, closed, original, or a label."}
        columns:
          customer_code: Account
          month: Month
          line_item: Line item
          name: Name
          amount: Amount ($)
          net_amount: Net ($)
        totals_per: [customer_code, month]
        totals: {name: "'Net, positive when the account pays'", net_amount: sum}
        notes:
          - {view: interface.input_coverage, say: "{coverage}"}
          - view: interface.partial_reconciliations
            where: getvariable('our_version') = 'latest'
            per_row: true
            say: "{customer_code}, {month}: lines 1400 to 1420 are of only {days}. Load its final_loads."
          - say: "The net is only of the line items that msrs calculates. PJM's bill has more: see `msrs estimate`."
          # The warnings are of today's inputs, so they say nothing of a closed version.
          - view: interface.gap_lines
            where: severity = 'warning' and getvariable('our_version') = 'latest'
            say: "{rows:warning} may affect these totals. `msrs gaps` lists them."
        findings:
          - {where: net_amount is null, say: An empty total has a gap in it. `msrs gaps` says what to load.}
        empty: No line item has an amount on these days.
