-- One row per bill and line with a figure or a finding of ours. `ours` needs every amount under it to have one.
{% set amount %}
    case when is_repriced then round(ours_counted * coalesce(share, 1), 2)::decimal(33, 13) else ours_counted end
{% endset %}

with comparisons as (
    select * from {{ ref('bill_comparisons') }}
),

-- bill_line_units has the units' parts of a summary.
own_comparisons as (
    select * from comparisons
    where is_unit_part is not true
),

figured as (
    select * from own_comparisons
    where not is_repriced or ours_counted is not null
),

-- Our reports round a day's sum, and PJM's rules each amount.
days as (
    select
        customer_id,
        month,
        line_item,
        date,
        max(bill_days) as bill_days,
        bool_or(is_repriced) as is_repriced,
        bool_or(has_our_row) as has_our_row,
        round({{ strict_sum(amount) }}, 2) as ours,
        count(case when ours_counted <> 0 then 1 end) as amounts,
        sum(case when is_explained and abs(difference) > {{ tolerance() }} then abs(difference) end) as slack
    from figured
    group by customer_id, month, line_item, date
),

stand_ins as (
    select
        customer_id,
        date,
        stands_for
    from own_comparisons
    where stands_for is not null
    group by customer_id, date, stands_for
    having
        count(ours_counted) > 0
        and count(distinct column_number) = (
            select count(*) from {{ ref('line_item_sources') }} as sources
            where sources.stands_for = own_comparisons.stands_for
        )
),

unfigured as (
    select
        support.customer_id,
        support.month,
        support.line_item
    from {{ ref('bill_line_rows') }} as support
    anti join figured
        on
            support.day_id = figured.day_id
            and support.line = figured.line
            and support.column_number = figured.column_number
    anti join stand_ins
        on
            support.customer_id = stand_ins.customer_id
            and support.date = stand_ins.date
            and support.column_number = stand_ins.stands_for
    where support.is_billed and support.source_month is null
),

facts as (
    select * from days

    union all by name

    select
        customer_id,
        month,
        line_item,
        ours as reconciled_energy,
        case when ours is null then 'final_loads' end as input,
        unnest(case when ours is null then [first_day, last_day] else [null] end) as unknown_date
    from {{ ref('bill_reconciled_energy') }}
    where line_item = 1400

    union all by name

    select
        customer_id,
        month,
        line_item,
        ours as required
    from {{ ref('bill_revenue_requirements') }}

    union all by name

    select
        *,
        true as is_unfigured
    from unfigured

    union all by name

    select distinct
        customer_id,
        month,
        line_item,
        date as unknown_date,
        unnest(string_split(missing_inputs, ' and ')) as input
    from comparisons
    where ours_counted is null and (pjm <> 0 or not is_repriced)

    union all by name

    select distinct
        customer_id,
        month,
        line_item,
        source_month,
        date as finding_date,
        outcome = 'arithmetic' as is_arithmetic,
        is_rule_assumed,
        coalesce(day_id || ':' || line, report || date || coalesce(key, detail)) as finding
    from {{ ref('bill_line_findings') }}

    union all by name

    select
        customer_id,
        month,
        line_item,
        source_month,
        min(overbilled) as excess
    from {{ ref('bill_line_findings') }}
    where outcome = 'arithmetic'
    group by customer_id, month, line_item, source_month, day_id, line, column_number
)

select
    customer_id,
    month,
    line_item,
    source_month,
    case
        when max(reconciled_energy) is not null then max(reconciled_energy)
        when bool_or(has_our_row) is not true then max(required)
        when bool_or(is_unfigured) is null
            then {{ strict_sum('ours', 'date is not null') }} + coalesce(max(required), 0)
    end::decimal(22, 2) as ours,
    coalesce(sum(amounts), 0) as amounts,
    coalesce(sum(slack), 0) as slack,
    coalesce(bool_or(is_repriced), false) as is_repriced,
    count(coalesce(reconciled_energy, required)) > 0
    or count(case when has_our_row then 1 end) >= max(bill_days) as has_every_day,
    bool_or(date is not null and facts.ours is null) as has_gap,
    coalesce(list_sort(list_distinct(list(input))), []) as inputs,
    min(unknown_date) as first_unknown,
    max(unknown_date) as last_unknown,
    count(distinct finding) as findings,
    round(coalesce(sum(excess), 0), 2) as excess,
    count(case when is_arithmetic then 1 end) as wrong_rows,
    count(case when not is_arithmetic then 1 end) as differing_rows,
    bool_or(is_rule_assumed) as rests_on_reading,
    min(finding_date) as first_finding,
    max(finding_date) as last_finding
from facts
group by customer_id, month, line_item, source_month
