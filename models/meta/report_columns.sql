-- One row per report and column.
{{ select_rows(describe_reports() | sum(attribute='columns', start=[]), {
    'view': 'varchar', 'position': 'integer', 'name': 'varchar', 'type': 'varchar', 'header': 'varchar',
    'other_headers': 'json', 'number': 'varchar', 'is_exported': 'boolean', 'plain': 'boolean', 'total': 'boolean',
    'line_item': 'integer', 'link': 'varchar', 'calculation': 'varchar', 'operands': 'json',
    'evidence': 'varchar',
}) }}
