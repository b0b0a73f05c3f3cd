models:
  - name: spot_market_energy_charge_summary
    description: What an account pays for the energy that it buys from the market, less what it sells, per hour.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: SpotMktCh
          title: Spot Market Energy Charge Summary
          layout: download
          grain: hour
          whole_days: true
          gaps: [position_quantities, position_energy]
          has_own_errors: true
          line_items:
            "1200": Day-ahead Spot Market Energy
            "1205": Balancing Spot Market Energy
        sources:
          withdrawal:
            relation: priced_quantities
            match: [customer_id]
            where: [&positions source.hour_start = this.interval_start_utc and source.transaction_id is null,
                    source.is_withdrawal]
          injection: {relation: priced_quantities, match: [customer_id], where: [*positions, not source.is_withdrawal]}
        formulas:
          da_net_interchange: round(sum(withdrawal.da_mw) - sum(injection.da_mw), 3)
          bal_net_interchange: round((sum(withdrawal.deviation_sum) - sum(injection.deviation_sum)) / 12, 3)
          rt_net_interchange: round((sum(withdrawal.rt_mw_sum) - sum(injection.rt_mw_sum)) / 12, 3)
          da_spot_market_energy_charge: round(sum(withdrawal.da_energy_amount) - sum(injection.da_energy_amount), 2)
          bal_spot_market_energy_charge: >-
            round((sum(withdrawal.bal_energy_amount_sum) - sum(injection.bal_energy_amount_sum)) / 12, 2)
    data_tests: [report_layout]
    columns:
      - {name: customer_id, data_type: integer}
      - {name: customer_code, data_type: varchar}
      - {name: ept_hour_ending, data_type: varchar}
      - {name: gmt_hour_ending, data_type: varchar}
      - name: da_net_interchange
        data_type: decimal(22,3)
        config: {meta: {header: DA Net Interchange (MWh), number: "3000.28", total: true}}
      - name: da_pjm_energy_price
        data_type: decimal(22,2)
        config: {meta: {header: DA PJM Energy Price ($/MWh), number: "3000.01"}}
      - name: da_spot_market_energy_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Spot Market Energy Charge ($)
            number: "1200.01"
            line_item: 1200
            needs: [positions, prices]
            hint: Or the MWh or the price differ beyond their printed digits.
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(da_net_interchange * da_pjm_energy_price, 2)
                # Both are printed short: half of each last digit, and a cent for the two roundings.
                slack: abs(da_net_interchange) * 0.005 + abs(da_pjm_energy_price) * 0.0005 + 0.01
                # The printed price gives the amount only if every node has that price.
                assumes: &one_price >-
                  da_spot_market_energy_charge + bal_spot_market_energy_charge is not null
                  and interval_start_utc not in (
                    select interval_start_utc from main.prices where interval_minutes = 60
                    group by market, interval_start_utc having min(energy_price) < max(energy_price)
                  )
      - name: rt_net_interchange
        data_type: decimal(22,3)
        config: {meta: {header: RT Net Interchange (MWh), number: "3000.29", total: true}}
      - name: bal_net_interchange
        data_type: decimal(22,3)
        config: {meta: {header: Bal Net Interchange (MWh), number: "3000.30", total: true}}
      - name: rt_pjm_energy_price
        data_type: decimal(22,2)
        config: {meta: {header: RT PJM Energy Price ($/MWh), number: "3000.02"}}
      - name: bal_spot_market_energy_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Spot Market Energy Charge ($)
            number: "1205.01"
            line_item: 1205
            needs: [positions, prices]
            hint: Or the five-minute quantities or prices differ within the hour.
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(bal_net_interchange * rt_pjm_energy_price, 2)
                when: date < date '2018-04-01'
                slack: abs(bal_net_interchange) * 0.005 + abs(rt_pjm_energy_price) * 0.0005 + 0.01
                assumes: *one_price
      - {name: version, data_type: varchar}
      - {name: date, data_type: date}
      - {name: interval_start_utc, data_type: timestamp}
