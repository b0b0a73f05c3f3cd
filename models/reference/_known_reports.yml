# The MSRS reports that msrs reads and does not calculate, as PJM printed them in March 2018.
# `short_name` is the name in MSRS's menu. A number that a report uses twice ends in b the second time.
# `kind` marks the bills, and the lists whose accounts and versions are their subject and not their own.
models:
  - name: known_reports
    description: Every report that msrs can name, with the column numbers that it expects.
    data_tests:
      - unique_key: {arguments: {key: [title]}}
    config:
      meta:
        rows:
          - {report: "1ACh", title: "Transmission Owner Scheduling, System Control and Dispatch Service Charge Summary",
             short_name: Sched 1A Charge Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 1320.11 1320.12 1320.13 1320.01 4000.07}
          - {report: "1ACr", title: "Transmission Owner Scheduling, System Control and Dispatch Service Credit Summary",
             short_name: Sched 1A Credit Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 2320.11 2320.12 2320.01 2320.13 2320.14 2320.02 4000.07}
          - {report: "1ARecCh", title: Schedule 1A Load Reconciliation Charge Summary,
             short_name: Sched 1A Load Recon Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.32 3000.71 1450.11 1450.01 4000.07}
          - {report: "9&10ChDet", title: Schedule 9 and 10 Charge Details,
             columns: 4000.01 4000.02 4000.04 4000.74 4000.75 3012.27 3012.28 3012.26 3012.01 3012.02 3012.25 3012.03
               3012.04 3012.05 3012.06 3012.07 3012.08 3012.09 3012.10 3012.11 3012.12 3012.13 3012.14 3012.15 3012.16
               3012.17 3012.18 3012.19 3012.20 3012.21 3012.22 3012.23 3012.24 3012.29 3012.30 4000.07}
          - {report: ARRTarget, title: ARR Target Credits,
             columns: 4000.01 4000.02 4000.04 4000.55 4000.56 4000.32 4000.21 4000.23 3000.54 2510.11 3000.82 2510.12
               2510.01 4000.07}
          - {report: BalCongCr, title: Balancing Transmission Congestion Credit Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 2215.11 3000.38 2215.12 2215.13 2215.01 4000.07}
          - {report: BalCongRec, title: Balancing Transmission Congestion Load Reconciliation Credit Summary,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 3000.67 2415.11 2415.01 4000.07}
          - {report: BILLCSVXML, title: Monthly Billing Statement - CSV and XML, kind: monthly}
          - {report: BillRecip, title: Monthly Billing Statement Recipients, kind: list,
             columns: 4000.03 4000.08 4000.02 4000.01}
          - {report: BLIAdj, title: Billing Line Item Adjustment Summary,
             short_name: BLI Adjustment Summary,
             columns: 4000.01 4000.02 4001.03 4001.04 4001.05 4001.06 3000.86 4000.85 4000.07}
          - {report: BLITransf, title: Billing Line Item Transfer Summary,
             short_name: BLI Transfer Summary,
             columns: 4001.03 4001.04 4001.05 4001.06 3000.87 4000.89 4000.90 4000.91 4000.92 4000.07}
          - {report: BlkStCh, title: Black Start Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.32 1380.11 1380.17 1380.18 4000.46 1380.12 1380.13 1380.14 1380.15
               1380.16 1380.01 4000.07}
          - {report: CLRecCh, title: Congestion and Loss Load Reconciliation Charges,
             short_name: Congestion and Loss Load Recon Charges,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.10 4000.18 4000.17 3000.70 4000.19 4000.20 3000.09
               3001.56 1410.01 3000.18 3001.57 1420.01 4000.07}
          - {report: CongUplift, title: Congestion Uplift Charge Summary,
             columns: 4000.01 4000.02 4000.48 4000.49 1218.11 1218.12 1218.13 1218.01 4000.07}
          - {report: CTLOCFor, title: CT Lost Opportunity Cost Forfeiture,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.62 4000.63 4000.64 3000.80 4000.65 3000.32 3000.92 3000.24
               3000.33 3000.93 3000.25 3000.34 3001.41 3000.94 3000.95 3000.99 3000.96 2375.18 4000.07}
          - {report: CTRCr, title: Capacity Transfer Rights Credit Summary,
             short_name: CTR Credit Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 2630.11 3001.23 3001.31 2630.12 2630.13 2630.01 4000.07}
          - {report: DaORCong, title: Day-Ahead Operating Reserve for Negative Congestion Summary,
             columns: 4000.01 4000.02 4000.03 1370.30 1370.14 1370.15 1370.01 1370.02 4000.07}
          - {report: DASRChCr, title: Day-Ahead Scheduling Reserve Summary, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4000.05 4000.06 1365.11 1365.12 1365.13 1365.14 1365.15 1365.16 1365.17 1365.18
               1365.21 1365.22 3000.77 1365.23 1365.24 1365.25 1365.26 1365.19 1365.01 1365.02 2365.18 2365.19 2365.20
               4000.07}
          - {report: DASRCr, title: Day-Ahead Scheduling Reserve Credits, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.84 2365.12 2365.13 2365.14 2365.15 2365.16
               2365.17 4000.07}
          - {report: DASRRecCh, title: DASR Load Reconciliation Charge Summary, last_day: 2022-11-30,
             short_name: DASR Load Recon Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 3001.33 1475.11 1475.01 4000.07}
          - {report: DATrans, title: Day-Ahead Daily Energy Transactions,
             short_name: DA Daily Energy Transactions,
             columns: 4000.01 4000.02 4000.04 4000.11 4000.09 4000.71 4000.14 3005.01 3005.02 3005.25 3005.03 3005.04
               3005.05 3005.06 3005.07 3005.08 3005.09 3005.10 3005.11 3005.12 3005.13 3005.14 3005.15 3005.16 3005.17
               3005.18 3005.19 3005.20 3005.21 3005.22 3005.23 3005.24 3005.26 4000.23 4000.24 4000.21 4000.22 4000.18
               4000.17 4000.07}
          - {report: DATSUse, title: Day-Ahead Transmission Service Usage,
             short_name: DA Transmission Service Usage,
             columns: 4000.01 4000.02 4000.04 4000.11 4000.09 4000.71 4000.14 4000.15 3007.01 3007.02 3007.25 3007.03
               3007.04 3007.05 3007.06 3007.07 3007.08 3007.09 3007.10 3007.11 3007.12 3007.13 3007.14 3007.15 3007.16
               3007.17 3007.18 3007.19 3007.20 3007.21 3007.22 3007.23 3007.24 3007.26 4000.23 4000.24 4000.21 4000.22
               4000.18 4000.17 4000.07}
          - {report: DefCr, title: Deficiency Credit Summary,
             columns: 4000.01 4000.02 4000.04 2661.11 2661.12 2662.11 2663.11 2664.11 3001.29 3001.30 2661.01 2662.01
               2663.01 2664.01 4000.07}
          - {report: EcLRZnChA, title: Economic Load Response Zonal Charge Allocations, first_day: 2012-04-01,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.32 1242.10 1243.10 3001.12 3000.48 1242.11 1242.01
               1243.01 4000.07}
          - {report: EcLRZnChA, title: Economic Load Response Zonal Charge Allocations (Pre FERC 745 (04.01.2012)), last_day: 2012-03-31,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.32 1240.12 3001.11 1240.13 1240.02 1241.15 3001.12
               3001.13 1241.02 4000.07}
          - {report: EETrans, title: Emergency Energy Transactions,
             columns: 4000.05 4000.06 4000.09 4000.12 1260.11 1260.12 1260.13 4000.19 4000.20 3000.25 4000.02 1260.01
               2260.01 4000.07}
          - {report: EmergChCr, title: Emergency Energy Charge and Credit Allocation Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 1260.14 1260.15 3000.28 3000.29 3000.77 3000.31 1260.16 1260.19
               1260.20 1260.21 1260.18 1260.02 2260.02 4000.07}
          - {report: EmerLRCr, title: Emergency Load Response Credit,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.93 4000.94 4000.95 4000.32 1241.11 1241.12 1241.13
               3000.83 3001.15 3000.25 2245.01 2245.13 2245.14 2245.02 4000.07}
          - {report: EmLRCh, title: Emergency Load Response Allocation Summary,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 1245.13 1245.14 3000.28 3000.29 1245.15 3000.77 1245.16
               1245.17 1245.01 4000.07}
          - {report: EnImba, title: Energy Imbalance Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 1350.11 1250.01 1350.12 1350.13 4000.72 1350.01 2350.01 4000.07}
          - {report: EnImbaCrA, title: Energy Imbalance Credit Allocation Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 2350.02 4000.07}
          - {report: FirmPTPCh, title: Firm Point-to-Point Transmission Service Charges,
             short_name: Firm PTP Charges,
             columns: 4000.01 4000.02 4000.04 4000.14 4000.51 4000.44 4000.45 4000.52 4000.53 1130.11 3000.52 1130.01
               4000.07}
          - {report: FirmPTPCr, title: Firm Point-to-Point Transmission Service Credit Summary,
             short_name: Firm PTP Credit Summary,
             columns: 4000.01 4000.02 4000.03 2130.11 3000.85 4000.32 3000.88 3000.89 2130.01 2132.11 2132.01 4000.07}
          - {report: FMchResCh, title: Firm Point-to-Point Merchant Transmission Service Resale Charges,
             short_name: Firm PTP Merchant Resale Charges,
             columns: 4000.01 4000.02 4000.04 4000.14 4000.54 4000.15 4000.51 4000.52 4000.53 4000.18 1140.11 3013.01
               3013.02 3013.25 3013.03 3013.04 3013.05 3013.06 3013.07 3013.08 3013.09 3013.10 3013.11 3013.12 3013.13
               3013.14 3013.15 3013.16 3013.17 3013.18 3013.19 3013.20 3013.21 3013.22 3013.23 3013.24 4000.07}
          - {report: FMchResCr, title: Firm Point-to-Point Merchant Transmission Service Resale Credits,
             short_name: Firm PTP Merchant Resale Credits,
             columns: 4000.01 4000.02 4000.04 4000.14 4000.54 4000.15 4000.51 4000.52 4000.53 4000.17 1140.11 3013.01
               3013.02 3013.25 3013.03 3013.04 3013.05 3013.06 3013.07 3013.08 3013.09 3013.10 3013.11 3013.12 3013.13
               3013.14 3013.15 3013.16 3013.17 3013.18 3013.19 3013.20 3013.21 3013.22 3013.23 3013.24 4000.07}
          - {report: FPTPResCh, title: Firm Point-to-Point Transmission Service Resale Charges,
             short_name: Firm PTP Resale Charges,
             columns: 4000.01 4000.02 4000.04 4000.14 4000.54 4000.51 4000.52 4000.53 4000.18 1140.11 3013.01 3013.02
               3013.25 3013.03 3013.04 3013.05 3013.06 3013.07 3013.08 3013.09 3013.10 3013.11 3013.12 3013.13 3013.14
               3013.15 3013.16 3013.17 3013.18 3013.19 3013.20 3013.21 3013.22 3013.23 3013.24 4000.07}
          - {report: FPTPResCr, title: Firm Point-to-Point Transmission Service Resale Credits,
             short_name: Firm PTP Resale Credits,
             columns: 4000.01 4000.02 4000.04 4000.14 4000.54 4000.51 4000.52 4000.53 4000.17 1140.11 3013.01 3013.02
               3013.25 3013.03 3013.04 3013.05 3013.06 3013.07 3013.08 3013.09 3013.10 3013.11 3013.12 3013.13 3013.14
               3013.15 3013.16 3013.17 3013.18 3013.19 3013.20 3013.21 3013.22 3013.23 3013.24 4000.07}
          - {report: FPTPWkAdj, title: Firm Point-to-Point Weekly Adjustment Charge Details,
             short_name: Firm PTP Weekly Adjustment Charge Details,
             columns: 4000.01 4000.02 4000.41 4000.42 4000.52 4000.53 1130.12 1130.13 1130.14 1130.15 1130.02 4000.07}
          - {report: FRRRelCh, title: FRR LSE Reliability Charge Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 4000.30 3001.40 1670.10 1670.01 4000.07}
          - {report: FRRSch9Ch, title: FRR LSE Schedules 9-5 and 9-6 Charges,
             columns: 4000.01 4000.02 4000.04 4000.32 4000.30 4000.74 4000.75 3012.27 3012.28 3012.26 3012.29 3012.30
               4000.07}
          - {report: FTRAuction, title: FTR Auction Charges and Credits,
             columns: 4000.01 4000.02 4000.04 4000.57 4000.58 3000.55 4000.59 4000.60 4000.61 4000.23 4000.21 3000.53
               1500.11 1500.01 2500.01 4000.07}
          - {report: FTRCr, title: Hourly Transmission Congestion Credits,
             columns: 4000.01 4000.02 4000.05 4000.06 2211.11 2211.12 2211.13 2211.01 2211.02 4000.07}
          - {report: FTRTarget, title: FTR Target Credits,
             columns: 4000.01 4000.02 4000.04 4000.57 3000.53 4000.21 4000.22 4000.23 4000.24 4000.60 4001.32 3000.81
               2211.14 3011.01 3011.02 3011.25 3011.03 3011.04 3011.05 3011.06 3011.07 3011.08 3011.09 3011.10 3011.11
               3011.12 3011.13 3011.14 3011.15 3011.16 3011.17 3011.18 3011.19 3011.20 3011.21 3011.22 3011.23 3011.24
               3011.26 4000.07}
          - {report: GenCr, title: Generator Credit Summary,
             columns: 4000.01 4000.02 4000.04 4000.63 4000.64 3000.80 2370.11 2375.11 2375.12 2375.13 2377.11 2377.12
               2378.11 2378.12 2378.13 2378.14 2340.30 2340.31 2340.12 2360.11 2360.12 2360.13 2365.11 2362.14 2362.15
               4000.07}
          - {report: GenDeactCh, title: Generation Deactivation Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.64 4000.69 1930.10 1930.11 1930.12 1930.13 4001.29 4001.30 1108.11
               1108.12 1930.01 4000.07}
          - {report: GenLmpCh, title: Generator LMP Charges,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 4000.19 4000.20 3000.32 3000.01 1200.11
               3000.06 1210.18 3000.15 1220.18 3000.33 3000.91 3000.02 1205.11 3000.09 1215.20 3000.18 1225.20 4000.07}
          - {report: GenPortCr, title: Generator Portfolio Credit Summary,
             columns: 4000.01 4000.02 4000.04 2370.01 2370.02 2375.01 2375.02 2375.03 2375.04 2377.01 2377.02 2378.01
               2378.02 2378.03 2378.04 2340.03 2340.04 2340.02 2360.01 2360.02 2360.03 2365.01 2362.01 2362.02 4000.07}
          - {report: GnDctRefCh, title: Generation Deactivation Refund Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.64 4000.69 1932.10 4001.29 4001.30 1108.11 1108.12 1932.01 4000.07}
          - {report: ICTRCr, title: Incremental Capacity Transfer Rights Credits,
             short_name: Incremental CTR Credits,
             columns: 4000.01 4000.02 4000.04 4000.08 2640.11 2640.12 2640.01 4000.07}
          - {report: ICTRTrEnCr, title: Incremental CTR for Required Transmission Enhancement Credits,
             short_name: ICTR Transmission Enhancement Credits,
             columns: 4000.01 4000.02 4000.04 4001.28 4001.29 4001.30 2640.02 1108.11 1108.12 2640.03 4000.07}
          - {report: ILRCr, title: Interruptible Load for Reliability Credit Summary,
             short_name: ILR Credit Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 3001.25 2620.11 2620.01 4000.07}
          - {report: InadvCh, title: Inadvertent Interchange Charge Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 3000.50 3000.02 3000.12 3000.21 3000.38 3000.41 1230.01 1230.02
               1230.03 4000.07}
          - {report: LdInSched, title: Load InSchedule With and Without Losses,
             columns: 4000.01 4000.02 4000.04 4000.10 4000.11 4000.16 4000.18 4000.17 3010.01 3010.02 3010.25 3010.03
               3010.04 3010.05 3010.06 3010.07 3010.08 3010.09 3010.10 3010.11 3010.12 3010.13 3010.14 3010.15 3010.16
               3010.17 3010.18 3010.19 3010.20 3010.21 3010.22 3010.23 3010.24 3010.26 4000.07}
          - {report: LMCPCh, title: Load Management Compliance Penalty Charges,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.38 4000.39 4000.40 4000.93 4001.09 4001.36 1660.12 1660.13
               1660.01 4000.07}
          - {report: LMCPCr, title: Load Management Compliance Penalty Credits,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.38 4000.39 4000.40 4000.93 4001.09 4001.36 2660.12 2660.20
               2660.11 2660.21 2660.22 2660.01 4000.07}
          - {report: LMCPResCr, title: Load Management Compliance Penalty Residual Credits,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.38 4000.39 2660.23 2660.18 2660.19 2660.02 4000.07}
          - {report: LMTstFlCh, title: Load Management Test Failure Charge Summary, first_day: 2015-08-01,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.32 4000.40 4001.36 1666.11 1666.11b 1666.01 4000.07}
          - {report: LMTstFlCr, title: Load Management Test Failure Credit Summary,
             columns: 4000.01 4000.02 4000.03 4000.04 2666.11 3001.29 3001.30 2666.01 4000.07}
          - {report: LossCr, title: Transmission Loss Credit Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 2220.11 3000.38 2220.13 2220.14 2220.15 2220.16 2220.17 2220.01
               4000.07}
          - {report: LossRecCr, title: Transmission Loss Load Reconciliation Credit Summary,
             short_name: Transmission Loss Load Recon Credit Summary,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 3000.67 2420.11 2420.01 4000.07}
          - {report: LRChCr, title: Load Response Summary, first_day: 2012-04-01,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.93 4000.94 4000.95 4000.32 3001.14 3000.24 1240.11
               2240.01 1240.01 1241.11 1241.12 1241.13 3000.83 3001.15 3000.25 1241.14 2241.01 1241.01 4000.07}
          - {report: LRChCr, title: Load Response Summary (Pre FERC 745 (04.01.2012)), last_day: 2012-03-31,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.93 4000.94 4000.95 4000.32 3001.14 3000.24 1240.11
               2240.01 1240.01 1241.11 1241.12 1241.13 3000.83 3001.15 3000.25 1241.14 2241.01 1241.01 2245.01 4000.07}
          - {report: LRRegCr, title: Load Response Regulation Credits,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.93 4000.94 4000.95 2340.25 2340.26 2340.47 2340.54 2340.55
               2340.56 2340.42 3001.44 3001.45 2340.43 2340.44 2340.28 2340.29 4000.07}
          - {report: LRTier1Cr, title: Load Response Tier 1 Credits, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.93 4000.94 4000.95 4000.36 4000.37 2360.38 3000.64 3000.25
               2360.39 4000.07}
          - {report: LRTier2Cr, title: Load Response Tier 2 Credits, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.93 4000.94 4000.95 3000.61 2360.40 2360.41 2360.42 2360.43
               2360.44 2360.45 2360.46 2360.47 4000.07}
          - {report: MCACh, title: Meter Correction Allocation Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.99 4000.97 1250.15 1250.14 3001.16 3001.17 3001.18 3001.19 1250.02
               4000.07}
          - {report: MCCh, title: Meter Correction Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.98 1250.11 1250.12 1250.13 1250.01 4000.07}
          - {report: MichOntCh, title: Schedule 10 Michigan - Ontario PAR Charges,
             columns: 4000.01 4000.02 4000.03 1911.10 3001.43 3012.27 3001.55 1911.01 4000.07}
          - {report: MTDBill, title: Month-to-Date Billing Summary - CSV and XML, kind: month_to_date,
             short_name: Month-to-Date Bill - CSV and XML}
          - {report: Net Bill, title: Net Bill Report}
          - {report: NetARRSum, title: Network ARR Target Credit Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 2510.13 2510.14 2510.15 2510.16 2210.15 4000.07}
          - {report: NFPTPCh, title: Non-Firm Point-to-Point Transmission Service Charges,
             short_name: Non-Firm PTP Charges,
             columns: 4000.01 4000.02 4000.04 4000.14 4000.15 4000.51 4000.52 4000.53 1140.11 3013.01 3013.02 3013.25
               3013.03 3013.04 3013.05 3013.06 3013.07 3013.08 3013.09 3013.10 3013.11 3013.12 3013.13 3013.14 3013.15
               3013.16 3013.17 3013.18 3013.19 3013.20 3013.21 3013.22 3013.23 3013.24 4000.07}
          - {report: NFPTPCr, title: Non-Firm Point-to-Point Transmission Service Credit Summary,
             short_name: Non-Firm PTP Credit Summary,
             columns: 4000.01 4000.02 4000.03 2140.11 2140.12 2140.13 2140.01 4000.07}
          - {report: NITSOffCh, title: Network Integration Transmission Service Offset Charge Summary,
             short_name: NITS Offset Charge Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 1104.11 1104.12 1104.01 1104.13 1104.14 1104.02 4000.07}
          - {report: NonCompCh, title: Non-Compliance Charge Summary,
             columns: 4000.01 4000.02 4000.04 4001.21 4001.22 4001.24 3001.26 3001.34 3001.35 3001.60 3001.61 3001.28
               4000.07}
          - {report: NSRChCr, title: Non-Synchronized Reserve Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.33 4000.34 1362.10 1362.11 1362.12 1362.13 1362.14 1362.15
               1362.16 3001.42 1362.01 1362.17 1362.18 2362.13 1362.02 2362.16 2362.17 4000.07}
          - {report: NSRCr, title: Non-Synchronized Reserve Credits,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 4000.33 4000.34 3001.42 2362.10 2362.11
               2362.18 2362.12 2362.19 4000.07}
          - {report: NSRRecCh, title: Non-Synchronized Reserve Load Reconciliation Charge Summary,
             short_name: NSR Load Reconciliation Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.33 4000.34 1470.11 1472.10 1472.01 4000.07}
          - {report: NZNITSCr, title: Non-Zone Network Integration Transmission Service Credit Summary,
             short_name: Non-Zone NITS Credit Summary,
             columns: 4000.01 4000.02 4000.04 2106.11 3000.85 4000.32 3000.47 3000.36 2106.01 4000.07}
          - {report: ORCh, title: Operating Reserve Charge Summary,
             columns: 4000.01 4000.02 4000.04 1370.11 3000.37 1370.12 1370.13 1370.01 1375.36 1375.37 1375.01 1375.02
               4000.07}
          - {report: ORDev, title: Operating Reserve Deviation Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.77 4000.78 4000.79 4000.80 1370.16 1370.17 1370.18 1370.19
               1375.20 1375.21 1375.22 1375.23 1370.24 1370.25 1370.26 1370.27 1370.28 1370.29 3000.38 3000.77 1375.30
               1375.31 1375.32 1375.33 1375.34 1375.35 4000.07}
          - {report: ORGenCrDet, title: Operating Reserve Generator Credit Details,
             columns: 4000.01 4000.02 4000.04 4000.63 4000.64 3000.80 3014.26 3014.01 3014.02 3014.25 3014.03 3014.04
               3014.05 3014.06 3014.07 3014.08 3014.09 3014.10 3014.11 3014.12 3014.13 3014.14 3014.15 3014.16 3014.17
               3014.18 3014.19 3014.20 3014.21 3014.22 3014.23 3014.24 3014.27 4000.07}
          - {report: ORGenDev, title: Operating Reserve Generator Deviations,
             columns: 4000.01 4000.02 4000.04 4000.63 4000.64 3000.80 3015.26 3015.01 3015.02 3015.25 3015.03 3015.04
               3015.05 3015.06 3015.07 3015.08 3015.09 3015.10 3015.11 3015.12 3015.13 3015.14 3015.15 3015.16 3015.17
               3015.18 3015.19 3015.20 3015.21 3015.22 3015.23 3015.24 4000.07}
          - {report: ORLOCCr, title: Operating Reserve Lost Opportunity Cost Credits,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 4000.65 3000.32 3000.92 3000.24 3000.33
               3000.93 3000.25 3000.34 3001.41 3000.94 3000.95 3000.99 3000.96 2375.18 4000.07}
          - {report: ORLOCPHCr, title: Operating Reserve Lost Opportunity Cost for Pump Hydro Credits,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 4000.65 3000.32 3001.46 3000.24 3000.33
               3001.47 3001.48 3000.25 3000.96 3001.49 3001.50 3001.51 3001.52 3001.53 3001.54 2375.25 4000.07}
          - {report: ORLRCh, title: Operating Reserve for Load Response Charge Allocation, first_day: 2012-04-01,
             columns: 4000.01 4000.02 4000.03 4000.04 1371.11 3000.37 1371.12 3001.37 1371.01 1376.11 1376.19 3001.38
               3001.39 1376.01 4000.07}
          - {report: ORLRCh, title: Operating Reserve for Load Response Charge Allocation (Pre FERC 745 (04.01.2012)), last_day: 2012-03-31,
             columns: 4000.01 4000.02 4000.03 4000.04 1371.11 3001.36 3001.37 1371.01 1376.11 3001.38 3001.39 1376.01
               4000.07}
          - {report: ORLRCr, title: Operating Reserve for Load Response Credit, first_day: 2012-04-01,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.93 4000.95 3014.26 3014.01 3014.02 3014.25 3014.03 3014.04
               3014.05 3014.06 3014.07 3014.08 3014.09 3014.10 3014.11 3014.12 3014.13 3014.14 3014.15 3014.16 3014.17
               3014.18 3014.19 3014.20 3014.21 3014.22 3014.23 3014.24 3014.27 4000.07}
          - {report: ORLRCr, title: Operating Reserve for Load Response Credit (Pre FERC 745 (04.01.2012)), last_day: 2012-03-31,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.93 4000.95 2371.10 2371.11 2371.12 2371.13 2371.01 2376.10
               2376.11 2376.12 2376.13 2376.14 2376.01 4000.07}
          - {report: ORLRDev, title: Operating Reserve for Load Response Resource Deviations,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.93 4000.95 3014.26 3014.01 3014.02 3014.25 3014.03 3014.04
               3014.05 3014.06 3014.07 3014.08 3014.09 3014.10 3014.11 3014.12 3014.13 3014.14 3014.15 3014.16 3014.17
               3014.18 3014.19 3014.20 3014.21 3014.22 3014.23 3014.24 4000.07}
          - {report: ORLRDevCh, title: Operating Reserve for Load Response Deviation Charge Summary, first_day: 2012-04-01,
             columns: 4000.01 4000.02 4000.03 4000.04 1376.50 1376.16 1376.52 1376.05 1376.54 1376.17 1376.56 1376.06
               1376.58 1376.18 1376.60 1376.07 4000.07}
          - {report: ORLRDevCh, title: Operating Reserve for Load Response Deviation Charge Summary (Pre FERC 745 (04.01.2012)), last_day: 2012-03-31,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.93 4000.95 1376.12 1376.13 1376.03 1376.04 4000.07}
          - {report: ORRecCh, title: Balancing Operating Reserve Load Reconciliation Charge Summary,
             short_name: Bal Operating Reserve Load Recon Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.80 1478.11 1478.12 1478.01 4000.07}
          - {report: PreRTTrans, title: Preliminary Real-Time Daily External Energy Transactions,
             short_name: Prelim RT Transactions,
             columns: 4000.01 4000.02 4000.04 4000.11 4000.09 4000.13 4000.31 3009.01 3009.02 3009.25 3009.03 3009.04
               3009.05 3009.06 3009.07 3009.08 3009.09 3009.10 3009.11 3009.12 3009.13 3009.14 3009.15 3009.16 3009.17
               3009.18 3009.19 3009.20 3009.21 3009.22 3009.23 3009.24 3009.26}
          - {report: RegBORCh, title: Regional Balancing Operating Reserve Charge Summary,
             short_name: Regional Bal Operating Reserve Charge Summary,
             columns: 4000.01 4000.02 4000.04 1375.38 1375.39 1375.40 1375.41 1375.42 1375.43 1375.44 1375.45 1375.46
               1375.47 1375.48 1375.49 1375.50 1375.51 1375.52 1375.53 1375.54 1375.55 1375.56 1375.57 1375.58 1375.59
               1375.60 1375.61 4000.07}
          - {report: RegChCr, title: Regulation Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 1340.18 1340.21 1340.19 1340.20 1340.11 1340.12 1340.13 1340.14
               1340.22 1340.23 3001.44 3001.45 1340.03 1340.04 2340.13 2340.14 1340.15 1340.16 1340.17 1340.02 2340.32
               2340.33 2340.16 4000.07}
          - {report: RegCr, title: Regulation Credits,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 2340.17 2340.18 2340.46 2340.45 2340.51
               2340.52 2340.53 2340.35 3001.44 3001.45 2340.36 2340.37 2340.20 4000.67 2340.21 2340.22 2340.38 2340.39
               2340.40 2340.24 4000.07}
          - {report: RegRecCh, title: Regulation Load Reconciliation Charge Summary,
             short_name: Reg Load Recon Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 3000.67 1460.11 1460.01 4000.07}
          - {report: RMLRecCh, title: Residual Metered Load Aggregate Reconciliation Charges,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.96 4000.19 4000.20 3001.58 3001.56 1410.02 3001.57
               1420.02 4000.07}
          - {report: RPMAucCh, title: RPM Auction Charges,
             columns: 4000.01 4000.02 4000.04 4001.23 4000.08 4001.36 1600.11 3001.22 1600.01 1600.15 1600.02 4000.07}
          - {report: RptVersion, title: Report Version Availability, kind: list,
             columns: 4000.82 4001.01 4001.02 4000.07 4000.83 4000.84 4000.81}
          - {report: RSuppCh, title: Reactive Supply and Voltage Control from Generation and Other Sources Service Charge Summary,
             short_name: Reactive Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.32 1330.11 4000.47 1330.12 1330.13 1330.14 1330.15 1330.16 1330.01
               4000.07}
          - {report: RSvcCh, title: Reactive Services Charge Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 1378.11 1378.12 3000.46 3000.42 1378.01 1378.02 4000.07}
          - {report: RSvcCr, title: Reactive Services Credits,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 4000.65 3000.32 3000.92 3000.24 3000.33
               3000.93 3000.25 3000.34 3000.94 3000.95 3000.99 2378.15 3000.96 2378.16 2378.17 4000.07}
          - {report: RSvcRecCh, title: Reactive Services Load Reconciliation Charge Summary,
             short_name: Reactive Svcs Load Recon Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.04 4000.32 3000.69 1490.11 1490.01 4000.07}
          - {report: RTOSCRCh, title: RTO Startup Cost Recovery Charge Summary,
             columns: 4000.01 4000.02 4000.04 4000.32 3000.47 1720.11 1720.01 4000.07}
          - {report: RTTrans, title: Real-Time Daily Energy Transactions,
             short_name: RT Daily Energy Transactions,
             columns: 4000.01 4000.02 4000.04 4000.11 4000.09 4000.13 4000.14 3006.01 3006.02 3006.25 3006.03 3006.04
               3006.05 3006.06 3006.07 3006.08 3006.09 3006.10 3006.11 3006.12 3006.13 3006.14 3006.15 3006.16 3006.17
               3006.18 3006.19 3006.20 3006.21 3006.22 3006.23 3006.24 3006.26 4000.23 4000.24 4000.21 4000.22 4000.18
               4000.17 4000.07}
          - {report: RTTSUse, title: Real-Time Transmission Service Usage,
             short_name: RT Transmission Service Usage,
             columns: 4000.01 4000.02 4000.04 4000.11 4000.09 4000.13 4000.14 4000.15 4000.50 3008.01 3008.02 3008.25
               3008.03 3008.04 3008.05 3008.06 3008.07 3008.08 3008.09 3008.10 3008.11 3008.12 3008.13 3008.14 3008.15
               3008.16 3008.17 3008.18 3008.19 3008.20 3008.21 3008.22 3008.23 3008.24 3008.26 4000.23 4000.24 4000.21
               4000.22 4000.18 4000.17 4000.07}
          - {report: SCCh, title: Synchronous Condensing Charge Summary,
             columns: 4000.01 4000.02 4000.04 1377.11 3000.39 1377.12 1377.13 1377.01 4000.07}
          - {report: SCCr, title: Synchronous Condensing Credits,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 4000.65 4000.66 2377.13 2377.14 2377.15
               3000.25 2377.16 2377.17 3000.98 3000.33 3000.61 2377.18 2377.19 2378.18 2378.19 4000.07}
          - {report: SCRecCh, title: Synchronous Condensing Load Reconciliation Charge Summary,
             short_name: Synchronous Condensing Load Recon Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.04 3000.68 1480.11 1480.01 4000.07}
          - {report: SRCr, title: Synchronized Reserve Credit Summary,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.33 4000.34 3000.61 2360.14 2360.15 3000.63 2360.48 2360.16
               2360.17 2360.18 2360.19 4000.07}
          - {report: SROblDet, title: Synchronized Reserve Obligation Details,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.33 4000.34 1360.21 1360.22 1360.23 1360.32 1360.24 1360.25
               1360.26 1360.27 1360.28 1360.29 1360.33 1360.30 1360.31 1360.12 1360.14 3000.63 1360.15 4000.07}
          - {report: SRRecCh, title: Synchronized Reserve Load Reconciliation Charge Summary,
             short_name: Synchronized Reserve Load Recon Charge Summary,
             columns: 4000.01 4000.02 4000.03 4000.05 4000.06 4000.33 4000.34 1470.11 1470.12 1470.01 4000.07}
          - {report: SRT1Ch, title: Synchronized Reserve Tier 1 Charge Summary, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.33 4000.34 4000.36 4000.37 1360.11 1360.12 1360.13 1360.01
               4000.07}
          - {report: SRT1Cr, title: Synchronized Reserve Tier 1 Credits, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 4000.36 4000.37 2360.20 2360.21 2360.22
               2360.23 3000.64 3000.25 2360.24 4000.07}
          - {report: SRT2Ch, title: Synchronized Reserve Tier 2 Charge Summary, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.33 4000.34 1360.14 3000.61 1360.02 1360.34 1360.35 1360.36
               1360.37 1360.15 1360.16 1360.17 1360.03 1360.18 1360.19 1360.20 1360.04 4000.07}
          - {report: SRT2Cr, title: Synchronized Reserve Tier 2 Credits, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4000.05 4000.06 4000.63 4000.64 3000.80 3000.61 2360.25 2360.26 2360.27 2360.28
               2360.29 3000.35 3000.25 4000.67 2360.30 2360.31 2360.32 2360.33 2360.34 2360.35 2360.36 4000.07}
          - {report: SRT2RetCh, title: Synchronized Reserve Tier 2 Retroactive Penalty Charges, last_day: 2022-09-30,
             columns: 4000.01 4000.02 4001.35 4000.05 4000.06 4001.21 4001.22 4000.33 4000.34 1360.38 3000.61 1360.39
               4000.07}
          - {report: TranEnhCh, title: Transmission Enhancement Charge Summary,
             columns: 4000.01 4000.02 4000.03 4001.28 4001.29 4001.30 4001.31 1108.11 1108.12 1108.01 4000.07}
          - {report: TranEnhCr, title: Transmission Enhancement Credit Summary,
             columns: 4000.01 4000.02 4000.03 4001.28 4000.32 4001.30 4001.34 2108.11 2108.12 2108.13 2108.01 4000.07}
          - {report: WeekRpts, title: Weekly Billed Report Versions, kind: list,
             columns: 4000.82 4001.01 4001.02 4000.07 4000.83 4000.81}
          - {report: WEKBILLCSV, title: Weekly Billing Statement - CSV and XML, kind: weekly}
          - {report: WEKMTDBill, title: Weekly Month-to-Date Billing Summary - CSV and XML, kind: weekly_to_date,
             short_name: Weekly Month-to-Date Bill - CSV and XML}
          - {report: XMonthCong, title: Cross-monthly Congestion Credit Summary,
             columns: 4000.01 4000.02 4000.43 4000.03 2217.11 2217.12 2217.13 2217.01 2218.01 2217.14 2217.15 2217.16
               2217.02 2218.02 2217.03 4000.07}
