# Which printed columns are the member's own quantities. `in` narrows one to the zone in a column, or to a region.
# `less` takes off the same column of that day's row of another name.
models:
  - name: quantity_columns
    description: The columns in which repricing puts our quantities in place of PJM's.
    data_tests:
      - unique_key: {arguments: {key: [report, column_number, condition]}}
    config:
      meta:
        # What to load for each quantity.
        inputs:
          positions: [rt_load, rt_exports, rt_imports, rt_generation, da_load, da_exports, da_increments, da_decrements,
                      deviations]
          billing_quantities: [load_with_losses, bid_segments, offer_segments, reserved_days]
          energy_transactions: [rt_wheels, da_up_to_congestion]
          peak_loads: [peak_load]
          capacity_obligations: [ucap_obligation]
          ftrs: [ftr_target]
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
