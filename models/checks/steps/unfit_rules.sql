-- One row per report and column whose rule checks nothing on some statement, with the notice that says so.
with results as (
    {% for step in ['rule_results', 'report_results'] %}
        select
            statement_id,
            rule_id::varchar as rule_id,
            min(column_number) as column_number,
            bool_or(evidence = 'reading') as is_reading,
            count(case when not fits and outcome = 'wrong' then 1 end) as misses,
            count(case when outcome is null then 1 end) as unreadable,
            count(*) as row_count
        from ({{ shared_step(step) }}) as step_rows
        where rule_id is not null
        group by statement_id, rule_id
        having misses + unreadable > 0
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    statements.report,
    results.column_number,
    statements.report || ' ' || results.column_number || ' is not checked or repriced: ' || concat_ws(
        ', and ',
        case when bool_or(results.is_reading) then 'msrs''s reading' else 'on these columns msrs''s rule' end
        || ' does not fit, in ' || nullif(sum(results.misses), 0) || ' of ' || sum(results.row_count) || ' rows',
        nullif(sum(results.unreadable), 0) || ' rows have an operand that is no number or has too many digits'
    ) || '.' as notice
from results
inner join {{ source('store', 'statements') }} as statements on results.statement_id = statements.statement_id
group by statements.report, results.column_number
