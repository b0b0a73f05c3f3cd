-- One row per quantity and input that gives it. The first input is the one to load.
select
    row_number() over () as position,
    * replace (coalesce("column", 'mw') as "column", coalesce(rows, 'true') as rows)
from ({{ select_rows(reference_rows(), {
    'quantity': 'varchar', 'meaning': 'varchar', 'input': 'varchar', 'column': 'varchar', 'rows': 'varchar',
}) }}) as sources
