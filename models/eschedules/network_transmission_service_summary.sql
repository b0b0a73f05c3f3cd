-- One row per owner, day and zone, under the column names of eSchedules.
select
    customer_id as org_id,
    customer_code as org_name,
    date as day,
    zone,
    zone_revenue_requirement_share as zonal_revenue_requirement_share,
    network_service_credit
from {{ ref('nits_credit_summary') }}
