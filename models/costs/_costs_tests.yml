unit_tests:
  - name: a_months_load_is_empty_while_any_hour_of_it_is_a_gap
    description: >
      Each month ends on the 2nd. Account 1 is whole. 2 and 3 lack meter data on the second day, for which only the
      books of 3, an estimate, take the schedule. 4 lacks that day. 5 to 7 are reconciled, with final loads of both
      days, of none and of one. 8 has no load.
    model: cost_months
    given:
      - input: ref('bills')
        format: sql
        rows: |
          select
              unnest([1, 2, 4, 5, 6, 7, 8]) as customer_id, date '2024-05-01' as month, date '2024-05-02' as end_date,
              'monthly' as kind, true as is_checked, true as is_complete
      - input: ref('estimate_days')
        rows:
          - {customer_id: 2, month: 2024-05-01, last_day: 2024-05-01, is_latest: true, has_inputs: true}
          - {customer_id: 3, month: 2024-05-01, last_day: 2024-05-02, is_latest: true, has_inputs: true}
      - input: ref('billed_costs')
        format: sql
        rows: select unnest([5, 6, 7]) as customer_id, date '2024-05-01' as month, 1400 as line_item, 1.00 as amount
      - input: ref('daily_loads')
        format: sql
        rows: |
          select unnest(accounts) as customer_id, date '2024-04-30' + day as date, true as is_whole, load_sum, rt_sum
          from (
              values ([1, 2, 3, 4, 5, 6, 7], 1, 12, 12), ([1, 5, 6, 7], 2, 24, 24), ([2, 3], 2, 20, null)
          ) as days (accounts, day, load_sum, rt_sum)
      - input: ref('daily_final_loads')
        format: csv
        rows: |
          customer_id,date,load_sum
          1,2024-05-01,99.000000
          5,2024-05-01,13.000000
          5,2024-05-02,25.000000
          7,2024-05-01,13.000000
    expect:
      format: csv
      rows: |
        customer_id,basis,load_sum,has_loads,load_input,account_load_sum,awaits_final_loads
        1,billed,36.000000,true,positions,36.000000,false
        2,billed,,true,positions,,false
        3,estimate,,true,positions,32.000000,false
        4,billed,,true,positions,,false
        5,billed,38.000000,true,final_loads,38.000000,false
        6,billed,,true,positions,36.000000,true
        7,billed,,true,final_loads,,false
        8,billed,,false,positions,,false

  - name: a_change_needs_two_months_that_are_both_billed
    description: >
      Load grows by a fifth in February, whose bill says that capacity fell to 0. March is an estimate, so neither it
      nor April has a change or a row of 0. May's load is empty, and with it the effects.
    model: costs
    given:
      - input: ref('cost_months')
        format: csv
        rows: |
          customer_id,month,basis,load_sum
          1,2024-01-01,billed,1200.000000
          1,2024-02-01,billed,1440.000000
          1,2024-03-01,estimate,1200.000000
          1,2024-04-01,billed,1200.000000
          1,2024-05-01,billed,
      - input: ref('cost_lines')
        format: csv
        rows: |
          customer_id,month,component,amount
          1,2024-01-01,energy,3000.00
          1,2024-01-01,capacity,500.00
          1,2024-02-01,energy,4300.00
          1,2024-03-01,capacity,400.00
          1,2024-04-01,energy,2000.00
          1,2024-05-01,energy,2100.00
    expect:
      format: csv
      rows: |
        month,component,amount,per_mwh,change,volume_effect,rate_effect
        2024-01,energy,3000.00,30.0000,,,
        2024-01,capacity,500.00,5.0000,,,
        2024-02,energy,4300.00,35.8333,1300.00,600.00,700.00
        2024-02,capacity,0.00,0.0000,-500.00,100.00,-600.00
        2024-03,capacity,400.00,4.0000,,,
        2024-04,energy,2000.00,20.0000,,,
        2024-05,energy,2100.00,,100.00,,

  - name: the_named_books_decide_the_driver_and_the_rest_of_each_is_unassigned_above_1_percent
    description: >
      Account 1 has 2% more load than its book, and just 1% more peak load. For 2 it is the reverse. In 3 one book has
      no peak load, so all go by load. 4 lacks some hours of its load, and 5 has less than its book, which troubles only
      the split by load. 6 has a peak load on one of its two days.
    model: book_drivers
    given:
      - input: ref('stg_accounts')
        format: sql
        rows: select range as customer_id, 'A' || range as account_key from range(1, 7)
      - input: ref('cost_months')
        format: sql
        rows: |
          select
              customer_id, date '2024-05-01' as month, month + (customer_id = 6)::integer as last_day,
              'billed' as basis, true as has_loads,
              'positions' as load_input, (mwh * 12)::decimal(22, 6) as account_load_sum, false as awaits_final_loads
          from (values (1, 102), (2, 101), (3, 110), (4, null), (5, 98), (6, 100)) as months (customer_id, mwh)
      - input: ref('book_loads')
        format: csv
        rows: |
          customer_code,date,book,load_mwh,peak_load_mw
          A1,2024-05-01,a,100.000000,10.000000
          A1,2024-05-02,a,900.000000,90.000000
          A2,2024-05-01,a,100.000000,10.000000
          A3,2024-05-01,a,60.000000,10.000000
          A3,2024-05-01,b,40.000000,
          A4,2024-05-01,a,100.000000,10.000000
          A5,2024-05-01,a,100.000000,10.000000
          A6,2024-05-01,a,100.000000,10.000000
      - input: ref('stg_peak_loads')
        format: csv
        rows: |
          customer_id,date,peak_load_mw
          1,2024-05-01,10.100000
          2,2024-05-01,10.200000
          3,2024-05-01,20.000000
          6,2024-05-01,10.000000
    expect:
      rows:
        - &load {customer_id: 1, book: a, is_by_peak: false, driver: load, quantity: "100.000000", problem: null}
        - &peak {customer_id: 1, book: a, is_by_peak: true, driver: peak_load, quantity: "10.000000", problem: null}
        - {<<: *load, book: (unassigned), quantity: "2.000000"}
        - {<<: *load, customer_id: 2}
        - {<<: *peak, customer_id: 2}
        - {<<: *peak, customer_id: 2, book: (unassigned), quantity: "0.200000"}
        - {<<: *load, customer_id: 3, quantity: "60.000000"}
        - {<<: *load, customer_id: 3, quantity: "60.000000", is_by_peak: true}
        - {<<: *load, customer_id: 3, book: b, quantity: "40.000000"}
        - {<<: *load, customer_id: 3, book: b, quantity: "40.000000", is_by_peak: true}
        - {<<: *load, customer_id: 3, book: (unassigned), quantity: "10.000000"}
        - {<<: *load, customer_id: 3, book: (unassigned), quantity: "10.000000", is_by_peak: true}
        - {<<: *load, customer_id: 4, problem: "The account's own load lacks some hours, so the books may not be all of
            it. Load its positions, or a row of 0 where there was none."}
        - {<<: *peak, customer_id: 4}
        - {<<: *load, customer_id: 5, problem: "The books have 100 MWh, and the account only 98. Correct `book_loads`."}
        - {<<: *peak, customer_id: 5}
        - {<<: *load, customer_id: 6}
        - {<<: *peak, customer_id: 6, problem: "The account's own peak load lacks some days, so the books may not be all
            of it. Load peak_loads."}

  - name: a_books_share_has_its_months_basis_and_is_empty_only_where_its_driver_has_a_problem
    description: The cent that thirds leave over goes to the larger remainder. June has no books.
    model: book_costs
    given:
      - input: ref('cost_lines')
        format: csv
        rows: |
          customer_id,month,component,amount
          1,2024-05-01,capacity,100.00
          1,2024-05-01,energy,50.00
          1,2024-06-01,energy,50.00
      - input: ref('book_drivers')
        format: csv
        rows: |
          customer_id,month,book,is_by_peak,driver,quantity,basis,problem
          1,2024-05-01,a,true,peak_load,1.000000,estimate,
          1,2024-05-01,b,true,peak_load,2.000000,estimate,
          1,2024-05-01,a,false,load,5.000000,estimate,Some hours lack.
          1,2024-05-01,b,false,load,5.000000,estimate,Some hours lack.
    expect:
      format: csv
      rows: |
        book,component,driver,amount,basis
        a,capacity,peak_load,33.33,estimate
        b,capacity,peak_load,66.67,estimate
        a,energy,load,,estimate
        b,energy,load,,estimate

  - name: a_billed_line_is_a_cost_of_the_month_that_it_adjusts_or_reconciles
    description: >
      All bills are June's. Account 1's reconciles two days of March and one of February, so March takes what the rows
      leave over. It also adjusts April, and May's reconciliation, which has no statement and so is of March. Account 2
      has no statement either. The bill of 3 is preliminary, and that of 4 was cut short.
    model: billed_costs
    given:
      - input: ref('billed_lines')
        format: csv
        rows: |
          customer_id,month,line_item,source_month,net_amount,is_preliminary,is_cut_short
          1,2024-06-01,1200,,100.00,false,false
          1,2024-06-01,1200,2024-04-01,-5.00,false,false
          1,2024-06-01,1400,,50.00,false,false
          1,2024-06-01,1400,2024-05-01,7.00,false,false
          1,2024-06-01,2415,,-8.00,false,false
          2,2024-06-01,1400,,20.00,false,false
          3,2024-06-01,1200,,1.00,true,false
          4,2024-06-01,1200,,1.00,false,true
      - input: ref('reconciled_days')
        format: sql
        rows: select 1 as customer_id, date '2024-06-01' as bill_month, date '2024-02-29' + unnest([0, 1, 2]) as date
      - input: ref('bill_line_rows')
        format: csv
        rows: |
          customer_id,month,line_item,date,is_billed,amount
          1,2024-06-01,1400,2024-02-29,true,10.00
          1,2024-06-01,1400,2024-02-29,false,99.00
          1,2024-06-01,1400,2024-03-01,true,30.00
          1,2024-06-01,2415,2024-02-29,true,3.00
          1,2024-06-01,1200,2024-02-29,true,99.00
    expect:
      format: csv
      rows: |
        customer_id,line_item,source_month,month,is_main_month,amount
        1,1200,,2024-06-01,true,100.00
        1,1200,2024-04-01,2024-04-01,true,-5.00
        1,1400,,2024-02-01,false,10.00
        1,1400,,2024-03-01,true,40.00
        1,1400,2024-05-01,2024-03-01,true,7.00
        1,2415,,2024-02-01,false,-3.00
        1,2415,,2024-03-01,true,-5.00
        2,1400,,2024-04-01,true,20.00

  - name: a_month_costs_its_invoice_or_else_its_estimate_and_its_deals
    description: >
      March is known only from April's adjustment, and so takes no deal. April is billed, with a line of 0. May is
      estimated through the 10th: its load reconciliation is another month's cost, and line 1399 is unknown and empty.
    model: cost_lines
    given:
      - {input: ref('billed_accounts'), rows: [{customer_id: 1, customer_code: Acme}]}
      - {input: ref('line_item_names'), rows: [{line_item: 1200, name: Spot}]}
      - {input: ref('line_item_components'), rows: [{line_item: 1200, component: energy}]}
      - input: ref('cost_months')
        rows:
          - {customer_id: 1, month: 2024-03-01, last_day: 2024-03-31, basis: partial}
          - {customer_id: 1, month: 2024-04-01, last_day: 2024-04-30, basis: billed}
          - {customer_id: 1, month: 2024-05-01, last_day: 2024-05-10, basis: estimate}
      - input: ref('billed_costs')
        format: csv
        rows: |
          customer_id,month,bill_month,source_month,line_item,name,amount
          1,2024-03-01,2024-04-01,2024-03-01,1200,Energy,-5.00
          1,2024-04-01,2024-04-01,,1200,Energy,100.00
          1,2024-04-01,2024-04-01,,1205,Balancing,0.00
      - input: ref('estimate_lines')
        format: csv
        rows: |
          customer_id,last_day,line_item,net_amount
          1,2024-04-30,1200,99.00
          1,2024-05-08,1200,24.00
          1,2024-05-10,1200,30.00
          1,2024-05-10,1399,
          1,2024-05-10,1400,9.00
      - input: ref('deal_costs')
        format: csv
        rows: |
          customer_id,last_day,deal_id,amount
          1,2024-03-31,Q,1.00
          1,2024-04-30,Q,2.00
          1,2024-05-08,Q,3.00
          1,2024-05-10,Q,4.00
    expect:
      format: csv
      rows: |
        month,component,name,bill_month,amount
        2024-03-01,energy,Energy,2024-04,-5.00
        2024-04-01,energy,Energy,2024-04,100.00
        2024-04-01,deals,Deal Q,,2.00
        2024-05-01,energy,Spot,,30.00
        2024-05-01,other,Line item 1399,,
        2024-05-01,deals,Deal Q,,4.00

  - name: the_total_per_mwh_is_the_total_over_the_load
    description: Each component is 0.333333, and the three are 1. Fees fell to 0, so their lines are February's.
    model: listed_costs
    given:
      - input: ref('costs')
        format: csv
        rows: |
          customer_code,month,component,amount,load_mwh,basis
          A,2024-03,energy,1.00,3,billed
          A,2024-03,losses,1.00,3,billed
          A,2024-03,uplift,1.00,3,billed
          A,2024-03,fees,0.00,3,billed
          A,2024-04,energy,1.00,3,estimate
          A,2024-04,deals,,3,estimate
    expect:
      format: csv
      rows: |
        component,total_per_mwh,month_of_lines
        energy,1.000000,2024-03
        losses,1.000000,2024-03
        uplift,1.000000,2024-03
        fees,1.000000,2024-02
        energy,,2024-04
        deals,,2024-04
