-- ExplLossCh: one row per account, hour and transaction that it pays.
{{ explicit_charges('loss') }}
