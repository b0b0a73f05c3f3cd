-- One row per reason to refuse a rule of the user's: a fault, or a column that no stored statement of its report has.
with rules as (
    select * from {{ ref('rule_list') }}
    where is_users
),

stored as (
    select
        upper(report) as report_key,
        list_distinct(flatten(list(column_numbers))) as column_numbers
    from {{ source('store', 'statements') }}
    where title not in (select reports.title from {{ ref('reports') }} as reports)
    group by report_key
),

named as (
    select
        rule_id,
        unnest([column_number, area_column] || less_columns) as column_number
    from rules

    union

    select
        rule_id,
        column_number
    from {{ ref('rule_tokens') }}
),

problems as (
    select
        rule_id,
        fault as problem
    from {{ ref('rule_faults') }}

    union all

    select
        rules.rule_id,
        'no stored statement of ' || rules.report || ' has the column ' || named.column_number as problem
    from rules
    inner join named on rules.rule_id = named.rule_id
    inner join stored on rules.report_key = stored.report_key
    where not list_contains(stored.column_numbers, named.column_number)
)

select distinct
    rules.file_id,
    rules.line,
    problems.problem
from problems
inner join rules on problems.rule_id = rules.rule_id
