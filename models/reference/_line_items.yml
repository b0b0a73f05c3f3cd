models:
  - name: line_item_sources
    description: >-
      Which columns of PJM's reports add up to each line of the bill. A column NNNN.01 to NNNN.09 goes to line item
      NNNN, so only the exceptions are listed here.
    data_tests:
      - unique_key: {arguments: {key: [title, column_number, line_item]}}
    config:
      meta:
        rows:
          # These repeat or total other amounts, and go nowhere.
          - {report: EnImba, column: "1250.01"}
          - {report: DaORCong, column: "1370.01"}
          - {report: ICTRTrEnCr, column: "2640.02"}
          # `by` is a column whose text must match `pattern`.
          - {report: NFPTPCh, column: hours, line_item: 1140, by: "1140.11",
             pattern: Non-Firm PTP Transmission Service Charge}
          # An adjustment names its line item.
          - {report: BLIAdj, column: "3000.86", named_in: "4001.05"}
          # The parts of another report's amount: they are repriced in its place, and are not added to it.
          - {report: RegBORCh, column: "1375.41", line_item: 1375, stands_for: "1375.01"}
          - {report: RegBORCh, column: "1375.45", line_item: 1375, stands_for: "1375.01"}
          - {report: RegBORCh, column: "1375.49", line_item: 1375, stands_for: "1375.01"}
          - {report: RegBORCh, column: "1375.53", line_item: 1375, stands_for: "1375.01"}
          - {report: RegBORCh, column: "1375.57", line_item: 1375, stands_for: "1375.01"}
          - {report: RegBORCh, column: "1375.61", line_item: 1375, stands_for: "1375.01"}
          # A unit's credits, which the Generator Portfolio Credit Summary adds up after each unit's ownership share.
          - {report: RegCr, column: "2340.36", line_item: 2340, stands_for: "2340.03"}
          - {report: RegCr, column: "2340.37", line_item: 2340, stands_for: "2340.04"}
          - {report: RegCr, column: "2340.24", line_item: 2340, stands_for: "2340.02"}
          - {report: SRT1Cr, column: "2360.24", line_item: 2360, stands_for: "2360.01"}
          - {report: SRT2Cr, column: "2360.29", line_item: 2360, stands_for: "2360.02"}
          - {report: NSRCr, column: "2362.18", line_item: 2362, stands_for: "2362.01"}
          - {report: DASRCr, column: "2365.14", line_item: 2365, stands_for: "2365.01"}
          - {report: ORLOCCr, column: "2375.18", line_item: 2375, stands_for: "2375.03"}
          - {report: RSvcCr, column: "2378.16", line_item: 2378, stands_for: "2378.01"}
          - {report: RSvcCr, column: "2378.17", line_item: 2378, stands_for: "2378.02"}
          # The first pattern that matches a row's Deficiency Type decides. Any other type is a plain deficiency.
          - {report: NonCompCh, column: "3001.28", line_item: 1662, by: "4001.24", reading: true,
             pattern: Rating Test}
          - {report: NonCompCh, column: "3001.28", line_item: 1663, by: "4001.24", reading: true,
             pattern: Transmission Upgrade|QTU}
          - {report: NonCompCh, column: "3001.28", line_item: 1664, by: "4001.24", reading: true,
             pattern: Peak Season|PSM}
          - {report: NonCompCh, column: "3001.28", line_item: 1665, by: "4001.24", reading: true,
             pattern: Peak.Hour|PHPA}
          - {report: NonCompCh, column: "3001.28", line_item: 1661, by: "4001.24", reading: true,
             pattern: ^}
        # Schedules 9 and 10. The first pattern that matches a row's Schedule decides. PJM has renumbered the
        # schedules, so most go by name. `frr` marks the one that FRRSch9Ch bills too.
        schedules:
          - {pattern: 9-3 Offset|Offset.*Market Support|Market Support.*Offset, charge: 1307}
          - {pattern: 9-PJMSettlement|9-PSI, charge: 1313}
          - {pattern: 9-MMU, charge: 1314}
          - {pattern: 9-FERC, charge: 1315}
          - {pattern: 9-OPSI, charge: 1316}
          - {pattern: 10-NERC, charge: 1317, reading: true}
          - {pattern: 10-RFC, charge: 1318, reading: true}
          - {pattern: 9-CAPS, charge: 1319, reading: true}
          - {pattern: Control Area Administration, charge: 1301, refund: 1308}
          - {pattern: Financial Transmission Rights, charge: 1302, refund: 1309}
          - {pattern: Market Support, charge: 1303, refund: 1310}
          - {pattern: Regulation, charge: 1304, refund: 1311}
          - {pattern: Capacity Resource, charge: 1305, refund: 1312, frr: true}

  - name: source_columns
    description: The same by column, as statements are joined to it.

  - name: line_item_names
    description: A name for each line item, as a bill prints it or else after the column that supports it.
    config:
      meta:
        rows:
          "1104": Network Integration Transmission Service Offset
          "1108": Transmission Enhancement
          "1130": Firm Point-to-Point Transmission Service
          "1140": Non-Firm Point-to-Point Transmission Service
          "1218": Congestion Uplift
          "1230": Inadvertent Interchange
          "1240": Day-ahead Load Response
          "1241": Real-Time Load Response
          "1242": Day-ahead Load Response Charge Allocation
          "1243": Real-Time Load Response Charge Allocation
          "1245": Emergency Load Response
          "1250": Meter Correction
          "1260": Emergency Energy
          "1301": PJM Scheduling, System Control and Dispatch Service - Control Area Administration
          "1302": PJM Scheduling, System Control and Dispatch Service - FTR Administration
          "1303": PJM Scheduling, System Control and Dispatch Service - Market Support
          "1304": PJM Scheduling, System Control and Dispatch Service - Regulation Market Administration
          "1305": PJM Scheduling, System Control and Dispatch Service - Capacity Resource/Obligation Mgmt.
          "1307": PJM Scheduling, System Control and Dispatch Service - Market Support Offset
          "1308": Refund - Control Area Administration
          "1309": Refund - FTR Administration
          "1310": Refund - Market Support
          "1311": Refund - Regulation Market Administration
          "1312": Refund - Capacity Resource/Obligation Mgmt.
          "1313": PJM Settlement, Inc.
          "1314": Market Monitoring Unit (MMU) Funding
          "1315": FERC Annual Recovery
          "1316": Organization of PJM States, Inc. (OPSI) Funding
          "1317": North American Electric Reliability Corporation (NERC)
          "1318": Reliability First Corporation (RFC)
          "1319": Consumer Advocates of PJM States, Inc. (CAPS) Funding
          "1320": Transmission Owner Scheduling, System Control and Dispatch Service
          "1330": Reactive Supply and Voltage Control from Generation and Other Sources Service
          "1340": Regulation and Frequency Response Service
          "1350": Energy Imbalance
          "1360": Synchronized Reserve
          "1362": Non-Synchronized Reserve
          "1365": Day-ahead Scheduling Reserve
          "1370": Day-ahead Operating Reserve
          "1371": Day-ahead Operating Reserve for Load Response
          "1375": Balancing Operating Reserve
          "1376": Balancing Operating Reserve for Load Response
          "1377": Synchronous Condensing
          "1378": Reactive Services
          "1380": Black Start Service
          "1430": Load Reconciliation for Inadvertent Interchange
          "1440": Load Reconciliation for Schedules 9 and 10
          "1441": Load Reconciliation for Schedules 9 and 10
          "1442": Load Reconciliation for Schedules 9 and 10
          "1443": Load Reconciliation for Schedules 9 and 10
          "1444": Load Reconciliation for Schedules 9 and 10
          "1445": Load Reconciliation for Schedules 9 and 10
          "1446": Load Reconciliation for Schedules 9 and 10
          "1447": Load Reconciliation for Schedules 9 and 10
          "1448": Load Reconciliation for Schedules 9 and 10
          "1449": Load Reconciliation for Schedules 9 and 10
          "1450": Schedule 1A Load Reconciliation
          "1460": Regulation Load Reconciliation
          "1470": Synchronized Reserve Load Reconciliation
          "1472": Non-Synchronized Reserve Load Reconciliation
          "1475": Day-ahead Scheduling Reserve Load Reconciliation
          "1478": Balancing Operating Reserve Load Reconciliation
          "1480": Synchronous Condensing Load Reconciliation
          "1490": Reactive Services Load Reconciliation
          "1500": FTR Auction
          "1600": RPM Auction
          "1660": Load Management Compliance Penalty
          "1661": Capacity Resource Deficiency
          "1662": Generation Resource Rating Test Failure
          "1663": Qualifying Transmission Upgrade Compliance Penalty
          "1664": Peak Season Maintenance Compliance Penalty
          "1665": Peak-Hour Period Availability
          "1670": FRR LSE Reliability
          "1720": RTO Startup Cost Recovery
          "1911": Michigan - Ontario PAR
          "1930": Generation Deactivation
          "1932": Generation Deactivation Refund
          "2106": Non-Zone Network Integration Transmission Service
          "2108": Transmission Enhancement
          "2130": Firm Point-to-Point Transmission Service
          "2132": Firm Point-to-Point Transmission Service for Load
          "2140": Non-Firm Point-to-Point Transmission Service
          "2211": Day-ahead Transmission Congestion
          "2215": Balancing Transmission Congestion
          "2217": Excess Congestion
          "2218": Congestion Uplift
          "2220": Transmission Losses
          "2240": Day-ahead Load Response
          "2241": Real-Time Load Response
          "2245": Emergency Load Response
          "2260": Emergency Energy
          "2320": Transmission Owner Scheduling, System Control and Dispatch Service
          "2340": Regulation and Frequency Response Service
          "2350": Energy Imbalance
          "2360": Synchronized Reserve
          "2362": Non-Synchronized Reserve
          "2365": Day-ahead Scheduling Reserve
          "2370": Day-ahead Operating Reserve
          "2371": Day-ahead Operating Reserve for Load Response
          "2375": Balancing Operating Reserve
          "2376": Balancing Operating Reserve for Load Response
          "2377": Synchronous Condensing
          "2378": Reactive Services
          "2415": Balancing Transmission Congestion Load Reconciliation
          "2420": Transmission Loss Load Reconciliation
          "2500": FTR Auction
          "2510": Auction Revenue Rights
          "2620": Interruptible Load for Reliability
          "2630": Capacity Transfer Rights
          "2640": Incremental Capacity Transfer Rights
          "2660": Load Management Compliance Penalty
          "2661": Capacity Resource Deficiency
          "2662": Generation Resource Rating Test Failure
          "2663": Qualifying Transmission Upgrade Compliance Penalty
          "2664": Peak Season Maintenance Compliance Penalty
          "2666": Load Management Test Failure
