# The inputs. This one description makes their tables, their dbt tests and the checks of `msrs load`.
# A decimal's type is also its limit. The rows in this folder are the demo's, and are invented.
anchors:
  - &date
    name: date
    data_type: date
    description: The operating day, in Eastern Prevailing Time.
  - &customer_code
    name: customer_code
    data_type: varchar
    description: The code of an account in `accounts`.
    config: {meta: {capitals: true, max_length: 6, is_account: true, names_company: true}}
  - &zones
    capitals: true
    max_length: 50
    known: [AECO, AEP, APS, ATSI, BGE, COMED, DAY, DEOK, DOM, DPL, DUQ, EKPC, JCPL, METED, OVEC, PECO, PENELEC,
            PEPCO, PPL, PSEG, RECO]
    spellings: {AE: AECO, AP: APS, BC: BGE, CE: COMED, JC: JCPL, ME: METED, PE: PECO, PN: PENELEC, PEP: PEPCO,
                PL: PPL, PS: PSEG}
  - &zone
    name: zone
    data_type: varchar
    description: The transmission zone.
    config: {meta: *zones}
  - &short_zone
    <<: *zone
    config: {meta: {<<: *zones, max_length: 10}}
  - &company {capitals: true, max_length: 6, names_company: true}
  - &market
    name: market
    data_type: varchar
    description: Day-ahead or real-time.
    config:
      meta:
        choices: [DA, RT]
        spellings: {DAY_AHEAD: DA, DAY_AHEAD_HOURLY: DA, REAL_TIME: RT, REAL_TIME_HOURLY: RT, REAL_TIME_5_MIN: RT}
  - &interval_start_utc
    name: interval_start_utc
    data_type: timestamp
    description: When the interval starts, in UTC.
  - &interval_minutes
    name: interval_minutes
    data_type: integer
    description: The interval's length. A file may leave it out.
    config: {meta: {choices: [60, 5]}}
  - &pnode_id
    name: pnode_id
    data_type: bigint
    description: PJM's ID of the pricing node.
    config: {meta: {min: 0, aliases: [location_id, location]}}
  - &mw
    name: mw
    data_type: decimal(12,6)
    description: The average MW over the interval.
  - &day_ahead_is_hourly
    column: interval_minutes
    holds: interval_minutes = 60 or market = 'RT'
    expected: 60, since the day-ahead market is hourly
  - &five_minutes_from_2018
    column: interval_minutes
    holds: interval_minutes = 60 or date >= date '2018-04-01'
    expected: 60, since PJM settles by five minutes only from 2018-04-01
  - &starts_on_its_length
    column: interval_start_utc
    holds: epoch_us(interval_start_utc) % (interval_minutes * 60000000::bigint) = 0
    expected: a start on a multiple of the interval's length

