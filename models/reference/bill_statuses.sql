-- One row per status of a bill's line.
select
    row_number() over () as position,
    *
from ({{ select_rows(reference_rows(), {'status': 'varchar', 'meaning': 'varchar'}) }}) as statuses
