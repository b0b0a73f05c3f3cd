-- One row per day on which some meter data has not arrived.
select distinct date from {{ ref('gap_hours') }}
where code = 'no_rt_quantity'
