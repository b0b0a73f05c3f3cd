anchors:
  - &accounts
    input: ref('stg_accounts')
    rows:
      - {customer_id: 1, customer_code: Acme, account_key: ACME}
      - {customer_id: 2, customer_code: GEN, account_key: GEN}
  - &no_closes {input: ref('month_versions'), rows: []}
  - &trades
    input: ref('capacity_transaction_parties')
    format: csv
    rows: |
      date,transaction_id,buyer_id,seller_id,mw,price
      2015-07-01,1,1,2,1.500,10.030000000
      2015-07-01,2,1,1,1.000,0.005000000
      2015-07-01,3,,2,999999.999,999999.999999999
      2015-07-01,4,1,2,1.000,-0.004999999
      2015-07-01,5,1,2,1.000,-0.005000000
      2015-07-01,6,,,7.000,1.000000000
      2015-07-01,7,1,2,1.000,0.004999999
  - &deficiencies
    input: ref('stg_load_management_deficiencies')
    format: csv
    rows: |
      customer_id,date,zone,csp_code,deficiency_mw,is_within_format
      1,2015-07-31,PECO,,2.000000,true
      1,2015-07-31,PSEG,ACME,0.000003,true
      2,2015-07-31,PECO,OTHER,2.000000,true
      1,2015-07-31,DOM,,0.000000,true
      1,2015-08-01,PECO,,2.000000,false
  - &weighted_rates
    input: ref('weighted_daily_rates')
    format: csv
    rows: |
      customer_id,date,zone,weighted_daily_rate
      1,2015-07-31,PECO,99.999999
      1,2015-07-31,PSEG,100.000001
      2,2015-07-30,PECO,50.000000

unit_tests:
  - name: party_that_is_an_account_is_spelled_as_the_account_is
    model: capacity_transaction_parties
    given:
      - *accounts
      - {input: ref('capacity_transactions'), rows: [{buyer: ACME, seller: GEN}, {buyer: OTHER, seller: ACME}]}
    expect:
      format: csv
      rows: |
        buyer,buyer_id,seller,seller_id
        Acme,1,GEN,2
        OTHER,,Acme,1

  - name: seller_is_charged_and_buyer_credited_when_the_amount_is_above_0
    description: 1.5 × 10.03 is 15.045. Selling to oneself shows a charge and a credit on a single row.
    model: capacity_transaction_charges_and_credits
    given: [*accounts, *no_closes, *trades]
    expect:
      format: csv
      rows: |
        customer_code,non_unit_specific_cap_transaction_charge,non_unit_specific_cap_transaction_credit
        Acme,0.00,15.05
        GEN,15.05,0.00
        Acme,0.01,0.01
        GEN,999999999000.00,0.00

  - name: weighted_rate_is_empty_without_committed_mw
    description: 400.000002 / 4 is 100.0000005.
    model: weighted_daily_rates
    given:
      - input: ref('commitment_revenues')
        format: csv
        rows: |
          zone,committed_mw,daily_revenue
          PECO,1.000000,130.000002000000
          PECO,3.000000,270.000000000000
          PSEG,0.000003,0.000000000001
          DOM,0.000000,0.000000000000
    expect:
      format: csv
      rows: |
        zone,weighted_daily_rate
        PECO,100.000001
        PSEG,0.000000
        DOM,

  - name: load_management_format_ends_with_july_2015
    model: stg_load_management_deficiencies
    given:
      - *accounts
      - input: ref('load_management_deficiencies')
        rows: [{customer_code: ACME, date: 2015-07-31}, {customer_code: ACME, date: 2015-08-01}]
    expect:
      rows: [{date: 2015-07-31, is_within_format: true}, {date: 2015-08-01, is_within_format: false}]

  - name: failure_rate_adds_the_greater_of_a_fifth_and_20_and_is_not_rounded
    description: The two meet at a weighted rate of 100. A row without a weighted rate stays, and is empty.
    model: load_management_test_failure_charge_summary
    given: [*accounts, *no_closes, *deficiencies, *weighted_rates]
    expect:
      format: csv
      rows: |
        customer_code,ilr_zone,csp_cust_code,defmw,ilr_rate,ilr_test_chr
        Acme,PECO,,2.000000,119.9999990,239.9999980000000
        Acme,PSEG,Acme,0.000003,120.0000012,0.0003600000036
        GEN,PECO,OTHER,2.000000,,

  - name: capacity_gaps_name_what_is_left_out
    description: A transaction that is left out casts doubt on our figures. A format that has ended does not.
    model: capacity_gaps
    given: [*trades, *deficiencies]
    expect:
      rows:
        - {severity: warning, code: after_format_end, customer_id: 1, doubted_input: null,
           problem: "The deficiency in zone PECO is left out, since this format ends on 2015-07-31"}
        - {severity: warning, code: transaction_without_account, customer_id: null,
           doubted_input: capacity_transactions, problem: Capacity transaction 6 names none of your accounts}
        - &negative
          {severity: warning, code: negative_amount, customer_id: 1, doubted_input: capacity_transactions,
           problem: "Capacity transaction 5 is left out, since its amount is negative"}
        - {<<: *negative, customer_id: 2}

  - name: capacity_charge_is_empty_without_a_price_unless_the_obligation_is_0
    description: 1.5 × 10.03 is 15.045. The price of another day does not count.
    model: locational_reliability_charge_summary
    given:
      - *accounts
      - *no_closes
      - input: ref('stg_capacity_obligations')
        format: csv
        rows: |
          customer_id,date,zone,ucap_mw
          1,2018-02-01,PECO,1.500000
          1,2018-02-01,DOM,1.500000
          2,2018-02-01,DOM,0.000000
      - input: ref('capacity_prices')
        format: csv
        rows: |
          date,zone,daily_price,transitional_price
          2018-02-01,PECO,10.030000,2.000000
          2018-02-02,DOM,10.000000,0.000000
    expect:
      format: csv
      rows: |
        customer_code,zone,locational_reliability_charge,cp_transitional_locational_reliability_charge
        Acme,PECO,15.05,3.00
        Acme,DOM,,
        GEN,DOM,0.00,0.00

  - name: cleared_and_make_whole_mw_are_each_paid_the_price_and_rounded_apart
    model: rpm_auction_credits
    given:
      - *accounts
      - *no_closes
      - input: ref('stg_capacity_awards')
        format: csv
        rows: |
          customer_id,date,resource_id,cleared_mw,daily_price,make_whole_mw
          2,2018-02-01,1,1.500000,10.030000,0.500000
          2,2018-02-01,2,999999.999999,999999.999999,0.000000
    expect:
      format: csv
      rows: |
        resource_id,rpm_auction_credit,rpm_auction_make_whole_credit
        1,15.05,5.02
        2,999999999998.00,0.00
