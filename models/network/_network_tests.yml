# Values in CSV reach the database as text, so none passes through a float.
anchors:
  - &accounts
    input: ref('stg_accounts')
    rows: [{customer_id: 1, customer_code: Acme}, {customer_id: 2, customer_code: WIRES}]
  - &no_closes {input: ref('month_versions'), rows: []}

unit_tests:
  - name: daily_rate_divides_by_the_days_of_the_year
    description: 366.000183 / 366 is 1.0000005. Given days win over the calendar's.
    model: daily_network_rates
    given:
      - input: ref('network_rates')
        format: csv
        rows: |
          date,zone,annual_rate,days_in_year
          2023-06-01,COMMON,36500.000000,
          2024-06-01,LEAP,36600.000000,
          2024-06-01,GIVEN,36500.000000,365
          2024-06-01,HALF,366.000183,
          2024-06-01,NEGATIVE HALF,-366.000183,
          2024-06-01,UNDER HALF,366.000182,
          2023-06-01,LIMIT,99999999.999999,
    expect:
      format: csv
      rows: |
        zone,daily_rate
        COMMON,100.000000
        LEAP,100.000000
        GIVEN,100.000000
        HALF,1.000001
        NEGATIVE HALF,-1.000001
        UNDER HALF,1.000000
        LIMIT,273972.602740

  - name: network_charge_sums_the_areas_and_rounds_once
    description: (1.25 + 0.25) × 10.03 is 15.045. A load of 0 needs no rate, and any other does.
    model: network_charges
    given:
      - input: ref('stg_peak_loads')
        format: csv
        rows: |
          customer_id,date,zone,area,peak_load_mw
          1,2024-05-01,ATSI,CEI,1.250000
          1,2024-05-01,ATSI,OE,0.250000
          2,2024-05-01,ATSI,,0.150000
          2,2024-05-01,DOM,,1.500000
          2,2024-05-01,PSEG,,999999.999999
          1,2024-05-02,ATSI,,0.000000
          2,2024-05-02,ATSI,,5.000000
      - input: ref('daily_network_rates')
        format: csv
        rows: |
          date,zone,daily_rate
          2024-05-01,ATSI,10.030000
          2024-05-01,DOM,-10.030000
          2024-05-01,PSEG,273972.602740
      - input: ref('stg_transmission_owners')
        rows: [{customer_id: 2, date: 2024-05-01, zone: ATSI, is_exempt: true}]
    expect:
      format: csv
      rows: |
        customer_id,date,zone,peak_load_mw,is_exempt,amount
        1,2024-05-01,ATSI,1.500000,false,15.05
        2,2024-05-01,ATSI,0.150000,true,1.50
        2,2024-05-01,DOM,1.500000,false,-15.05
        2,2024-05-01,PSEG,999999.999999,false,273972602739.73
        1,2024-05-02,ATSI,0.000000,false,0.00
        2,2024-05-02,ATSI,5.000000,false,

  - name: nits_charge_is_exempt_or_not_and_carries_the_version_of_its_month
    description: A gap empties only the column that would hold the amount.
    model: nits_charge_summary
    given:
      - *accounts
      - {input: ref('month_versions'), rows: [{month: 2024-05-01, version_count: 12}]}
      - input: ref('network_charges')
        format: csv
        rows: |
          customer_id,date,is_exempt,amount
          1,2024-05-31,false,15.05
          2,2024-05-31,true,1.50
          1,2024-06-01,false,
          2,2024-06-01,true,
    expect:
      format: csv
      rows: |
        customer_code,date,network_service_charge,network_service_exempt_charge,version
        Acme,2024-05-31,15.05,0.00,20240501.012
        WIRES,2024-05-31,0.00,1.50,20240501.012
        Acme,2024-06-01,,0.00,20240601.000
        WIRES,2024-06-01,0.00,,20240601.000

  - name: zone_total_is_given_or_else_summed
    description: A sum needs all loads held, none of them empty, and leaves out the exempt.
    model: owner_shares
    given:
      - input: ref('network_rates')
        format: csv
        rows: |
          date,zone,all_loads_held
          2024-05-01,GIVEN,true
          2024-05-01,SUMMED,true
          2024-05-01,HOLED,true
          2024-05-01,PARTIAL,false
      - input: ref('zone_charge_totals')
        format: csv
        rows: |
          date,zone,total_charge
          2024-05-01,GIVEN,100.01
          2024-05-02,GIVEN,-100.01
      - input: ref('network_charges')
        format: csv
        rows: |
          customer_id,date,zone,is_exempt,amount
          1,2024-05-01,GIVEN,false,7.00
          1,2024-05-01,SUMMED,true,7.00
          2,2024-05-01,SUMMED,false,10.00
          3,2024-05-01,SUMMED,false,20.01
          2,2024-05-01,HOLED,false,10.00
          3,2024-05-01,HOLED,false,
          2,2024-05-01,PARTIAL,false,10.00
      - input: ref('stg_transmission_owners')
        format: csv
        rows: |
          customer_id,date,zone,revenue_share,is_exempt
          1,2024-05-01,GIVEN,0.500000000,false
          1,2024-05-02,GIVEN,0.500000000,true
          1,2024-05-01,SUMMED,0.400000000,true
          1,2024-05-01,HOLED,0.500000000,false
          1,2024-05-01,PARTIAL,0.500000000,false
          2,2024-05-01,PARTIAL,0.000000000,false
    expect:
      format: csv
      rows: |
        customer_id,date,zone,total_charge,has_peak_load,own_charge
        1,2024-05-01,GIVEN,100.01,true,7.00
        1,2024-05-02,GIVEN,-100.01,false,
        1,2024-05-01,SUMMED,30.01,true,7.00
        1,2024-05-01,HOLED,,false,
        1,2024-05-01,PARTIAL,,false,
        2,2024-05-01,PARTIAL,,true,10.00

  - name: nits_credit_is_a_share_of_the_total_and_the_exempt_credit_the_own_charge
    description: Half of 100.01 is 50.005. A row whose credit is empty stays.
    model: nits_credit_summary
    given:
      - *accounts
      - *no_closes
      - input: ref('owner_shares')
        format: csv
        rows: |
          customer_id,date,zone,total_charge,revenue_share,is_exempt,own_charge
          2,2024-05-01,HALF,100.01,0.500000000,false,7.00
          2,2024-05-01,NEGATIVE,-100.01,0.500000000,true,
          2,2024-05-01,NO TOTAL,,0.123456789,true,7.00
          2,2024-05-01,NO SHARE,,0.000000000,false,
    expect:
      format: csv
      rows: |
        zone,network_service_credit,network_service_exempt_credit
        HALF,50.01,0.00
        NEGATIVE,-50.01,
        NO TOTAL,,7.00
        NO SHARE,0.00,0.00

  - name: low_voltage_charge_is_for_rated_areas_of_atsi_and_never_0
    description: 3 × 0.5 × 10.03 is 15.045. 0.0009 MW gives 0.0045135, which rounds to no row.
    model: low_voltage_nits_charge_summary
    given:
      - *accounts
      - *no_closes
      - input: ref('stg_peak_loads')
        format: csv
        rows: |
          customer_id,date,zone,area,peak_load_mw
          1,2024-05-01,ATSI,CEI,3.000000
          1,2024-05-01,ATSI,OE,3.000000
          1,2024-05-01,ATSI,TE,3.000000
          1,2024-05-01,DOM,CEI,3.000000
          1,2024-05-02,ATSI,CEI,3.000000
          2,2024-05-01,ATSI,CEI,0.000900
      - input: ref('low_voltage_rates')
        format: csv
        rows: |
          date,zone,area,multiplier,daily_rate
          2024-05-01,ATSI,CEI,0.5000,10.030000
          2024-05-01,ATSI,OE,0.5000,-10.030000
          2024-05-01,DOM,CEI,0.5000,10.030000
    expect:
      format: csv
      rows: |
        customer_code,date,area_name,lv_daily_peak_load,lv_nspl_mult,lv_network_rate,lv_network_srv_ch
        Acme,2024-05-01,CEI,3.000000,0.5000,10.030000,15.05
        Acme,2024-05-01,OE,3.000000,0.5000,-10.030000,-15.05

  - name: network_gaps_name_each_missing_or_doubtful_input
    description: >-
      Shares may reach 1.000001. June has no low voltage rates, so it lacks none. A load of 0 needs no rate, and a
      hole ends with its month.
    model: network_gaps
    given:
      - input: ref('owner_shares')
        format: csv
        rows: |
          customer_id,date,zone,total_charge,revenue_share,is_exempt,own_charge,has_peak_load
          2,2024-05-01,DOM,,0.500000000,true,,true
          2,2024-05-01,PSEG,1.00,0.500000000,true,,false
          2,2024-05-01,ATSI,,0.000000000,false,,false
      - input: ref('transmission_owners')
        format: csv
        rows: |
          date,zone,revenue_share
          2024-05-01,DOM,0.500000000
          2024-05-01,DOM,0.500001001
          2024-05-02,DOM,0.500000000
          2024-05-02,DOM,0.500001000
      - {input: ref('low_voltage_rates'), rows: [{date: 2024-05-01, zone: ATSI, area: CEI}]}
      - input: ref('statement_coverage')
        format: csv
        rows: |
          report,customer_id,date,is_standing,day_id
          LVNITSCh,1,2024-06-01,true,
          LVNITSCh,1,2024-06-02,true,1
          NITSCh,1,2024-06-01,true,2
      - input: ref('stg_peak_loads')
        format: csv
        rows: |
          customer_id,date,zone,area,peak_load_mw
          1,2024-05-01,ATSI,CEI,1.000000
          1,2024-05-01,ATSI,OE,1.000000
          1,2024-05-01,ATSI,TE,0.000000
          1,2024-06-01,ATSI,OE,1.000000
          1,2024-06-02,ATSI,OE,1.000000
          1,2024-05-01,DOM,,1.000000
    expect:
      rows:
        - &error
          {severity: error, code: no_network_rate, date: 2024-05-01, customer_id: 2, doubted_input: null,
           problem: No network rate for zone DOM}
        - {<<: *error, code: no_zone_total, problem: No total network service charge for zone DOM}
        - {<<: *error, code: no_peak_load, problem: No peak load for the exempt owner of zone PSEG}
        - {severity: warning, code: shares_above_one, date: 2024-05-01, customer_id: null,
           doubted_input: transmission_owners, problem: The revenue shares of zone DOM add up to 1.000001001}
        - &no_rate
          {severity: warning, code: no_low_voltage_rate, date: 2024-05-01, customer_id: 1,
           doubted_input: low_voltage_rates, problem: "No low voltage rate for ATSI area OE, so it is not charged"}
        - {<<: *no_rate, date: 2024-06-02}
