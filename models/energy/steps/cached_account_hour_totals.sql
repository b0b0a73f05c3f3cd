-- One row per account and hour. Several reports read it, so a command may calculate it once for all of them.
select * from {{ shared_step('account_hour_totals') }}
