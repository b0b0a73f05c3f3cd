-- One row per bill and line item that a report may support: what is missing, and what else keeps a sum from proving
-- anything. Line item 0 stands for every adjustment.
with bills as (
    select * from {{ ref('bill_headers') }}
),

columns as (
    select distinct
        statement_id,
        title,
        source_column,
        coalesce(unnest(line_items), 0) as line_item,
        is_known,
        is_taught
    from {{ ref('statement_sources') }}
    where stands_for is null
),

-- A statement that was cut short may lack part of any day.
covered as (
    select
        bills.statement_id as bill_id,
        columns.* exclude (statement_id),
        days.report,
        days.cycle > days.bill_month as is_later,
        case
            when bills.is_preliminary or days.cycle > days.bill_month then false
            when days.cycle = days.bill_month then right(days.version, 3) <> '000'
            else days.downloaded_at < bills.downloaded_at
        end as is_early_run,
        bills.is_preliminary and days.downloaded_at::date <> bills.downloaded_at::date as is_of_another_day,
        days.is_assumed,
        case when statements.is_complete then greatest(days.date, statements.start_date) end as first_day,
        case when statements.grain = 'month' then least(last_day(days.date), statements.end_date) else days.date end
            as last_day
    from bills
    inner join {{ ref('statement_coverage') }} as days
        on bills.customer_id = days.customer_id and bills.month = days.bill_month
    inner join {{ source('store', 'statements') }} as statements on days.statement_id = statements.statement_id
    inner join columns on days.statement_id = columns.statement_id
    where days.is_billed
),

needed as (
    select
        bills.statement_id as bill_id,
        coalesce(sources.line_item, 0) as line_item,
        sources.report,
        sources.title,
        sources.column_number as source_column
    from bills
    cross join {{ ref('line_item_sources') }} as sources
    inner join {{ ref('known_reports') }} as known on sources.title = known.title
    where
        sources.is_required
        and (sources.line_item is not null or sources.named_in is not null)
        -- A rule of the user's may send the column elsewhere.
        and (upper(sources.report), sources.column_number) not in (
            select (upper(rules.report), rules.column_number) from {{ ref('rules') }} as rules
            where
                rules.line_item <> sources.line_item
                and coalesce(rules.start_date <= bills.month, true)
                and coalesce(rules.end_date >= bills.last_day, true)
        )
        and bills.month between coalesce(known.first_day, bills.month) and coalesce(known.last_day, bills.month)

    union

    select
        bill_id,
        line_item,
        report,
        title,
        source_column
    from covered
    where not is_known or is_taught
),

missing as (
    select
        needed.bill_id,
        needed.line_item,
        needed.report || coalesce(' (' || max(known.short_name) || ')', '')
        || ' for ' || min(days.date)::date || ' to ' || max(days.date)::date as download
    from needed
    inner join bills on needed.bill_id = bills.statement_id
    cross join unnest(generate_series(bills.month, bills.last_day, interval 1 day)) as days (date)
    left join {{ ref('known_reports') }} as known on needed.title = known.title
    anti join covered
        on
            needed.bill_id = covered.bill_id
            and needed.line_item = covered.line_item
            and needed.title = covered.title
            and needed.source_column = covered.source_column
            and days.date between covered.first_day and covered.last_day
    group by needed.bill_id, needed.line_item, needed.report
),

facts as (
    select
        bill_id,
        line_item
    from needed

    union all by name

    select * from missing

    union all by name

    select
        bill_id,
        line_item,
        report,
        bool_or(is_later) as is_later,
        bool_or(is_early_run) as is_early_run,
        bool_or(is_assumed) as is_assumed,
        bool_or(is_of_another_day) as is_of_another_day,
        not is_known and not is_taught and count(*) over (partition by bill_id, source_column) > 1 as is_shared
    from covered
    group by bill_id, line_item, report, source_column, is_known, is_taught
)

select
    bill_id,
    line_item,
    coalesce(list(download order by download) filter (download is not null), []) as downloads,
    coalesce(bool_or(is_later), false) as is_later,
    bool_or(is_assumed) as is_assumed,
    nullif(concat_ws(
        ' ',
        {% for flag, words in [
            ('is_early_run', ': the statement is a run from before this bill. Download it again.'),
            ('is_assumed', ': some days are there only in a later version. Download the one that was billed.'),
            ('is_of_another_day', ': not downloaded on the same day as this preliminary bill.'),
            ('is_shared', ': msrs does not know these reports, and they share a column.'),
        ] %}
            string_agg(distinct report, ', ' order by report) filter ({{ flag }}) || '{{ words }}',
        {% endfor %}
        null
    ), '') as doubt
from facts
group by bill_id, line_item
