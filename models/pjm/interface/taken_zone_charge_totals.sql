-- The rows that `--as zone_charge_totals` takes from NITSCr. Every owner's row has the zone's total.
select
    date,
    {{ cell('4000.32') }} as zone,
    {{ cell('2100.11') }} as total_charge,
    file_id,
    line,
    {{ statement_rank() }} as rank,
    null::varchar as problem
from {{ ref('standing_rows') }}
where report = 'NITSCr'
qualify rank() over (partition by date, upper(zone) order by cycle desc, downloaded_at desc, version desc) = 1
