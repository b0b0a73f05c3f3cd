anchors:
  - &customer_id {name: customer_id, data_type: integer}
  - &customer_code {name: customer_code, data_type: varchar}
  - &date {name: date, data_type: date}
  - &zone {name: zone, data_type: varchar, config: {meta: {header: Zone, number: "4000.32"}}}
  - &version {name: version, data_type: varchar}

models:
  - name: nits_charge_summary
    description: What an account pays for network service, per day and zone.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: NITSCh
          title: Network Integration Transmission Service Charge Summary
          short_name: NITS Charge Summary
          layout: download
          grain: day
          key: [zone]
          gaps: [peak_loads]
          line_items:
            "1100": Network Integration Transmission Service
            "1102": Network Integration Transmission Service (exempt)
        label: customer_code
        sources:
          charge: {relation: network_charges, match: [customer_id, zone]}
        formulas:
          daily_peak_load: charge.peak_load_mw
          network_rate: charge.daily_rate
          network_service_exempt_charge:
            - when: network_service_exempt_charge is distinct from 0
              is: &network_charge round(daily_peak_load * network_rate, 2)
            - {note: nothing is exempt}
          network_service_charge:
            - {when: network_service_exempt_charge is distinct from 0, note: the account is an exempt owner of the zone}
            - {is: *network_charge}
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *date
      - *zone
      - name: daily_peak_load
        data_type: decimal(22,6)
        config: {meta: {header: Daily Peak Load (MW), number: "3000.47"}}
      - name: network_rate
        data_type: decimal(22,6)
        config:
          meta:
            header: Network Rate ($/MW per day)
            number: "1100.11"
            gap: {code: no_network_rate, problem: "No network rate for zone {zone}", input: network_rates}
      - name: network_service_exempt_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Network Service Exempt Charge ($)
            number: "1102.01"
            line_item: 1102
            needs: [peak_loads, network_rates]
            hint: &exemption Or the two sides disagree on whether the account is exempt.
        data_tests:
          - supporting_calculation:
              arguments:
                formula: *network_charge
                when: network_service_exempt_charge <> 0
      - name: network_service_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Network Service Charge ($)
            number: "1100.01"
            line_item: 1100
            needs: [peak_loads, network_rates]
            hint: *exemption
        data_tests:
          - supporting_calculation:
              arguments: {formula: *network_charge, when: network_service_exempt_charge = 0, otherwise: 0}
      - *version

  - name: nits_credit_summary
    description: What a transmission owner is paid for network service, per day and zone.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: NITSCr
          title: Network Integration Transmission Service Credit Summary
          short_name: NITS Credit Summary
          layout: document
          grain: day
          key: [zone]
          gaps: [network_credits]
          has_own_errors: true
          line_items:
            "2100": Network Integration Transmission Service
            "2102": Network Integration Transmission Service (exempt)
        sources:
          owner: {relation: owner_shares, match: [customer_id, zone]}
          own: {relation: nits_charge_summary, match: [customer_id, zone]}
        formulas:
          total_zone_network_service_charge: owner.total_charge
          zone_revenue_requirement_share: owner.revenue_share
          network_service_exempt_credit:
            - when: network_service_exempt_credit is distinct from 0
              is: own.network_service_exempt_charge
              note: the exempt charge is given back
            - {note: nothing is exempt}
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *date
      - *zone
      - name: total_zone_network_service_charge
        data_type: decimal(22,2)
        config: {meta: {header: Total Zone Network Service Charge ($), number: "2100.11"}}
      - name: zone_revenue_requirement_share
        data_type: decimal(22,9)
        config: {meta: {header: Zone Revenue Requirement Share, number: "2100.12"}}
      - name: network_service_exempt_credit
        data_type: decimal(22,2)
        config:
          meta:
            header: Network Service Exempt Credit ($)
            number: "2102.01"
            line_item: 2102
            needs: [transmission_owners]
            hint: It repeats the exempt charge (1102.01), so compare NITSCh.
      - name: network_service_credit
        data_type: decimal(22,2)
        config:
          meta:
            header: Network Service Credit ($)
            number: "2100.01"
            line_item: 2100
            needs: [transmission_owners]
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(total_zone_network_service_charge * zone_revenue_requirement_share, 2)
      - *version

  - name: low_voltage_nits_charge_summary
    description: What an account pays for low voltage network service, per day and area of ATSI.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: LVNITSCh
          title: Low Voltage Network Integration Transmission Service Charge Summary
          short_name: Low Voltage NITS Charge Summary
          layout: document
          grain: day
          key: [zone, area_name]
          gaps: [low_voltage_rates, peak_loads]
          line_items:
            "1101": Network Integration Transmission Service (ATSI Low Voltage)
        sources:
          load: {relation: peak_loads, match: [customer_id, zone], where: source.area = this.area_name}
          rate: {relation: low_voltage_rates, match: [zone], where: source.area = this.area_name}
        formulas:
          lv_daily_peak_load: load.peak_load_mw
          lv_nspl_mult: rate.multiplier
          lv_network_rate: rate.daily_rate
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *date
      - <<: *zone
        data_tests:
          - row_rule:
              arguments: {holds: upper(zone) = 'ATSI', problem: Only load in the ATSI zone pays this charge}
      - name: area_name
        data_type: varchar
        config: {meta: {header: Area, number: "4000.30"}}
      - name: lv_daily_peak_load
        data_type: decimal(22,6)
        config: {meta: {header: Daily Peak Load (MW), number: "3000.56"}}
      - name: lv_nspl_mult
        data_type: decimal(22,4)
        config: {meta: {header: Low Voltage NSPL Multiplier, number: "1101.10"}}
      - name: lv_network_rate
        data_type: decimal(22,6)
        config: {meta: {header: Low Voltage Network Rate ($/MW per day), number: "1101.11"}}
      - name: lv_network_srv_ch
        data_type: decimal(22,2)
        config:
          meta:
            header: Network Service Charge (Low Voltage) ($)
            number: "1101.01"
            line_item: 1101
            needs: [peak_loads, low_voltage_rates]
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(lv_daily_peak_load * lv_nspl_mult * lv_network_rate, 2)
          - row_rule:
              arguments: {holds: lv_network_srv_ch <> 0, problem: A row whose charge is 0 should not appear}
      - *version
