seeds:
  - name: own_rules
    description: >-
      PJM's arithmetic on the reports that msrs does not calculate in full, in the columns of the input `rules`.
    config:
      column_types: {report: varchar, column_number: varchar, start_date: date, end_date: date, formula: varchar,
                     applies_when: varchar, line_item: integer, quantity: varchar, evidence: varchar, model: varchar}
    data_tests:
      - unique_key: {arguments: {key: [report, column_number, start_date, applies_when]}}
    columns:
      - name: evidence
        description: >-
          `real` where rows of a real statement confirm the formula, and `reading` where it rests on the columns' names
          alone. Beside a quantity, `reading` is of the last term of its sum.
      - name: model
        description: For a rule that spans rows or hours, the model that works it out. Its formula is then only words.

  - name: usual_components
    description: The component of the costs that each range of line items belongs to. The rest are `other`.
    config:
      column_types: {component: varchar, first_line_item: integer, last_line_item: integer}
