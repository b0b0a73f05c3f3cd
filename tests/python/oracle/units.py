"""A generator's units: RevReq, and the regulation credits of an hour."""

from calendar import monthrange
from collections import namedtuple
from fractions import Fraction

from oracle.arithmetic import rounded, total
from oracle.inputs import find, where
from oracle.report import Report, daily_columns, daily_row_type

LEAST_SCORE = Fraction(1, 4)

Requirement = daily_row_type("Requirement", "unit_id unit_name line_item annual_amount earlier days_in_month credit")
Regulation = namedtuple("Regulation", "capability performance lost_opportunity")


def requirements(inputs):
    for row in inputs.revenue_requirements:
        unit, days = find(inputs.units, unit_id=row.unit_id), monthrange(row.date.year, row.date.month)[1]
        same_line = where(inputs.revenue_requirements, unit_id=row.unit_id, line_item=row.line_item)
        earlier = total(each.annual_amount for each in same_line if row.date.replace(day=1) <= each.date < row.date)
        yield Requirement(
            **daily_columns(inputs, unit.customer_code, row.date),
            unit_id=row.unit_id,
            unit_name=unit.unit_name,
            line_item=row.line_item,
            annual_amount=row.annual_amount,
            earlier=earlier,
            days_in_month=days,
            credit=rounded((earlier + row.annual_amount) / 12 / days, 2) - rounded(earlier / 12 / days, 2),
        )


def regulation_of_hour(intervals):
    """The MWh and the score of twelve pairs of MW and score, as PJM prints them."""
    mw = total(mw for mw, _ in intervals)
    return rounded(mw / 12, 3), rounded(total(mw * score for mw, score in intervals) / mw, 6)


def regulation_credits(mwh, score, mileage, capability_price, performance_price, costs, is_self_scheduled):
    """`costs` are the offer and the lost opportunity, which PJM makes up for a unit that it assigned."""
    if score < LEAST_SCORE:
        return Regulation(0, 0, 0)
    capability = rounded(mwh * score * capability_price, 2)
    performance = rounded(mwh * score * mileage * performance_price, 2)
    return Regulation(capability, performance, 0 if is_self_scheduled else max(costs - capability - performance, 0))


REPORTS = [Report("RevReq", "revenue_requirement_credits", requirements, ["credit"])]
