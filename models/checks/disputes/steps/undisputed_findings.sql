-- The rows of disputable_findings that nobody has dealt with. An open dispute covers whatever is on its days, and an
-- acceptance the findings that stood when it was given, each up to its amount.
with accepted as (
    select
        disputes.*,
        recorded.source,
        recorded.date,
        recorded.subject,
        recorded.amount
    from {{ ref('standing_disputes') }} as disputes
    inner join {{ source('store', 'accepted_findings') }} as recorded
        on disputes.last_event_id = recorded.event_id and disputes.line_item = recorded.line_item
),

whole_days as (
    select * from {{ ref('standing_disputes') }}
    where not is_accepted

    union all by name

    select * from accepted
    where subject is null
)

select findings.* from {{ ref('disputable_findings') }} as findings
anti join whole_days
    on
        {{ same('customer_id, line_item', 'findings', 'whole_days') }}
        and findings.date >= whole_days.start_date
        and findings.last_date <= whole_days.end_date
anti join accepted
    on
        {{ same('customer_id, line_item, source, date, subject', 'findings', 'accepted') }}
        and findings.amount between least(accepted.amount, 0) and greatest(accepted.amount, 0)
-- Wrong arithmetic becomes a row's difference once the inputs are loaded.
anti join accepted as miscalculated
    on
        {{ same('customer_id, line_item, source, date, amount', 'findings', 'miscalculated') }}
        and miscalculated.subject = ''
