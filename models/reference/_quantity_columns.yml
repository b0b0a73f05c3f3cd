# Which printed columns are the member's own quantities. `in` narrows one to the zone in a column, or to a region.
# `less` takes off the same column of that day's row of another name.
models:
  - name: quantity_columns
    description: The columns in which repricing puts our quantities in place of PJM's.
    data_tests:
      - unique_key: {arguments: {key: [report, column_number, condition]}}
    config:
      meta:
        rows:
          ORCh: [3000.37 = da_load, 1370.12 = da_exports]
          ORLRCh: [3000.37 = da_load, 1371.12 = da_exports, 3001.38 = deviations]
          RegBORCh:
            - 1375.39 = rt_load + rt_exports
            - 1375.43 = rt_load + rt_exports in East
            - 1375.47 = rt_load + rt_exports in West
            - 1375.51 = deviations
            - 1375.55 = deviations in East
            - 1375.59 = deviations in West
          EcLRZnChA:
            - 3001.12 = rt_load in 4000.32 when 4000.32 <> PJM
            - 3000.48 = rt_exports when 4000.32 = PJM
          RegChCr: [1340.19 = rt_load]
          SCCh: [3000.39 = rt_load, 1377.12 = rt_exports]
          RSvcCh: [3000.46 = rt_load in 4000.32]
          RSuppCh:
            - 1330.12 = peak_load in 4000.32 when 4000.32 <> PJM
            - 1330.13 = reserved_days when 4000.32 = PJM
          BlkStCh:
            - 1380.12 = peak_load in 4000.32 when 4000.32 <> PJM
            - 1380.13 = reserved_days when 4000.32 = PJM
          1ACh:
            - 1320.12 = load_with_losses in 4000.32 when 4000.32 <> PJM
            - 1320.13 = rt_exports when 4000.32 = PJM
          9&10ChDet:
            - 3012.26 = load_with_losses when 4000.75 = RT Load with Losses (MWh)
            - 3012.26 = rt_exports + rt_wheels when 4000.75 = RT PTP Transmission Use (MWh)
            - 3012.26 = rt_exports when 4000.75 = RT PTP Transmission Use Excluding Wheel-Throughs (MWh)
            - 3012.26 = rt_imports less RT Network Import Use (MWh) when 4000.75 = RT Spot Import Use (MWh)
            - 3012.26 = rt_generation when 4000.75 = RT Generation (MWh)
            - 3012.26 = da_increments when 4000.75 = DA Cleared Increment Offers (MWh)
            - 3012.26 = da_decrements when 4000.75 = DA Cleared Decrement Bids (MWh)
            - 3012.26 = da_up_to_congestion when 4000.75 = DA Cleared Up To Congestion Energy (MWh)
            - 3012.26 = ucap_obligation when 4000.75 = UCAP Obligation (MW)
            - 3012.26 = bid_segments when 4000.75 = DA Market Bid/Offer Segments
            - 3012.26 = offer_segments when 4000.75 = Generation Offer Segments
            - 3012.26 = bid_segments + offer_segments when 4000.75 = 9-3 Bid/Offer Segments
            - 3012.26 = load_with_losses + rt_generation + rt_imports + rt_exports + da_increments + da_decrements
              + da_up_to_congestion when 4000.75 = 9-3 Energy (MWh)
          TranEnhCh: [1108.11 = peak_load in 4001.29]
          GenDeactCh: [1108.11 = peak_load in 4001.29]
          GnDctRefCh: [1108.11 = peak_load in 4001.29]
          ICTRTrEnCr: [1108.11 = peak_load in 4001.29]
          RTOSCRCh: [3000.47 = peak_load in 4000.32]
          InadvCh: [3000.38 = rt_load]
          BalCongCr: [3000.38 = rt_load, 2215.12 = rt_exports]
          LossCr: [3000.38 = rt_load]
          FTRCr: [2211.13 = ftr_target]
          CTRCr: [3001.23 = ucap_obligation in 4000.32]
          DefCr: [3001.29 = ucap_obligation]
          LMTstFlCr: [3001.29 = ucap_obligation]

  - name: quantity_sources
    description: >-
      What each quantity is, and the input rows that `explain` cites for it. steps.quantity_parts calculates it.
    config:
      meta:
        rows:
          - {quantity: rt_load, meaning: Real-time demand, input: positions, rows: market = 'RT' and kind = 'demand'}
          - {quantity: rt_exports, meaning: Real-time exports, input: positions, rows: market = 'RT' and kind = 'export'}
          - {quantity: rt_imports, meaning: Real-time imports, input: positions, rows: market = 'RT' and kind = 'import'}
          - {quantity: rt_generation, meaning: Real-time generation, input: positions,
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
             meaning: "Real time less day-ahead, by its size, for each hour, zone and side. A reading",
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
