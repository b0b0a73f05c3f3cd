name: msrs
profile: msrs
require-dbt-version: [">=1.11.0", "<1.12.0"]

# The CSV files of seeds/ are inputs, which `msrs load seeds` takes too. Reference data stands apart from them.
seed-paths: [seeds, reference]

flags:
  send_anonymous_usage_stats: false

on-run-start:
  - "{{ create_store() }}"
on-run-end:
  - "{{ record_checked_months(results) }}"

vars:
  # The same as __version__ in scripts/msrs/__init__.py.
  msrs_release: 0.4.0
  # dbt cannot see the YAML while it parses, so the models that span all reports take their dependencies from here.
  reports:
    - nits_charge_summary
    - nits_credit_summary
    - low_voltage_nits_charge_summary
    - capacity_transaction_charges_and_credits
    - load_management_test_failure_charge_summary
    - locational_reliability_charge_summary
    - rpm_auction_credits
    - spot_market_energy_charge_summary
    - congestion_charge_summary
    - loss_charge_summary
    - explicit_congestion_charges
    - explicit_loss_charges
    - implicit_congestion_and_loss_charge_details
    - ftr_target_allocations
    - load_reconciliation
  gap_models:
    - described_gaps
    - network_gaps
    - capacity_gaps
    - energy_gaps
    - position_series_gaps
    - zero_load_gaps
    - daily_series_gaps
    - provisional_price_gaps
    - stopped_series_gaps
    - transaction_gaps
    - ftr_gaps
    - deal_gaps
  price_components: [energy, congestion, loss]

seeds:
  msrs:
    +schema: main

models:
  msrs:
    +materialized: view
    +persist_docs: {relation: true, columns: true}
    staging: {+schema: staging}
    # A subject's folders are named as their schemas. Of its steps, those that the program reads are its interface.
    network: &subject
      +schema: reports
      steps: {+schema: steps}
      interface: {+schema: interface}
    capacity: *subject
    energy: *subject
    ftrs: *subject
    supplier: *subject
    costs: *subject
    billing: *subject
    accounting: *subject
    rules: *subject
    history: *subject
    pjm: {<<: *subject, +schema: pjm}
    checks:
      gaps: &check
        <<: *subject
        +schema: checks
        # A check needs these only while it runs. It keeps the next by month.
        working: {+schema: working, +materialized: table}
        checked: {+schema: checked, +materialized: table}
      months: *check
      estimates: *check
      arithmetic: *check
      repricing: *check
      reconciliation: *check
      bill: *check
      disputes: *check
      payments: {<<: *check, +schema: reports}
    reference: {+schema: meta, +materialized: table}
    eschedules: {+schema: eschedules}
    meta: {+schema: meta, +materialized: table}
