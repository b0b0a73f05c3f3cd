models:
  - name: rules_in_force
    description: The rules for PJM's reports, msrs's and yours, as `msrs rules` lists them.
    config: {contract: {enforced: true}}
    data_tests: [unique_key: {arguments: {key: [report, column_number, start_date, end_date, '"when"']}}]
    columns:
      - name: report
        data_type: varchar
        description: The abbreviation, or the title of a report that msrs does not know.
      - {name: column_number, data_type: varchar, description: The column that the rule is about.}
      - name: start_date
        data_type: date
        description: The first operating day on which it holds. Empty is without limit.
      - {name: end_date, data_type: date, description: The last.}
      - {name: formula, data_type: varchar, description: How the column follows from others of its row.}
      - {name: when, quote: true, data_type: varchar, description: On which rows it holds.}
      - {name: line_item, data_type: integer, description: The line of the bill that the column adds up to.}
      - {name: quantity, data_type: varchar, description: Which of our quantities the column is.}
      - {name: note, data_type: varchar, description: "Your source, or what msrs's rule rests on."}
      - {name: origin, data_type: varchar, description: The file and line of a rule of yours.}

  - name: report_names
    description: The names by which a rule may call a known report.
  - name: rule_list
    description: Our rules and the user's in one list.
    data_tests: [unique_key: {arguments: {key: [rule_id]}}]
  - name: rule_tokens
    description: The text of each rule, in tokens.
  - name: rule_operators
    description: The same, with what each operator does and how tightly it binds.
  - name: rule_steps
    description: Each rule as the steps that the macro `evaluated` works through.
    data_tests: [unique_key: {arguments: {key: [rule_id, step]}}]
  - name: rule_words
    description: Each formula as it is printed, and its operands.
  - name: rule_syntax_faults
    description: The rules whose text cannot be read.
  - name: ruled_columns
    description: What PJM calls the columns that the user's rules may name.
  - name: rule_name_faults
    description: The rules in which a column's name may hide an operand.
  - name: rule_circles
    description: The rules that depend on themselves.
  - name: rule_faults
    description: The rules that cannot be applied.
  - name: rule_problems
    description: Why `msrs load` refuses a rule.
