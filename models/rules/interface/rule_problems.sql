-- One row per reason to refuse a rule of the user's: a fault, or a column that its report's statements lack or fill
-- with text.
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

texts as (
    select
        steps.rule_id,
        steps.column_number
    from {{ ref('rule_steps') }} as steps
    inner join rules on steps.rule_id = rules.rule_id
    inner join {{ ref('statement_columns') }} as columns
        on rules.report_key = upper(columns.report) and steps.column_number = columns.column_number
    inner join {{ source('store', 'statement_rows') }} as cells on columns.statement_id = cells.statement_id
    where steps.leaf = 'column' and cells.texts[columns.place] <> ''
    group by steps.rule_id, steps.column_number
    having count(cells.numbers[columns.place]) = 0
),

problems as (
    select
        rule_id,
        'the column ' || column_number || ' holds text, so nothing can be worked out from it' as problem
    from texts

    union all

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
