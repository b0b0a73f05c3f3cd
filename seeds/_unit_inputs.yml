# A generator's inputs, described as in _inputs.yml.
anchors:
  - &unit_id
    name: unit_id
    data_type: bigint
    description: A unit in `units`. A file may give its name.
    config: {meta: {is_unit: true}}

seeds:
  - name: units
    description: Your generating units and batteries. Other files may name one in place of its account and node.
    config: {meta: {input: {label: Units, grain: none, key: [unit_id], only_with: [unit_id]}}}
    data_tests: [input_key, input_values]
    columns:
      - name: unit_id
        data_type: bigint
        description: PJM's ID of the unit, as its reports print it.
        config: {meta: {min: 0}}
      - name: customer_code
        data_type: varchar
        description: The code of an account in `accounts`.
        config: {meta: {like: positions.customer_code}}
      - name: unit_name
        data_type: varchar
        description: The unit's name.
        config: {meta: {max_length: 100}}
      - name: pnode_id
        data_type: bigint
        description: The pricing node at which it is settled.
        config: {meta: {like: positions.pnode_id}}
      - name: resource_id
        data_type: varchar
        description: Its ID in the capacity market, as in `capacity_awards`.
        config: {meta: {optional: true}}

  - name: ancillary_awards
    description: The regulation and reserves that a unit was assigned, or scheduled itself.
    config:
      meta:
        input:
          label: Regulation and reserve awards
          grain: interval
          key: [unit_id, product, market, interval_start_utc, interval_minutes]
          only_with: [product, performance_score]
          has_one_length: true
          takes_rows_of_zero: true
          rules:
            - {column: interval_minutes, holds: interval_minutes = 60 or market = 'RT',
               expected: "60, since the day-ahead market is hourly"}
            - {column: interval_start_utc, holds: epoch_us(interval_start_utc) % (interval_minutes * 60000000::bigint) = 0,
               expected: a start on a multiple of the interval's length}
    data_tests: [input_key, input_values]
    columns:
      - *unit_id
      - name: product
        data_type: varchar
        description: Regulation, or a kind of reserve. Synchronized is Tier 2, where PJM still had tiers.
        config:
          meta:
            choices: [regulation, synchronized, non_synchronized, secondary, scheduling]
            spellings: {REG: REGULATION, SYNC: SYNCHRONIZED, SYNCH: SYNCHRONIZED, SR: SYNCHRONIZED,
                        SYNCHRONIZED_RESERVE: SYNCHRONIZED, NSR: NON_SYNCHRONIZED, NONSYNCHRONIZED: NON_SYNCHRONIZED,
                        NON_SYNC: NON_SYNCHRONIZED, NON_SYNCH: NON_SYNCHRONIZED,
                        NON_SYNCHRONIZED_RESERVE: NON_SYNCHRONIZED, SECONDARY_RESERVE: SECONDARY, DASR: SCHEDULING,
                        SCHEDULING_RESERVE: SCHEDULING}
      - name: market
        data_type: varchar
        description: Day-ahead or real-time. When empty, DA for scheduling reserve and else RT.
        config:
          meta:
            like: positions.market
            optional: true
            default_sql: case when product = 'scheduling' then 'DA' else 'RT' end
      - name: interval_start_utc
        data_type: timestamp
        description: When the interval starts, in UTC.
      - name: interval_minutes
        data_type: integer
        description: The interval's length. A file may leave it out.
        config: {meta: {like: positions.interval_minutes}}
      - name: mw
        data_type: decimal(12,6)
        description: All that was assigned or self-scheduled, for the whole unit.
        config: {meta: {min: 0, aliases: [award_mw, awarded_mw]}}
      - name: performance_score
        data_type: decimal(7,6)
        description: How well the unit followed the regulation signal. When empty, PJM's score is taken.
        config: {meta: {optional: true, min: 0, max: 1, is_share: true, aliases: [score]}}

  - name: revenue_requirements
    description: What PJM pays for a unit by the year, such as for reactive supply (2330) or black start (2380).
    config:
      meta:
        input:
          label: Revenue requirements
          grain: day
          key: [date, unit_id, line_item]
          only_with: [unit_id]
          rules:
            - {column: line_item, holds: "line_item not in (2340, 2360, 2362, 2365)",
               expected: a line that is paid by the year. Regulation and reserves belong in ancillary_awards}
    data_tests: [input_key, input_values]
    columns:
      - name: date
        data_type: date
        description: The operating day, in Eastern Prevailing Time.
      - *unit_id
      - name: line_item
        data_type: integer
        description: The credit line of the bill that pays it.
        config: {meta: {min: 2000, max: 2999}}
      - name: annual_amount
        data_type: decimal(14,2)
        description: The account's own part, in $ per year.
        config: {meta: {min: 0}}
