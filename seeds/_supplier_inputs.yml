# The inputs of a retail supplier's months, described as in _inputs.yml.
anchors:
  - &date {name: date, data_type: date, description: "The operating day, in Eastern Prevailing Time."}
  - &customer_code
    name: customer_code
    data_type: varchar
    description: The code of an account in `accounts`.
    config: {meta: {like: positions.customer_code}}
  - &pnode_id
    name: pnode_id
    data_type: bigint
    description: PJM's ID of the pricing node.
    config: {meta: {like: positions.pnode_id}}

seeds:
  - name: final_loads
    description: The load that the meters showed in the end. PJM bills its difference from RT demand two months later.
    config:
      meta:
        input:
          label: Final meter data
          grain: interval
          key: [customer_code, interval_start_utc, interval_minutes, pnode_id]
          has_one_length: true
          takes_rows_of_zero: true
          only_if_named: final_load
          months_until_billed: 2
          never_soars_if: "true"
          rules:
            - column: interval_start_utc
              holds: epoch(interval_start_utc) % (interval_minutes * 60) = 0
              expected: a start on a multiple of the interval's length
    data_tests: [input_key, input_values]
    columns:
      - *customer_code
      - {name: interval_start_utc, data_type: timestamp, description: "When the interval starts, in UTC."}
      - name: interval_minutes
        data_type: integer
        description: The interval's length. A file may leave it out.
        config: {meta: {like: positions.interval_minutes}}
      - *pnode_id
      - {name: mw, data_type: "decimal(12,6)", description: The average MW over the interval.}
      - name: market
        data_type: varchar
        description: A file may have it, as one of positions does.
        config: {meta: {like: positions.market, optional: true, default: RT, choices: [RT]}}
      - name: kind
        data_type: varchar
        description: The same.
        config: {meta: {optional: true, default: demand, choices: [demand]}}

  - name: deals
    description: Blocks of energy that an account bought or sold. With start_date and end_date, a block is one row.
    config:
      meta:
        input:
          label: Deals
          grain: day
          key: [date, customer_code, deal_id]
          runs_ahead: true
          rules: [{column: mw, holds: mw > 0, expected: "a number above 0. `kind` says whether it is a sale"}]
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *customer_code
      - name: deal_id
        data_type: varchar
        description: Your own ID of the deal.
        config: {meta: {aliases: [trade_id, deal, deal_number]}}
      - name: kind
        data_type: varchar
        description: Whether the account buys or sells.
        config:
          meta:
            choices: [purchase, sale]
            aliases: [buy_sell, side, trade_type]
            spellings: {BUY: PURCHASE, B: PURCHASE, BOUGHT: PURCHASE, SELL: SALE, S: SALE, SOLD: SALE}
      - *pnode_id
      - name: class_type
        data_type: varchar
        description: >-
          Its hours, as for FTRs. 7x24, ATC, RTC and Flat are 24H; 5x16 and Peak are OnPeak; Wrap is OffPeak; 2x16 and
          2x16H are WkndOnPeak; 7x8 is DailyOffPeak.
        config: {meta: {like: ftrs.class_type, aliases: [shape]}}
      - name: mw
        data_type: decimal(9,3)
        description: The MW in each of those hours.
        config: {meta: {minus_is_doubtful_if: "kind = 'sale'"}}
      - name: price
        data_type: decimal(12,6)
        description: The contract's price, in $/MWh.
        config: {meta: {optional: true}}
      - name: market
        data_type: varchar
        description: A DA deal is a position in both markets, and an RT deal in real time only.
        config: {meta: {like: positions.market, optional: true, default: DA}}
      - name: is_financial
        data_type: boolean
        description: A financial deal is no position. It is only valued, and counts in the costs.
        config: {meta: {optional: true, default: "false", aliases: [financial]}}
      - name: counterparty
        data_type: varchar
        description: Printed beside its value.
        config: {meta: {optional: true}}

  - name: cost_components
    description: The component of the costs that a line item belongs to, where you want another than msrs's.
    config:
      meta:
        input:
          label: Cost components
          grain: none
          key: [line_item]
          outside_checks: true
          rules: [{column: component, holds: component <> 'deals', expected: another name than that of the deals}]
    data_tests: [input_key, input_values]
    columns:
      - name: line_item
        data_type: integer
        description: PJM's billing line item.
        config: {meta: {min: 1000, max: 2999}}
      - name: component
        data_type: varchar
        description: One of msrs's, such as `energy`, or a name of your own.
        config: {meta: {max_length: 40, stored_as: lower(component)}}

  - name: book_loads
    description: The load of each book, which is a region, a class of customers or one customer. The costs are split by it.
    config:
      meta:
        input: {label: Loads of books, grain: day, key: [date, customer_code, book], outside_checks: true}
    data_tests: [input_key, input_values]
    columns:
      - *date
      - *customer_code
      - {name: book, data_type: varchar, description: Your own name for it.}
      - name: load_mwh
        data_type: decimal(15,6)
        description: The day's energy, in MWh.
        config: {meta: {min: 0, is_quantity: true}}
      - name: peak_load_mw
        data_type: decimal(12,6)
        description: Its peak load, in MW, by which capacity and transmission are split.
        config: {meta: {min: 0, optional: true}}
