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

  - name: a_bill_takes_off_the_whole_weekly_bill_of_the_week_before_in_its_month
    description: >
      2 is July's first, though a week after June's last. 3 prints no net, and takes off a cent too much. 4 takes off
      two, and was cut short, so 5 has no bill before it. The invoice, 7, ends on a Wednesday and takes that day's bill.
      8 is another account's, and 9 a month-to-date bill.
    model: payment_chain
    given:
      - input: ref('bills')
        format: csv
        rows: |
          statement_id,customer_id,kind,month,end_date,is_complete
          1,1,weekly,2024-06-01,2024-06-26,true
          2,1,weekly,2024-07-01,2024-07-03,true
          3,1,weekly,2024-07-01,2024-07-10,true
          4,1,weekly,2024-07-01,2024-07-17,false
          5,1,weekly,2024-07-01,2024-07-24,true
          6,1,weekly,2024-07-01,2024-07-31,true
          7,1,monthly,2024-07-01,2024-07-31,true
          8,2,weekly,2024-07-01,2024-07-10,true
          9,1,month_to_date,2024-07-01,2024-07-10,true
      - input: ref('bill_figures')
        format: csv
        rows: |
          statement_id,net,previous,charge_lines,credit_lines
          1,900.00,,,
          2,100.00,0.00,1.00,0.00
          3,,100.01,300.00,50.00
          4,400.00,250.02,,
          5,500.00,400.00,,
          6,600.00,500.00,,
          7,700.00,600.00,,
          8,10.00,5.00,,
          9,250.00,,,
    expect:
      format: csv
      rows: |
        statement_id,net_total,earlier_net_total,mismatch
        1,900.00,,
        2,100.00,,
        3,250.00,100.00,
        4,400.00,250.00,"It takes off 250.02, and the weekly bill through 2024-07-10 has a net total of 250.00."
        5,500.00,,
        6,600.00,500.00,
        7,700.00,600.00,
        8,10.00,,

  - name: weekly_lines_add_up_through_each_wednesday_by_source_and_by_first_source
    description: >
      April's last Wednesdays are the 17th and the 24th. Account 1 has line 1200 from statements and from us, and 2215
      from us alone, empty on the 24th. Line 1100 is not billed weekly. Account 2 has a month-to-date bill.
    model: weekly_sums
    given:
      - input: ref('weekly_line_items')
        rows: [{customer_id: 1, line_item: 1200}, {customer_id: 1, line_item: 2215}, {customer_id: 2, line_item: 1200}]
      - input: ref('payment_amounts')
        format: csv
        rows: |
          customer_id,month,date,line_item,source_rank,net_amount
          1,2024-04-01,2024-04-17,1200,1,10.00
          1,2024-04-01,2024-04-18,1200,1,5.00
          1,2024-04-01,2024-04-25,1200,1,99.00
          1,2024-04-01,2024-04-17,1100,1,900.00
          1,2024-04-01,2024-04-17,1200,3,11.00
          1,2024-04-01,2024-04-17,2215,3,-2.00
          1,2024-04-01,2024-04-24,2215,3,
          2,2024-04-01,2024-04-24,1200,2,7.00
    expect:
      format: csv
      rows: |
        customer_id,wednesday,source_rank,source,net_total
        1,2024-04-17,0,PJM's statements,8.00
        1,2024-04-17,1,PJM's statements,10.00
        1,2024-04-17,3,our reports,9.00
        1,2024-04-24,0,PJM's statements,
        1,2024-04-24,1,PJM's statements,15.00
        1,2024-04-24,3,our reports,
        2,2024-04-24,0,the month-to-date bill,7.00
        2,2024-04-24,2,the month-to-date bill,7.00

  - name: each_source_gives_a_days_net_and_statements_are_rounded_before_the_sum
    description: >
      Line 1200 is 1.005 twice, beside an adjustment, a column that stands for another and a version that was not
      billed. Line 1205 has a cell that is no number. Day 3 bills February under April. The bill has a column of March.
    model: payment_amounts
    given:
      - input: ref('statement_coverage')
        rows:
          - {day_id: 1, customer_id: 1, date: 2024-04-02, listed_on: 2024-04-02, is_billed: true}
          - {day_id: 2, customer_id: 1, date: 2024-04-02, listed_on: 2024-04-02, is_billed: false}
          - {day_id: 3, customer_id: 1, date: 2024-02-09, listed_on: 2024-04-01, is_billed: true}
      - input: ref('statement_amounts')
        format: csv
        rows: |
          day_id,line_item,stands_for,is_adjustment,amount
          1,1200,,false,1.005
          1,1200,,false,1.005
          1,1200,,true,99
          1,1200,1200.01,false,99
          2,1200,,false,99
          1,1205,,false,1
          1,1205,,false,
          3,1400,,false,4
      - {input: ref('bill_headers'), rows: [{customer_id: 1, month: 2024-04-01, daily_statement_id: 7}]}
      - input: ref('bill_days')
        rows:
          - {statement_id: 7, date: 2024-04-02, line_item: 2215, amount: "5.00"}
          - {statement_id: 7, date: 2024-03-31, line_item: 2215, amount: "99.00"}
          - {statement_id: 8, date: 2024-04-02, line_item: 2215, amount: "99.00"}
      - {input: ref('line_item_days'), rows: [{customer_id: 1, date: 2024-04-02, line_item: 2215, amount: "6.00"}]}
    expect:
      format: csv
      rows: |
        month,date,line_item,source_rank,net_amount
        2024-04-01,2024-04-02,1200,1,2.02
        2024-04-01,2024-04-02,1205,1,
        2024-04-01,2024-04-01,1400,1,4.00
        2024-04-01,2024-04-02,2215,2,-5.00
        2024-04-01,2024-04-02,2215,3,-6.00

  - name: the_total_due_is_of_the_bills_that_are_shown
    description: C's bill is past, D's has no date, and A has one more a week later.
    model: next_payments
    given:
      - {input: ref('account_names'), rows: []}
      - input: ref('payments')
        format: csv
        rows: |
          customer_code,month,due_date,amount_due
          A,2024-04,2998-01-10,500.00
          A,2024-05,2998-01-10,55.00
          A,2024-05,2998-01-17,1.00
          B,2024-04,2998-01-12,-10.00
          C,2024-04,2024-05-10,7.00
          D,2024-04,,8.00
    expect:
      format: csv
      rows: |
        amount_due,total_due
        500.00,545.00
        55.00,545.00
        -10.00,545.00
