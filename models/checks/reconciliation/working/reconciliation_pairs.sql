-- One row per row of a calculated report, on either side, and statement that is compared or was billed.
-- statement_id is NULL where none covers our row.
with days as (
    select
        coverage.* exclude (is_billed),
        {{ is_compared() }} as is_compared,
        coverage.is_billed and getvariable('pjm_version') is null as is_billed
    from {{ ref('statement_coverage') }} as coverage
    inner join {{ source('store', 'statements') }} as statements on coverage.statement_id = statements.statement_id
    where statements.is_keyed
),

taken_days as (
    select * from days
    where (is_compared or is_billed) and not is_unsettled
),

ours as (
    select * from {{ ref('reconciliation_our_rows') }}
),

sides as (
    select
        ours.* exclude (numbers),
        days.* exclude (report, title, customer_id, customer_code, date),
        ours.numbers as our_numbers
    from ours
    left join taken_days as days
        on ours.title = days.title and ours.customer_id = days.customer_id and ours.date = days.date

    union all by name

    select
        days.*,
        pjm.key,
        pjm.line,
        pjm.numbers as pjm_numbers
    from taken_days as days
    inner join {{ ref('arithmetic_report_rows') }} as pjm on days.day_id = pjm.day_id
    where not pjm.is_repeat
)

select
    report,
    title,
    customer_id,
    coalesce(max(case when line is null then customer_code end), max(customer_code)) as customer_code,
    date,
    max(hour_start) as hour_start,
    coalesce(max(case when line is null then key end), max(key)) as key,
    statement_id,
    day_id,
    max(line) as line,
    version as pjm_version,
    coalesce(is_compared, true) as is_compared,
    coalesce(is_billed, true) as is_billed,
    any_value(pjm_numbers) as pjm_numbers,
    any_value(our_numbers) as our_numbers
from sides
group by
    report, title, customer_id, date, upper(key), statement_id, day_id, version, is_compared, is_billed
