-- One row per earlier format of the database.
{{ select_rows(migrations(), {'from_format': 'integer', 'sql': 'varchar'}) }}
