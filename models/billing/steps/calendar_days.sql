-- One row per day that msrs accepts.
with days as (
    select range::date as date from range(date '1998-01-01', date '2100-01-01', interval 1 day)
),

holidays as (
    select
        date,
        isodow(date) as weekday,
        case
            when weekday = 7 then false
            when strftime(date, '%m-%d') in ('01-01', '07-04', '12-25') then true
            -- A holiday on a Sunday moves to the Monday. One on a Saturday stays.
            when weekday = 1 and strftime(date, '%m-%d') in ('01-02', '07-05', '12-26') then true
            when weekday = 1 and month(date) = 5 then day(date) >= 25  -- Memorial Day
            when weekday = 1 and month(date) = 9 then day(date) <= 7  -- Labor Day
            when weekday = 4 and month(date) = 11 then day(date) between 22 and 28  -- Thanksgiving
            else false
        end as is_holiday,
        case when month(date) >= 6 then year(date) else year(date) - 1 end as first_year
    from days
)

select
    date,
    is_holiday,
    weekday <= 5 and not is_holiday as is_working_day,
    first_year || '/' || (first_year + 1) as planning_year
from holidays
