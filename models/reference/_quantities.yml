models:
  - name: quantity_sources
    description: >-
      What each quantity is, and the input rows that `explain` cites for it. steps.quantity_parts calculates an
      account's, and steps.unit_intervals those that are `of` a unit.
    config:
      meta:
        rows:
          - {quantity: rt_load, meaning: Real-time demand, input: positions, rows: market = 'RT' and kind = 'demand'}
          - {quantity: rt_exports, meaning: Real-time exports, input: positions, rows: market = 'RT' and kind = 'export'}
          - {quantity: rt_imports, meaning: Real-time imports, input: positions, rows: market = 'RT' and kind = 'import'}
          - {quantity: rt_generation, meaning: Real-time generation, input: positions, of: [account, unit],
             rows: market = 'RT' and kind = 'generation'}
          - {quantity: rt_wheels, meaning: Real-time wheels, input: energy_transactions,
             rows: market = 'RT' and kind = 'wheel'}
          - {quantity: da_load, meaning: Day-ahead demand and decrements. Unknown on a day with up-to-congestion,
             input: positions, rows: "market = 'DA' and kind in ('demand', 'decrement')"}
          - {quantity: da_exports, meaning: Day-ahead exports, input: positions, rows: market = 'DA' and kind = 'export'}
          - {quantity: da_increments, meaning: Cleared increments, input: positions,
             rows: market = 'DA' and kind = 'increment'}
          - {quantity: da_decrements, meaning: Cleared decrements, input: positions,
             rows: market = 'DA' and kind = 'decrement'}
          - {quantity: da_up_to_congestion, meaning: Cleared up-to-congestion transactions, input: energy_transactions,
             rows: market = 'DA' and kind = 'up_to_congestion'}
          - {quantity: deviations, input: positions,
             meaning: "Real time less day-ahead, by its size, for each hour, zone and side. An assumption",
             rows: "(date, customer_code) not in
               (select (date, customer_code) from main.billing_quantities where quantity = 'deviations')"}
          - {quantity: deviations, meaning: "As given, in place of that", input: billing_quantities, column: value,
             rows: quantity = 'deviations'}
          - {quantity: load_with_losses, meaning: Load with losses, input: billing_quantities, column: value,
             rows: quantity = 'load_with_losses'}
          - {quantity: bid_segments, meaning: Bid segments, input: billing_quantities, column: value,
             rows: quantity = 'bid_segments'}
          - {quantity: offer_segments, meaning: Offer segments, input: billing_quantities, column: value,
             rows: quantity = 'offer_segments'}
          - {quantity: reserved_days, meaning: reserved_mwh / 24, input: billing_quantities, column: value,
             rows: quantity = 'reserved_mwh'}
          - {quantity: peak_load, meaning: Peak load in MW-days, input: peak_loads, column: peak_load_mw}
          - {quantity: ucap_obligation, meaning: UCAP obligation in MW-days, input: capacity_obligations,
             column: ucap_mw}
          - {quantity: ftr_target, meaning: The hour's target allocations in dollars. FTRAlloc has each, input: ftrs}
          - {quantity: reconciled_load, meaning: Final load less scheduled load. LoadRec has each hour, input: final_loads}
          - {quantity: reconciled_load, meaning: The scheduled load that is taken off, input: positions,
             rows: market = 'RT' and kind = 'demand'}
          - {quantity: da_generation, meaning: Day-ahead generation, input: positions, of: [unit],
             rows: market = 'DA' and kind = 'generation'}
          - {quantity: performance_score, meaning: "The score of its regulation, weighted by MW", of: [unit],
             input: ancillary_awards, column: performance_score,
             rows: product = 'regulation' and market = 'RT' and performance_score is not null}
        # Each is a quantity of a unit, from ancillary_awards.
        awards:
          - {quantity: awarded regulation, product: regulation, market: RT}
          - {quantity: awarded synchronized, product: synchronized, market: RT}
          - {quantity: awarded non_synchronized, product: non_synchronized, market: RT}
          - {quantity: awarded secondary, product: secondary, market: RT}
          - {quantity: awarded scheduling, product: scheduling, market: DA}
          - {quantity: da_awarded regulation, product: regulation, market: DA}
          - {quantity: da_awarded synchronized, product: synchronized, market: DA}
          - {quantity: da_awarded non_synchronized, product: non_synchronized, market: DA}
          - {quantity: da_awarded secondary, product: secondary, market: DA}
