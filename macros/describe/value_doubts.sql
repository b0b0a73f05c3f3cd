{#
    Numbers that read well and may still be wrong. `msrs load` runs each query over a file's rows, as `given`, and stops
    unless the `setting` says what they are. A query gives the `line` and the `meter` of what it finds.

    `given` has line, series (a number for the key, less the time and the area), meter, moment and amount.
    A doubt is about `readings`, the inputs that hold meter data, or about `sums`, which are loaded with --sum.
    With the answer `skip`, what it finds is left out, and `not_found` stops a file in which it finds too little.
#}
{% macro value_doubts() %}
    {{ return([
        {
            'setting': 'readings', 'about': 'readings', 'finds': rising_readings(),
            'problem': "these numbers rise from one interval to the next and never fall, as a meter's register does."
                ~ ' Such readings must be differenced first. If each is the energy of its own interval, load them'
                ~ ' with --set readings=interval',
        },
        {
            'setting': 'sum_row', 'about': 'sums', 'finds': sums_among_parts(),
            'problem': 'these numbers are the sum of all the others in every interval, so adding them would count'
                ~ ' everything twice. Keep only the others, with --set sum_row=skip or with --where for each.'
                ~ ' If they do count too, load them with --set sum_row=keep',
            'not_found': 'sum_row=skip leaves out a meter that is the sum of all the others in every interval, and here'
                ~ ' none is. If the file has such a total, keep only the others, with --where for each in place of'
                ~ ' sum_row. If it has none, load it with --set sum_row=keep',
        },
    ]) }}
{% endmacro %}

{% macro rising_readings() %}
    {# Sorting all rows would be slow, and few series begin with their least and end with their largest. #}
    with suspects as (
        select series, meter from given
        group by series, meter
        having
            count(*) > 36 and min(amount) < max(amount)
            and arg_min(amount, moment) = min(amount) and arg_max(amount, moment) = max(amount)
    ),

    steps as (
        select series, meter, line, amount - lag(amount) over (partition by series, meter order by moment) as rise
        from given
        semi join suspects using (series, meter)
    )

    select min(line) as line, meter from steps
    group by series, meter
    having count_if(rise > 0) >= 36 and min(rise) >= 0
{% endmacro %}

{% macro sums_among_parts() %}
    {# The parts may each have been rounded. #}
    {% set slack = 0.005 %}
    with suspects as (
        select series, meter as suspect from given
        group by series, meter
        qualify
            count(*) over (partition by series) >= 3
            and abs(2 * sum(amount) - sum(sum(amount)) over (partition by series))::double
            <= sum(abs(amount))::double * {{ slack }}
    ),

    intervals as (
        select
            series,
            suspect,
            min(line) filter (meter = suspect) as line,
            sum(amount) filter (meter = suspect) as own,
            sum(amount) filter (meter <> suspect) as others
        from given
        inner join suspects using (series)
        group by series, suspect, moment
    )

    select min(line) as line, suspect as meter from intervals
    group by series, suspect
    having
        bool_and(coalesce(abs(own - others)::double <= abs(own)::double * {{ slack }}, false))
        and count(distinct own) >= 3
{% endmacro %}
