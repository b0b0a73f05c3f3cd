-- One row per statement and column. `place` is the column's place in the lists of each row.
with columns as (
    select
        statement_id,
        report,
        title,
        column_numbers,
        unnest(range(1, len(column_names) + 1))::integer as place,
        nullif(unnest(column_numbers), '') as column_number,
        unnest(column_names) as column_name,
        unnest(decimals) as decimals
    from {{ source('store', 'statements') }}
)

select
    *,
    nullif(replace(regexp_extract(column_name, '^EPT HE ?([0-9]{2}[*X]?)$', 1), 'X', '*'), '') as hour_ending
from columns
