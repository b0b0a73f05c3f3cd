"""The geometry of the charts. Across is in per cent, so their text keeps its size at any width."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

_TOP, _HEIGHT = 10, 200
_MOST_STEPS = 5


@dataclass(frozen=True)
class Bar:
    day: date
    amount: Decimal | None
    has_rows: bool
    left: float
    top: float
    height: float


@dataclass(frozen=True)
class Tick:
    label: str
    y: float


@dataclass(frozen=True)
class Chart:
    bars: list[Bar]
    ticks: list[Tick]
    slot: float
    top: int = _TOP
    height: int = _HEIGHT


@dataclass(frozen=True)
class Scale:
    """Lays amounts out across, on both sides of 0."""

    low: float
    high: float

    @classmethod
    def of(cls, amounts: Sequence[Decimal]) -> "Scale":
        return cls(float(min([Decimal(0), *amounts])), float(max([Decimal(0), *amounts])))

    def at(self, amount: Decimal | int) -> float:
        return 100 * (float(amount) - self.low) / (self.high - self.low or 1)

    def span(self, amount: Decimal) -> tuple[float, float]:
        """A bar's left edge and width."""
        left, right = sorted((self.at(0), self.at(amount)))
        return left, right - left


def daily_chart(amounts: Mapping[date, Decimal | None], start: date, end: date) -> Chart:
    return _chart(amounts, [start + timedelta(days=offset) for offset in range((end - start).days + 1)])


def monthly_chart(amounts: Mapping[date, Decimal | None], month: date) -> Chart:
    """Thirteen months, so that the same month of last year is in it. They end with the latest that keeps `month` in."""
    last = min(max(map(_month_number, (month, *amounts))), _month_number(month) + 12)
    months = [date(number // 12, number % 12 + 1, 1) for number in range(last - 12, last + 1)]
    return _chart({each: amounts[each] for each in months if each in amounts}, months)


def _month_number(month: date) -> int:
    return month.year * 12 + month.month - 1


def _chart(amounts: Mapping[date, Decimal | None], days: Sequence[date]) -> Chart:
    values = [0.0, *(float(amount) for amount in amounts.values() if amount is not None)]
    step = _round_step(max(values) - min(values))
    low = math.floor(min(values) / step)
    high = max(math.ceil(max(values) / step), low + 1)

    def y(value: float) -> float:
        return round(_TOP + _HEIGHT * (high - value / step) / (high - low), 1)

    slot = 100 / len(days)
    bars = []
    for place, day in enumerate(days):
        top, bottom = sorted((y(0), y(float(amounts.get(day) or 0))))
        bars.append(Bar(day, amounts.get(day), day in amounts, place * slot, top, max(round(bottom - top, 1), 1)))
    return Chart(bars, [Tick(_short(count * step), y(count * step)) for count in range(low, high + 1)], slot)


def _round_step(span: float) -> float:
    least = max(span / _MOST_STEPS, 0.01) if span else 1
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def _short(value: float) -> str:
    for size, suffix in ((1e9, "B"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:g}"
