anchors:
  - &accounts {input: ref('stg_accounts'), rows: [{customer_id: 1, customer_code: Acme}]}
  - &no_closes {input: ref('month_versions'), rows: []}
  - &hour {customer_id: 1, date: 2024-05-01, hour_start: "2024-05-01 04:00:00"}
  # The twins get the same rows, so each must pick its own part of the price.
  - &account_hours
    input: ref('account_hour_totals')
    rows:
      - {<<: *hour, da_withdrawal_mwh: "3.000001", da_injection_mwh: "4.000000",
         withdrawal_deviation_sum: "8.000000", injection_deviation_sum: "-0.000002",
         da_congestion_withdrawal_amount: "0.005000000000", da_congestion_injection_amount: "-0.005000000000",
         bal_congestion_withdrawal_sum: "60.059999999999", bal_congestion_injection_sum: "89.940000000000",
         da_congestion_explicit: "11.00", bal_congestion_explicit: "12.00",
         da_loss_withdrawal_amount: "1.004999999999", da_loss_injection_amount: "0.250000000000",
         bal_loss_withdrawal_sum: null, bal_loss_injection_sum: "24.000000000000",
         da_loss_explicit: "13.00", bal_loss_explicit: "14.00"}
  - &transaction_hours {input: ref('transaction_hours'), rows: [{<<: *hour, transaction_id: T}]}
  - &side_totals
    input: ref('side_totals')
    rows:
      - *hour
      - {<<: *hour, transaction_id: T, da_withdrawal_mwh: "10.000000", withdrawal_deviation_sum: "-0.000006",
         da_sink_congestion_price: "3.000000", da_source_congestion_price: "1.000000",
         rt_sink_congestion_price_sum: "12.000006", rt_source_congestion_price_sum: "-8.000000",
         da_congestion_explicit: "20.00", bal_congestion_explicit: "0.07",
         da_sink_loss_price: "0.100000", da_source_loss_price: "0.400000",
         rt_sink_loss_price_sum: "6.000000", da_loss_explicit: "-3.00"}

