# The layouts are those of PJM's downloads. No real row of either is public, so the formulas are readings.
anchors:
  - &customer_id {name: customer_id, data_type: integer}
  - &customer_code {name: customer_code, data_type: varchar}
  - &date {name: date, data_type: date}
  - &version {name: version, data_type: varchar}

models:
  - name: locational_reliability_charge_summary
    description: What an account's load pays for capacity, per day and zone.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: LocRelCh
          title: Locational Reliability Charge Summary
          layout: download
          grain: day
          key: [zone]
          line_items:
            "1610": Locational Reliability
            "1611": CP Transitional Locational Reliability
        sources:
          obligation: {relation: capacity_obligations, match: [customer_id, zone]}
          price: {relation: capacity_prices, match: [zone]}
        formulas:
          ucap_obligation: obligation.ucap_mw
          final_zonal_capacity_price: price.daily_price
          transitional_ia_cp_cost_component: price.transitional_price
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *date
      - name: zone
        data_type: varchar
        config: {meta: {header: Zone, number: "4000.32"}}
      - name: ucap_obligation
        data_type: decimal(22,6)
        config: {meta: {header: UCAP Obligation (MW), number: "3001.23"}}
      - name: final_zonal_capacity_price
        data_type: decimal(22,6)
        config:
          meta:
            header: Final Zonal Capacity Price ($/MW)
            number: "3001.24"
            gap: {code: no_capacity_price, problem: "No capacity price for zone {zone}", input: capacity_prices}
      - name: transitional_ia_cp_cost_component
        data_type: decimal(22,6)
        # PJM's header has the two spaces.
        config: {meta: {header: "Transitional IA CP Cost Component  ($/MW)", number: "1611.11"}}
      - name: locational_reliability_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Locational Reliability Charge ($)
            number: "1610.01"
            line_item: 1610
            needs: [capacity_obligations, capacity_prices]
        data_tests:
          - supporting_calculation:
              arguments: {formula: "round(ucap_obligation * final_zonal_capacity_price, 2)", evidence: reading}
      - name: cp_transitional_locational_reliability_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: CP Transitional Locational Reliability Charge ($)
            number: "1611.01"
            line_item: 1611
            needs: [capacity_obligations, capacity_prices]
        data_tests:
          - supporting_calculation:
              arguments: {formula: "round(ucap_obligation * transitional_ia_cp_cost_component, 2)", evidence: reading}
      - *version

  - name: rpm_auction_credits
    description: What an account is paid for the capacity that it sold, per day, resource and auction.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: RPMAucCr
          title: RPM Auction Credits
          layout: download
          grain: day
          key: [resource_id, rpm_auction]
          line_items:
            "2600": RPM Auction
        sources:
          award:
            relation: capacity_awards
            match: [customer_id, resource_id]
            where: source.auction = this.rpm_auction
        formulas:
          cleared_capacity: award.cleared_mw
          capacity_price: award.daily_price
          make_whole_mw: award.make_whole_mw
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *date
      - name: resource_id
        data_type: varchar
        config: {meta: {header: Resource ID, number: "4001.21"}}
      - name: resource_name
        data_type: varchar
        config: {meta: {header: Resource Name, number: "4001.22"}}
      - name: rpm_auction
        data_type: varchar
        config: {meta: {header: RPM Auction, number: "4001.23"}}
      - name: cleared_capacity
        data_type: decimal(22,6)
        config: {meta: {header: Cleared Capacity (MW), number: "1600.11"}}
      - name: capacity_price
        data_type: decimal(22,6)
        config: {meta: {header: Capacity Price ($/MW), number: "3001.22"}}
      - name: rpm_auction_credit
        data_type: decimal(22,2)
        config:
          meta: {header: RPM Auction Credit ($), number: "2600.01", line_item: 2600, needs: [capacity_awards]}
        data_tests:
          - supporting_calculation:
              arguments: {formula: "round(cleared_capacity * capacity_price, 2)", evidence: reading}
      - name: make_whole_mw
        data_type: decimal(22,6)
        config: {meta: {header: Make-Whole MW, number: "2600.11"}}
      - name: rpm_auction_make_whole_credit
        data_type: decimal(22,2)
        config:
          meta:
            header: RPM Auction Make-Whole Credit ($)
            number: "2600.02"
            line_item: 2600
            needs: [capacity_awards]
        data_tests:
          - supporting_calculation:
              arguments: {formula: "round(make_whole_mw * capacity_price, 2)", evidence: reading}
      - *version
