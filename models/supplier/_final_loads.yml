anchors:
  - &in_hour date_trunc('hour', source.interval_start_utc) = this.hour_start

models:
  - name: load_reconciliation
    description: Final load less scheduled load, at the hour's RT price. It counts in the bill of its billing month.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: LoadRec
          title: Load Reconciliation
          layout: own
          grain: hour
          key: [pnode_id]
          billed_on: billing_month
          line_items:
            "1400": Load Reconciliation for Spot Market Energy
            "1410": Load Reconciliation for Transmission Congestion
            "1420": Load Reconciliation for Transmission Losses
        sources:
          hour: {relation: final_load_hours, match: [customer_id, pnode_id], where: &hour source.hour_start = this.interval_start_utc}
          node: {relation: final_load_prices, match: [pnode_id], where: *hour}
        formulas:
          "{load}_mwh": round(hour.{load}_mw_sum / 12, 6)
          "{part}_charge":
            - {when: reconciliation_mwh = 0, note: the final load is the scheduled one}
            - {is: "round(hour.reconciliation_mw_sum * node.rt_{part}_price_sum / 144, 2)"}
    data_tests: [report_layout]
    columns:
      - {name: customer_id, data_type: integer}
      - {name: customer_code, data_type: varchar}
      - {name: ept_hour_ending, data_type: varchar}
      - {name: gmt_hour_ending, data_type: varchar}
      - name: pnode_id
        data_type: bigint
        config: {meta: {header: PNODE ID}}
      - name: billing_month
        data_type: date
        description: That of the stored reconciliation statements that hold the day, else two months on.
        config: {meta: {header: Billing Month}}
      - name: scheduled_mwh
        data_type: decimal(22,6)
        config:
          meta:
            header: Scheduled Load (MWh)
            total: true
            gap: {code: no_scheduled_load, problem: "No RT demand at node {pnode_id}", input: positions}
      - name: final_mwh
        data_type: decimal(22,6)
        config:
          meta:
            header: Final Load (MWh)
            total: true
            gap:
              code: no_final_load
              problem: No final load at node {pnode_id}
              input: final_loads, or a row of 0 for those days if there was none
      - name: reconciliation_mwh
        data_type: decimal(22,6)
        config: {meta: {header: Load Reconciliation Energy (MWh), total: true}}
      - name: rt_energy_price
        data_type: decimal(22,6)
        config:
          meta:
            header: RT Energy Price ($/MWh)
            gap: {code: no_price, problem: "No RT energy price for node {pnode_id}", input: prices}
      - name: energy_charge
        data_type: decimal(22,2)
        config: {meta: {header: Energy Charge ($), line_item: 1400, needs: [final_loads, positions, prices]}}
      - name: rt_congestion_price
        data_type: decimal(22,6)
        config:
          meta:
            header: RT Congestion Price ($/MWh)
            gap: {code: no_price, problem: "No RT congestion price for node {pnode_id}", input: prices}
      - name: congestion_charge
        data_type: decimal(22,2)
        config: {meta: {header: Congestion Charge ($), line_item: 1410, needs: [final_loads, positions, prices]}}
      - name: rt_loss_price
        data_type: decimal(22,6)
        config:
          meta:
            header: RT Loss Price ($/MWh)
            gap: {code: no_price, problem: "No RT loss price for node {pnode_id}", input: prices}
      - name: loss_charge
        data_type: decimal(22,2)
        config: {meta: {header: Loss Charge ($), line_item: 1420, needs: [final_loads, positions, prices]}}
      - {name: version, data_type: varchar}
      - {name: date, data_type: date}
      - {name: interval_start_utc, data_type: timestamp}

  - name: final_load_hours
    description: The two loads of each hour and node.
    config:
      meta:
        sources:
          final_hourly: {relation: final_loads, match: &series [customer_id, pnode_id], where: [*in_hour, &hourly source.interval_minutes = 60]}
          final_five: {relation: final_loads, match: *series, where: [*in_hour, &five source.interval_minutes = 5]}
          scheduled_hourly:
            {relation: positions, match: *series, where: [*in_hour, *hourly, &demand source.market = 'RT' and source.kind = 'demand']}
          scheduled_five: {relation: positions, match: *series, where: [*in_hour, *five, *demand]}
        formulas:
          reconciliation_mw_sum: final_mw_sum - scheduled_mw_sum
          "{load}_mw_sum":
            - {when: "{load}_intervals = 0", is: "{load}_hourly.mw * 12"}
            - {is: "sum({load}_five.mw)"}

  - name: final_load_prices
    description: The sum of the twelve RT prices of each node with a final load.
    config:
      meta:
        sources:
          hourly: {relation: prices, match: [pnode_id], where: [*in_hour, source.market = 'RT', *hourly]}
          five_minute: {relation: prices, match: [pnode_id], where: [*in_hour, *five]}
        formulas:
          rt_{part}_price_sum:
            - {when: "has_five_minute_{part}_prices", is: "sum(five_minute.{part}_price)"}
            - {is: "hourly.{part}_price * 12"}

  - name: partial_reconciliations
    description: The months whose lines 1400 to 1420 lack days of final load.
  - name: final_load_days
    description: The bill on which each day with final loads is reconciled.
    data_tests: [unique_key: {arguments: {key: [customer_id, date]}}]
  - name: reconciled_days
    description: The days that PJM's reconciliation statements hold.
  - name: settled_demand
    description: The days whose RT demand PJM's SpotMktCh or invoice confirms. `msrs load` changes them only under --as.
