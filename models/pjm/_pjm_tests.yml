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

  - name: a_statement_speaks_for_its_range_up_to_its_download_unless_it_was_cut_short
    description: >
      1 has no row on its second day. 2 has none at all, and was downloaded on the 3rd. 3 was cut short, and its row has
      no ID. 4 is empty, and two accounts have its name. The versions of 5 share no day, and those of 6 share the 1st.
      7 has no range, and an account that nobody knows.
    model: statement_claims
    given:
      - input: source('store', 'statements')
        format: csv
        rows: |
          statement_id,title,grain,account_name,start_date,end_date,downloaded_at,is_complete,row_count
          1,T,day,Acme,2024-04-01,2024-04-02,2024-05-07 09:00:00,true,1
          2,T,day,Acme,2024-04-01,2024-04-30,2024-04-03 09:00:00,true,0
          3,T,day,Acme,2024-04-01,2024-04-02,2024-05-07 09:00:00,false,1
          4,T,day,Twin,2024-04-01,2024-04-02,2024-05-07 09:00:00,true,0
          5,T,day,Acme,2024-04-01,2024-04-02,2024-06-07 09:00:00,true,2
          6,T,day,Acme,2024-04-01,2024-04-02,2024-06-07 09:00:00,true,3
          7,T,day,Nobody,,,,true,1
      - input: source('store', 'statement_days')
        format: csv
        rows: |
          day_id,statement_id,customer_id,bill_month,date,version
          1,1,1,2024-04-01,2024-04-01,20240401.000
          2,3,,2024-04-01,2024-04-01,20240401.000
          3,5,1,2024-04-01,2024-04-01,20240401.000
          4,5,1,2024-04-01,2024-04-02,20240501.000
          5,6,1,2024-04-01,2024-04-01,20240401.002
          6,6,1,2024-04-01,2024-04-01,20240401.000
          7,6,1,2024-04-01,2024-04-02,20240401.000
          8,7,,2024-04-01,2024-04-09,20240401.000
      - input: ref('account_names')
        rows:
          - {account_name: ACME, customer_id: 1, is_unique: true}
          - {account_name: TWIN, customer_id: 2, is_unique: false}
          - {account_name: TWIN, customer_id: 3, is_unique: false}
    expect:
      format: csv
      rows: |
        statement_id,customer_id,date,version,day_id,is_assumed
        1,1,2024-04-01,20240401.000,1,false
        1,1,2024-04-02,20240401.000,,false
        2,1,2024-04-01,,,false
        2,1,2024-04-02,,,false
        3,1,2024-04-01,20240401.000,2,false
        5,1,2024-04-01,20240401.000,3,false
        5,1,2024-04-02,20240401.000,,true
        5,1,2024-04-02,20240501.000,4,false
        6,1,2024-04-01,20240401.002,5,false
        6,1,2024-04-01,20240401.000,6,false
        6,1,2024-04-02,20240401.002,,false
        6,1,2024-04-02,20240401.000,7,false
        7,0,2024-04-09,20240401.000,8,false

  - name: the_later_cycle_stands_then_the_later_download_then_the_last_run
    description: >
      Each day is a case. The 1st was rebilled in May, and that was downloaded first. On the 2nd the later download has
      the lower count. On the 3rd one file has two runs. On the 4th the later download was cut short. Statement 5 has no
      rows: it ends a run on the 5th, and yields to the bill's version on the 6th. 6 was downloaded on 20 April.
    model: statement_coverage
    given:
      - input: source('store', 'statements')
        format: csv
        rows: |
          statement_id,file_id,title,start_date,end_date,downloaded_at,is_complete,row_count
          1,1,T,2024-04-01,2024-04-30,2024-06-08 09:00:00,true,6
          2,2,T,2024-04-01,2024-04-30,2024-06-07 09:00:00,true,1
          3,3,T,2024-04-01,2024-04-30,2024-05-02 09:00:00,true,2
          4,4,T,2024-04-01,2024-04-30,2024-06-09 09:00:00,false,1
          5,5,T,2024-04-01,2024-04-30,2024-06-10 09:00:00,true,0
          6,6,T,2024-04-01,2024-04-30,2024-04-20 09:00:00,true,1
      - input: ref('statement_claims')
        format: sql
        rows: |
          select
              *, 1 as customer_id, date '2024-04-01' as bill_month, make_date(2024, 4, day) as date, false as is_assumed
          from (values
              (1, 1, '20240401.000', 1), (1, 2, '20240501.000', 2),
              (2, 1, '20240401.001', 3), (2, 3, '20240401.002', 4),
              (3, 1, '20240401.000', 5), (3, 1, '20240401.002', 6),
              (4, 1, '20240401.000', 7), (4, 4, '20240401.000', 8),
              (5, 3, '20240401.002', 9), (5, 5, null, null),
              (6, 1, '20240401.000', 10), (6, 5, null, null),
              (10, 6, '20240401.001', 11), (12, 6, '20240401.001', null), (13, 6, '20240401.001', null)
          ) as claims (day, statement_id, version, day_id)
    expect:
      format: csv
      rows: |
        date,statement_id,version,is_standing,is_billed,is_unsettled
        2024-04-01,1,20240401.000,false,true,false
        2024-04-01,2,20240501.000,true,false,false
        2024-04-02,1,20240401.001,true,true,false
        2024-04-02,3,20240401.002,false,false,false
        2024-04-03,1,20240401.000,true,true,false
        2024-04-03,1,20240401.002,false,false,false
        2024-04-04,1,20240401.000,true,true,false
        2024-04-05,3,20240401.002,false,false,false
        2024-04-05,5,20240401.000,true,true,false
        2024-04-06,1,20240401.000,true,true,false
        2024-04-06,5,,false,false,false
        2024-04-10,6,20240401.001,true,true,false
        2024-04-12,6,20240401.001,true,true,false
        2024-04-13,6,20240401.001,true,true,true

  - name: an_amount_goes_to_the_line_that_was_taught_or_else_named_or_else_usual
    description: >
      Line 2 is no number. The user sends day 2 to another line item, and day 3 to none. Statement 2 goes by the
      schedule's name, of which line 6 has an unknown one. Statement 3 is of adjustments, whose rows name their line
      item.
    model: statement_amounts
    # A unit test has no graph, from which the macro takes its patterns.
    overrides: {macros: {first_pattern: "regexp_extract(stored.texts[sources.by_at], '9-[A-Z]+')"}}
    given:
      - input: ref('statement_sources')
        format: csv
        rows: |
          statement_id,place,column_number,usual_line_items,patterns,by_at,named_at
          1,2,a,[1320],,,
          2,2,b,"[1314, 1315]","[9-MMU, 9-FERC]",1,
          3,2,c,,,,1
      - input: ref('taught_line_items')
        rows: [{day_id: 2, column_number: a, line_item: 1398}, {day_id: 3, column_number: a, line_item: 0}]
      - input: source('store', 'statement_rows')
        format: csv
        rows: |
          statement_id,day_id,line,texts,numbers
          1,1,1,,"[0, 1.25]"
          1,1,2,,"[0, NULL]"
          1,2,3,,"[0, 3]"
          1,3,4,,"[0, 4]"
          2,4,5,[Schedule 9-FERC],"[NULL, 5]"
          2,4,6,[Widgets],"[NULL, 6]"
          3,5,7,,"[1205, -7]"
    expect:
      format: csv
      rows: |
        line,line_item,is_adjustment,amount
        1,1320,false,1.2500000000000
        2,1320,false,
        3,1398,false,3.0000000000000
        5,1315,false,5.0000000000000
        7,1205,true,-7.0000000000000

  - name: a_name_means_the_inputs_account_or_else_a_bills_or_else_a_reports
    description: >
      The input gives Twin to two accounts, and a bill cannot take it from them. A bill and a report disagree on Birch.
      Cedar has only a report. Pool's report has two accounts, and Dual's two reports have one each.
    model: account_names
    given:
      - input: ref('stg_accounts')
        rows:
          - {customer_id: 1, customer_name: Twin, account_key: ONE}
          - {customer_id: 2, customer_name: Twin, account_key: TWO}
      - input: source('store', 'statements')
        format: sql
        rows: |
          select
              unnest(range(1, 8)) as statement_id, case when statement_id < 3 then 'monthly' else 'report' end as kind,
              unnest(['Twin', 'Birch', 'Birch', 'Cedar', 'Pool', 'Dual', 'Dual']) as account_name
      - input: source('store', 'statement_days')
        format: sql
        rows: |
          select
              unnest([1, 2, 3, 4, 5, 5, 6, 7]) as statement_id, unnest([3, 4, 5, 6, 6, 7, 7, 8]) as customer_id,
              'A' as customer_code
    expect:
      format: csv
      rows: |
        account_name,customer_id,is_unique
        ALL ACCOUNTS,1,false
        ALL ACCOUNTS,2,false
        ONE,1,true
        TWO,2,true
        TWIN,1,false
        TWIN,2,false
        BIRCH,4,true
        CEDAR,6,true

  - name: a_bills_columns_are_found_by_name_in_any_order
    description: >
      Line 1 has a footnote and half a cent. Line 2 is marked as an adjustment, and 3 only names its source. Line 4 is a
      total, whose name is in the line item's column. Statement 2 has the same columns, but is a report.
    model: bill_rows
    given:
      - input: source('store', 'statements')
        rows: [{statement_id: 1, kind: month_to_date}, {statement_id: 2, kind: report}]
      - input: ref('statement_columns')
        format: sql
        rows: |
          select
              range as statement_id, unnest(range(1, 6)) as place,
              unnest(['AMOUNT', 'BILLING LINE ITEM NAME', 'CHARGES', 'SOURCE BILLING PERIOD START', 'ADJ'])
                  as column_name
          from range(1, 3)
      - input: source('store', 'statement_days')
        rows:
          - {day_id: 1, statement_id: 1, date: 2024-04-01}
          - {day_id: 2, statement_id: 1, date: 2024-02-01}
          - {day_id: 3, statement_id: 2, date: 2024-04-01}
      - input: source('store', 'statement_rows')
        format: csv
        rows: |
          day_id,line,label,texts,numbers
          1,1,charges,"[10.005, Energy *^, 1200, '', '']","[10.005, NULL, 1200, 0, 0]"
          2,2,charges,"[-2, Energy, 1200, '', A]","[-2, NULL, 1200, 0, NULL]"
          2,3,credits,"[3, Losses, 2220, 02/01/2024, '']","[3, NULL, 2220, NULL, 0]"
          1,4,total,"[8.01, '', Total Charges, '', '']","[8.01, 0, 0, 0, 0]"
          3,5,charges,"[1, Energy, 1200, '', '']","[1, NULL, 1200, 0, 0]"
    expect:
      format: csv
      rows: |
        line,line_item,name,source_month,amount
        1,1200,Energy,,10.01
        2,1200,Energy,2024-02-01,-2.00
        3,2220,Losses,2024-02-01,3.00
        4,,Total Charges,,8.01

  - name: the_checked_bills_lines_are_summed_apart_from_their_adjustments
    description: >
      April's invoice has line 1200 twice, an adjustment of it and a credit. Its weekly bill is not checked. May has
      only a month-to-date bill, which was cut short.
    model: billed_lines
    given:
      - input: source('store', 'statements')
        rows: [{file_id: 1, is_complete: true}, {file_id: 3, is_complete: false}]
      - input: ref('bill_lines')
        format: csv
        rows: |
          file_id,kind,is_checked,month,line_item,source_month,amount,net_amount
          1,monthly,true,2024-04-01,1200,,10.00,10.00
          1,monthly,true,2024-04-01,1200,,2.50,2.50
          1,monthly,true,2024-04-01,1200,2024-02-01,-1.00,-1.00
          1,monthly,true,2024-04-01,2220,,3.00,-3.00
          2,weekly,false,2024-04-01,1200,,99.00,99.00
          3,month_to_date,true,2024-05-01,1200,,4.00,4.00
    expect:
      format: csv
      rows: |
        month,line_item,source_month,amount,net_amount,is_preliminary,is_cut_short
        2024-04-01,1200,,12.50,12.50,false,false
        2024-04-01,1200,2024-02-01,-1.00,-1.00,false,false
        2024-04-01,2220,,3.00,-3.00,false,false
        2024-05-01,1200,,4.00,4.00,true,true
