-- One row per quantity cell, of an account or of a unit, with our own figure for it.
select * from {{ ref('repricing_account_figures') }}

union all by name

select * from {{ ref('repricing_unit_figures') }}
