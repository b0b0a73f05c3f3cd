models:
  - name: ftr_target_allocations
    description: What each FTR should earn in each hour of its class. PJM pays the sum as line 2211 when it can.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: FTRAlloc
          title: FTR Target Allocations
          layout: own
          grain: hour
          key: [ftr_id]
          gaps: [ftrs]
        sources:
          ftr: {relation: ftrs, match: [customer_id, ftr_id]}
          at_source:
            relation: prices
            match: [interval_start_utc]
            where: [source.market = 'DA', source.pnode_id = this.source_pnode_id]
          at_sink:
            relation: prices
            match: [interval_start_utc]
            where: [source.market = 'DA', source.pnode_id = this.sink_pnode_id]
        formulas:
          mw: ftr.mw
          da_{end}_congestion_price: at_{end}.congestion_price
          target_allocation:
            - {when: mw = 0, note: the FTR is of 0 MW}
            - when: hedge_type = 'option'
              is: round(mw * max(da_sink_congestion_price - da_source_congestion_price, 0), 2)
            - {is: "round(mw * (da_sink_congestion_price - da_source_congestion_price), 2)"}
    data_tests: [report_layout]
    columns:
      - {name: customer_id, data_type: integer}
      - {name: customer_code, data_type: varchar}
      - {name: ept_hour_ending, data_type: varchar}
      - {name: gmt_hour_ending, data_type: varchar}
      - name: ftr_id
        data_type: varchar
        config: {meta: {header: FTR ID}}
      - name: class_type
        data_type: varchar
        config: {meta: {header: Class Type}}
      - name: hedge_type
        data_type: varchar
        config: {meta: {header: Hedge Type}}
      - name: source_pnode_id
        data_type: bigint
        config: {meta: {header: Source PNODE ID}}
      - name: sink_pnode_id
        data_type: bigint
        config: {meta: {header: Sink PNODE ID}}
      - name: mw
        data_type: decimal(9,3)
        config: {meta: {header: MW}}
      - name: da_source_congestion_price
        data_type: decimal(12,6)
        config:
          meta:
            header: DA Source Congestion Price ($/MWh)
            gap: {code: no_price, problem: "No DA congestion price for node {source_pnode_id}", input: prices}
      - name: da_sink_congestion_price
        data_type: decimal(12,6)
        config:
          meta:
            header: DA Sink Congestion Price ($/MWh)
            gap: {code: no_price, problem: "No DA congestion price for node {sink_pnode_id}", input: prices}
      - name: target_allocation
        data_type: decimal(22,2)
        config: {meta: {header: Target Allocation ($), total: true, needs: [ftrs, prices]}}
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(mw::decimal(19, 3) * (da_sink_congestion_price - da_source_congestion_price), 2)
                when: hedge_type = 'obligation' or da_sink_congestion_price > da_source_congestion_price
                otherwise: 0
                evidence: reading
      - {name: version, data_type: varchar}
      - {name: date, data_type: date}
      - {name: interval_start_utc, data_type: timestamp}

  - name: ftr_class_hours
    description: The hours in which each class of FTR pays, with their labels.
    data_tests:
      - unique_key: {arguments: {key: [hour_start, class_type]}}

  - name: ftrs_at_zones
    description: The FTRs that start or end at a node whose type in `nodes` is ZONE.

  - name: ftr_hour_targets
    description: An account's target allocations in each hour. Empty when one lacks a price or lies at a zone.
    data_tests:
      - unique_key: {arguments: {key: [customer_id, hour_start]}}

  - name: ftr_gaps
    description: What is doubtful in the FTRs.
