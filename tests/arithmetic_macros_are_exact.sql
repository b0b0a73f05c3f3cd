-- Halves of both signs, values just short of a half, and numbers that a float cannot hold.
with cases (numerator, denominator, quotient, twelfth) as (
    values
    (0.06, 12, 0.01, 0.01),
    (-0.06, 12, -0.01, -0.01),
    (0.06, -12, -0.01, 0.01),
    (0.059999999999, 12, 0.00, 0.00),
    (-0.059999999999, 12, 0.00, 0.00),
    (12.06, 0.5, 24.12, 1.01),
    (1200000000000000.06, 12, 100000000000000.01, 100000000000000.01),
    (999999.959999999999, 12, 83333.33, 83333.33),
    (-999999.899999999999, 12, -83333.32, -83333.32),
    (-1000000.02, 12, -83333.34, -83333.34),
    (1, 0, null, 0.08),
    (null, 12, null, null)
)

select * from cases
where
    {{ divide('numerator', 'denominator', scale=2, decimals=12) }} is distinct from quotient
    or {{ per_hour('numerator', scale=2) }} is distinct from twelfth
    or {{ rounded('numerator', scale=2) }} is distinct from round(numerator, 2)
