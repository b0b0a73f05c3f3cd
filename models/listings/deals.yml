exposures:
  - name: deals
    label: Deals
    description: Value each deal by month, at its price and at the market's.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('deal_values')]
    config:
      meta:
        view: reports.deal_values
        is_live: true
        order: customer_code, month, deal_id
        filters: [month, account]
        scoped: true
        columns:
          customer_code: Account
          month: Month
          deal_id: Deal
          counterparty: Counterparty
          mwh: MWh
          contract_amount: Contract ($)
          market_value: At the market ($)
          gain: Gain ($)
        totals_per: [customer_code, month]
        totals: {deal_id: "'Total'", contract_amount: sum, market_value: sum, gain: sum}
        notes:
          - say: A sale's amounts are negative.
          - {where: contract_amount is null, say: "{rows:row} without a price: give it in `deals`."}
          - where: market_value is null
            say: "{rows:row} without a market value, in {month}: load prices, or run `msrs fetch prices`."
        empty: No deal is loaded{for_month}. `msrs templates` has the columns.
