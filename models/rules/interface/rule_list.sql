-- One row per rule, ours or the user's, and thing that it says of its column: a formula, a line item or a quantity.
-- Where several say the same thing of a row, the one of the highest precedence holds.
{% set quantity = '^([a-z_ +-]+?)(?: (in|at|of) +(?:\\[?([0-9]{4}[.][0-9]{2})\\]?|(east|west)))?(?: less (.+))?$' %}

with rules as (
    select
        *,
        false as is_users
    from {{ ref('own_rules') }}

    union all by name

    select
        *,
        true as is_users,
        'user' as evidence
    from {{ ref('stg_rules') }}
),

sayings as (
    select
        *,
        unnest([
            case when formula is not null then 'formula' end,
            case when line_item is not null then 'line_item' end,
            case when quantity is not null then 'quantity' end
        ]) as says,
        regexp_extract(lower(quantity), '{{ quantity }}', ['sum', 'link', 'area_column', 'region', 'less']) as parts
    from rules
)

select
    row_number() over (
        order by
            is_users, start_date nulls first, applies_when is not null, file_order, line, report, column_number,
            applies_when, says
    )::integer as rule_id,
    rule_id as precedence,
    * exclude (parts),
    upper(report) as report_key,
    coalesce(start_date, date '1900-01-01') as first_day,
    coalesce(end_date, date '2999-12-31') as last_day,
    lower(trim(case says when 'quantity' then quantity when 'formula' then formula else '' end)) = 'none' as is_off,
    regexp_split_to_array(
        replace(regexp_replace(trim(parts.sum), '\b[ _-]+\b', '_', 'g'), 'awarded_', 'awarded '), ' *\+ *'
    ) as quantities,
    case
        when parts.link = 'at' then 'node'
        when parts.region <> '' then 'region'
        when parts.link = 'in' then 'zone'
        when parts.link = 'of' then 'unit'
    end as area_kind,
    nullif(parts.area_column, '') as area_column,
    nullif(upper(left(parts.region, 1)) || substr(parts.region, 2), '') as region,
    nullif(parts.less, '') as less,
    -- A unit's quantity is less other columns of its row, and an account's less another row.
    case when parts.link = 'of' then regexp_extract_all(parts.less, '[0-9]{4}[.][0-9]{2}') else [] end as less_columns
from sayings
where says is not null
