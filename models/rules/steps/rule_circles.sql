-- One row per rule of the user's whose column depends on itself on some day, directly or through other rules.
with recursive rules as (
    select * from {{ ref('rule_list') }}
    where says = 'formula'
),

needs as (
    select
        rules.rule_id,
        rules.is_users,
        rules.report_key,
        rules.column_number,
        rules.first_day,
        rules.last_day,
        unnest(words.operands) as operand
    from rules
    inner join {{ ref('rule_words') }} as words on rules.rule_id = words.rule_id
    anti join rules as stronger
        on
            rules.report_key = stronger.report_key
            and rules.column_number = stronger.column_number
            and rules.precedence < stronger.precedence
            and stronger.applies_when is null
            and rules.first_day >= stronger.first_day
            and rules.last_day <= stronger.last_day
),

reached as (
    select * exclude (is_users) from needs
    where is_users

    union

    select
        reached.rule_id,
        reached.report_key,
        reached.column_number,
        greatest(reached.first_day, needs.first_day) as first_day,
        least(reached.last_day, needs.last_day) as last_day,
        needs.operand
    from reached
    inner join needs on reached.report_key = needs.report_key and reached.operand = needs.column_number
    where reached.first_day <= needs.last_day and needs.first_day <= reached.last_day
)

select distinct rule_id from reached
where operand = column_number
