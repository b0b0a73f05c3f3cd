-- One row per load and file. Most statements of a whole download have no rows, and take one row together.
with loaded as (
    select
        files.load_id,
        files.file_id,
        files.path as file,
        files.holds,
        named.accounts,
        files.added,
        files.replaced,
        files.unchanged,
        coalesce(files.first_day, statements.start_date) as first_day,
        coalesce(files.last_day, statements.end_date) as last_day,
        nullif(files.days, 0) as days,
        files.quantity,
        coalesce(statements.row_count = 0, false)
        and count(case when statements.row_count = 0 then 1 end) over (partition by files.load_id) > 3 as is_folded
    from {{ source('store', 'files') }} as files
    left join {{ source('store', 'statements') }} as statements on files.file_id = statements.file_id
    left join {{ ref('file_accounts') }} as named on files.file_id = named.file_id
)

select * exclude (is_folded) from loaded  -- noqa: AM07
where not is_folded

union all by name

select
    load_id,
    count(*) || ' statements without rows' as file,
    0 as added,
    0 as replaced,
    0 as unchanged
from loaded
where is_folded
group by load_id
