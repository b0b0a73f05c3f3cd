-- One row per statement and rule of its report. A report that msrs calculates in full takes none.
select
    statements.statement_id,
    rules.*,
    list_position(statements.column_numbers, rules.column_number) as place,
    statements.column_names[place] as column_name,
    statements.decimals[place] as decimals,
    list_position(statements.column_numbers, rules.area_column) as area_at,
    list_transform(rules.less_columns, lambda number: list_position(statements.column_numbers, number)) as less_places,
    list_filter(rules.less_columns, lambda number: not list_contains(statements.column_numbers, number))[1]
        as lacking_less,
    case
        when statements.grain = 'day' and {{ interval_place('statements.column_names') }} is not null then 'interval'
        else statements.grain
    end as grain
from {{ source('store', 'statements') }} as statements
inner join {{ ref('rule_list') }} as rules on upper(statements.report) = rules.report_key
where
    statements.statement_id in (select days.statement_id from {{ ref('month_days') }} as days)
    and statements.title not in (select reports.title from {{ ref('reports') }} as reports)
    and rules.says <> 'line_item'
    and (rules.is_users or statements.title in (select known.title from {{ ref('known_reports') }} as known))
