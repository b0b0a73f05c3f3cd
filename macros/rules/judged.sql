{#
    The outcome of each of `results`, and whether its rule `fits` its statement. A rule must earn its findings: a
    reading, and a rule of ours on columns that msrs did not expect, fits only if it gives most of PJM's figures other
    than 0. The user's rules need no trial. A statement's rows that agree in `trial` are judged together.
#}
{% macro judged(results, trial='rule_id') %}
    select
        *,
        count(case when printed <> 0 and expected is not null then 1 end) over rule_on_statement as figures,
        count(case when printed <> 0 and outcome <> 'wrong' then 1 end) over rule_on_statement as figures_given,
        not is_on_trial or 2 * figures_given > figures as fits
    from (
        select
            results.*,
            results.evidence = 'reading' or (results.evidence = 'real' and not results.is_as_expected) as is_on_trial,
            case
                when results.printed = results.expected then 'right'
                when abs(results.printed - results.expected) <= greatest({{ tolerance() }}, results.slack)
                    then 'rounding'
                when results.printed <> results.expected then 'wrong'
            end as outcome
        from {{ results }} as results
    ) as outcomes
    window rule_on_statement as (partition by statement_id, {{ trial }})
{% endmacro %}