unit_tests:
  - name: hours_are_labelled_as_pjm_does_across_both_clock_changes
    description: Spring has no hour 03 and autumn repeats 02. The last hour of a month keeps that month's version.
    model: congestion_charge_summary
    given:
      - *accounts
      - {input: ref('month_versions'), rows: [{month: 2018-02-01, version_count: 1}]}
      - input: ref('account_hour_totals')
        format: csv
        rows: |
          customer_id,date,hour_start
          1,2018-02-28,2018-02-28 23:00:00
          1,2018-02-28,2018-03-01 04:00:00
          1,2017-03-12,2017-03-12 06:00:00
          1,2017-03-12,2017-03-12 07:00:00
          1,2017-11-05,2017-11-05 05:00:00
          1,2017-11-05,2017-11-05 06:00:00
          1,2017-11-05,2017-11-05 07:00:00
    expect:
      format: csv
      rows: |
        ept_hour_ending,gmt_hour_ending,version
        02/28/2018 19,03/01/2018 00,20180201.001
        02/28/2018 24,03/01/2018 05,20180201.001
        03/12/2017 02,03/12/2017 07,20170301.000
        03/12/2017 04,03/12/2017 08,20170301.000
        11/05/2017 02,11/05/2017 06,20171101.000
        11/05/2017 02*,11/05/2017 07,20171101.000
        11/05/2017 03,11/05/2017 08,20171101.000

  - name: implicit_congestion_charge_is_the_difference_of_the_rounded_sides
    description: The DA sides are half a cent and minus half a cent, so their difference is two cents and not one.
    model: congestion_charge_summary
    given: [*accounts, *no_closes, *account_hours]
    expect:
      rows:
        - {da_congestion_withdrawal_mwh: "3.000001000", da_congestion_injection_mwh: "4.000000000",
           da_congestion_withdrawal_charge: "0.01", da_congestion_injection_credit: "-0.01",
           bal_congestion_withdrawal_dev: "0.666666667", bal_congestion_injection_dev: "-0.000000167",
           bal_congestion_withdrawal_charge: "5.00", bal_congestion_injection_credit: "7.50",
           da_implicit_congestion_charge: "0.02", bal_implicit_congestion_charge: "-2.50",
           da_explicit_congestion_charge: "11.00", bal_explicit_congestion_charge: "12.00"}

  - name: implicit_loss_charge_is_empty_when_one_side_is
    model: loss_charge_summary
    given: [*accounts, *no_closes, *account_hours]
    expect:
      rows:
        - {da_loss_withdrawal_charge: "1.00", da_loss_injection_credit: "0.25", da_implicit_loss_charge: "0.75",
           bal_loss_withdrawal_charge: null, bal_loss_injection_credit: "2.00", bal_implicit_loss_charge: null,
           da_explicit_loss_charge: "13.00", bal_explicit_loss_charge: "14.00"}

  - name: explicit_congestion_prints_the_averages_of_the_hour
    description: The deviation is -0.0000005 and RT is 9.9999995, each rounded apart. Positions give no row.
    model: explicit_congestion_charges
    given: [*accounts, *no_closes, *side_totals, *transaction_hours]
    expect:
      rows:
        - {da_transaction_mwh: "10.000000", rt_transaction_mwh: "10.000000", bal_transaction_deviation: "-0.000001",
           da_sink_congestion_price: "3.000000", da_source_congestion_price: "1.000000",
           rt_sink_congestion_price: "1.000001", rt_source_congestion_price: "-0.666667",
           da_explicit_congestion_charge: "20.00", bal_explicit_congestion_charge: "0.07"}

  - name: explicit_loss_prints_the_known_prices_beside_an_empty_amount
    model: explicit_loss_charges
    given: [*accounts, *no_closes, *side_totals, *transaction_hours]
    expect:
      rows:
        - {da_sink_loss_price: "0.100000", da_source_loss_price: "0.400000", da_explicit_loss_charge: "-3.00",
           rt_sink_loss_price: "0.500000", rt_source_loss_price: null, bal_explicit_loss_charge: null}

  - name: implicit_details_sum_the_positions_of_a_node_and_leave_out_transactions
    description: The DA withdrawals make 1.0000005, and the balancing ones 12.000006 / 12.
    model: implicit_congestion_and_loss_charge_details
    given:
      - *accounts
      - *no_closes
      - {input: ref('node_names'), rows: [{date: 2024-05-01, pnode_id: 7, pnode_name: HUB}]}
      - input: ref('priced_quantities')
        rows:
          - &withdrawal
            {<<: *hour, pnode_id: 7, is_withdrawal: true, da_mw: "1.000000", deviation_sum: "4.000000",
             da_congestion_price: "0.500000", rt_congestion_price_sum: "8.000000",
             da_congestion_amount: "0.500000250000", bal_congestion_amount_sum: "6.000003000000",
             da_loss_amount: "0.100000000000", bal_loss_amount_sum: "1.200000000000"}
          - {<<: *withdrawal, da_loss_amount: null, bal_loss_amount_sum: null}
          - {<<: *withdrawal, is_withdrawal: false, da_congestion_amount: "-0.000000500000"}
          - {<<: *withdrawal, transaction_id: T}
    expect:
      rows:
        - {pnode_name: HUB, da_withdrawal_mwh: "2.000000000", da_injection_mwh: "1.000000000",
           bal_withdrawal_deviation_mwh: "0.666666667", bal_injection_deviation_mwh: "0.333333333",
           da_congestion_price: "0.500000", rt_congestion_price: "0.666667",
           da_congestion_withdrawal_charge: "1.000001", da_congestion_injection_credit: "-0.000001",
           bal_congestion_withdrawal_charge: "1.000001", bal_congestion_injection_credit: "0.500000",
           da_loss_withdrawal_charge: null, da_loss_injection_credit: "0.100000",
           bal_loss_withdrawal_charge: null, bal_loss_injection_credit: "0.100000"}

  - name: spot_interchange_is_rounded_from_the_unrounded_sides
    description: >-
      10.0004 - 0.0009 is 9.9995, so 10.000. The deviation -0.006 / 12 is -0.0005, so -0.001. RT is 9.999 exactly.
      The highest prices are 30.005 and 31.125. A day with transactions only has no rows.
    model: spot_market_energy_charge_summary
    given:
      - *accounts
      - *no_closes
      - input: ref('account_hour_totals')
        rows:
          - {customer_id: 1, date: 2024-05-01, hour_start: "2024-05-01 04:00:00", has_positions: true,
             da_withdrawal_mwh: "10.000400", da_injection_mwh: "0.000900",
             da_energy_withdrawal_amount: "300.054000000000", da_energy_injection_amount: "0.029000000000",
             withdrawal_deviation_sum: "0.006000", injection_deviation_sum: "0.012000",
             bal_energy_withdrawal_sum: "0.180000000000", bal_energy_injection_sum: "0.360000000000"}
          - {customer_id: 1, date: 2024-05-02, hour_start: "2024-05-02 04:00:00", has_positions: false}
      - input: ref('prices')
        format: csv
        rows: |
          date,interval_start_utc,interval_minutes,market,pnode_id,energy_price
          2024-05-01,2024-05-01 04:00:00,60,DA,1,29.000000
          2024-05-01,2024-05-01 04:00:00,60,DA,2,30.005000
          2024-05-01,2024-05-01 04:00:00,60,RT,1,31.125000
          2024-05-01,2024-05-01 04:00:00,60,RT,2,28.000000
    expect:
      rows:
        - {ept_hour_ending: 05/01/2024 01, da_net_interchange: "10.000", da_pjm_energy_price: "30.01",
           da_spot_market_energy_charge: "300.03", rt_net_interchange: "9.999", bal_net_interchange: "-0.001",
           rt_pjm_energy_price: "31.13", bal_spot_market_energy_charge: "-0.02"}
