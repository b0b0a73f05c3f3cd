exposures:
  - name: cost_lines
    label: Lines of the costs
    description: List the lines of bills, lines of the estimate and deals behind the costs.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('cost_lines')]
    config:
      meta:
        view: interface.cost_lines
        is_page_only: true
        order: customer_code, component, line_item, bill_month, name
        filters: [month, account]
        matches: [component]
        columns:
          customer_code: Account
          component: Component
          line_item: Line item
          name:
            header: Name
            style: prose
            link: /bill/{line_item}?account={customer_id}&month={bill_month}&source_month={source_month}
          bill_month: On the bill for
          amount: Amount ($)
        totals_per: [customer_code]
        totals: {name: "'Total'", amount: sum}
        notes:
          - {where: bill_month is null and line_item is not null, say: A line that is on no bill is of the estimate.}
        empty: Nothing is behind it{for_month}.
