models:
  - name: revenue_requirement_credits
    description: A twelfth of each unit's annual revenue requirement, spread over the days of the month.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: RevReq
          title: Revenue Requirement Credits
          layout: own
          grain: day
          key: [unit_id, line_item]
          billed_under: line_item
          line_items:
            "2330": Reactive Supply and Voltage Control from Generation and Other Sources Service
            "2380": Black Start Service
        sources:
          requirement: {relation: revenue_requirements, match: [unit_id, line_item]}
        formulas:
          annual_amount: requirement.annual_amount
          earlier_annual_amounts: [note: the annual amounts of the month's earlier days added up]
          credit: >-
            round((earlier_annual_amounts + annual_amount) / (12 * days_in_month), 2)
            - round(earlier_annual_amounts / (12 * days_in_month), 2)
    data_tests: [report_layout]
    columns:
      - {name: customer_id, data_type: integer}
      - {name: customer_code, data_type: varchar}
      - {name: date, data_type: date}
      - {name: unit_id, data_type: bigint, config: {meta: {header: Unit ID}}}
      - {name: unit_name, data_type: varchar, config: {meta: {header: Unit Name}}}
      - {name: line_item, data_type: integer, config: {meta: {header: Line Item}}}
      - {name: annual_amount, data_type: "decimal(22,2)", config: {meta: {header: Annual Amount ($)}}}
      - name: earlier_annual_amounts
        data_type: decimal(22,2)
        description: The sum of annual_amount over the month's earlier days.
        config: {meta: {header: Earlier Days' Annual Amounts ($)}}
      - {name: days_in_month, data_type: integer, config: {meta: {header: Days in Month}}}
      - name: credit
        data_type: decimal(22,2)
        description: What the day adds to the month's rounded amount.
        config: {meta: {header: Credit ($), total: true, needs: [revenue_requirements]}}
      - {name: version, data_type: varchar}
