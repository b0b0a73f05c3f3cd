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
    (1, 0, null, 0.08),
    (null, 12, null, null)
)

select * from cases
where
    {{ divide('numerator', 'denominator', scale=2, decimals=12) }} is distinct from quotient
    or {{ per_hour('numerator', scale=2) }} is distinct from twelfth
