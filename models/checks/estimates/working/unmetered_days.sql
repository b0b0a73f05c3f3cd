-- One row per day on which some meter data has not arrived.
select distinct date from {{ ref('gap_hours') }}
where severity = 'error' and code in ('no_rt_quantity', 'missing_intervals')
