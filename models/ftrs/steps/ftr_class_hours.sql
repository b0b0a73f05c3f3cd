-- One row per hour of the days with an FTR, and class of FTR that pays in that hour.
with held as (
    select distinct date from {{ ref('ftrs') }}
),

days as (
    select calendar_days.* from {{ ref('calendar_days') }} as calendar_days
    inner join held on calendar_days.date = held.date
),

hours as (
    {{ calendar_hours('days') }}
),

classes as (
    select
        date,
        hour_start,
        {{ ept_label('date', 'hour_start') }} as ept_hour_ending,
        {{ gmt_label('hour_start') }} as gmt_hour_ending,
        unnest([
            '24H',
            case when is_on_peak then 'OnPeak' else 'OffPeak' end,
            case when not is_daytime then 'DailyOffPeak' when not is_working_day then 'WkndOnPeak' end
        ]) as class_type
    from hours
)

select * from classes
where class_type is not null
