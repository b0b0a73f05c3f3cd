{# Both zones are always named, so nothing depends on the time zone of the connection. #}

{% macro to_eastern(utc) -%}
    timezone('America/New_York', timezone('UTC', {{ utc }}))
{%- endmacro %}

{% macro day_start_utc(date) -%}
    timezone('UTC', timezone('America/New_York', ({{ date }})::timestamp))
{%- endmacro %}

{# The 23, 24 or 25 hour starts of an operating day, as a list. #}
{% macro hours_of_day(date) -%}
    range({{ day_start_utc(date) }}, {{ day_start_utc(date ~ ' + 1') }}, interval 1 hour)
{%- endmacro %}

{# A row for each day from that of `first` to that of `last`. #}
{% macro days_from(first, last) -%}
    unnest(generate_series(({{ first }})::date, ({{ last }})::date, interval 1 day))::date
{%- endmacro %}

{% macro month_of(date) -%}
    date_trunc('month', {{ date }})::date
{%- endmacro %}

{# 01 to 24, and 02* for the hour that autumn repeats. That hour always starts at 06:00 UTC. #}
{% macro hour_ending(hour_start) -%}
    case
        when
            hour({{ hour_start }}) = 6
            and {{ to_eastern(hour_start) }} = {{ to_eastern(hour_start ~ ' - interval 1 hour') }}
            then '02*'
        else lpad((hour({{ to_eastern(hour_start) }}) + 1)::varchar, 2, '0')
    end
{%- endmacro %}

{% macro ept_label(date, hour_start) -%}
    strftime({{ date }}, '%m/%d/%Y ') || {{ hour_ending(hour_start) }}
{%- endmacro %}

{% macro gmt_label(hour_start) -%}
    strftime({{ hour_start }} + interval 1 hour, '%m/%d/%Y %H')
{%- endmacro %}

{# The hours of `days`, a relation with the columns of calendar_days. #}
{% macro calendar_hours(days) %}
    select
        *,
        {{ hour_ending('hour_start') }} as hour_ending,
        hour_ending between '08' and '23' as is_daytime,
        is_daytime and is_working_day as is_on_peak
    from (select *, unnest({{ hours_of_day('date') }}) as hour_start from {{ days }}) as hours
{% endmacro %}

{# One row per hour of `days`, a relation of distinct dates, and class of FTR or deal that has that hour. #}
{% macro class_hours(days) %}
    select * from (
        select
            date,
            hour_start,
            unnest([
                '24H',
                case when is_on_peak then 'OnPeak' else 'OffPeak' end,
                case when not is_daytime then 'DailyOffPeak' when not is_working_day then 'WkndOnPeak' end
            ]) as class_type
        from ({{ calendar_hours(
            '(select calendar.* from ' ~ ref('calendar_days') ~ ' as calendar inner join ' ~ days ~ ' using (date)) as held_days'
        ) }}) as hours
    ) as classes
    where class_type is not null
{% endmacro %}
