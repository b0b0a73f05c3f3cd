-- One row per table or view of which a slice has a copy, with the query that makes it.
{{ select_rows(slice_sources(), {'name': 'varchar', 'sql': 'varchar', 'by': 'varchar', 'is_large': 'boolean'}) }}
