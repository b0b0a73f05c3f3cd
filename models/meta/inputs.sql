-- One row per input.
{{ select_rows(describe_inputs(), {
    'name': 'varchar', 'description': 'varchar', 'rules': 'json', 'agreements': 'json', 'version_column': 'varchar',
    'current_flag': 'varchar', 'unused_columns': 'json', 'from_statement': 'json', 'grain': 'varchar',
    'sure_with': 'varchar', 'latest_by': 'varchar', 'has_one_length': 'boolean',
    'needs_one_of': 'json', 'problems': 'varchar', 'is_about_statements': 'boolean', 'label': 'varchar',
    'only_if_named': 'varchar', 'months_until_billed': 'integer', 'runs_ahead': 'boolean', 'guarded_by': 'varchar',
    'outside_checks': 'boolean', 'is_download': 'boolean', 'may_repeat_if': 'varchar', 'never_soars_if': 'varchar',
    'never_plunges_if': 'varchar', 'takes_rows_of_zero': 'boolean', 'unit_gives': 'json', 'only_with': 'json',
    'members': 'json',
}) }}
