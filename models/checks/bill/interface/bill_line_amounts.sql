-- One row per amount under a line of the bill, beside ours and what is wrong with it.
{% set under = 'customer_id, month, line_item, report, date, statement_id, day_id, line, column_number' %}

with parts as (
    select
        {{ under }},
        source_month,
        version,
        amount
    from {{ ref('bill_line_rows') }}
    where is_billed and stands_for is null

    union all by name

    select
        {{ under }},
        key,
        pjm_version as version,
        pjm,
        ours
    from {{ ref('reconciliation_amounts') }} as amounts
    where
        is_billed
        and (pjm <> 0 or ours <> 0)
        and date <= (
            select max(lines.last_day) from {{ ref('bill_line_checks') }} as lines
            where lines.customer_id = amounts.customer_id and lines.month = amounts.month
        )

    union all by name

    select
        {{ under }},
        source_month,
        key,
        try_cast(pjm as decimal(33, 13)) as pjm,
        detail
    from {{ ref('bill_line_findings') }}
)

select
    parts.customer_id,
    parts.month,
    parts.line_item,
    parts.source_month,
    parts.report,
    parts.date,
    max(parts.key) as key,
    parts.column_number,
    max(parts.version) as version,
    coalesce(max(parts.amount)::decimal(35, 13), max(parts.pjm)) as pjm,
    max(parts.ours) as ours,
    string_agg(distinct parts.detail, ' ' order by parts.detail) as finding,
    max(files.name) as file,
    parts.line
from parts
left join {{ source('store', 'statements') }} as statements on parts.statement_id = statements.statement_id
left join {{ source('store', 'files') }} as files on statements.file_id = files.file_id
-- A row that only we have has no line, and is known by its key.
group by
    parts.customer_id, parts.month, parts.line_item, parts.source_month, parts.report, parts.date, parts.day_id,
    parts.line, parts.column_number, case when parts.line is null then parts.key end
