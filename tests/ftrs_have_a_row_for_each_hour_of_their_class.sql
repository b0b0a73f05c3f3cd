-- The classes are written out here from the public calendar, apart from the step that the report reads.
with expected as (
    select
        ftrs.customer_code,
        ftrs.ftr_id,
        calendar.interval_start_utc,
        ftrs.mw
    from {{ ref('ftrs') }} as ftrs
    inner join {{ ref('calendar') }} as calendar on ftrs.date = calendar.date
    where
        case ftrs.class_type
            when 'OnPeak' then calendar.is_on_peak
            when 'OffPeak' then not calendar.is_on_peak
            when 'WkndOnPeak' then not calendar.is_on_peak and calendar.hour_ending between '08' and '23'
            when 'DailyOffPeak' then calendar.hour_ending not between '08' and '23'
            else true
        end
),

actual as (
    select
        upper(customer_code) as customer_code,
        ftr_id,
        interval_start_utc,
        mw
    from {{ ref('ftr_target_allocations') }}
)

{{ differences('actual', 'expected') }}
