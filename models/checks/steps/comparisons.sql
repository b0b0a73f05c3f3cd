-- One row per report row and billed amount, against the version that is compared.
select * exclude (is_compared, is_billed, is_explained) from {{ ref('compared_amounts') }}
where is_compared
