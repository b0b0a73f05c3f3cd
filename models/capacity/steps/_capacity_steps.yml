models:
  - name: capacity_transaction_parties
    description: Each capacity transaction, whoever its parties are, with the IDs of those that are accounts.
    data_tests:
      - unique_key: {arguments: {key: [date, transaction_id]}}

  - name: commitment_revenues
    description: What each committed resource earns in a day.
    config:
      meta:
        label: resource
        sources:
          commitment: {relation: load_management_commitments, match: [customer_id, zone, resource]}
        formulas:
          daily_revenue: commitment.committed_mw * commitment.daily_rate
          committed_mw: commitment.committed_mw

  - name: weighted_daily_rates
    description: The average daily rate of an account's commitments in a zone, weighted by MW.
    config:
      meta:
        sources:
          resources: {relation: commitment_revenues, match: [customer_id, zone]}
        formulas:
          weighted_daily_rate: round(sum(resources.daily_revenue) / sum(resources.committed_mw), 6)
    data_tests:
      - unique_key: {arguments: {key: [customer_id, date, zone]}}

  - name: capacity_gaps
    description: The capacity transactions and deficiencies that their reports leave out.
