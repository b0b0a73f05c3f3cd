anchors:
  - &owner {name: msrs}

exposures:
  - name: online_reports
    label: Online reports
    type: dashboard
    description: The pages of `msrs serve`.
    owner: *owner
    depends_on: [ref('line_items'), ref('gaps'), ref('comparisons'), ref('explanations')]

  - name: reconciliation_workbook
    label: Reconciliation and disputes
    type: application
    description: What `msrs verify` and `msrs reconcile` find, and the workbook that goes to PJM.
    owner: *owner
    depends_on: [ref('arithmetic'), ref('reconciliation')]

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
