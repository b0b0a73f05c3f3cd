-- One row per doubt about the numbers of a file.
{{ select_rows(value_doubts(), {
    'setting': 'varchar', 'about': 'varchar', 'finds': 'varchar', 'problem': 'varchar', 'not_found': 'varchar',
}) }}
