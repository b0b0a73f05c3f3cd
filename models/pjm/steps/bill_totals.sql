-- One row per total of every stored bill. The labels of a weekly bill's are not known, so a few words decide.
select
    * exclude (numbers),
    case
        when regexp_matches(name, 'total charges', 'i') then 'charges'
        when regexp_matches(name, 'total credits', 'i') then 'credits'
        when regexp_matches(name, 'previous|last weekly', 'i') then 'previous'
        when regexp_matches(name, 'net total', 'i') then 'net'
        when regexp_matches(name, '\bdue\b', 'i') then 'due'
    end as total
from {{ ref('bill_rows') }}
where label = 'total'
