# PJM's arithmetic on the reports that msrs does not calculate in full. A number stands for that column of the row.
# `real`: rows of a real statement confirm the rule. `reading`: it rests on the columns' names alone.
# A report's rules are applied in this order. docs/architecture.md gives the forms that a formula may take.
models:
  - name: rules
    description: Each rule, read once from its formula. `verify`, repricing and `explain` all use this table.
    data_tests:
      - unique_key: {arguments: {key: [report, column_number, condition]}}
    config:
      meta:
        rows:
          # Operating reserves
          ORCh:
            - real: 1370.01 = 1370.11 * (3000.37 + 1370.12) / 1370.13
            - real: 1375.01 = 1375.36 + 1375.37
          RegBORCh:
            - real: 1375.41 = 1375.38 * 1375.39 / 1375.40
            - reading: 1375.45 = 1375.42 * 1375.43 / 1375.44
            - reading: 1375.49 = 1375.46 * 1375.47 / 1375.48
            - real: 1375.53 = 1375.50 * 1375.51 / 1375.52
            - reading: 1375.57 = 1375.54 * 1375.55 / 1375.56
            - real: 1375.61 = 1375.58 * 1375.59 / 1375.60
          ORDev:
            - real: 1375.23 = abs(1375.22 - 1370.19)
            - reading: 1375.33 = abs(1375.32 - 1370.29)
            - real: 1375.35 = 1375.23 + 1375.33 + 1375.34
          ORLRCh:
            - reading: 1371.01 = 1371.11 * (3000.37 + 1371.12) / 3001.37
            - real: 1376.01 = (1376.11 + 1376.19) * 3001.38 / 3001.39
          EcLRZnChA:
            - reading: 1242.01 = 1242.10 * (3001.12 + 3000.48) / 1242.11
            - real: 1243.01 = 1243.10 * (3001.12 + 3000.48) / 1242.11

          # Ancillary services
          RegChCr:
            - reading: 1340.11 = 1340.18 * 1340.19 / 1340.20
            - reading: 1340.14 = 1340.11 + 1340.12 - 1340.13
            - reading: 1340.23 = 1340.21 * 1340.14 / 1340.22
            - reading: 1340.03 = 1340.14 * 3001.44
            - reading: 1340.04 = (1340.14 + 1340.23) * 3001.45
            - reading: 1340.15 = max(1340.14 - 2340.14, 0)
            - reading: 1340.02 = 1340.17 * 1340.15 / 1340.16
          SCCh:
            - reading: 1377.01 = 1377.11 * (3000.39 + 1377.12) / 1377.13
          RSvcCh:
            - reading: 1378.01 = (1378.11 + 1378.12) * 3000.46 / 3000.42
          RSuppCh:
            - real: 1330.01 = 1330.11 * 1330.13 / (1330.15 + 1330.16) when 4000.32 = PJM
            - reading: 1330.01 = 1330.11 * 1330.12 / 1330.14 * 1330.15 / (1330.15 + 1330.16) when 4000.32 <> PJM
          BlkStCh:
            - real: 1380.01 = (1380.11 + 1380.17 + 1380.18) * 1380.13 / (1380.15 + 1380.16) when 4000.32 = PJM
            - reading: 1380.01 = (1380.11 + 1380.17 + 1380.18) * 1380.12 / 1380.14 * 1380.15 / (1380.15 + 1380.16)
                when 4000.32 <> PJM

          # Schedules 1A, 9 and 10
          1ACh:
            - real: 1320.01 = 1320.11 * (1320.12 + 1320.13)
          1ACr:
            - reading: 2320.01 = 2320.11 * 2320.12
            - reading: 2320.02 = 2320.13 * 2320.14
          9&10ChDet:
            - {real: "3012.26 = the sum of the hours, where they are given", model: arithmetic_of_daily_use}
            - real: 3012.29 = 3012.27 * 3012.26

          # Transmission service
          NITSOffCh:
            - reading: 1104.01 = 1104.11 * 1104.12
            - reading: 1104.02 = 1104.13 * 1104.14
          FirmPTPCh:
            - reading: 1130.01 = 1130.11 * 3000.52 when 1130.01 <> 0
          NFPTPCh:
            - {real: "hours = rate * billable capacity, unless the charge is 0 or adjusted for congestion",
               model: arithmetic_of_non_firm_hours}
          NFPTPCr:
            - reading: 2140.01 = 2140.11 * 2140.12 / 2140.13
          TranEnhCh:
            - reading: 1108.01 = 4001.31 * 4001.30 * 1108.11 / 1108.12
          GenDeactCh:
            - reading: 1930.01 = 1930.13 * 4001.30 * 1108.11 / 1108.12
          GnDctRefCh:
            - reading: 1932.01 = 1932.10 * 4001.30 * 1108.11 / 1108.12
          RTOSCRCh:
            - reading: 1720.01 = 3000.47 * 1720.11

          # Energy, congestion and losses
          InadvCh:
            - reading: 1230.01 = 3000.50 * 3000.02 * 3000.38 / 3000.41
            - reading: 1230.02 = 3000.50 * 3000.12 * 3000.38 / 3000.41
            - reading: 1230.03 = 3000.50 * 3000.21 * 3000.38 / 3000.41
          BalCongCr:
            - real: 2215.01 = 2215.11 * (3000.38 + 2215.12) / 2215.13
          LossCr:
            - reading: 2220.16 = 2220.14 * 2220.15
            - reading: 2220.01 = 2220.11 * (3000.38 + 2220.13 + 2220.16) / 2220.17
          FTRCr:
            - reading: 2211.01 = 2211.13 when 2211.12 >= 2211.11
          ARRTarget:
            - reading: 2510.12 = 3000.54 * 2510.11
            - reading: 2510.01 = 2510.12 * 3000.82

          # Capacity
          RPMAucCh:
            - reading: 1600.01 = 1600.11 * 3001.22
          FRRRelCh:
            - reading: 1670.01 = 3001.40 * 1670.10
          CTRCr:
            - reading: 2630.01 = (2630.11 * 3001.23 / 3001.31 + 2630.12) * 2630.13
          ICTRCr:
            - reading: 2640.01 = 2640.11 * 2640.12
          ICTRTrEnCr:
            - reading: 2640.03 = 2640.02 * 4001.30 * 1108.11 / 1108.12
          DefCr:
            - reading: 2661.01 = (2661.11 + 2661.12) * 3001.29 / 3001.30
            - reading: 2662.01 = 2662.11 * 3001.29 / 3001.30
            - reading: 2663.01 = 2663.11 * 3001.29 / 3001.30
            - reading: 2664.01 = 2664.11 * 3001.29 / 3001.30
          LMTstFlCh:
            - reading: 1666.01 = 1666.11 * 1666.11b
          LMTstFlCr:
            - reading: 2666.01 = 2666.11 * 3001.29 / 3001.30

          # Load reconciliation
          CLRecCh:
            - reading: 1410.01 = 3000.70 * 3000.09 when 3001.56 = 0
            - reading: 1420.01 = 3000.70 * 3000.18 when 3001.57 = 0
          RMLRecCh:
            - reading: 1410.02 = 3001.58 * 3001.56
            - reading: 1420.02 = 3001.58 * 3001.57
          1ARecCh:
            - reading: 1450.01 = 3000.71 * 1450.11
          RegRecCh:
            - reading: 1460.01 = 3000.67 * 1460.11
          SRRecCh:
            - reading: 1470.01 = 1470.11 * 1470.12
          NSRRecCh:
            - reading: 1472.01 = 1470.11 * 1472.10
          DASRRecCh:
            - reading: 1475.01 = 3001.33 * 1475.11
          ORRecCh:
            - reading: 1478.01 = 1478.11 * 1478.12
          SCRecCh:
            - reading: 1480.01 = 3000.68 * 1480.11
          RSvcRecCh:
            - reading: 1490.01 = 3000.69 * 1490.11
          BalCongRec:
            - reading: 2415.01 = 3000.67 * 2415.11
          LossRecCr:
            - reading: 2420.01 = 3000.67 * 2420.11

  - name: report_needs
    description: The kinds of rules and the quantities that each report's statements call for.
