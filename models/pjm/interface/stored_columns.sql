-- One row per statement and column, with what a listing of PJM's own rows does with it.
select
    columns.statement_id,
    columns.place,
    coalesce(columns.column_number, columns.column_name) as identity,
    left(columns.column_number, 7) as number,
    columns.column_name,
    columns.decimals,
    identity like '4000.%' or regexp_matches(columns.column_name, '\bID$|^(CHARGES|CREDITS)$') as is_name,
    sources.place is not null as is_billed,
    -- Under an hour, a row's label says whether it holds dollars.
    columns.column_name like 'EPT HE%' as is_hour,
    -- Dollars and MWh add up, unless they are the market's, which every account's row repeats.
    regexp_matches(columns.column_name, '\((\$|MWh)\)$')
    and not regexp_matches(columns.column_name, '\b(Total|PJM|Zone|Zonal|Region|RTO|Requirement|Price|Rate|Ratio)\b')
        as adds_up
from {{ ref('statement_columns') }} as columns
left join {{ ref('statement_sources') }} as sources
    on columns.statement_id = sources.statement_id and columns.place = sources.place
