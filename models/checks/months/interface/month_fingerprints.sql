-- One row per month with something to check. Its fingerprint changes with anything that its checks read, also by plain
-- SQL. Which file gave a row is no part of it, so a file that is loaded again costs no check.
{% set taken %}
    file_id in (select files.file_id from {{ source('store', 'files') }} as files where files.is_from_statement)
{% endset %}

with prints as (
    {% for input in describe_inputs() if not input.outside_checks %}
        {% set columns = input.columns | map(attribute='name') | list %}
        {# A finding names the file and line of its rule, and PJM's own list of positions has the deals already. #}
        {% set columns = columns + (['file_id', 'line'] if input.is_about_statements else []) %}
        {% set columns = columns + ([taken] if input.from_statement else []) %}
        select
            {{ 'null::date' if input.grain == 'none' else 'date' }} as date,
            {{ (not input.runs_ahead) | lower }} as calls_for_checks,
            count(*) as row_count,
            sum(hash({{ ([quoted(input.name)] + columns) | join(', ') }})) as print
        from main.{{ input.name }}
        {{ 'group by date' if input.grain != 'none' }}
        union all by name
    {% endfor %}

    select sum(hash(account_name, customer_id, customer_code, is_unique)) as print from {{ ref('account_names') }}

    union all by name

    select
        date,
        hash(pnode_id) as print
    from {{ ref('provisional_prices') }}

    union all by name

    -- Between downloads that nothing else tells apart, the order of their loads decides.
    select
        months.month as date,
        true as calls_for_checks,
        statements.row_count * len(statements.column_names) as row_count,
        hash(statements.statement_id, row_number() over (
            partition by months.month, statements.title order by statements.file_id
        )) as print
    from {{ ref('statement_months') }} as months
    inner join {{ source('store', 'statements') }} as statements on months.statement_id = statements.statement_id

    union all by name

    select
        month as date,
        true as calls_for_checks
    from (
        select month from {{ source('store', 'closes') }}
        union
        select month from {{ ref('month_sources') }}
    ) as others
),

months as (
    select
        {{ month_of('date') }} as month,
        bool_or(calls_for_checks) as calls_for_checks,
        coalesce(sum(row_count), 0) as size,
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
where own.month is not null and own.calls_for_checks
group by own.month, own.size, own.print, undated.print
