# In `formulas`, {part} stands for congestion or loss and {side} for withdrawal or injection.
models:
  - name: implicit_congestion_and_loss_charge_details
    description: The implicit congestion and loss amounts of each node. Printed, they may miss the summary by a cent.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: ImplCongLoss
          title: Implicit Congestion and Loss Charge Details
          layout: own
          grain: hour
          key: [pnode_id]
          gaps: [position_quantities, position_congestion, position_loss]
          has_own_errors: true
        sources:
          withdrawal:
            relation: priced_quantities
            match: [customer_id, pnode_id]
            where: [&positions source.hour_start = this.interval_start_utc and source.transaction_id is null,
                    source.is_withdrawal]
          injection:
            relation: priced_quantities
            match: [customer_id, pnode_id]
            where: [*positions, not source.is_withdrawal]
        formulas:
          da_{side}_mwh: sum({side}.da_mw)
          bal_{side}_deviation_mwh: round(sum({side}.deviation_sum) / 12, 9)
          da_{part}_{side}_{amount}: round(sum({side}.da_{part}_amount), 6)
          bal_{part}_{side}_{amount}: round(sum({side}.bal_{part}_amount_sum) / 12, 6)
    data_tests: [report_layout]
    columns:
      - {name: customer_id, data_type: integer}
      - {name: customer_code, data_type: varchar}
      - {name: ept_hour_ending, data_type: varchar}
      - {name: gmt_hour_ending, data_type: varchar}
      - name: pnode_id
        data_type: bigint
        config: {meta: {header: PNODE ID}}
      - name: pnode_name
        data_type: varchar
        config: {meta: {header: PNODE Name}}
      - name: da_withdrawal_mwh
        data_type: decimal(22,9)
        config: {meta: {header: DA Withdrawal Energy (MWh), total: true}}
      - name: da_injection_mwh
        data_type: decimal(22,9)
        config: {meta: {header: DA Injection Energy (MWh), total: true}}
      - name: bal_withdrawal_deviation_mwh
        data_type: decimal(22,9)
        config: {meta: {header: Bal Withdrawal Energy Deviation (MWh), total: true}}
      - name: bal_injection_deviation_mwh
        data_type: decimal(22,9)
        config: {meta: {header: Bal Injection Energy Deviation (MWh), total: true}}
      - name: da_congestion_price
        data_type: decimal(22,6)
        config: {meta: {header: DA Congestion Price ($/MWh)}}
      - name: rt_congestion_price
        data_type: decimal(22,6)
        config: {meta: {header: RT Congestion Price ($/MWh)}}
      - name: da_congestion_withdrawal_charge
        data_type: decimal(22,6)
        config: {meta: {header: DA Congestion Withdrawal Charge ($), total: true}}
      - name: da_congestion_injection_credit
        data_type: decimal(22,6)
        config: {meta: {header: DA Congestion Injection Credit ($), total: true}}
      - name: bal_congestion_withdrawal_charge
        data_type: decimal(22,6)
        config: {meta: {header: Bal Congestion Withdrawal Charge ($), total: true}}
      - name: bal_congestion_injection_credit
        data_type: decimal(22,6)
        config: {meta: {header: Bal Congestion Injection Credit ($), total: true}}
      - name: da_loss_price
        data_type: decimal(22,6)
        config: {meta: {header: DA Loss Price ($/MWh)}}
      - name: rt_loss_price
        data_type: decimal(22,6)
        config: {meta: {header: RT Loss Price ($/MWh)}}
      - name: da_loss_withdrawal_charge
        data_type: decimal(22,6)
        config: {meta: {header: DA Loss Withdrawal Charge ($), total: true}}
      - name: da_loss_injection_credit
        data_type: decimal(22,6)
        config: {meta: {header: DA Loss Injection Credit ($), total: true}}
      - name: bal_loss_withdrawal_charge
        data_type: decimal(22,6)
        config: {meta: {header: Bal Loss Withdrawal Charge ($), total: true}}
      - name: bal_loss_injection_credit
        data_type: decimal(22,6)
        config: {meta: {header: Bal Loss Injection Credit ($), total: true}}
      - {name: version, data_type: varchar}
      - {name: date, data_type: date}
      - {name: interval_start_utc, data_type: timestamp}
