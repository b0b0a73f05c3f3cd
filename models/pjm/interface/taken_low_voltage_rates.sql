-- The rows that `--as low_voltage_rates` takes from LVNITSCh.
select
    date,
    {{ cell('4000.32') }} as zone,
    {{ cell('4000.30') }} as area,
    {{ cell('1101.10') }} as multiplier,
    {{ cell('1101.11') }} as daily_rate,
    file_id,
    line,
    {{ statement_rank() }} as rank,
    null::varchar as problem
from {{ ref('standing_rows') }}
where report = 'LVNITSCh'
qualify
    rank() over (partition by date, upper(zone), upper(area) order by cycle desc, downloaded_at desc, version desc) = 1
