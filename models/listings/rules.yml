exposures:
  - name: rules
    label: Rules
    description: List the rules that are in force, msrs's and yours, in the form that `load` takes.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('rules_in_force')]
    config:
      meta:
        view: reports.rules
        is_live: true
        order: origin is null, lower(report), column_number, start_date nulls first, "when"
        matches: [origin]
        columns:
          report: Report
          column_number: Column
          start_date: From
          end_date: Through
          formula: {header: Formula, style: code}
          when: {header: When, style: code}
          line_item: Line item
          quantity: {header: Quantity, style: code}
          note: {header: Note, style: prose}
        notes:
          - {counts: {yours: origin is not null}, say: "{rows:rule}, {yours} of them yours."}
