-- One row per rule with a formula: that formula with bare column numbers, as findings and explanations print it.
select
    rule_id,
    string_agg(
        case
            when mark = ',' then ', '
            when kind = 'operator' and follows_value then ' ' || mark || ' '
            else coalesce(column_number, mark, token)
        end,
        '' order by place
    ) as words,
    coalesce(list(distinct column_number) filter (column_number is not null), []) as operands,
    regexp_replace(
        nullif(regexp_extract(any_value(lead_in), '({{ column_number_pattern() }})\s*.\s*=$', 1), ''), '(\.\d)$', '\10'
    ) as named_column
from {{ ref('rule_tokens') }}
where part = 'formula'
group by rule_id
