anchors:
  - &closes
    input: source('store', 'closes')
    format: csv
    rows: |
      event_id,month,version
      2,2024-01-01,20240101.000
      3,2024-02-01,20240201.000
      4,2024-03-01,20240301.000
      7,2024-03-01,20240301.001

unit_tests:
  - name: month_takes_the_next_version_once_it_changes_after_its_last_close
    description: January's change was undone, February changed after its close, March was closed again and April never.
    model: month_versions
    given:
      - *closes
      - input: source('store', 'changed_months')
        format: csv
        rows: |
          event_id,month
          1,2024-02-01
          5,2024-02-01
          6,2024-02-01
          6,2024-03-01
          8,2024-04-01
          9,2024-01-01
          10,2024-01-01
      - {input: "source('store', 'events')", rows: [{event_id: 9, undone_by: 10}]}
    expect:
      format: csv
      rows: |
        month,version_count
        2024-01-01,0
        2024-02-01,1
        2024-03-01,1

  - name: first_version_of_a_month_is_original_and_its_last_is_closed
    model: closed_versions
    given: [*closes]
    expect:
      format: csv
      rows: |
        version,selected_by
        20240101.000,"[20240101.000, all, original, closed]"
        20240201.000,"[20240201.000, all, original, closed]"
        20240301.000,"[20240301.000, all, original, NULL]"
        20240301.001,"[20240301.001, all, NULL, closed]"

  - name: on_peak_is_hours_08_to_23_of_a_working_day
    description: The day is the autumn one of 25 hours, here taken for a working day.
    model: calendar
    given:
      - {input: ref('calendar_days'), rows: [{date: 2024-11-03, is_working_day: true}]}
    expect:
      format: sql
      rows: |
        select
          timestamp '2024-11-03 04:00' + to_hours(range) as interval_start_utc,
          case range when 0 then '01' when 1 then '02' when 2 then '02*' else format('{:02}', range) end as hour_ending,
          range between 8 and 23 as is_on_peak,
          date '2024-11-03' as date, null as is_holiday, null as planning_year
        from range(25)

  - name: one_empty_day_empties_its_total_and_the_net_of_its_account_and_month
    model: totals
    given:
      - input: ref('line_item_versions')
        format: csv
        rows: |
          customer_id,date,line_item,amount,net_amount,selected_by
          1,2024-01-01,1100,10.00,10.00,latest
          1,2024-01-31,1100,0.01,0.01,latest
          1,2024-01-31,2100,3.00,-3.00,latest
          1,2024-01-31,2100,9.00,-9.00,closed
          1,2024-02-01,1100,10.00,10.00,latest
          1,2024-02-02,1100,,,latest
          1,2024-02-02,2100,3.00,-3.00,latest
    expect:
      format: csv
      rows: |
        month,line_item,amount,account_net
        2024-01,1100,10.01,7.01
        2024-01,2100,3.00,7.01
        2024-02,1100,,
        2024-02,2100,3.00,

  - name: changes_are_of_closed_months_and_count_a_line_that_one_side_lacks_as_0
    model: changes
    given:
      - {input: ref('closed_versions'), rows: [{month: 2024-01-01}, {month: 2024-01-01}]}
      - input: ref('line_item_versions')
        format: csv
        rows: |
          customer_id,date,line_item,amount,selected_by
          1,2024-01-01,1100,10.00,closed
          1,2024-01-01,1100,99.00,original
          1,2024-01-02,1100,10.00,latest
          1,2024-01-01,1101,4.00,closed
          1,2024-01-01,1200,4.00,closed
          1,2024-01-01,1200,,latest
          1,2024-02-01,1100,10.00,latest
    expect:
      format: csv
      rows: |
        month,line_item,before,after,change
        2024-01,1101,4.00,0.00,-4.00
        2024-01,1200,4.00,,

  - name: unknown_deviations_of_no_zone_empty_every_zone_of_their_day
    description: Load that is not known has its zone, and empties only that one. The second day's deviations are known.
    model: quantities
    given:
      - {input: ref('stg_accounts'), rows: [{customer_id: 1, customer_code: Acme}]}
      - input: ref('quantity_parts')
        format: csv
        rows: |
          customer_id,date,quantity,zone,times_24,is_reading
          1,2024-05-01,deviations,PECO,48.000000,true
          1,2024-05-01,deviations,,,true
          1,2024-05-02,deviations,PECO,16.000000,true
          1,2024-05-01,rt_load,PECO,24.000000,false
          1,2024-05-01,rt_load,PECO,12.000000,false
          1,2024-05-01,rt_load,DOM,24.000000,false
          1,2024-05-01,rt_load,DOM,,false
    expect:
      format: csv
      rows: |
        date,quantity,zone,value
        2024-05-01,deviations,PECO,
        2024-05-01,deviations,,
        2024-05-02,deviations,PECO,0.666667
        2024-05-01,rt_load,PECO,1.500000
        2024-05-01,rt_load,DOM,

  - name: daily_series_lacks_days_between_its_rows_and_billed_days_that_others_reach
    description: >
      Account 1 is billed through 3 May, so PECO need not reach the 4th, and DOM's row of June opens no hole in May.
      ATSI is given whole on the 2nd, which covers its areas. Account 2 has no bill, so only its holes count.
      BGE starts after the bill, and lacks only the billed days.
    model: daily_series_holes
    given:
      - {input: ref('billed_periods'), rows: [{customer_id: 1, month: 2024-05-01, last_day: 2024-05-03}]}
      - input: ref('stg_peak_loads')
        format: csv
        rows: |
          customer_id,date,zone,area
          1,2024-05-01,DOM,
          1,2024-05-03,DOM,
          1,2024-05-04,DOM,
          1,2024-06-02,DOM,
          1,2024-05-01,PECO,
          1,2024-05-02,PECO,
          1,2024-05-01,ATSI,CEI
          1,2024-05-02,ATSI,
          1,2024-05-03,ATSI,CEI
          1,2024-05-03,ATSI,OE
          1,2024-05-06,BGE,
          2,2024-05-01,PECO,
          2,2024-05-02,DOM,
      - input: ref('stg_capacity_obligations')
        rows: [{customer_id: 2, date: 2024-05-01, zone: DOM}, {customer_id: 2, date: 2024-05-03, zone: DOM}]
      - input: ref('stg_capacity_awards')
        format: csv
        rows: |
          customer_id,date,resource_id,auction
          2,2024-05-01,7,BRA
          2,2024-05-02,7,IA1
          2,2024-05-03,7,BRA
      - input: ref('stg_transmission_owners')
        rows: [{customer_id: 2, date: 2024-05-01, zone: PSEG}, {customer_id: 2, date: 2024-05-03, zone: PSEG}]
    expect:
      format: csv
      rows: |
        input,customer_id,date,zone,series,is_between
        peak_loads,1,2024-05-02,DOM,peak load for zone DOM,true
        peak_loads,1,2024-05-03,PECO,peak load for zone PECO,false
        peak_loads,1,2024-05-01,BGE,peak load for zone BGE,false
        peak_loads,1,2024-05-02,BGE,peak load for zone BGE,false
        peak_loads,1,2024-05-03,BGE,peak load for zone BGE,false
        peak_loads,1,2024-05-01,ATSI,"peak load for zone ATSI, area OE",false
        capacity_obligations,2,2024-05-02,DOM,obligation for zone DOM,true
        capacity_awards,2,2024-05-02,,award for resource 7 in auction BRA,true
        transmission_owners,2,2024-05-02,PSEG,revenue share for zone PSEG,true

  - name: lacking_day_doubts_its_input_and_an_owners_total_that_was_summed_from_it
    description: >
      Owner 2's total of DOM is a sum of peak loads. Owner 3's was given, 4 has none, and 5 is of another day. An
      obligation is in no total.
    model: daily_series_gaps
    given:
      - {input: ref('stg_accounts'), rows: [{customer_id: 1, customer_code: Acme}]}
      - input: ref('daily_series_holes')
        format: csv
        rows: |
          input,customer_id,date,zone,series,is_between
          peak_loads,1,2024-05-02,DOM,peak load for zone DOM,true
          peak_loads,1,2024-05-02,PECO,peak load,false
          capacity_obligations,1,2024-05-02,DOM,obligation,true
          capacity_awards,1,2024-05-02,,award,false
          transmission_owners,1,2024-05-02,DOM,share,true
      - input: ref('owner_shares')
        format: csv
        rows: |
          customer_id,date,zone,is_total_given,total_charge
          2,2024-05-02,DOM,false,1.00
          3,2024-05-02,DOM,true,1.00
          4,2024-05-02,DOM,false,
          5,2024-05-03,DOM,false,1.00
    expect:
      format: csv
      rows: |
        code,topic,customer_id,problem,doubted_input
        peak_load_hole,peak_loads,1,"No peak load for zone DOM, between days that have one",peak_loads
        series_stops,peak_loads,1,"No peak load, though the account has others",peak_loads
        series_hole,LocRelCh,1,"No obligation, between days that have one",capacity_obligations
        series_stops,RPMAucCr,1,"No award, though the account has others",capacity_awards
        series_hole,network_credits,1,"No share, between days that have one",transmission_owners
        peak_load_hole,network_credits,2,The total of zone DOM lacks a peak load of Acme,transmission_owners
