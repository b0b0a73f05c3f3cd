-- One row per row of our billed reports by day.
{{ our_rows(is_hourly=false) }}
