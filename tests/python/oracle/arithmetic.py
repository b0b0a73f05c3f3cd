"""Exact arithmetic in which a missing operand makes the result missing."""

import math
from fractions import Fraction


def rounded(value, decimals):
    """Half away from zero, which the built-in round is not."""
    if value is None:
        return None
    size = Fraction(math.floor(abs(value) * 10**decimals + Fraction(1, 2)), 10**decimals)
    return size if value >= 0 else -size


def total(values):
    values = list(values)
    return None if any(value is None for value in values) else sum(values, Fraction(0))


def minus(left, right):
    return None if left is None or right is None else left - right


def average(values):
    summed = None if values is None else total(values)
    return None if summed is None else summed / len(values)


def priced(quantity, price):
    """A quantity of 0 needs no price."""
    if quantity == 0:
        return Fraction(0)
    return None if quantity is None or price is None else quantity * price


def greatest(values):
    """Of those that are known."""
    return max((value for value in values if value is not None), default=None)