seeds:
  - name: accounts
    description: Your PJM customer accounts. Reports have rows for these only.
    config:
      meta:
        input:
          label: Accounts
          grain: none
          key: [customer_id]
          agreements:
            - within: [upper(customer_code)]
              same: [customer_id]
              problem: two accounts have the same customer_code
    data_tests: [input_key, input_values, input_agreements]
    columns:
      - name: customer_id
        data_type: integer
        description: PJM's ID of the account.
        config: {meta: {min: 0}}
      - name: customer_code
        data_type: varchar
        description: PJM's short name of the account, unique in any letter case.
        config: {meta: {max_length: 6}}
      - name: customer_name
        data_type: varchar
        description: The name in the header of the account's reports.
        config: {meta: {optional: true}}

  - name: peak_loads
    description: An account's network service peak load in a zone, or in one area of it.
    config:
      meta:
        input:
          label: Peak loads
          grain: day
          key: [date, customer_code, zone, area]
          never_soars_if: "true"
          agreements:
            - within: [date, customer_code, zone]
              same: [area is null]
              problem: the zone's peak load is given both whole and by area, and would count twice. Keep only one
    data_tests: [input_key, input_values, input_agreements]
    columns:
      - *date
      - *customer_code
      - *zone
      - name: area
        data_type: varchar
        description: The part of the zone. ATSI's low voltage charge needs it.
        config: {meta: {optional: true, capitals: true, max_length: 50}}
      - name: peak_load_mw
        data_type: decimal(12,6)
        description: The daily peak load contribution, in MW.
        config: {meta: {min: 0, aliases: [daily_peak_load_mw]}}

  - name: network_rates
    description: A zone's network service rate.
    config: {meta: {input: {label: Network rates, grain: day, key: [date, zone]}}}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *zone
      - name: annual_rate
        data_type: decimal(14,6)
        description: In $/MW-year.
      - name: days_in_year
        data_type: integer
        description: What the annual rate is divided by. When empty, the days of the date's calendar year.
        config: {meta: {optional: true, choices: [365, 366]}}
      - name: all_loads_held
        data_type: boolean
        description: True when `peak_loads` has every load of the zone, so that its total can be summed.
        config: {meta: {optional: true, default: "false"}}

  - name: transmission_owners
    description: An account's share of a zone's network service revenue.
    config: {meta: {input: {label: Transmission owners, grain: day, key: [date, zone, customer_code]}}}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *zone
      - *customer_code
      - name: revenue_share
        data_type: decimal(10,9)
        description: The share of the zone's revenue requirement. A file may give it as a percentage.
        config: {meta: {min: 0, max: 1, is_share: true}}
      - name: is_exempt
        data_type: boolean
        description: True when the owner does not pay itself for the use of its own facilities.
        config: {meta: {optional: true, default: "false"}}

  - name: zone_charge_totals
    description: What all loads of a zone were charged for network service.
    config:
      meta:
        input:
          label: Zones' network charges
          grain: day
          key: [date, zone]
          from_statement:
            reports: [NITSCr]
            step: taken_zone_charge_totals
            cannot_check: 2100.11 of NITSCr
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *zone
      - name: total_charge
        data_type: decimal(14,2)
        description: In $.

  - name: low_voltage_rates
    description: The low voltage rate of an area of ATSI.
    config:
      meta:
        input:
          label: Low voltage rates
          grain: day
          key: [date, zone, area]
          from_statement:
            reports: [LVNITSCh]
            step: taken_low_voltage_rates
            cannot_check: 1101.10 and 1101.11 of LVNITSCh
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *zone
      - name: area
        data_type: varchar
        description: The part of the zone.
        config: {meta: {capitals: true, max_length: 50}}
      - name: multiplier
        data_type: decimal(7,4)
        description: The part of the peak load that is served at low voltage.
      - name: daily_rate
        data_type: decimal(12,6)
        description: In $/MW-day.

  - name: capacity_transactions
    description: Non-unit specific capacity transactions.
    config: {meta: {input: {label: Capacity transactions, grain: day, key: [date, transaction_id]}}}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - name: transaction_id
        data_type: decimal(22,0)
        description: PJM's ID of the transaction.
        config: {meta: {min: 0}}
      - &buyer
        name: buyer
        data_type: varchar
        description: The buyer's code. It need not be one of your accounts.
        config: {meta: *company}
      - name: seller
        data_type: varchar
        description: The seller's code. It need not be one of your accounts.
        config: {meta: *company}
      - name: location
        data_type: varchar
        description: Where the capacity is delivered.
        config: {meta: {max_length: 20}}
      - name: mw
        data_type: decimal(9,3)
        description: The capacity, in MW.
      - name: price
        data_type: decimal(15,9)
        description: In $/MW.

  - name: load_management_deficiencies
    description: By how much an account's load management failed its test.
    config:
      meta:
        input: {label: Load management deficiencies, grain: day, key: [date, customer_code, zone, csp_code]}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *customer_code
      - *short_zone
      - name: csp_code
        data_type: varchar
        description: The code of the curtailment service provider.
        config: {meta: {<<: *company, optional: true}}
      - name: deficiency_mw
        data_type: decimal(12,6)
        description: In MW.
        config: {meta: {min: 0}}

  - name: load_management_commitments
    description: The load management that an account committed. It weights the rate of a failed test.
    config:
      meta:
        input: {label: Load management commitments, grain: day, key: [date, customer_code, zone, resource]}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *customer_code
      - *short_zone
      - name: resource
        data_type: varchar
        description: Your name for the resource.
      - name: committed_mw
        data_type: decimal(12,6)
        description: In MW.
        config: {meta: {min: 0}}
      - name: daily_rate
        data_type: decimal(12,6)
        description: What the resource earns, in $/MW-day.
        config: {meta: {min: 0}}

  - name: prices
    description: The components of PJM's locational marginal prices.
    config:
      meta:
        input:
          label: Prices
          grain: interval
          key: [market, interval_start_utc, interval_minutes, pnode_id]
          version_column: price_version
          is_download: true
          current_flag: row_is_current
          # The rest of a Data Miner or gridstatus export, which changes no price.
          unused_columns: [voltage, equipment, zone, time, location, location_short_name, occ_check,
                           ref_caseid_used_multi_interval]
          # A meter's file may have a column Energy too, so only these names outweigh a --set for another input.
          sure_with: price|lmp|congestion
          rules:
            - *day_ahead_is_hourly
            - *five_minutes_from_2018
            - *starts_on_its_length
            - column: congestion_price
              holds: coalesce(energy_price, congestion_price, loss_price) is not null
              expected: at least one of energy_price, congestion_price and loss_price
    data_tests: [input_key, input_values]
    columns:
      - *market
      - *interval_start_utc
      - *interval_minutes
      - *pnode_id
      - name: pnode_name
        data_type: varchar
        description: The node's name.
        config: {meta: {optional: true, aliases: [location_name]}}
      - name: energy_price
        data_type: decimal(12,6)
        description: The system energy price, in $/MWh. Where a file has none, its total less the other two.
        config:
          meta:
            optional: true
            per_market: true
            aliases: [system_energy_price, energy]
            total_aliases: [total_price, total_lmp, lmp]
      - name: congestion_price
        data_type: decimal(12,6)
        description: In $/MWh.
        config: {meta: {optional: true, per_market: true, aliases: [congestion]}}
      - name: loss_price
        data_type: decimal(12,6)
        description: The marginal loss price, in $/MWh.
        config: {meta: {optional: true, per_market: true, aliases: [marginal_loss_price, loss]}}
      - name: price_version
        data_type: integer
        description: PJM's count of repostings. Between two versions of a price the higher wins.
        config: {meta: {optional: true, aliases: [version_nbr]}}
      - name: pnode_type
        data_type: varchar
        description: Such as ZONE or HUB. The real-time prices of a zone or a residual aggregate are provisional at first.
        config: {meta: {optional: true, capitals: true, aliases: [type, location_type]}}

  - name: positions
    description: What an account withdrew or injected at a node.
    config:
      meta:
        input:
          label: Meter data and schedules
          grain: interval
          key: [customer_code, market, interval_start_utc, interval_minutes, pnode_id, kind]
          # Unless its rows give their lengths, a series may not be hourly in one part and finer in another.
          has_one_length: true
          takes_rows_of_zero: true
          unit_gives: [customer_code, pnode_id]
          guarded_by: settled_demand
          may_repeat_if: kind in ('purchase', 'sale')
          never_soars_if: kind in ('demand', 'generation')
          never_plunges_if: kind = 'demand'
          from_statement:
            reports: [DATrans, RTTrans]
            step: taken_positions
            cannot_check: the quantities on its other statements
          rules:
            - *day_ahead_is_hourly
            - *five_minutes_from_2018
            - *starts_on_its_length
            - column: mw
              holds: market = 'DA' or mw = 0 or kind not in ('increment', 'decrement')
              expected: 0, since an increment or decrement is virtual and has no real-time quantity
    data_tests: [input_key, input_values]
    columns:
      - *customer_code
      - *market
      - *interval_start_utc
      - *interval_minutes
      - *pnode_id
      - name: kind
        data_type: varchar
        description: The first four withdraw, the last four inject.
        config:
          meta:
            choices: [demand, decrement, sale, export, generation, increment, purchase, import]
            spellings: {BUY: PURCHASE, SELL: SALE}
      - <<: *mw
        config: {meta: {minus_is_doubtful_if: "kind in ('sale', 'export')"}}

  - name: energy_transactions
    description: Transactions that pay explicit congestion and loss charges. Their energy belongs in `positions` too.
    config:
      meta:
        input:
          label: Energy transactions
          grain: interval
          key: [transaction_id, market, interval_start_utc, interval_minutes]
          rules:
            - *day_ahead_is_hourly
            - *five_minutes_from_2018
            - *starts_on_its_length
            - column: mw
              holds: market = 'DA' or mw = 0 or kind <> 'up_to_congestion'
              expected: 0, since up_to_congestion is virtual and has no real-time quantity
            - column: seller
              holds: kind <> 'export' or seller is not null
              expected: a seller, who pays for an export
          agreements:
            - within: [transaction_id, "date_trunc('hour', interval_start_utc)"]
              same: [kind, buyer, seller, source_pnode_id, sink_pnode_id]
              problem: a transaction's rows in one hour must agree on kind, buyer, seller and nodes
    data_tests: [input_key, input_values, input_agreements]
    columns:
      - name: transaction_id
        data_type: varchar
        description: The transaction's ID, as text.
      - *market
      - *interval_start_utc
      - *interval_minutes
      - name: kind
        data_type: varchar
        description: The kind of transaction.
        config: {meta: {choices: [bilateral, import, export, wheel, up_to_congestion]}}
      - *buyer
      - name: seller
        data_type: varchar
        description: The seller's code. An export needs one.
        config: {meta: {<<: *company, optional: true}}
      - name: source_pnode_id
        data_type: bigint
        description: The node where the energy enters.
        config: {meta: {min: 0}}
      - name: sink_pnode_id
        data_type: bigint
        description: The node where the energy leaves.
        config: {meta: {min: 0}}
      - <<: *mw
        config: {meta: {minus_is_doubtful_if: "kind = 'export'"}}
      - name: nerc_tag
        data_type: varchar
        description: Printed on the explicit reports.
        config: {meta: {optional: true}}
      - name: oasis_id
        data_type: varchar
        description: Printed on the explicit reports.
        config: {meta: {optional: true}}

  - name: nodes
    description: The pricing nodes. Data Miner's node list loads as it is.
    config:
      meta:
        input:
          label: Nodes
          grain: none
          key: [pnode_id]
          # The list has a row for each time that PJM changed a node.
          latest_by: effective_date
          is_download: true
          unused_columns: [pnode_type, voltage_level, termination_date]
    data_tests: [input_key, input_values]
    columns:
      - *pnode_id
      - name: pnode_name
        data_type: varchar
        description: The node's name. Other files may give it in place of the ID.
        config: {meta: {optional: true, aliases: [location_name]}}
      - <<: *zone
        config: {meta: {<<: *zones, optional: true}}
      - name: region
        data_type: varchar
        description: The region, for balancing operating reserves.
        config: {meta: {optional: true, choices: [East, West]}}
      - name: type
        data_type: varchar
        description: PJM's subtype, such as ZONE, HUB, GEN or LOAD.
        config: {meta: {optional: true, capitals: true, aliases: [pnode_subtype, location_type]}}

  - name: billing_quantities
    description: The quantities that PJM bills by, and that do not follow from `positions`.
    config: {meta: {input: {label: Billing quantities, grain: day, key: [date, customer_code, quantity, zone]}}}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *customer_code
      - name: quantity
        data_type: varchar
        description: Which quantity the row gives.
        config: {meta: {choices: [load_with_losses, bid_segments, offer_segments, reserved_mwh, deviations]}}
      - <<: *zone
        config: {meta: {<<: *zones, optional: true}}
      - name: value
        data_type: decimal(14,6)
        description: The day's MWh, or its count of segments.
        config: {meta: {is_quantity: true}}
