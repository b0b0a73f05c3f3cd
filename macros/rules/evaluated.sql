{#
    Works a rule out exactly on each of `rows`, which have statement_id, rule_id, step_count and decimals as in
    arithmetic_rules, and `cells` and `text_cells`: the row's numbers and texts at that rule's places.

    It is a stack machine that takes one of the rule's steps in each round, for all rows at once. The value so far is
    the fraction top / bottom, of whole numbers, and it is rounded once, half away from zero. `result` is NULL where a
    cell is, where the fraction outgrows 38 digits, or from ten trillion, which no sum could hold. is_met says whether
    the row meets the rule's `when`.
    `doubt` is how far the operands' unprinted digits could move the result: a bound, for which floats will do.
#}
{% macro evaluated(rows) %}
    with recursive machine as (
        select
            *, 0 as step, 0::hugeint as top, 1::hugeint as bottom, 0::double as doubt,
            []::struct(top hugeint, bottom hugeint, doubt double)[] as stack
        from {{ rows }}

        union all

        select
            * exclude (operator, has_leaf, a, b, c, d, left_doubt, right_doubt, common, p, q, left_size, right_size)
            replace (
                try(case coalesce(operator, 'push')
                    when 'push' then c
                    when '*' then coalesce(try(a * c), (a // gcd(a, d)) * (c // gcd(c, b)))
                    when '/' then p * sign(q)
                    when '+' then p + q
                    when '-' then p - q
                    when 'negate' then -c
                    when 'abs' then abs(c)
                    when 'min' then case when p <= q then a when p > q then c end
                    when 'max' then case when p >= q then a when p < q then c end
                    when 'and' then (p <> 0 and q <> 0)::integer
                    when 'or' then (p <> 0 or q <> 0)::integer
                    {% for comparison in ['=', '<>', '<', '<=', '>', '>='] %}
                        when '{{ comparison }}' then (p {{ comparison }} q)::integer
                    {% endfor %}
                end) as top,
                try(case
                    when operator is null or operator in ('negate', 'abs') then d
                    when operator = '*' then case
                        when try(a * c) is null then (b // gcd(c, b)) * (d // gcd(a, d)) else b * d
                    end
                    {# A share of a total of 0 is 0. #}
                    when operator = '/' then case when q = 0 then 1 else abs(q) end
                    when operator in ('+', '-') then b * (d // common)
                    when operator = 'min' then case when p <= q then b else d end
                    when operator = 'max' then case when p >= q then b else d end
                    else 1
                end) as bottom,
                case
                    when operator is null or operator in ('negate', 'abs') then right_doubt
                    when operator = '*' then (left_size + left_doubt) * right_doubt + left_doubt * right_size
                    when operator = '/' then coalesce(
                        (left_doubt + left_size * right_doubt / nullif(right_size, 0))
                        / greatest(right_size - right_doubt, right_size / 2),
                        0
                    )
                    when operator in ('+', '-') then left_doubt + right_doubt
                    else greatest(left_doubt, right_doubt)
                end as doubt,
                case
                    when operator is null and step > 1
                        then list_append(stack, {'top': a, 'bottom': b, 'doubt': left_doubt})
                    when has_leaf or operator in ('negate', 'abs') then stack
                    else stack[:-2]
                end as stack
            )
        from (
            {# The operands are a / b and c / d. Over one denominator, their numerators are p and q. #}
            select
                *,
                try(a * (d // common)) as p, try(c * (b // common)) as q,
                abs(a::double / b::double) as left_size, abs(c::double / d::double) as right_size
            from (select *, case when b = d then b when operator <> '*' then gcd(b, d) end as common from (
                select
                    machine.* replace (steps.step as step),
                    steps.operator,
                    steps.leaf is not null as has_leaf,
                    case when has_leaf then machine.top else machine.stack[-1].top end as a,
                    case when has_leaf then machine.bottom else machine.stack[-1].bottom end as b,
                    case when has_leaf then machine.doubt else machine.stack[-1].doubt end as left_doubt,
                    case steps.leaf
                        when 'column' then try((machine.cells[steps.cell_at] * steps.scale)::hugeint)
                        when 'number' then steps.digits
                        when 'text' then ((upper(machine.text_cells[steps.cell_at]) = steps.text) = steps.is_equal)::integer
                        else machine.top
                    end as c,
                    case when has_leaf then steps.scale else machine.bottom end as d,
                    case when has_leaf then steps.doubt else machine.doubt end as right_doubt
                from machine
                inner join {{ ref('arithmetic_rule_steps') }} as steps
                    on machine.statement_id = steps.statement_id
                    and machine.rule_id = steps.rule_id
                    and machine.step + 1 = steps.step
            ) as operands) as with_common
        ) as aligned
    )

    select
        * exclude (step, top, bottom, stack, unit, common),
        len(stack) = 0 or coalesce(stack[1].top <> 0, false) as is_met,
        try((
            sign(top) * ((2 * abs(top) * (unit // common) + bottom // common) // (2 * (bottom // common)))
            * (10000000000000 // unit)
        )::decimal(26, 0) * 0.0000000000001)::decimal(38, 13) as result
    from (
        select *, (10 ** decimals)::hugeint as unit, gcd(bottom, unit) as common from machine where step = step_count
    ) as finished
{% endmacro %}
