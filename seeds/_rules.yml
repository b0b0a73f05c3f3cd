# The input by which a member teaches msrs a report, described as in _inputs.yml.
seeds:
  - name: rules
    description: Your own rules for PJM's reports. One takes the place of msrs's for its column, rows and days.
    config:
      meta:
        input:
          label: Rules
          grain: none
          key: [report, column_number, start_date, applies_when]
          needs_one_of: [formula, line_item, quantity]
          problems: rule_problems
          is_about_statements: true
          rules:
            - {column: column_number, holds: column_number is not null,
               expected: "a column's number such as 1370.01, here or at the start of the formula"}
            - {column: end_date, holds: "coalesce(end_date >= start_date, true)", expected: a day from start_date on}
            - {column: formula, holds: "coalesce(formula, quantity, line_item::varchar, note) is not null",
               expected: "a formula, a line_item or a quantity"}
    data_tests: [input_key, input_values]
    columns:
      - name: report
        data_type: varchar
        description: An abbreviation or a title, also of a report that msrs has never seen.
        config:
          meta:
            max_length: 300
            stored_as: >-
              coalesce(
                (select min(abbreviation) from interface.report_names where name = lower(regexp_replace(report, ' +', ' ', 'g'))),
                regexp_replace(report, ' +', ' ', 'g')
              )
      - name: column_number
        data_type: varchar
        description: The column that the row is about. It may be left out where the formula begins with it.
        config:
          meta:
            optional: true
            aliases: [column]
            # Excel drops the zeros at the end of a number.
            stored_as: >-
              nullif(regexp_replace(regexp_extract(
                coalesce(column_number, regexp_extract(formula, '^[^=]*[\[(] *(\d{4}\.\d\d?b?) *[\])]\s*=', 1)),
                '^\[?(\d{4}\.\d\d?b?)\]?$', 1
              ), '(\.\d)$', '\10'), '')
      - name: start_date
        data_type: date
        description: The first operating day on which it holds. Empty is without limit.
        config: {meta: {optional: true}}
      - name: end_date
        data_type: date
        description: The last. Empty is without limit.
        config: {meta: {optional: true}}
      - name: formula
        data_type: varchar
        description: How the column follows from others of its row, or `none` to turn msrs's own rule off.
        config: {meta: {optional: true, max_length: 2000}}
      - name: applies_when
        data_type: varchar
        description: On which rows it holds, as comparisons joined by `and` and `or`. A file may call it `when`.
        config: {meta: {optional: true, max_length: 2000, aliases: [when], header: when}}
      - name: line_item
        data_type: integer
        description: The line of the bill that the column adds up to, where its number does not say. 0 for none.
        config: {meta: {optional: true, min: 0, max: 2999}}
      - name: quantity
        data_type: varchar
        description: Which of our quantities the column is, such as `rt_load` or `peak_load in [4000.32]`.
        config: {meta: {optional: true, max_length: 300}}
      - name: note
        data_type: varchar
        description: Your source.
        config: {meta: {optional: true}}
