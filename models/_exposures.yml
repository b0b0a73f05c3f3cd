anchors:
  - &owner {name: msrs}

exposures:
  - name: online_reports
    label: Online reports
    type: dashboard
    description: The pages of `msrs open` and `msrs serve`.
    owner: *owner
    depends_on: [ref('bill'), ref('totals'), ref('estimate'), ref('gaps'), ref('causes'), ref('cells')]

  - name: bill_check
    label: The invoice, line by line
    type: application
    description: The table and the workbook of `msrs bill`.
    owner: *owner
    depends_on: [ref('bill'), ref('bill_lines')]

  - name: bi_tools
    label: Your BI tool
    type: dashboard
    description: The views to start from. docs/database.md says how they join.
    owner: *owner
    depends_on: [ref('calendar'), ref('pjm_line_items'), ref('line_items'), ref('totals'), ref('estimate'),
                 ref('quantities'), ref('congestion_charge_summary'), ref('bill'), ref('reconciliation'), ref('gaps'),
                 ref('cells'), ref('freshness'), ref('costs')]

  - name: reconciliation_workbook
    label: Reconciliation and disputes
    type: application
    description: What `msrs verify` and `msrs reconcile` find, and the workbook that goes to PJM.
    owner: *owner
    depends_on: [ref('arithmetic'), ref('reconciliation'), ref('causes'), ref('disputes')]

  - name: price_downloads
    label: Prices from Data Miner
    type: application
    description: What `msrs fetch prices` asks PJM for.
    owner: *owner
    depends_on: [ref('price_needs'), ref('priced_hours')]

  - name: eschedules_extracts
    label: eSchedules extracts
    type: analysis
    description: Spreadsheets and programs that expect the columns of eSchedules.
    owner: *owner
    depends_on: [ref('congestion_summary'), ref('network_transmission_service_summary')]
