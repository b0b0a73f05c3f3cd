-- One row per row of our billed reports, in the shape of PJM's. `msrs reconcile --version` takes a closed version.
{{ compared_rows(where=compared_version() ~ " = 'latest'") }}

union all

select * from {{ ref('closed_rows') }}
