name: msrs
profile: msrs
require-dbt-version: [">=1.11.0", "<1.13.0"]

# The CSV files of seeds/ are inputs, which `msrs load seeds` takes too. Reference data stands apart from them.
seed-paths: [seeds, reference]

flags:
  send_anonymous_usage_stats: false

on-run-start:
  - "{{ create_store() }}"
on-run-end:
  - "{{ record_models(results) }}"
  - "{{ record_checked_months(results) }}"

vars:
  # The same as __version__ in scripts/msrs/__init__.py.
  msrs_release: 0.4.0
  # dbt cannot see the YAML while it parses, so a model that spans all inputs or reports takes its dependencies from here.
  inputs:
    - accounts
    - ancillary_awards
    - billing_quantities
    - book_loads
    - capacity_awards
    - capacity_obligations
    - capacity_prices
    - capacity_transactions
    - cost_components
    - deals
    - energy_transactions
    - final_loads
    - ftrs
    - ledger_accounts
    - line_item_rates
    - load_management_commitments
    - load_management_deficiencies
    - low_voltage_rates
    - mappings
    - network_rates
    - nodes
    - peak_loads
    - positions
    - prices
    - revenue_requirements
    - rules
    - transmission_owners
    - units
    - zone_charge_totals
  # The inputs that `msrs templates --for` writes. `owner` is a transmission owner.
  members:
    supplier: [accounts, billing_quantities, book_loads, capacity_obligations, capacity_prices, capacity_transactions,
               cost_components, deals, final_loads, ledger_accounts, low_voltage_rates, network_rates, nodes, peak_loads,
               positions, prices]
    generator: [accounts, ancillary_awards, capacity_awards, ledger_accounts, nodes, positions, prices,
                revenue_requirements, units]
    trader: [accounts, billing_quantities, capacity_transactions, deals, energy_transactions, ftrs, ledger_accounts, nodes,
             positions, prices]
    owner: [accounts, ledger_accounts, network_rates, peak_loads, transmission_owners, zone_charge_totals]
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
    - revenue_requirement_credits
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
    staging: {+schema: staging, +meta: {is_large: true}}
    # A subject's folders are named as their schemas. Of its steps, those that the program reads are its interface.
    network: {+schema: reports, steps: &steps {+schema: steps}}
    capacity: {+schema: reports, steps: *steps}
    ftrs: {+schema: reports, steps: *steps}
    energy: &subject {+schema: reports, steps: *steps, interface: &interface {+schema: interface}}
    supplier: *subject
    units: *subject
    costs: *subject
    billing: *subject
    accounting: *subject
    rules: *subject
    history: {steps: *steps, interface: *interface}
    pjm: {+schema: pjm, steps: *steps, interface: *interface}
    checks:
      +schema: checks
      # A check needs working/ only while it runs, and keeps checked/ by month. Its views read those.
      estimates:
        working: &working {+schema: working, +materialized: table}
        checked: &checked {+schema: checked, +materialized: table}
      repricing: {working: *working, checked: *checked}
      gaps: {working: *working, checked: *checked, interface: *interface}
      arithmetic: {working: *working, checked: *checked, interface: *interface}
      reconciliation: &check {working: *working, checked: *checked, steps: *steps, interface: *interface}
      bill: *check
      disputes: *check
      payments: {+schema: reports, checked: *checked, steps: *steps, interface: *interface}
      months: {steps: *steps, interface: *interface}
    reference: {+schema: meta, +materialized: table}
    eschedules: {+schema: eschedules}
    meta: {+schema: meta, +materialized: table}
