-- One row per input, account and day with a row. customer_id is NULL where the row is for every account.
{{ depend_on_inputs() }}
with accounts as (
    select * from {{ ref('stg_accounts') }}
),

days as (
    {% for input in describe_inputs() if input.grain != 'none' and not (input.runs_ahead or input.outside_checks) %}
        {% set parties = input.columns | selectattr('is_account') | list
            or input.columns | selectattr('names_company') | list %}
        {% set units = input.columns | selectattr('is_unit') | list %}
        select
            {{ quoted(input.name) }} as input,
            {{ ((parties + units) | rejectattr('optional') | list | length > 0) | lower }} as is_activity,
            date,
            [{{ parties | map(attribute='name') | join(', ') or ('customer_code' if units else 'null::varchar') }}]
                as parties
        from (
            select distinct {{ (['date'] + (parties + units) | map(attribute='name') | list) | join(', ') }}
            from {{ ref(input.name) }}
        ) as input_rows
        {% if units %}inner join {{ ref('units') }} as units on input_rows.unit_id = units.unit_id{% endif %}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

party_days as (
    select
        *,
        unnest(parties) as party
    from days
)

select distinct
    party_days.input,
    party_days.is_activity,
    accounts.customer_id,
    party_days.date
from party_days
left join accounts on party_days.party = accounts.account_key
where accounts.customer_id is not null or not party_days.is_activity
