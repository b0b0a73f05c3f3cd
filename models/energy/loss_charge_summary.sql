-- One row per account and hour.
{{ charge_summary('loss') }}
