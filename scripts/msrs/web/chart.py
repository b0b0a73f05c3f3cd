"""The geometry of the charts. Across is in per cent, so their text keeps its size at any width."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from msrs.queries.listing import Listing

_TOP, _HEIGHT = 10, 200
_MOST_STEPS = 5


@dataclass(frozen=True)
class Layer:
    name: str
    value: Decimal
    top: float
    height: float


@dataclass(frozen=True)
class Bar:
    day: date
    amount: Decimal | None
    has_rows: bool
    left: float
    top: float
    height: float
    layers: Sequence[Layer] = ()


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
    layer_names: Sequence[str] = ()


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
    months = _months_around(month, list(amounts))
    return _chart({each: amounts[each] for each in months if each in amounts}, months)


def stacked_chart(listing: Listing, month: date) -> Chart:
    """Of a row for each month and a column for each layer. Layers above 0 pile upwards, and the others downwards."""
    names, months = listing.columns[1:], _months_around(month, listing.column("month"))
    piles = {day: dict(zip(names, values, strict=True)) for day, *values in listing.rows if day in months}
    ends = [
        sum(value for value in pile.values() if value and (value > 0) == up) for pile in piles.values() for up in (0, 1)
    ]
    y, ticks = _axis(ends)
    chart, bars = _chart(dict.fromkeys(piles, Decimal(0)), months), []
    for bar in chart.bars:
        reached, layers = {True: Decimal(0), False: Decimal(0)}, []
        for name, value in (each for each in piles.get(bar.day, {}).items() if each[1]):
            top, bottom = sorted((y(reached[value > 0]), y(reached[value > 0] + value)))
            reached[value > 0] += value
            layers.append(Layer(name, value, top, round(bottom - top, 1)))
        bars.append(replace(bar, layers=layers))
    return replace(chart, bars=bars, ticks=ticks, layer_names=names)


def _months_around(month: date, others: Sequence[date]) -> list[date]:
    """Thirteen, so that the same month of last year is in it. They end with the latest that keeps `month` in."""
    last = min(max(map(_month_number, (month, *others))), _month_number(month) + 12)
    return [date(number // 12, number % 12 + 1, 1) for number in range(last - 12, last + 1)]


def _month_number(month: date) -> int:
    return month.year * 12 + month.month - 1


def _chart(amounts: Mapping[date, Decimal | None], days: Sequence[date]) -> Chart:
    y, ticks = _axis([amount for amount in amounts.values() if amount is not None])
    slot = 100 / len(days)
    bars = []
    for place, day in enumerate(days):
        top, bottom = sorted((y(0), y(amounts.get(day) or 0)))
        bars.append(Bar(day, amounts.get(day), day in amounts, place * slot, top, max(round(bottom - top, 1), 1)))
    return Chart(bars, ticks, slot)


def _axis(amounts: Sequence[Decimal]) -> tuple[Callable[[Decimal | float], float], list[Tick]]:
    """Where a value lies, and the ticks."""
    values = [0.0, *map(float, amounts)]
    step = _round_step(max(values) - min(values))
    low = math.floor(min(values) / step)
    high = max(math.ceil(max(values) / step), low + 1)

    def y(value: Decimal | float) -> float:
        return round(_TOP + _HEIGHT * (high - float(value) / step) / (high - low), 1)

    return y, [Tick(_short(count * step), y(count * step)) for count in range(low, high + 1)]


def _round_step(span: float) -> float:
    least = max(span / _MOST_STEPS, 0.01) if span else 1
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def _short(value: float) -> str:
    for size, suffix in ((1e9, "B"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:g}"
