-- One row per input and column.
{{ select_rows(describe_inputs() | sum(attribute='columns', start=[]), {
    'input': 'varchar', 'position': 'integer', 'name': 'varchar', 'type': 'varchar', 'description': 'varchar',
    'is_key': 'boolean', 'optional': 'boolean', 'default': 'varchar', 'min': 'integer', 'max': 'integer',
    'max_length': 'integer', 'capitals': 'boolean', 'is_account': 'boolean', 'names_company': 'boolean',
    'is_share': 'boolean', 'per_market': 'boolean', 'choices': 'json', 'known': 'json', 'spellings': 'json',
    'aliases': 'json', 'total_aliases': 'json', 'is_quantity': 'boolean', 'stored_as': 'varchar', 'header': 'varchar',
    'is_signed_by_side': 'boolean', 'minus_is_doubtful_if': 'varchar', 'is_unit': 'boolean', 'default_sql': 'varchar',
}) }}
