"""Prices, positions and transactions by the hour, unrounded. Real time is always a list of twelve values."""

from dataclasses import dataclass
from fractions import Fraction

from oracle.arithmetic import average, greatest, minus, priced, total
from oracle.clock import hour_of, hours_of, intervals_of, operating_day
from oracle.inputs import EnergyTransaction, find, grouped, where

WITHDRAWALS = ("demand", "decrement", "sale", "export")
INJECTIONS = ("generation", "increment", "purchase", "import")
VIRTUAL = ("increment", "decrement", "up_to_congestion")


class Prices:
    """A component is "energy", "congestion" or "loss"."""

    def __init__(self, rows):
        self.rows = {(row.market, row.interval_start_utc, row.interval_minutes, row.pnode_id): row for row in rows}
        self.days = grouped(rows, lambda row: (row.pnode_id, operating_day(row.interval_start_utc)))

    def given(self, component, market, start, minutes, node):
        row = self.rows.get((market, start, minutes, node))
        return None if row is None else getattr(row, f"{component}_price")

    def da(self, component, node, hour):
        return self.given(component, "DA", hour, 60, node)

    def rt(self, component, node, hour):
        """Twelve prices, or twelve times None."""
        five_minute = [self.given(component, "RT", start, 5, node) for start in intervals_of(hour)]
        if all(price is not None for price in five_minute):
            return five_minute
        return [self.given(component, "RT", hour, 60, node)] * 12

    def name(self, node, hour):
        return greatest(row.pnode_name for row in self.days.get((node, operating_day(hour)), []))


@dataclass(frozen=True)
class Quantity:
    da_mw: Fraction
    # Twelve times None when the meter data has not arrived.
    rt_mw: list

    @property
    def deviations(self):
        return [minus(mw, self.da_mw) for mw in self.rt_mw]

    def balancing_amount(self, rt_prices):
        return average([priced(mw, price) for mw, price in zip(self.deviations, rt_prices, strict=True)])


@dataclass(frozen=True)
class PositionHour(Quantity):
    kind: str
    node: int


@dataclass(frozen=True)
class TransactionHour(Quantity):
    # Its rows agree on kind, parties and nodes, so any of them gives those.
    terms: EnergyTransaction
    nerc_tag: str | None
    oasis_id: str | None


def da_mw(rows):
    row = find(rows, market="DA")
    return row.mw if row else Fraction(0)


def rt_mw(rows, hour):
    if not where(rows, market="RT") and rows[0].kind not in VIRTUAL:
        return [None] * 12
    if five_minute := {row.interval_start_utc: row.mw for row in where(rows, market="RT", interval_minutes=5)}:
        if len(five_minute) < 12 and rows[0].kind in ("demand", "generation"):
            return [None] * 12
        return [five_minute.get(start, Fraction(0)) for start in intervals_of(hour)]
    hourly = find(rows, market="RT", interval_minutes=60)
    return [hourly.mw if hourly else Fraction(0)] * 12


def position_hours(inputs):
    """The positions of each (account, hour)."""
    result = {}
    for (code, hour), held in grouped(inputs.positions, lambda row: (row.customer_code, hour_of(row))).items():
        result[code, hour] = [
            PositionHour(da_mw(rows), rt_mw(rows, hour), kind, node)
            for (kind, node), rows in grouped(held, lambda row: (row.kind, row.pnode_id)).items()
        ]
    return result


def transaction_hours(inputs):
    """The transactions that each (account, hour) pays for."""
    result = {}
    for (_, hour), rows in grouped(inputs.energy_transactions, lambda row: (row.transaction_id, hour_of(row))).items():
        terms = rows[0]
        payer = terms.seller if terms.kind == "export" else terms.buyer
        if inputs.customer_id(payer) is not None:
            transaction = TransactionHour(
                da_mw(rows),
                rt_mw(rows, hour),
                terms,
                nerc_tag=greatest(row.nerc_tag for row in rows),
                oasis_id=greatest(row.oasis_id for row in rows),
            )
            result.setdefault((payer, hour), []).append(transaction)
    return result


def whole_days(account_hours):
    """Every (account, hour) of the days that these touch."""
    days = {(code, operating_day(hour)) for code, hour in account_hours}
    return [(code, hour) for code, day in sorted(days) for hour in hours_of(day)]


def sides(positions):
    return [p for p in positions if p.kind in WITHDRAWALS], [p for p in positions if p.kind in INJECTIONS]


def da_mwh(positions):
    return total(position.da_mw for position in positions)


def deviation_mwh(positions):
    return total(average(position.deviations) for position in positions)


def da_amount(positions, prices, component, hour):
    return total(priced(position.da_mw, prices.da(component, position.node, hour)) for position in positions)


def balancing_amount(positions, prices, component, hour):
    return total(position.balancing_amount(prices.rt(component, position.node, hour)) for position in positions)
