-- On a made-up report: an empty operand gives its own gap, and any other empty amount names what the report needs.
{% set report = {
    'abbreviation': 'Ch',
    'key': ['zone'],
    'columns': [
        {'name': 'rate', 'gap': {'code': 'no_rate', 'problem': "No rate for {zone}'s load", 'input': 'rates'}},
        {'name': 'charge', 'total': true, 'needs': ['loads', 'rates']},
    ],
} %}

with report (zone, rate, charge) as (
    values ('WHOLE', 1, 1), ('IDLE', null, 0), ('UNRATED', null, null), ('OTHER', 1, null)
),

causes as (
    select unnest({{ causes_of_empty_amounts(report) }}) as cause from report
    where {{ has_empty_amount(report) }}
),

actual as (
    select
        cause.code,
        cause.problem,
        cause.remedy
    from causes
    where cause.code is not null
),

expected (code, problem, remedy) as (
    values
    ('no_rate', 'No rate for UNRATED''s load', 'load rates'),
    ('no_input', 'An amount is empty for OTHER', 'load loads and rates')
)

{{ differences('actual', 'expected') }}
