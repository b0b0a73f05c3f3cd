-- One row per statement and column. `place` is the column's place in the lists of each row.
with columns as (
    select
        statement_id,
        report,
        title,
        start_date,
        column_numbers,
        column_names,
        unnest(range(1, len(column_names) + 1))::integer as place,
        nullif(unnest(column_numbers), '') as column_number,
        unnest(column_names) as column_name,
        unnest(decimals) as decimals
    from {{ source('store', 'statements') }}
)

select
    *,
    nullif(replace(regexp_extract(column_name, '^EPT HE ?([0-9]{2}[*X]?)$', 1), 'X', '*'), '') as hour_ending,
    len(regexp_extract_all(list_aggregate(column_names, 'string_agg', ','), 'EPT HE ?[0-9]{2}(,|$)')) >= 24
        as has_every_hour
from columns
