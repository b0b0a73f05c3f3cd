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
      - {input: ref('waiting_months'), rows: []}
    expect:
      format: csv
      rows: |
        month,line_item,before,after,change
        2024-01,1101,4.00,0.00,-4.00
        2024-01,1200,4.00,,
