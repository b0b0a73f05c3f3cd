models:
  - name: priced_hours
    description: The hours that have prices, by node and market.
    data_tests:
      - unique_key: {arguments: {key: [hour_start, pnode_id, market]}}
    columns:
      - name: finest_minutes
        description: 5 or 60, the shortest intervals in which the whole hour has all three components. Else empty.

  - name: price_needs
    description: The prices that the inputs use. `msrs fetch prices` downloads those that are lacking.
    data_tests:
      - unique_key: {arguments: {key: [customer_id, date, pnode_id, market]}}
    columns:
      - name: interval_minutes
        description: 5 where a quantity of that day is by five minutes, else 60.
      - name: is_lacking
        description: True when an hour that is used has no price, or only one of a longer interval, or one that PJM has settled since.

  - name: provisional_prices
    description: The real-time prices of zones and residual aggregates that were loaded before the 10th of the next month.
    data_tests:
      - unique_key: {arguments: {key: [date, pnode_id]}}

  - name: provisional_price_gaps
    description: The warnings for the days that rest on those prices.
