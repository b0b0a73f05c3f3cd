-- One row per month with an input, a statement or a close. Its fingerprint changes with anything that its checks read,
-- also by plain SQL. Which file gave a row is no part of it, so a file that is loaded again costs no check.
with prints as (
    {% for input in describe_inputs() %}
        {% set columns = input.columns | map(attribute='name') | join(', ') %}
        select
            {{ 'null::date' if input.grain == 'none' else 'date' }} as date,
            count(*) as row_count,
            sum(hash({{ quoted(input.name) }}, {{ columns }})) as print
        from main.{{ input.name }}
        {{ 'group by date' if input.grain != 'none' }}
        union all
    {% endfor %}

    select
        null::date as date,
        0 as row_count,
        sum(hash(account_name, customer_id, customer_code, is_unique)) as print
    from {{ ref('account_names') }}

    union all

    -- Between downloads that nothing else tells apart, the order of their loads decides.
    select
        months.month as date,
        statements.row_count * len(statements.column_names) as row_count,
        hash(statements.statement_id, row_number() over (
            partition by months.month, statements.title order by statements.file_id
        )) as print
    from {{ ref('statement_months') }} as months
    inner join {{ source('store', 'statements') }} as statements on months.statement_id = statements.statement_id

    union all

    select distinct
        month as date,
        0 as row_count,
        0 as print
    from {{ source('store', 'closes') }}
),

months as (
    select
        {{ month_of('date') }} as month,
        sum(row_count) as size,
        coalesce(sum(print), 0) as print
    from prints
    group by month
)

select
    own.month,
    last_day(own.month) as last_day,
    own.size::bigint as size,
    (own.print + undated.print + coalesce(sum(hash(sources.print)), 0))::hugeint as fingerprint,
    least(own.month, min(links.source_month)) as first_source_day,
    last_day(greatest(own.month, max(links.source_month))) as last_source_day
from months as own
inner join months as undated on undated.month is null
left join {{ ref('month_sources') }} as links on own.month = links.month
left join months as sources on links.source_month = sources.month
where own.month is not null
group by own.month, own.size, own.print, undated.print
