exposures:
  - name: costs
    label: Costs
    description: Show what a MWh cost in each operating month, by component, and why that moved.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('costs'), ref('cost_lines')]
    config:
      meta:
        view: reports.costs
        order: customer_code, month, abs(amount) desc nulls first, component
        filters: [month, account]
        columns:
          customer_code: Account
          month: {header: Month, style: spare}
          component:
            header: Component
            link: /cost_lines?account={customer_code}&month={month}&component={component}
          amount: Amount ($)
          load_mwh: {header: Load (MWh), style: spare}
          per_mwh: $/MWh
          change: Change ($)
          volume_effect: {header: By volume ($), style: roomy}
          rate_effect: {header: By rate ($), style: roomy}
          basis: {header: Basis, style: tag}
        chart: {value: per_mwh, stacked_by: component, per: customer_code}
        totals_per: [customer_code, month]
        totals:
          component: "'Total'"
          amount: sum
          load_mwh: max(load_mwh)
          per_mwh: sum
          change: sum
          volume_effect: sum
          rate_effect: sum
        notes:
          - say: By operating month, with what later bills added. An amount is positive when the account pays.
          - where: load_mwh is null and basis <> 'partial'
            say: >-
              No $/MWh for {customer_code}: if it serves load, load its positions for every node and hour, and its
              final_loads once PJM has reconciled the month. A row of 0 says that there was none.
          - {where: basis = 'partial', say: "Only later bills speak of {month}: load its own invoice."}
          - where: amount is null and component = 'deals'
            say: "The deals of {month} lack a price: `msrs deals` says which."
          - where: amount is null and component <> 'deals'
            say: "The estimate of {month} has unknown lines: `msrs estimate` says what to load."
        empty: No invoice or input gives a cost{for_month}.
