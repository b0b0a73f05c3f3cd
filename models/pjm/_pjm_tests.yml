unit_tests:
  - name: a_bill_is_its_latest_whole_copy_and_remembers_its_first
    description: >
      1 to 3 are copies of one invoice, of which the last was cut short. 4 is another account's, and 5 is of another
      kind.
    model: bills
    given:
      - input: source('store', 'statements')
        format: csv
        rows: |
          statement_id,kind,start_date,end_date,downloaded_at,is_complete
          1,monthly,2024-04-01,2024-04-30,2024-05-07 09:00:00,true
          2,monthly,2024-04-01,2024-04-30,2024-08-20 09:00:00,true
          3,monthly,2024-04-01,2024-04-30,2024-09-01 09:00:00,false
          4,monthly,2024-04-01,2024-04-30,2024-05-06 09:00:00,true
          5,month_to_date,2024-04-01,2024-04-30,2024-05-02 09:00:00,true
      - input: source('store', 'statement_days')
        format: sql
        rows: select unnest(range(1, 6)) as statement_id, unnest([1, 1, 1, 2, 1]) as customer_id, 'A' as customer_code
      - {input: "source('store', 'statement_rows')", rows: []}
      - {input: ref('account_names'), rows: []}
    expect:
      format: csv
      rows: |
        statement_id,first_downloaded_at,is_checked
        2,2024-05-07 09:00:00,true
        4,2024-05-06 09:00:00,true
        5,2024-05-02 09:00:00,false

  - name: a_month_is_billed_as_far_as_its_furthest_bill_but_not_beyond_its_end
    model: billed_periods
    given:
      - input: ref('bills')
        format: csv
        rows: |
          customer_id,month,end_date
          1,2024-04-01,2024-04-10
          1,2024-04-01,2024-04-17
          1,2024-05-01,2024-06-05
          2,2024-04-01,2024-04-03
    expect:
      format: csv
      rows: |
        customer_id,month,last_day
        1,2024-04-01,2024-04-17
        1,2024-05-01,2024-05-31
        2,2024-04-01,2024-04-03
