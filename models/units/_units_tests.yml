unit_tests:
  - name: the_days_of_a_revenue_requirement_add_up_to_its_rounded_month
    description: >
      February has 28 days, so a day of 1,000 a year is 2.976. The sums so far are 2.98, 5.95 and, with 2,000, 11.90.
      March starts anew.
    model: revenue_requirement_credits
    given:
      - input: ref('revenue_requirements')
        format: csv
        rows: |
          date,unit_id,line_item,annual_amount
          2023-02-26,71,2330,1000.00
          2023-02-27,71,2330,1000.00
          2023-02-28,71,2330,2000.00
          2023-02-28,71,2380,1000.00
          2023-03-01,71,2330,1000.00
      - input: ref('stg_units')
        format: csv
        rows: |
          customer_id,unit_id
          1,71
      - input: ref('stg_accounts')
        format: csv
        rows: |
          customer_id
          1
      - {input: "ref('month_versions')", rows: []}
    expect:
      format: csv
      rows: |
        date,line_item,credit
        2023-02-26,2330,2.98
        2023-02-27,2330,2.97
        2023-02-28,2330,5.95
        2023-02-28,2380,2.98
        2023-03-01,2330,2.69

  - name: a_unit_has_its_awards_and_the_generation_of_a_node_where_it_is_alone
    description: >
      Units 72 and 73 share node 2. No quantity takes an RT award of scheduling reserve.
    model: unit_intervals
    given:
      - input: ref('ancillary_awards')
        format: csv
        rows: |
          unit_id,product,market,mw,performance_score
          71,regulation,RT,5,0.9
          71,scheduling,DA,6,0.8
          71,scheduling,RT,7,
      - input: ref('quantity_sources')
        format: csv
        rows: |
          quantity,product,market
          awarded regulation,regulation,RT
          awarded scheduling,scheduling,DA
      - input: ref('stg_units')
        format: csv
        rows: |
          customer_id,unit_id,pnode_id
          1,71,1
          1,72,2
          1,73,2
      - input: ref('stg_positions')
        format: csv
        rows: |
          customer_id,pnode_id,market,kind,mw
          1,1,DA,generation,8
          1,1,DA,sale,9
          1,2,DA,generation,10
          2,1,DA,generation,11
    expect:
      format: csv
      rows: |
        unit_id,quantity,figure,weight
        71,awarded regulation,5.000000,
        71,performance_score,0.900000,5.000000
        71,awarded scheduling,6.000000,
        71,da_generation,8.000000,

  - name: an_hour_averages_its_five_minute_rows_and_weighs_a_score_by_mw
    description: >
      On the day of 23 hours. The first has 6 and 18 MW in two intervals, in place of its hourly row. The second has 5
      MW all hour, without a score. An award is 0 in the other 21. A meter is not known in those, nor in an hour that
      lacks intervals.
    model: unit_hours
    given:
      - input: ref('unit_intervals')
        format: sql
        rows: |
          select
              71 as unit_id, date '2024-03-10' as date, timestamp '2024-03-10 05:00' + to_minutes(start) as interval_start_utc,
              interval_minutes, quantity, figure::decimal(12, 6) as figure, weight::decimal(12, 6) as weight
          from (
              values
              ('awarded regulation', 0, 60, 99, null), ('awarded regulation', 0, 5, 6, null),
              ('awarded regulation', 10, 5, 18, null), ('awarded regulation', 60, 60, 5, null),
              ('performance_score', 0, 5, 1, 6), ('performance_score', 10, 5, 0.5, 18), ('performance_score', 60, 60, null, 5),
              ('rt_generation', 0, 5, 3, null), ('rt_generation', 60, 60, 4, null),
              ('rt_generation', 120, 60, 0, null), ('rt_demand', 120, 60, 2, null)
          ) as given (quantity, start, interval_minutes, figure, weight)
    expect:
      format: sql
      rows: |
        select
            71 as unit_id, quantity, date '2024-03-10' as date, timestamp '2024-03-10 05:00' + to_hours(hour) as hour_start,
            coalesce(by_five, false) as is_by_five_minutes, slots as awarded_slots,
            quantity = 'performance_score' and hour < 2 as is_weighted,
            coalesce(top, case quantity when 'awarded regulation' then 0 end)::decimal(30, 12) as top,
            coalesce(bottom, 12)::decimal(20, 6) as bottom
        from unnest(['awarded regulation', 'performance_score', 'rt_generation']) as quantities (quantity)
        cross join range(23) as hours (hour)
        left join (
            values
            ('awarded regulation', 0, true, 5, 24, 12), ('awarded regulation', 1, false, 4095, 60, 12),
            ('performance_score', 0, true, 5, 15, 24), ('performance_score', 1, false, 4095, null, 60),
            ('rt_generation', 0, true, 1, null, 12), ('rt_generation', 1, false, 4095, 48, 12),
            ('rt_generation', 2, false, 0, null, 12)
        ) as given (quantity, hour, by_five, slots, top, bottom) using (quantity, hour)

  - name: a_stated_amount_takes_its_sign_and_share_from_the_standing_statement
    description: >
      Day 2 does not stand. Unit 73 has no share, and the column of MWh is in no product.
    model: stated_earnings
    given:
      - input: ref('statement_columns')
        format: sql
        rows: |
          select
              1 as statement_id, 'GenLmpCh' as report, ['4000.63', '3000.80', '1200.11', '1200.12'] as column_numbers, *
          from (values (3, '1200.11', 'Charge ($)'), (4, '1200.12', 'Energy (MWh)')) as columns (place, column_number, column_name)
      - input: ref('earned_columns')
        format: csv
        rows: |
          report,first_column,last_column,product,sign
          GenLmpCh,1200.00,1229.99,energy,-1
      - input: ref('statement_coverage')
        format: csv
        rows: |
          statement_id,day_id,is_standing
          1,1,true
          1,2,false
      - input: source('store', 'statement_rows')
        format: sql
        rows: |
          select day_id, [unit, share] as texts, [0, coalesce(try_cast(share as decimal(4, 2)), 0), charge, 5] as numbers
          from (
              values (1, '71', '.5', -10.01), (1, '71', '.5', -20), (1, '72', '1', 0), (1, '73', '', -7), (2, '71', '1', -99)
          ) as stated (day_id, unit, share, charge)
    expect:
      format: csv
      rows: |
        unit_id,product,stated,amount
        71,energy,-30.010000,15.005000000000000
        73,energy,-7.000000,

  - name: capacity_is_pjms_on_a_day_that_its_statement_covers_and_else_ours
    description: >
      The statement covers the 2nd without a row.
    model: capacity_earnings
    given:
      - input: ref('statement_coverage')
        format: csv
        rows: |
          report,customer_id,date,is_standing,is_unsettled
          RPMAucCr,1,2024-04-01,true,false
          RPMAucCr,1,2024-04-02,true,false
      - input: ref('stated_earnings')
        format: csv
        rows: |
          customer_id,date,product,stated
          1,2024-04-01,capacity,90
          1,2024-04-01,energy,5
      - input: ref('rpm_auction_credits')
        format: csv
        rows: |
          customer_id,date,rpm_auction_credit,rpm_auction_make_whole_credit
          1,2024-04-01,100,0
          1,2024-04-02,100,0
          1,2024-04-03,100,7
    expect:
      format: csv
      rows: |
        date,stated,is_pjms
        2024-04-01,90.000000,true
        2024-04-03,107.000000,false

  - name: an_account_has_its_loaded_code_before_that_of_a_statement
    model: statement_accounts
    given:
      - input: ref('stg_accounts')
        format: csv
        rows: |
          customer_id,customer_code
          1,Alder
      - input: source('store', 'statement_days')
        format: csv
        rows: |
          customer_id,customer_code
          1,OLD
          2,BIRCH
    expect:
      format: csv
      rows: |
        customer_id,customer_code
        1,Alder
        2,BIRCH

  - name: a_resource_of_two_units_earns_once_and_a_unit_has_one_name
    description: >
      Unit 74 is not in units, and no unit has resource 903.
    model: earning_rows
    given:
      - input: ref('stg_units')
        format: csv
        rows: |
          customer_id,unit_id,unit_name,resource_id
          1,71,A,901
          1,72,B,902
          1,73,C,902
      - input: ref('stated_earnings')
        format: csv
        rows: |
          customer_id,unit_id,unit_name,product,amount
          1,71,PJM A,energy,1
          1,74,PJM D,energy,2
          1,71,PJM A,,3
          1,,,capacity,4
      - input: ref('capacity_earnings')
        format: csv
        rows: |
          customer_id,resource_id,stated
          1,901,5
          1,902,6
          1,903,7
      - input: ref('revenue_requirement_credits')
        format: csv
        rows: |
          customer_id,unit_id,credit
          1,72,8
      - {input: "ref('statement_accounts')", rows: []}
    expect:
      format: csv
      rows: |
        unit_id,unit_name,product,amount
        71,A,energy,1.000000000000000
        74,PJM D,energy,2.000000000000000
        71,A,capacity,5.000000000000000
        ,B + C,capacity,6.000000000000000
        72,B,fixed,8.000000000000000

  - name: earnings_are_rounded_once_and_are_empty_if_a_part_is_unknown
    model: earnings
    given:
      - input: ref('earning_rows')
        format: csv
        rows: |
          unit_id,product,amount
          71,energy,0.004
          71,energy,0.004
          71,uplift,5
          71,uplift,-5
          71,reserves,3
          71,reserves,
    expect:
      format: csv
      rows: |
        product,amount
        energy,0.01
        reserves,

  - name: earnings_per_mwh_need_a_unit_that_generated
    description: >
      Unit 72 is a battery, which took more than it gave.
    model: unit_earnings
    given:
      - input: ref('stated_earnings')
        format: csv
        rows: |
          customer_id,date,unit_id,product,amount
          1,2024-04-01,71,,1
          1,2024-04-02,71,,2
          1,2024-04-02,71,energy,9
          1,2024-04-01,72,,-4
      - input: ref('statement_accounts')
        format: csv
        rows: |
          customer_id,customer_code
          1,A
      - input: ref('earnings')
        format: csv
        rows: |
          customer_code,month,unit_id,product,amount
          A,2024-04,71,energy,10
          A,2024-04,71,uplift,1
          A,2024-04,72,regulation,8
    expect:
      format: csv
      rows: |
        unit_id,mwh,per_mwh,total_per_mwh
        71,3.000,3.33,3.67
        71,3.000,0.33,3.67
        72,-4.000,,

  - name: earnings_say_which_days_and_resources_they_lack
    model: earning_gaps
    given:
      - input: ref('earning_rows')
        format: csv
        rows: |
          customer_id,customer_code,month,date
          1,A,2023-02,2023-02-01
      - input: ref('statement_coverage')
        format: sql
        rows: |
          select
              1 as customer_id, report, date '2023-02-01' + unnest(range(days))::integer as date, true as is_standing,
              false as is_unsettled
          from (values ('GenCr', 28), ('GenLmpCh', 27)) as spans (report, days)
      - input: ref('capacity_earnings')
        format: csv
        rows: |
          customer_id,date,resource_id
          1,2023-02-03,901
          1,2023-02-03,902
      - input: ref('stg_units')
        format: csv
        rows: |
          customer_id,resource_id
          1,901
    expect:
      format: csv
      rows: |
        problem
        "GenLmpCh is loaded for 27 of 28 days. Download it for the rest, to see all of its energy."
        The capacity of resource 902 is left out: no unit has that resource_id.
