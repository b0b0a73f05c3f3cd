-- One row per month with something to check: the months of its slice, and the hash of every row in that slice.
with links as (
    select * from {{ ref('month_sources') }}
),

parts as (
    {% for each in slice_sources() %}
        select
            {{ quoted(each.name) }} as name,
            {{ each.by or 'null::date as date' }},
            {{ each.calls_for_checks | lower }} as calls_for_checks,
            sum({{ each.size }}) as size,
            sum(hash(copied)) as print
        from ({{ each.hashed }}) as copied
        {{ 'group by ' ~ each.by if each.by }}
        union all by name
    {% endfor %}

    select
        month as date,
        true as calls_for_checks
    from (
        select month from {{ source('store', 'closes') }}
        union
        select month from links
    ) as others
),

-- A statement's file_id only orders downloads that nothing else tells apart. So it is hashed as that order, and a file
-- that is loaded again costs no check.
statement_months as (
    select
        months.*,
        row_number() over (
            partition by months.month, case when stored.kind = 'report' then stored.title else stored.kind end
            order by stored.file_id, stored.statement_id
        ) as place
    from {{ ref('statement_months') }} as months
    inner join {{ source('store', 'statements') }} as stored on months.statement_id = stored.statement_id
),

months as (
    select
        coalesce({{ month_of('parts.date') }}, statement_months.month, day_months.month) as month,
        bool_or(parts.calls_for_checks) as calls_for_checks,
        coalesce(sum(parts.size), 0) as size,
        sum(hash(parts.name, parts.print, statement_months.place)) filter (parts.name is not null) as print
    from parts
    left join statement_months on parts.statement_id = statement_months.statement_id
    left join {{ ref('day_months') }} as day_months on parts.day_id = day_months.day_id
    group by all
),

slices as (
    select
        month,
        month as source_month
    from months
    where calls_for_checks and month is not null

    union

    select * from links
)

select
    slices.month,
    list(slices.source_month order by slices.source_month) as source_months,
    sum(case when slices.month = slices.source_month then sources.size end)::bigint as size,
    (undated.print + sum(hash(sources.print)))::hugeint as fingerprint
from slices
inner join months as undated on undated.month is null
left join months as sources on slices.source_month = sources.month
group by slices.month, undated.print
