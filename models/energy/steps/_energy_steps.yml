# In `formulas`, {part} stands for each component of the price and {side} for withdrawal or injection.
anchors:
  - &series [customer_id, hour_start, pnode_id, kind, transaction_id, is_deal]
  - &in_hour date_trunc('hour', source.interval_start_utc) = this.hour_start
  - &hour [customer_id, hour_start]

models:
  - name: interval_quantities
    description: Positions and the two legs of each transaction, so that one calculation prices them all.
    config: {meta: {is_large: true}}

  - name: interval_costs
    description: Each quantity times the five-minute price of its interval.
    config:
      meta:
        label: strftime(interval_start_utc, '%H:%M UTC')
        sources:
          position:
            relation: positions
            match: [customer_id, market, interval_start_utc, interval_minutes, pnode_id, kind]
          transaction:
            relation: energy_transactions
            match: [transaction_id, market, interval_start_utc, interval_minutes]
          deal:
            relation: deal_hours
            match: [customer_id, pnode_id, kind]
            where: [source.hour_start = this.hour_start, not source.is_financial,
                    (source.market = 'DA' or this.market = 'RT')]
          price: {relation: prices, match: [market, interval_start_utc, interval_minutes, pnode_id]}
        formulas:
          mw:
            - {when: is_deal, is: sum(deal.mw)}
            - {when: transaction_id is null, is: position.mw}
            - {is: transaction.mw}
          "{part}_cost": mw * price.{part}_price

  - name: hourly_quantities
    description: The DA and RT quantities of an hour, and whether its meter data has arrived.
    data_tests:
      - unique_key: {arguments: {key: *series}}

  - name: node_prices
    description: The DA price and the sum of the twelve RT prices of each node that is used.
    config:
      meta:
        sources:
          da: {relation: prices, match: [pnode_id], where: [*in_hour, source.market = 'DA']}
          hourly:
            relation: prices
            match: [pnode_id]
            where: [*in_hour, source.market = 'RT', source.interval_minutes = 60]
          five_minute: {relation: prices, match: [pnode_id], where: [*in_hour, source.interval_minutes = 5]}
        formulas:
          da_{part}_price: da.{part}_price
          hourly_{part}_price: hourly.{part}_price
          rt_{part}_price_sum:
            - {when: "has_five_minute_{part}_prices", is: "sum(five_minute.{part}_price)"}
            - {is: "hourly_{part}_price * 12"}
    data_tests:
      - unique_key: {arguments: {key: [hour_start, pnode_id]}}

  - name: node_names
    description: The name that `prices` gives each node that is used.

  - name: priced_quantities
    description: The unrounded DA and balancing amounts of each position and transaction leg.
    config:
      meta:
        label: concat_ws(' ', transaction_id, kind, 'at node', pnode_id)
        sources:
          da: {relation: interval_costs, match: *series, where: source.market = 'DA'}
          hourly:
            relation: interval_costs
            match: *series
            where: [source.market = 'RT', source.interval_minutes = 60]
          five_minute: {relation: interval_costs, match: *series, where: source.interval_minutes = 5}
          node: {relation: node_prices, match: [hour_start, pnode_id]}
        formulas:
          da_mw: sum(da.mw)
          hourly_rt_mw: sum(hourly.mw)
          rt_mw_sum:
            - &unmetered {when: is_unmetered, note: the meter data has not arrived}
            - {when: five_minute_rows > 0, is: sum(five_minute.mw)}
            - {is: hourly_rt_mw * 12}
          deviation_sum: rt_mw_sum - da_mw * 12
          da_{part}_price: node.da_{part}_price
          hourly_{part}_price: node.hourly_{part}_price
          rt_{part}_price_sum: node.rt_{part}_price_sum
          five_minute_{part}_cost: sum(five_minute.{part}_cost)
          da_{part}_amount:
            - {when: da_mw = 0, note: the DA quantity is 0}
            - {is: "da_mw * da_{part}_price"}
          bal_{part}_amount_sum:
            - *unmetered
            - {when: not deviates, note: RT equals DA in every interval}
            - {when: "has_five_minute_{part}_prices is not true", is: "deviation_sum * hourly_{part}_price"}
            - {when: five_minute_rows = 0, is: "(hourly_rt_mw - da_mw) * rt_{part}_price_sum"}
            - {is: "five_minute_{part}_cost - da_mw * rt_{part}_price_sum"}

  - name: side_totals
    description: The withdrawals and the injections of an account's positions, and of each of its transactions.
    config:
      meta:
        label: "'transaction ' || transaction_id"
        sources:
          withdrawal:
            relation: priced_quantities
            match: &party [customer_id, hour_start, transaction_id]
            where: source.is_withdrawal
          injection: {relation: priced_quantities, match: *party, where: not source.is_withdrawal}
        formulas:
          da_{side}_mwh: sum({side}.da_mw)
          "{side}_deviation_sum": sum({side}.deviation_sum)
          da_sink_{part}_price: withdrawal.da_{part}_price
          da_source_{part}_price: injection.da_{part}_price
          da_{part}_explicit: round(sum(withdrawal.da_{part}_amount) - sum(injection.da_{part}_amount), 2)
          bal_{part}_explicit: >-
            round((sum(withdrawal.bal_{part}_amount_sum) - sum(injection.bal_{part}_amount_sum)) / 12, 2)
    data_tests:
      - unique_key: {arguments: {key: *party}}

  - name: account_hour_totals
    description: The totals of each account in every hour of its days, with 0 for an hour without rows.
    data_tests:
      - unique_key: {arguments: {key: *hour}}

  - name: transaction_hours
    description: The parties, nodes and tags of each transaction that an account pays.

  - name: position_days
    description: The hours of each day in which a series of positions has rows.

  - name: energy_gaps
    description: Missing prices and meter data, and five-minute data that is incomplete.

  - name: position_series_gaps
    description: The hours that a series of demand or generation lacks, as when a file was cut short.

  - name: demand_months
    description: The months in which demand is bid and metered at different nodes, or not metered at all.

  - name: zero_load_gaps
    description: The latter as warnings.

  - name: stopped_series_gaps
    description: Positions and peak loads that span different days.

  - name: transaction_gaps
    description: Transactions without an account, or without the position that goes with them.
