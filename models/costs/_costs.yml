models:
  - name: costs
    description: What each operating month cost by component, per MWh, and why that moved.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [customer_code, month, component]}}]
    columns:
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: month, data_type: varchar, description: "The operating month, as YYYY-MM."}
      - name: component
        data_type: varchar
        description: A group of line items, such as energy or capacity, or deals.
      - name: amount
        data_type: decimal(22,2)
        description: Positive when the account pays. Empty if a part of it is unknown.
      - name: load_mwh
        data_type: decimal(22,6)
        description: >-
          The final load once it is billed, else RT demand. Empty while an hour lacks. Repeated on each row, so do not
          sum it.
      - {name: per_mwh, data_type: "decimal(22,4)", description: amount / load_mwh.}
      - {name: change, data_type: "decimal(22,2)", description: "Against the month before, when both are billed."}
      - name: volume_effect
        data_type: decimal(22,2)
        description: The part of the change that the load alone would have made.
      - {name: rate_effect, data_type: "decimal(22,2)", description: The rest of it.}
      - name: basis
        data_type: varchar
        description: billed, estimate, or partial where only later bills speak of the month.

  - name: book_costs
    description: Each component of an account's costs, split over its books.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [customer_code, month, book, component]}}]
    columns:
      - {name: customer_code, data_type: varchar, description: PJM's short name of the account.}
      - {name: month, data_type: varchar, description: "The operating month, as YYYY-MM."}
      - {name: book, data_type: varchar, description: "Your name for it, or (unassigned) for load that no book has."}
      - {name: component, data_type: varchar, description: As in reports.costs.}
      - {name: driver, data_type: varchar, description: "What it is split by: load or peak_load."}
      - {name: quantity, data_type: "decimal(22,6)", description: The book's MWh or MW-days.}
      - name: amount
        data_type: decimal(22,2)
        description: Its share. Empty where the books have more load than the account, or the account's has a gap.
      - {name: basis, data_type: varchar, description: As in reports.costs.}

  - name: line_item_components
    description: The component of each line item.
    data_tests: [unique_key: {arguments: {key: [line_item]}}]
  - name: billed_costs
    description: The invoices' lines, by the operating month that each is for.
  - name: cost_months
    description: The months with costs, each with its basis and load.
    data_tests: [unique_key: {arguments: {key: [customer_id, month]}}]
  - name: cost_lines
    description: What each component is made of.
  - name: book_drivers
    description: Each book's share of the load and of the peak load.
  - name: book_problems
    description: Why a month cannot be split.
  - name: listed_costs
    description: The costs as `msrs costs` lists them.
  - name: cost_footing
    description: Whether a month's costs are billed or estimated, and through which day.
