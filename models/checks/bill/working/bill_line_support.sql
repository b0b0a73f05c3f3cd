-- One row per line of a bill, and per line item that its statements have: what they add up to.
with bills as (
    select * from {{ ref('bill_headers') }}
),

sums as (
    select
        customer_id,
        month,
        line_item,
        source_month,
        {{ strict_sum('amount', 'is_billed') }} as supported,
        count(case when is_billed then 1 end) as amounts,
        {{ strict_sum('amount', 'is_standing') }} - supported as expected_adjustment
    from {{ ref('bill_line_rows') }}
    where stands_for is null
    group by customer_id, month, line_item, source_month
),

others as (
    select
        customer_id,
        month,
        line_item,
        source_month
    from sums

    union all by name

    select
        customer_id,
        month,
        line_item
    from {{ ref('bill_line_figures') }}
    where ours <> 0 or findings > 0
),

lines as (
    select
        bills.statement_id as bill_id,
        bill_rows.line_item,
        bill_rows.source_month,
        bill_rows.name,
        bill_rows.amount
    from bills
    inner join {{ ref('bill_rows') }} as bill_rows on bills.statement_id = bill_rows.statement_id
    where bill_rows.line_item is not null

    union all by name

    select
        bills.statement_id as bill_id,
        others.line_item,
        others.source_month
    from bills
    inner join others on bills.customer_id = others.customer_id and bills.month = others.month
    -- A weekly bill has only some of the month's lines.
    where bills.kind <> 'weekly'
),

billed as (
    select
        bill_id,
        line_item,
        source_month,
        max(name) as name,
        sum(amount) as billed
    from lines
    group by bill_id, line_item, source_month
),

transfers as (
    select distinct
        coverage.bill_month as month,
        coverage.date as source_month,
        unnest([coverage.customer_code, {{ cell('4000.90') }}, {{ cell('4000.92') }}]) as customer_code,
        try_cast({{ cell('4001.05') }} as integer) as line_item
    from {{ ref('statement_coverage') }} as coverage
    inner join {{ source('store', 'statements') }} as statements on coverage.statement_id = statements.statement_id
    inner join {{ source('store', 'statement_rows') }} as stored on coverage.day_id = stored.day_id
    where coverage.report = 'BLITransf'
)

select
    bills.statement_id as bill_id,
    bills.customer_id,
    bills.customer_code,
    bills.month,
    bills.is_preliminary,
    bills.kind,
    bills.last_day,
    billed.line_item,
    coalesce(billed.name, names.name, 'Line item ' || billed.line_item) as name,
    billed.source_month,
    coalesce(billed.billed, 0) as billed,
    case
        when sums.amounts > 0 then sums.supported
        when restated.change is not null then restated.change
        -- Whole statements without a row say that there is no charge. Some credits are on no report of PJM's.
        when len(statements.downloads) > 0 or statements.downloads is null then null
        when billed.line_item < 2000 or billed.source_month is not null or coalesce(billed.billed, 0) = 0 then 0
    end as supported,
    coalesce(nullif(sums.amounts, 0), restated.amounts, 0) as amounts,
    coalesce(sums.amounts, 0) = 0 and restated.change is not null as is_change,
    restated.ours as restated_by,
    restated.amounts as restated_amounts,
    case when is_change then [] else coalesce(statements.downloads, []) end as downloads,
    not is_change and coalesce(statements.is_later, false) as is_later,
    billed.line_item in (
        select sources.line_item from {{ ref('line_item_sources') }} as sources
        where sources.is_reading
    ) as is_reading,
    -- A day that is there only in a later version may have been billed, unless the bill shows that it was not.
    case
        when statements.is_assumed is not true or {{ agree('billed.billed', 'sums.supported', 'sums.amounts') }}
            then nullif(sums.expected_adjustment, 0)
    end as expected_adjustment,
    nullif(concat_ws(
        ' ',
        case
            when not is_change then statements.doubt
            when not restated.is_whole then 'The later version of that month is loaded for only some days.'
            when restated.lacks_a_version then 'The version of that month before this adjustment is not loaded.'
        end,
        case when sums.amounts > 0 and sums.supported is null then 'An amount is no number: see `msrs verify`.' end
    ), '') as doubt,
    -- Of these, our own figure proves nothing either.
    case
        when
            (bills.month, coalesce(billed.source_month, bills.month), upper(bills.customer_code), billed.line_item) in (
                select (transfers.month, transfers.source_month, upper(transfers.customer_code), transfers.line_item)
                from transfers
            )
            then 'BLITransf says that the line was transferred, in part or whole.'
        when billed.billed is null and not bills.is_complete then 'The bill is cut short. Download it again.'
    end as bill_doubt
from billed
inner join bills on billed.bill_id = bills.statement_id
left join {{ ref('line_item_names') }} as names on billed.line_item = names.line_item
left join sums
    on
        bills.customer_id = sums.customer_id
        and bills.month = sums.month
        and billed.line_item = sums.line_item
        and billed.source_month is not distinct from sums.source_month
left join {{ ref('bill_restatements') }} as restated
    on
        bills.customer_id = restated.customer_id
        and bills.month = restated.month
        and billed.line_item = restated.line_item
        and billed.source_month = restated.source_month
left join {{ ref('bill_line_statements') }} as statements
    on
        billed.bill_id = statements.bill_id
        and case when billed.source_month is null then billed.line_item else 0 end = statements.line_item
