exposures:
  - name: costs
    label: Costs
    description: Show what a MWh cost in each operating month, by component, and why that moved.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('listed_costs'), ref('cost_footing')]
    config:
      meta:
        view: interface.listed_costs
        order: customer_code, month, abs(amount) desc nulls first, component
        filters: [month, account]
        columns:
          customer_code: Account
          month: Month
          component:
            header: Component
            link: /cost_lines?account={customer_code}&month={month_of_lines}&component={component}
          amount: Amount ($)
          load_mwh: Load (MWh)
          per_mwh: $/MWh
          change: Change ($)
          volume_effect: By volume ($)
          rate_effect: By rate ($)
          basis: {header: Basis, style: tag}
        chart: {value: per_mwh, stacked_by: component, per: customer_code}
        totals_per: [customer_code, month]
        totals:
          component: "'Total'"
          amount: sum
          load_mwh: max(load_mwh)
          per_mwh: max(total_per_mwh)
          change: sum
          volume_effect: sum
          rate_effect: sum
        notes:
          - say: By operating month, with what later bills added. An amount is positive when the account pays.
          - view: interface.cost_footing
            where: basis = 'estimate'
            per_row: true
            say: "{customer_code}, {month} is an estimate through {last_day}, since no invoice is loaded."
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
