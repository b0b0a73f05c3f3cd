-- One row per account, day, FTR and end of its path that is a zone or a residual aggregate.
select
    ftrs.customer_id,
    ftrs.date,
    ftrs.ftr_id,
    ftrs.class_type,
    nodes.pnode_id
from (
    select
        *,
        unnest(list_distinct([source_pnode_id, sink_pnode_id])) as pnode_id
    from {{ ref('stg_ftrs') }}
    where mw <> 0
) as ftrs
inner join {{ ref('nodes') }} as nodes on ftrs.pnode_id = nodes.pnode_id
where nodes.type = 'ZONE' or nodes.type like 'RESIDUAL%'
