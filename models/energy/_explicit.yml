# In `formulas`, {part} stands for congestion or loss.
anchors:
  - &customer_id {name: customer_id, data_type: integer}
  - &customer_code {name: customer_code, data_type: varchar}
  - &ept_hour_ending {name: ept_hour_ending, data_type: varchar}
  - &gmt_hour_ending {name: gmt_hour_ending, data_type: varchar}
  - &version {name: version, data_type: varchar}
  - &date {name: date, data_type: date}
  - &interval_start_utc {name: interval_start_utc, data_type: timestamp}
  - &transaction_id
    name: transaction_id
    data_type: varchar
    config: {meta: {header: Transaction ID, number: "4000.09"}}
  - &nerc_tag
    name: nerc_tag
    data_type: varchar
    config: {meta: {header: NERC Tag, number: "4000.13"}}
  - &oasis_id
    name: oasis_id
    data_type: varchar
    config: {meta: {header: OASIS ID, number: "4000.14"}}
  - &buyer
    name: buyer
    data_type: varchar
    config: {meta: {header: Buyer, number: "4000.17"}}
  - &seller
    name: seller
    data_type: varchar
    config: {meta: {header: Seller, number: "4000.18"}}
  - &sink_pnode_name
    name: sink_pnode_name
    data_type: varchar
    config: {meta: {header: Sink PNODE Name, number: "4000.21"}}
  - &sink_pnode_id
    name: sink_pnode_id
    data_type: bigint
    config: {meta: {header: Sink PNODE ID, number: "4000.22"}}
  - &source_pnode_name
    name: source_pnode_name
    data_type: varchar
    config: {meta: {header: Source PNODE Name, number: "4000.23"}}
  - &source_pnode_id
    name: source_pnode_id
    data_type: bigint
    config: {meta: {header: Source PNODE ID, number: "4000.24"}}
  - &da_transaction_mwh
    name: da_transaction_mwh
    data_type: decimal(22,6)
    config: {meta: {header: DA Transaction MWh, number: "3000.72", total: true}}
  - &rt_transaction_mwh
    name: rt_transaction_mwh
    data_type: decimal(22,6)
    config: {meta: {header: RT Transaction MWh, number: "3000.73", total: true}}
  - &bal_transaction_deviation
    name: bal_transaction_deviation
    data_type: decimal(22,6)
    config: {meta: {header: Bal Transaction Deviation (MWh), number: "3000.74", total: true}}

models:
  - name: explicit_congestion_charges
    description: What an account pays for congestion on each transaction, per hour.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: ExplCongCh
          title: Explicit Congestion Charges
          layout: download
          grain: hour
          key: [transaction_id]
          gaps: [transaction_quantities, transaction_congestion]
          has_own_errors: true
        sources: &sources
          totals:
            relation: side_totals
            match: [customer_id, transaction_id]
            where: source.hour_start = this.interval_start_utc
        formulas: &formulas
          da_transaction_mwh: totals.da_withdrawal_mwh
          da_sink_{part}_price: totals.da_sink_{part}_price
          da_source_{part}_price: totals.da_source_{part}_price
          rt_transaction_mwh: round(totals.withdrawal_deviation_sum / 12 + da_transaction_mwh, 6)
          bal_transaction_deviation: round(totals.withdrawal_deviation_sum / 12, 6)
          bal_explicit_{part}_charge: totals.bal_{part}_explicit
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *ept_hour_ending
      - *gmt_hour_ending
      - *transaction_id
      - *nerc_tag
      - *oasis_id
      - *buyer
      - *seller
      - *sink_pnode_name
      - *sink_pnode_id
      - *source_pnode_name
      - *source_pnode_id
      - *da_transaction_mwh
      - name: da_sink_congestion_price
        data_type: decimal(22,6)
        config: {meta: {header: DA Sink Congestion Price ($/MWh), number: "3000.07"}}
      - name: da_source_congestion_price
        data_type: decimal(22,6)
        config: {meta: {header: DA Source Congestion Price ($/MWh), number: "3000.08"}}
      - name: da_explicit_congestion_charge
        data_type: decimal(22,2)
        config: {meta: {header: DA Explicit Congestion Charge ($), number: "1210.13", total: true}}
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(da_transaction_mwh * (da_sink_congestion_price - da_source_congestion_price), 2)
      - *rt_transaction_mwh
      - *bal_transaction_deviation
      - name: rt_sink_congestion_price
        data_type: decimal(22,6)
        config: {meta: {header: RT Sink Congestion Price ($/MWh), number: "3000.10"}}
      - name: rt_source_congestion_price
        data_type: decimal(22,6)
        config: {meta: {header: RT Source Congestion Price ($/MWh), number: "3000.11"}}
      - name: bal_explicit_congestion_charge
        data_type: decimal(22,2)
        config: {meta: {header: Bal Explicit Congestion Charge ($), number: "1215.13", total: true}}
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(bal_transaction_deviation * (rt_sink_congestion_price - rt_source_congestion_price), 2)
                # Since five-minute settlement, the hour's averages no longer give the amount.
                when: date < date '2018-04-01'
      - *version
      - *date
      - *interval_start_utc

  - name: explicit_loss_charges
    description: What an account pays for losses on each transaction, per hour.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: ExplLossCh
          title: Explicit Loss Charges
          layout: download
          grain: hour
          key: [transaction_id]
          gaps: [transaction_quantities, transaction_loss]
          has_own_errors: true
        sources: *sources
        formulas: *formulas
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *ept_hour_ending
      - *gmt_hour_ending
      - *transaction_id
      - *nerc_tag
      - *oasis_id
      - *buyer
      - *seller
      - *sink_pnode_name
      - *sink_pnode_id
      - *source_pnode_name
      - *source_pnode_id
      - *da_transaction_mwh
      - name: da_sink_loss_price
        data_type: decimal(22,6)
        config: {meta: {header: DA Sink Loss Price ($/MWh), number: "3000.16"}}
      - name: da_source_loss_price
        data_type: decimal(22,6)
        config: {meta: {header: DA Source Loss Price ($/MWh), number: "3000.17"}}
      - name: da_explicit_loss_charge
        data_type: decimal(22,2)
        config: {meta: {header: DA Explicit Loss Charge ($), number: "1220.13", total: true}}
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(da_transaction_mwh * (da_sink_loss_price - da_source_loss_price), 2)
      - *rt_transaction_mwh
      - *bal_transaction_deviation
      - name: rt_sink_loss_price
        data_type: decimal(22,6)
        config: {meta: {header: RT Sink Loss Price ($/MWh), number: "3000.19"}}
      - name: rt_source_loss_price
        data_type: decimal(22,6)
        config: {meta: {header: RT Source Loss Price ($/MWh), number: "3000.20"}}
      - name: bal_explicit_loss_charge
        data_type: decimal(22,2)
        config: {meta: {header: Bal Explicit Loss Charge ($), number: "1225.13", total: true}}
        data_tests:
          - supporting_calculation:
              arguments:
                formula: round(bal_transaction_deviation * (rt_sink_loss_price - rt_source_loss_price), 2)
                when: date < date '2018-04-01'
      - *version
      - *date
      - *interval_start_utc
