-- One row per account, day, zone and curtailment service provider.
select
    accounts.customer_id,
    deficiencies.date,
    deficiencies.zone,
    deficiencies.csp_code,
    deficiencies.deficiency_mw,
    deficiencies.date <= date '2015-07-31' as is_within_format
from {{ ref('load_management_deficiencies') }} as deficiencies
inner join {{ ref('stg_accounts') }} as accounts on deficiencies.customer_code = accounts.account_key
