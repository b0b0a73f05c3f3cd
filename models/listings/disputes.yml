exposures:
  - name: disputes
    label: Disputes
    description: Show what each dispute claimed, what PJM has given back, and what is outstanding.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('disputes')]
    config:
      meta:
        view: checks.disputes
        parent: dispute
        order: start_date, name, line_item
        filters: [account, days]
        day_columns: [start_date, end_date]
        columns:
          name: Name
          customer_code: Account
          line_item: Line item
          start_date: First day
          end_date: Last day
          claimed: Claimed ($)
          recovered: Recovered ($)
          outstanding: Outstanding ($)
          status: {header: Status, style: tag}
          note: {header: Note, style: prose}
          deadline: Deadline
        notes:
          - where: outstanding is null
            say: "An empty amount is not known: a statement, or a figure of our own, is lacking for its days."
          - counts:
              all: line_item = min(line_item) over (partition by name)
              open: line_item = min(case when status = 'open' then line_item end) over (partition by name)
            say: "{all:dispute}, {open} open."
