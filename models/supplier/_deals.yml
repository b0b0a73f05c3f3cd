models:
  - name: deal_values
    description: What each deal costs in each month, and what its energy was worth at the LMP.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [customer_code, month, deal_id]}}]
    columns:
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: month, data_type: varchar, description: As YYYY-MM.}
      - {name: deal_id, data_type: varchar, description: Your ID of the deal.}
      - {name: counterparty, data_type: varchar, description: As you gave it.}
      - {name: mwh, data_type: "decimal(22,3)", description: "Its energy in the month, never negative."}
      - name: contract_amount
        data_type: decimal(22,2)
        description: MWh times its price, negative for a sale. Empty without a price.
      - name: market_value
        data_type: decimal(22,2)
        description: The same at each hour's LMP in its market. Empty while an hour lacks one.
      - {name: gain, data_type: "decimal(22,2)", description: market_value - contract_amount.}

  - name: deal_hours
    description: Each deal in each hour of its class, as `msrs explain` cites it.
    config:
      meta:
        label: "'deal ' || deal_id"
        sources:
          deal: {relation: deals, match: [customer_id, deal_id]}
        formulas:
          mw: deal.mw
  - name: deal_class_hours
    description: The hours of each class, on the days with a deal.
  - name: deal_gaps
    description: The billed days on which deals are left out, for want of another position.
  - name: stated_position_days
    description: The days and markets whose positions are PJM's own, and so have the deals already.
  - name: deal_position_days
    description: The days and markets in which deals are positions.
  - name: deal_positions
    description: The physical deals as positions.
    data_tests: [unique_key: {arguments: {key: [customer_id, market, interval_start_utc, pnode_id, kind]}}]
  - name: deal_days
    description: Each deal's energy and value by day.
    data_tests: [unique_key: {arguments: {key: [customer_id, date, deal_id]}}]
