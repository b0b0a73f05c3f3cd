# The inputs of capacity, FTRs, the estimate and the journal, described as in _inputs.yml.
anchors:
  - &date
    name: date
    data_type: date
    description: The operating day, in Eastern Prevailing Time.
  - &account {capitals: true, max_length: 6, is_account: true, names_company: true}
  - &customer_code
    name: customer_code
    data_type: varchar
    description: The code of an account in `accounts`.
    config: {meta: *account}
  - &any_account
    name: customer_code
    data_type: varchar
    description: The code of an account in `accounts`. When empty, the row is for all that have none of their own.
    config: {meta: {<<: *account, optional: true}}
  - &zone
    name: zone
    data_type: varchar
    description: The transmission zone.
    config:
      meta:
        capitals: true
        max_length: 50
        known: [AECO, AEP, APS, ATSI, BGE, COMED, DAY, DEOK, DOM, DPL, DUQ, EKPC, JCPL, METED, OVEC, PECO, PENELEC,
                PEPCO, PPL, PSEG, RECO]
        spellings: {AE: AECO, AP: APS, BC: BGE, CE: COMED, JC: JCPL, ME: METED, PE: PECO, PN: PENELEC, PEP: PEPCO,
                    PL: PPL, PS: PSEG}
  - &line_items {min: 1000, max: 2999}

seeds:
  - name: capacity_obligations
    description: The unforced capacity that an account's load in a zone must pay for.
    config: {meta: {input: {label: Capacity obligations, grain: day, key: [date, customer_code, zone]}}}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *customer_code
      - *zone
      - name: ucap_mw
        data_type: decimal(12,6)
        description: The daily UCAP obligation, in MW.
        config: {meta: {min: 0, aliases: [ucap_obligation_mw, ucap_obligation]}}

  - name: capacity_prices
    description: What load in a zone pays for capacity.
    config: {meta: {input: {label: Capacity prices, grain: day, key: [date, zone]}}}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *zone
      - name: daily_price
        data_type: decimal(12,6)
        description: The Final Zonal Capacity Price, in $/MW-day.
        config: {meta: {aliases: [final_zonal_capacity_price]}}
      - name: transitional_price
        data_type: decimal(12,6)
        description: The cost of the Capacity Performance transition, which ended in 2018, in $/MW-day.
        config: {meta: {optional: true, default: "0"}}

  - name: capacity_awards
    description: The capacity that an account's resource sold in an RPM auction.
    config: {meta: {input: {label: Capacity awards, grain: day, key: [date, customer_code, resource_id, auction]}}}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *customer_code
      - name: resource_id
        data_type: varchar
        description: PJM's ID of the resource.
      - name: auction
        data_type: varchar
        description: The auction, as PJM's report names it.
        config: {meta: {aliases: [rpm_auction]}}
      - name: resource_name
        data_type: varchar
        description: Printed on the report.
        config: {meta: {optional: true}}
      - name: cleared_mw
        data_type: decimal(12,6)
        description: The capacity that cleared, in MW.
        config: {meta: {min: 0, aliases: [cleared_capacity_mw]}}
      - name: daily_price
        data_type: decimal(12,6)
        description: The clearing price, in $/MW-day.
      - name: make_whole_mw
        data_type: decimal(12,6)
        description: The MW that did not clear and are paid all the same.
        config: {meta: {min: 0, optional: true, default: "0"}}

  - name: ftrs
    description: The financial transmission rights that an account holds.
    config: {meta: {input: {label: FTRs, grain: day, key: [date, customer_code, ftr_id]}}}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *customer_code
      - name: ftr_id
        data_type: varchar
        description: The FTR's ID, as text.
      - name: source_pnode_id
        data_type: bigint
        description: The node where its path starts.
        config: {meta: {min: 0}}
      - name: sink_pnode_id
        data_type: bigint
        description: The node where its path ends.
        config: {meta: {min: 0}}
      - name: mw
        data_type: decimal(9,3)
        description: In MW, and negative when sold.
        config: {meta: {aliases: [ftr_mw], is_signed_by_side: true}}
      - name: class_type
        data_type: varchar
        description: The hours in which it pays.
        config:
          meta:
            choices: [24H, OnPeak, OffPeak, WkndOnPeak, DailyOffPeak]
            spellings: {24_HOUR: 24H, ON_PEAK: ONPEAK, OFF_PEAK: OFFPEAK, WEEKEND_ON_PEAK: WKNDONPEAK,
                        DAILY_OFF_PEAK: DAILYOFFPEAK, 7X24: 24H, ATC: 24H, RTC: 24H, FLAT: 24H, 5X16: ONPEAK,
                        PEAK: ONPEAK, WRAP: OFFPEAK, 2X16: WKNDONPEAK, 2X16H: WKNDONPEAK, 7X8: DAILYOFFPEAK}
      - name: hedge_type
        data_type: varchar
        description: An option counts a negative price difference as 0.
        config: {meta: {optional: true, default: obligation, choices: [obligation, option]}}

  - name: line_item_rates
    description: Your own rates for the line items that msrs does not calculate. Only the estimate uses them.
    config:
      meta:
        input: {label: Rates for the estimate, grain: day, key: [date, line_item, customer_code], outside_checks: true}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - name: line_item
        data_type: integer
        description: PJM's billing line item.
        config: {meta: *line_items}
      - *any_account
      - name: rate
        data_type: decimal(15,6)
        description: In $, with the sign that the bill prints.
      - name: per
        data_type: varchar
        description: Whether the rate is for each MWh of load or for each day.
        config: {meta: {choices: [mwh, day]}}

  - name: ledger_accounts
    description: Where the journal posts each line item.
    config:
      meta:
        input: {label: Ledger accounts, grain: none, key: [line_item, customer_code], outside_checks: true}
    data_tests: [input_key, input_values]
    columns:
      - name: line_item
        data_type: integer
        description: PJM's billing line item. When empty, the row names the payable.
        config: {meta: {<<: *line_items, optional: true}}
      - *any_account
      - name: ledger_account
        data_type: varchar
        description: The account's number or name in your ledger.
