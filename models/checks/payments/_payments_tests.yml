unit_tests:
  - name: an_expected_payment_moves_from_a_holiday_to_the_next_working_day
    description: >
      Nine days after 25 June 2025 is Friday the 4th of July. The week through 11 June has its bill, which keeps PJM's
      own date. Line 1100 is not billed weekly.
    model: payments
    given:
      - {input: ref('stg_accounts'), rows: [{customer_id: 1, customer_code: Acme}]}
      - input: ref('calendar_days')
        format: sql
        rows: |
          select range::date as date, isodow(range) < 6 and range <> date '2025-07-04' as is_working_day
          from range(date '2025-06-01', date '2025-08-01', interval 1 day)
      - input: ref('payment_chain')
        rows:
          - {customer_id: 1, month: 2025-06-01, kind: weekly, end_date: 2025-06-11, due_date: 2025-06-21,
             net_total: "4.00", billed_before: "1.00", amount_due: "3.00", earlier_net_total: "1.00"}
      - input: ref('estimated_months')
        format: csv
        rows: |
          customer_id,month,last_day,ends_a_week
          1,2025-06-01,2025-06-11,true
          1,2025-06-01,2025-06-18,true
          1,2025-06-01,2025-06-25,true
      - input: ref('estimate_lines')
        format: csv
        rows: |
          customer_id,last_day,line_item,net_amount
          1,2025-06-18,1200,10.00
          1,2025-06-25,1200,25.00
          1,2025-06-25,1100,900.00
      - {input: ref('weekly_line_items'), rows: [{customer_id: 1, line_item: 1200}]}
      - {input: ref('weekly_sums'), rows: []}
    expect:
      format: csv
      rows: |
        end_date,due_date,amount_due,status
        2025-06-11,2025-06-21,3.00,supported
        2025-06-18,2025-06-27,6.00,expected
        2025-06-25,2025-07-07,15.00,expected
