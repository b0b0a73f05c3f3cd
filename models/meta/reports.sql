-- One row per report.
{{ select_rows(describe_reports(), {
    'position': 'integer', 'abbreviation': 'varchar', 'view': 'varchar', 'title': 'varchar', 'short_name': 'varchar',
    'other_titles': 'json', 'description': 'varchar', 'layout': 'varchar', 'grain': 'varchar', 'key': 'json',
    'line_items': 'json', 'billed_on': 'varchar',
}) }}
