# What the totals, the estimate and the costs are made of, where that takes long to calculate.
models:
  - name: activity_days
    description: The days on which each account has inputs of its own.
    data_tests: [unique_key: {arguments: {key: [input, customer_id, date]}}]
  - name: estimate_days
    description: The days through which each account's month is estimated.
    data_tests: [unique_key: {arguments: {key: [customer_id, last_day]}}]
  - name: line_item_days
    description: Our line items by account and day.
    data_tests: [unique_key: {arguments: {key: [customer_id, date, line_item]}}]
  - name: daily_loads
    description: An account's RT demand, or its DA demand in the hours without meter data.
    data_tests: [unique_key: {arguments: {key: [customer_id, date]}}]
  - name: calculated_estimates
    description: Our own line items and the FTRs' target allocations, or what to load where they have a gap.
  - name: unmetered_days
    description: The days that await meter data.
  - name: assumed_estimates
    description: The balancing line items with real time taken as scheduled where meter data has not arrived.
  - name: own_estimates
    description: Both kinds of estimate, each with its place in the order of preference.
  - name: daily_final_loads
    description: An account's final load by day.
    data_tests: [unique_key: {arguments: {key: [customer_id, date]}}]
  - name: deal_months
    description: The months whose costs have deals.
  - name: deal_costs
    description: What each deal cost in those months.
    data_tests: [unique_key: {arguments: {key: [customer_id, last_day, deal_id]}}]
