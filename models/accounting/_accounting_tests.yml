anchors:
  - &accounts
    input: ref('stg_accounts')
    rows:
      - {customer_id: 1, customer_code: Acme, account_key: ACME}
      - {customer_id: 2, customer_code: GEN, account_key: GEN}
  - &ledger
    input: ref('ledger_accounts')
    format: csv
    rows: |
      line_item,customer_code,ledger_account
      1200,,Power
      1200,ACME,Acme's power
      ,ACME,Acme's payable

unit_tests:
  - name: month_follows_the_latest_earlier_invoice
    description: A month-to-date bill is no invoice.
    model: estimated_months
    given:
      - input: ref('estimate_days')
        format: csv
        rows: |
          customer_id,month,last_day,has_inputs
          1,2024-03-01,2024-03-02,true
          1,2024-05-01,2024-05-04,true
          2,2024-05-01,2024-05-01,true
      - input: ref('billed_lines')
        format: csv
        rows: |
          customer_id,month,is_preliminary
          1,2024-01-01,false
          1,2024-03-01,false
          1,2024-04-01,true
          1,2024-05-01,true
    expect:
      format: csv
      rows: |
        customer_id,month,last_day,last_bill_month,is_billed
        1,2024-03-01,2024-03-02,2024-01-01,true
        1,2024-05-01,2024-05-04,2024-03-01,false
        2,2024-05-01,2024-05-01,,false

  - name: own_rate_comes_first_and_a_rate_per_mwh_needs_load
    description: >
      Acme has 10 MWh a day. Its 1301 is 10 × 0.1 + 10 × 0.2505. No rate counts after the last day. The second day lacks
      some meter data, which concerns neither 1302, of the first day, nor 1380, which is per day.
    model: rate_estimates
    given:
      - *accounts
      - input: ref('estimated_months')
        rows:
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-02, has_inputs: true}
          - {customer_id: 2, month: 2024-05-01, last_day: 2024-05-01, has_inputs: true}
      - input: ref('daily_loads')
        rows:
          - {customer_id: 1, date: 2024-05-01, load_sum: "120.000000", unmetered_hours: 0}
          - {customer_id: 1, date: 2024-05-02, load_sum: "120.000000", unmetered_hours: 3}
      - input: ref('line_item_rates')
        format: csv
        rows: |
          date,line_item,customer_code,rate,per
          2024-05-01,1301,,0.100000,mwh
          2024-05-02,1301,,0.100000,mwh
          2024-05-02,1301,ACME,0.250500,mwh
          2024-05-01,1302,,0.200000,mwh
          2024-05-02,1380,,41.250000,day
          2024-05-03,1380,,41.250000,day
          2024-05-01,1340,GEN,1.000000,mwh
    expect:
      rows:
        - {customer_id: 1, line_item: 1301, amount: "3.51", basis: rate, detail: "From line_item_rates, for 20.000 MWh
            on 2 days. Load is taken as scheduled in 3 hours without meter data."}
        - {customer_id: 1, line_item: 1302, amount: "2.00", basis: rate,
           detail: "From line_item_rates, for 10.000 MWh on only 1 of 2 days."}
        - {customer_id: 1, line_item: 1380, amount: "41.25", basis: rate,
           detail: "From line_item_rates, for only 1 of 2 days."}
        - {customer_id: 2, line_item: 1340, amount: null, basis: unknown,
           detail: "Its rate is per MWh, and there is no demand: load positions."}

  - name: last_bill_is_scaled_by_load_only_when_its_whole_month_and_this_one_have_load
    description: Account 2 lacks a day of February, and account 4 some hours of one. Account 3 has no load in March.
    model: last_bill_estimates
    given:
      - input: ref('estimated_months')
        rows:
          - &march {customer_id: 1, month: 2023-03-01, last_day: 2023-03-07, last_bill_month: 2023-02-01}
          - {<<: *march, customer_id: 2}
          - {<<: *march, customer_id: 3}
          - {<<: *march, customer_id: 4}
      - input: ref('daily_loads')
        format: sql
        rows: |
          select
              customer_id, date '2023-02-01' + day::integer as date, date_trunc('month', date) as month,
              12.0 as load_sum, customer_id <> 4 or day <> 9 as is_whole, (day = 29)::integer * 5 as unmetered_hours
          from (values (1, 0, 30), (2, 1, 30), (3, 0, 28), (4, 0, 30)) as spans (customer_id, first, last),
              range(first, last) as days (day)
      - input: ref('billed_lines')
        format: csv
        rows: |
          customer_id,month,line_item,source_month,amount
          1,2023-02-01,1375,,100.03
          1,2023-02-01,1375,2022-12-01,900.00
          1,2023-01-01,1376,,900.00
          2,2023-02-01,1375,,-100.02
          3,2023-02-01,1375,,100.00
          4,2023-02-01,1375,,80.00
    expect:
      format: csv
      rows: |
        customer_id,amount,detail
        1,7.15,"100.03 in 2023-02, scaled by load: 2.000 of 28.000 MWh. Load is taken as scheduled in 5 hours without meter data."
        2,-25.01,"-100.02 in 2023-02, scaled by days: 7 of 28."
        3,25.00,"100.00 in 2023-02, scaled by days: 7 of 28."
        4,20.00,"80.00 in 2023-02, scaled by days: 7 of 28."

  - name: each_line_takes_its_first_basis_but_never_the_last_bill_when_we_have_quantities
    model: estimate_lines
    given:
      - input: ref('own_estimates')
        format: csv
        rows: |
          line_item,amount,basis,preference
          1100,,unknown,4
          1200,1.00,calculated,1
          1205,,unknown,4
          1205,2.00,assumed,2
          1210,,unknown,4
          1220,0.00,calculated,1
          2211,7.00,calculated,1
      - input: ref('rate_estimates')
        format: csv
        rows: |
          line_item,amount,basis
          1100,3.00,rate
          1200,3.00,rate
          1205,3.00,rate
          1301,3.00,rate
          1340,,unknown
      - input: ref('last_bill_estimates')
        format: csv
        rows: |
          line_item,amount,basis
          1210,4.00,last_bill
          1220,4.00,last_bill
          1301,4.00,last_bill
          1340,4.00,last_bill
    expect:
      format: csv
      rows: |
        line_item,basis,net_amount
        1100,rate,3.00
        1200,calculated,1.00
        1205,assumed,2.00
        1210,unknown,
        1301,rate,3.00
        1340,last_bill,4.00
        2211,calculated,-7.00

  - name: an_unknown_line_leaves_the_net_unknown_and_a_bill_shows_the_miss
    model: estimate
    given:
      - *accounts
      - input: ref('estimated_months')
        rows:
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-02, is_latest: true, is_billed: false}
          - {customer_id: 2, month: 2024-05-01, last_day: 2024-05-02, is_latest: true, is_billed: true}
      - {input: ref('line_item_names'), rows: []}
      - input: ref('billed_lines')
        format: csv
        rows: |
          customer_id,month,line_item,source_month,amount
          2,2024-05-01,2211,,7.50
          2,2024-05-01,2211,2024-01-01,1.00
      - input: ref('estimate_lines')
        format: csv
        rows: |
          customer_id,month,last_day,line_item,amount,net_amount,detail
          1,2024-05-01,2024-05-02,1200,1.00,1.00,
          1,2024-05-01,2024-05-02,1210,,,
          2,2024-05-01,2024-05-02,2211,7.00,-7.00,Ours.
    expect:
      rows:
        - {line_item: 1200, account_net: null, detail: ""}
        - {line_item: 1210, account_net: null, detail: ""}
        - {line_item: 2211, account_net: "-7.00", detail: "Ours. Billed 7.50, so the estimate missed by -0.50."}

  - name: bill_is_one_balanced_entry_under_the_most_specific_ledger_accounts
    description: A bill is whole, so its payable's memo adds nothing.
    model: journal
    given:
      - *ledger
      - input: ref('billed_lines')
        format: csv
        rows: |
          customer_id,customer_code,month,line_item,name,source_month,amount,is_preliminary
          1,Acme,2024-02-01,1200,Energy,,10.00,false
          1,Acme,2024-02-01,1200,Energy,2023-11-01,-1.00,false
          1,Acme,2024-02-01,1205,Balancing,,0.00,false
          1,Acme,2024-02-01,2211,FTRs,,2.50,false
          1,Acme,2024-03-01,1200,Energy,,5.00,true
          2,GEN,2024-02-01,1200,Energy,,-7.00,false
    expect:
      format: csv
      rows: |
        posting_date,customer_code,source_month,line_item,ledger_account,debit,credit,memo
        2024-02-29,Acme,,1200,Acme's power,10.00,,PJM bill for 2024-02: Energy
        2024-02-29,Acme,2023-11,1200,Acme's power,,1.00,"PJM bill for 2024-02: Energy, adjustment of 2023-11"
        2024-02-29,Acme,,2211,FTRs,,2.50,PJM bill for 2024-02: FTRs
        2024-02-29,Acme,,,Acme's payable,,6.50,PJM bill for 2024-02
        2024-02-29,GEN,,1200,Power,,7.00,PJM bill for 2024-02: Energy
        2024-02-29,GEN,,,PJM payable,7.00,,PJM bill for 2024-02

  - name: accrual_is_reversed_the_next_day_and_its_payable_says_what_it_lacks
    description: >
      Acme has no earlier bill, and its estimate ends before the month does. GEN lacks neither, but its unknown line
      empties its payable. Acme's footing of November does not count.
    model: accruals
    given:
      - *ledger
      - input: ref('estimate')
        format: csv
        rows: |
          customer_id,customer_code,month,last_day,line_item,name,net_amount,basis
          1,Acme,2024-12,2024-12-20,1200,Energy,10.00,calculated
          2,GEN,2024-12,2024-12-31,1200,Energy,,unknown
      - input: ref('estimate_footing')
        format: csv
        rows: |
          customer_id,month,has_earlier_bill,lacking_days
          1,2024-11,true,
          1,2024-12,false,2024-12-21 to 2024-12-31
          2,2024-12,true,
    expect:
      rows:
        - {posting_date: 2024-12-31, ledger_account: Acme's power, debit: "10.00", credit: null,
           memo: "Accrual for PJM through 2024-12-20: Energy (calculated)"}
        - {posting_date: 2024-12-31, ledger_account: Acme's payable, debit: null, credit: "10.00",
           memo: "Accrual for PJM through 2024-12-20: partial, without the lines that only an earlier bill would give
             and 2024-12-21 to 2024-12-31"}
        - {posting_date: 2025-01-01, ledger_account: Acme's power, debit: null, credit: "10.00",
           memo: "Reversal of the accrual for PJM through 2024-12-20: Energy (calculated)"}
        - {posting_date: 2025-01-01, ledger_account: Acme's payable, debit: "10.00", credit: null,
           memo: "Reversal of the accrual for PJM through 2024-12-20: partial, without the lines that only an earlier
             bill would give and 2024-12-21 to 2024-12-31"}
        - {posting_date: 2024-12-31, ledger_account: Power, debit: null, credit: null,
           memo: "Accrual for PJM through 2024-12-31: Energy (unknown)"}
        - {posting_date: 2024-12-31, ledger_account: PJM payable, debit: null, credit: null,
           memo: Accrual for PJM through 2024-12-31}
        - {posting_date: 2025-01-01, ledger_account: Power, debit: null, credit: null,
           memo: "Reversal of the accrual for PJM through 2024-12-31: Energy (unknown)"}
        - {posting_date: 2025-01-01, ledger_account: PJM payable, debit: null, credit: null,
           memo: Reversal of the accrual for PJM through 2024-12-31}
