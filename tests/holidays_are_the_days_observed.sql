-- In 2021, 4 July was a Sunday and 25 December a Saturday. In 2022, 1 January was a Saturday and 25 December a Sunday.
with expected as (
    select
        unnest([
            '2021-01-01', '2021-05-31', '2021-07-05', '2021-09-06', '2021-11-25', '2021-12-25',
            '2022-01-01', '2022-05-30', '2022-07-04', '2022-09-05', '2022-11-24', '2022-12-26'
        ]::date[]) as date
),

actual as (
    select distinct date from {{ ref('calendar') }}
    where is_holiday and date between '2021-01-01' and '2022-12-31'
)

{{ differences('actual', 'expected') }}
