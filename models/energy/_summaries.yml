# In `formulas`, {part} stands for congestion or loss and {side} for withdrawal or injection.
anchors:
  - &customer_id {name: customer_id, data_type: integer}
  - &customer_code {name: customer_code, data_type: varchar}
  - &ept_hour_ending {name: ept_hour_ending, data_type: varchar}
  - &gmt_hour_ending {name: gmt_hour_ending, data_type: varchar}
  - &version {name: version, data_type: varchar}
  - &date {name: date, data_type: date}
  - &interval_start_utc {name: interval_start_utc, data_type: timestamp}

models:
  - name: congestion_charge_summary
    description: What an account pays for congestion, per hour.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: CongCh
          title: Transmission Congestion Charge Summary
          layout: document
          grain: hour
          whole_days: true
          gaps: [position_quantities, position_congestion, transaction_quantities, transaction_congestion]
          has_own_errors: true
          line_items:
            "1210": Day-ahead Transmission Congestion
            "1215": Balancing Transmission Congestion
        sources: &sources
          withdrawal:
            relation: priced_quantities
            match: [customer_id]
            where: [&positions source.hour_start = this.interval_start_utc and source.transaction_id is null,
                    source.is_withdrawal]
          injection: {relation: priced_quantities, match: [customer_id], where: [*positions, not source.is_withdrawal]}
          transactions:
            relation: side_totals
            match: [customer_id]
            where: [source.hour_start = this.interval_start_utc, source.transaction_id is not null]
        formulas: &formulas
          da_{part}_{side}_mwh: sum({side}.da_mw)
          da_{part}_withdrawal_charge: round(sum(withdrawal.da_{part}_amount), 2)
          da_{part}_injection_credit: round(sum(injection.da_{part}_amount), 2)
          bal_{part}_{side}_dev: round(sum({side}.deviation_sum) / 12, 9)
          bal_{part}_withdrawal_charge: round(sum(withdrawal.bal_{part}_amount_sum) / 12, 2)
          bal_{part}_injection_credit: round(sum(injection.bal_{part}_amount_sum) / 12, 2)
          "{market}_explicit_{part}_charge": sum(transactions.{market}_{part}_explicit)
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *ept_hour_ending
      - *gmt_hour_ending
      - name: da_congestion_withdrawal_mwh
        data_type: decimal(22,9)
        config: {meta: {header: DA Congestion Withdrawal Energy (MWh), number: "1210.16", total: true}}
      - name: da_congestion_withdrawal_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Congestion Withdrawal Charge ($)
            number: "1210.11"
            total: true
            quantity: da_congestion_withdrawal_mwh
            link: ImplCongLoss
      - name: da_congestion_injection_mwh
        data_type: decimal(22,9)
        config: {meta: {header: DA Congestion Injection Energy (MWh), number: "1210.17", total: true}}
      - name: da_congestion_injection_credit
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Congestion Injection Credit ($)
            number: "1210.12"
            total: true
            quantity: da_congestion_injection_mwh
            link: ImplCongLoss
      - name: da_implicit_congestion_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Implicit Congestion Charge ($)
            number: "1210.01"
            line_item: 1210
            needs: [positions, prices]
            link: ImplCongLoss
            operands: [da_congestion_withdrawal_mwh, da_congestion_withdrawal_charge,
                       da_congestion_injection_mwh, da_congestion_injection_credit]
        data_tests:
          - supporting_calculation:
              arguments:
                formula: da_congestion_withdrawal_charge - da_congestion_injection_credit
      - name: da_explicit_congestion_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Explicit Congestion Charge ($)
            number: "1210.02"
            line_item: 1210
            needs: [energy_transactions, prices]
            link: ExplCongCh
            hint: It is a sum over transactions, so compare ExplCongCh.
      - name: bal_congestion_withdrawal_dev
        data_type: decimal(22,9)
        config: {meta: {header: Bal Congestion Withdrawal Energy Deviation (MWh), number: "1215.18", total: true}}
      - name: bal_congestion_withdrawal_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Congestion Withdrawal Charge ($)
            number: "1215.11"
            total: true
            quantity: bal_congestion_withdrawal_dev
            link: ImplCongLoss
      - name: bal_congestion_injection_dev
        data_type: decimal(22,9)
        config: {meta: {header: Bal Congestion Injection Energy Deviation (MWh), number: "1215.19", total: true}}
      - name: bal_congestion_injection_credit
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Congestion Injection Credit ($)
            number: "1215.12"
            total: true
            quantity: bal_congestion_injection_dev
            link: ImplCongLoss
      - name: bal_implicit_congestion_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Implicit Congestion Charge ($)
            number: "1215.01"
            line_item: 1215
            needs: [positions, prices]
            link: ImplCongLoss
            operands: [bal_congestion_withdrawal_dev, bal_congestion_withdrawal_charge,
                       bal_congestion_injection_dev, bal_congestion_injection_credit]
        data_tests:
          - supporting_calculation:
              arguments:
                formula: bal_congestion_withdrawal_charge - bal_congestion_injection_credit
      - name: bal_explicit_congestion_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Explicit Congestion Charge ($)
            number: "1215.02"
            line_item: 1215
            needs: [energy_transactions, prices]
            link: ExplCongCh
            hint: It is a sum over transactions, so compare ExplCongCh.
      - *version
      - *date
      - *interval_start_utc

  - name: loss_charge_summary
    description: What an account pays for losses, per hour.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: LossCh
          title: Transmission Loss Charge Summary
          layout: download
          grain: hour
          whole_days: true
          gaps: [position_quantities, position_loss, transaction_quantities, transaction_loss]
          has_own_errors: true
          line_items:
            "1220": Day-ahead Transmission Losses
            "1225": Balancing Transmission Losses
        sources: *sources
        formulas: *formulas
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *ept_hour_ending
      - *gmt_hour_ending
      - name: da_loss_withdrawal_mwh
        data_type: decimal(22,9)
        config: {meta: {header: DA Loss Withdrawal Energy (MWh), number: "1220.16", total: true}}
      - name: da_loss_withdrawal_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Loss Withdrawal Charge ($)
            number: "1220.11"
            total: true
            quantity: da_loss_withdrawal_mwh
            link: ImplCongLoss
      - name: da_loss_injection_mwh
        data_type: decimal(22,9)
        config: {meta: {header: DA Loss Injection Energy (MWh), number: "1220.17", total: true}}
      - name: da_loss_injection_credit
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Loss Injection Credit ($)
            number: "1220.12"
            total: true
            quantity: da_loss_injection_mwh
            link: ImplCongLoss
      - name: da_implicit_loss_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Implicit Loss Charge ($)
            number: "1220.01"
            line_item: 1220
            needs: [positions, prices]
            link: ImplCongLoss
            operands: [da_loss_withdrawal_mwh, da_loss_withdrawal_charge,
                       da_loss_injection_mwh, da_loss_injection_credit]
        data_tests:
          - supporting_calculation:
              arguments:
                formula: da_loss_withdrawal_charge - da_loss_injection_credit
      - name: da_explicit_loss_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: DA Explicit Loss Charge ($)
            number: "1220.02"
            line_item: 1220
            needs: [energy_transactions, prices]
            link: ExplLossCh
            hint: It is a sum over transactions, so compare ExplLossCh.
      - name: bal_loss_withdrawal_dev
        data_type: decimal(22,9)
        config: {meta: {header: Bal Loss Withdrawal Energy Deviation (MWh), number: "1225.18", total: true}}
      - name: bal_loss_withdrawal_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Loss Withdrawal Charge ($)
            number: "1225.11"
            total: true
            quantity: bal_loss_withdrawal_dev
            link: ImplCongLoss
      - name: bal_loss_injection_dev
        data_type: decimal(22,9)
        config: {meta: {header: Bal Loss Injection Energy Deviation (MWh), number: "1225.19", total: true}}
      - name: bal_loss_injection_credit
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Loss Injection Credit ($)
            number: "1225.12"
            total: true
            quantity: bal_loss_injection_dev
            link: ImplCongLoss
      - name: bal_implicit_loss_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Implicit Loss Charge ($)
            number: "1225.01"
            line_item: 1225
            needs: [positions, prices]
            link: ImplCongLoss
            operands: [bal_loss_withdrawal_dev, bal_loss_withdrawal_charge,
                       bal_loss_injection_dev, bal_loss_injection_credit]
        data_tests:
          - supporting_calculation:
              arguments:
                formula: bal_loss_withdrawal_charge - bal_loss_injection_credit
      - name: bal_explicit_loss_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Bal Explicit Loss Charge ($)
            number: "1225.02"
            line_item: 1225
            needs: [energy_transactions, prices]
            link: ExplLossCh
            hint: It is a sum over transactions, so compare ExplLossCh.
      - *version
      - *date
      - *interval_start_utc
