models:
  - name: earnings
    description: What each unit earned in each month, by product, after the account's ownership share.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [customer_code, month, unit_id, unit_name, product]}}]
    columns:
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: month, data_type: varchar, description: "The operating month, as YYYY-MM."}
      - name: unit_id
        data_type: bigint
        description: PJM's ID of the unit. Empty for the capacity of a resource that has several units.
      - {name: unit_name, data_type: varchar, description: "Its name in `units`, or else PJM's."}
      - {name: product, data_type: varchar, description: "energy, regulation, reserves, uplift, capacity or fixed."}
      - name: amount
        data_type: decimal(22,2)
        description: Positive when the unit earned it, on the days that are loaded. Empty if a part of it is unknown.
