-- One row per row of our billed reports by hour.
{{ our_rows(is_hourly=true) }}
