seeds:
  - name: own_rules
    description: >-
      PJM's arithmetic on the reports that msrs does not calculate in full, in the columns of the input `rules`.
    config:
      schema: meta
      persist_docs: {relation: true, columns: true}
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
      schema: meta
      persist_docs: {relation: true, columns: true}
      column_types: {component: varchar, first_line_item: integer, last_line_item: integer}

  - name: earned_columns
    description: The columns of PJM's reports that each product of a unit's earnings adds up. That of no product is its MWh.
    config:
      schema: meta
      persist_docs: {relation: true, columns: true}
      column_types: {report: varchar, first_column: varchar, last_column: varchar, product: varchar, sign: integer}

  - name: column_names
    description: What files call the columns of the inputs, beside their own names and aliases. The first that matches counts.
    config:
      schema: meta
      persist_docs: {relation: true, columns: true}
      column_types: {position: integer, input: varchar, role: varchar, names: varchar, hints: varchar}
    data_tests:
      - unique_key: {arguments: {key: [position]}}
    columns:
      - name: input
        description: Empty for every input that has the role.
      - name: role
        description: An input's column, or a stand-in for one such as `hour_ending`.
      - name: names
        description: A regular expression for a whole name, in small letters and digits alone. Such a column is used.
      - name: hints
        description: A regular expression for a part of a name. Such a column is only proposed.

  - name: column_meanings
    description: >-
      The columns of a file that no input has. A `note`, `row_number`, `part` or `trade_date` changes no number. Any other is
      applied where there is one way to, passes while all of its values are `usual`, and else stops the load with this
      advice.
    config:
      schema: meta
      persist_docs: {relation: true, columns: true}
      column_types: {meaning: varchar, names: varchar, opposite_kinds: varchar, scales: varchar, tells: varchar,
                     advice: varchar}
    data_tests:
      - unique_key: {arguments: {key: [meaning]}}
    columns:
      - name: names
        description: A regular expression for the column's name, in small letters and digits alone.
      - name: opposite_kinds
        description: The kinds of position that an `opposite` value agrees with.
      - name: scales
        description: What its values multiply, the `quantity` or the `price`. It passes while `--scale` says the same.

  - name: column_values
    description: What the cells of such columns stand for. The first that matches counts.
    config:
      schema: meta
      persist_docs: {relation: true, columns: true}
      column_types: {position: integer, meaning: varchar, pattern: varchar, stands_for: varchar}
    data_tests:
      - unique_key: {arguments: {key: [position]}}
    columns:
      - name: meaning
        data_tests:
          - relationships: {arguments: {to: ref('column_meanings'), field: meaning}}
      - name: pattern
        description: >-
          A regular expression for the whole cell, in small letters and without spaces. That of a zone is looked for
          among the words of a name, a title or a cell.
      - name: stands_for
        description: "`usual` or `opposite`; or else the unit, the zone, the reading's rank, or the factor, which may be the cell `itself`."
