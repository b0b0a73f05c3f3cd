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
    description: January never changed, February changed after its close, March was closed again and April never.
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
