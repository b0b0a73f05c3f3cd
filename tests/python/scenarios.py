"""Small, valid, seeded input sets that crowd into the places where a settlement goes wrong.

inputs = generate(seed, complete=True, days=[date(2024, 11, 3)])
msrs("load", write_csv(inputs, folder))
"""

import csv
import random
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from oracle.clock import hours_of, intervals_of, operating_day
from oracle.energy import INJECTIONS, VIRTUAL, WITHDRAWALS
from oracle.ftrs import PAYS_IN
from oracle.inputs import (
    Account,
    CapacityAward,
    CapacityObligation,
    CapacityPrice,
    CapacityTransaction,
    Commitment,
    Deficiency,
    EnergyTransaction,
    Ftr,
    Inputs,
    LowVoltageRate,
    NetworkRate,
    PeakLoad,
    Position,
    Price,
    RevenueRequirement,
    TransmissionOwner,
    Unit,
    ZoneChargeTotal,
    where,
)

ACCOUNTS = [
    Account(1001, "ALDER", "Alder Power, LLC"),
    Account(27, "BIRCH", None),
    # Not in capitals: an account prints as it is spelled here.
    Account(2**31 - 1, "Cedar1", "Cedar Wires"),
]
CODES = [account.customer_code for account in ACCOUNTS]
PARTIES = [*CODES, "OTHER", "FAR"]
ZONES = ["ATSI", "PSEG", "DOM"]
AREAS = ["CEI", "OE", "TE"]
NODES = [1, 51288, 2**32 + 1, 2**63 - 1]
FTR_NODES = [7, 8]
TRANSACTION_KINDS = ["bilateral", "import", "export", "wheel", "up_to_congestion"]
FIRST_FIVE_MINUTE_DAY = date(2018, 4, 1)

# How the numbers of one hour or zone are drawn. They share a style because a half cent needs both of its factors.
STYLES = ["plain", "plain", "halves", "halves", "halves", "near_halves", "limits"]


def generate(seed, *, complete=False, days=None):
    """Rows for all the inputs of the reports, on `days` or else on about a dozen hard ones.

    With `complete` no amount is empty, so there is no error gap. There may still be warnings.
    """
    generator = Generator(seed, complete)
    days = hard_days(generator.random) if days is None else days
    for day in days:
        generator.add_day(day)
    for day in days:
        generator.add_capacity_market(day)
        generator.add_ftrs(day)
    generator.add_units(days)
    return generator.inputs


def write_csv(inputs, folder):
    """Write `<input>.csv` for each input that has rows, and return the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, rows in vars(inputs).items():
        if rows:
            with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows([rows[0]._fields, *([as_text(value) for value in row] for row in rows)])
    return folder


def as_text(value):
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Fraction):
        return f"{Decimal(value.numerator) / value.denominator:f}"
    return str(value)


def hard_days(rng):
    def with_next(day):
        return [day, day + timedelta(days=1)]

    return sorted(
        {
            # The clock changes, under today's rule and under the one before 2007.
            rng.choice([date(2007, 3, 11), date(2019, 3, 10), date(2024, 3, 10), date(2099, 3, 8)]),
            rng.choice([date(2018, 11, 4), date(2024, 11, 3), date(2099, 11, 1)]),
            rng.choice([date(1998, 4, 5), date(2006, 4, 2)]),
            rng.choice([date(1999, 10, 31), date(2006, 10, 29)]),
            *with_next(rng.choice([date(2000, 2, 29), date(2020, 2, 29), date(2024, 2, 29)])),
            *with_next(rng.choice([date(2020, 12, 31), date(2023, 12, 31), date(2024, 12, 31)])),
            # The load management format ends, and five-minute settlement begins.
            *with_next(date(2015, 7, 31)),
            *with_next(date(2018, 3, 31)),
            date(1998, 1, 1),
            date(2099, 12, 31),
        }
    )


class Generator:
    def __init__(self, seed, complete):
        self.random = random.Random(seed)
        self.complete = complete
        self.inputs = Inputs(accounts=list(ACCOUNTS))
        self.style = "plain"

    def chance(self, probability):
        return self.random.random() < probability

    def lacks(self, probability):
        """Whether to leave out something that an amount may need."""
        return not self.complete and self.chance(probability)

    def some(self, items, least, most):
        return self.random.sample(items, self.random.randint(least, most))

    def change_style(self):
        self.style = self.random.choice(STYLES)

    def number(self, below, decimals):
        return Fraction(self.random.randrange(below * 10**decimals), 10**decimals)

    def near_limit(self, limit, decimals):
        return limit - Fraction(1, 10**decimals) - self.random.choice([0, self.number(100, decimals)])

    def signed(self, value, negative):
        return -value if self.chance(negative) else value

    def mw(self, decimals=6):
        if self.chance(0.15):
            return Fraction(0)
        if self.style == "limits":
            return self.near_limit(10**6, decimals)
        if self.style == "halves":
            return Fraction(self.random.choice([1, 2, 3, 7, 12, 36]))
        if self.style == "near_halves":
            # Just off a half cent, where rounding twice goes wrong.
            return 1 + self.signed(Fraction(1, 10**decimals), 0.7)
        return self.number(500, decimals)

    def price(self, decimals=6):
        if self.chance(0.05):
            return Fraction(0)
        if self.style == "limits":
            return self.near_limit(10**6, decimals)
        if self.style == "halves":
            return self.number(200, 2) + Fraction(self.random.choice([0, 5, 5]), 1000)
        if self.style == "near_halves":
            return Fraction(self.random.randrange(5, 300, 10), 1000)
        return self.number(200, decimals)

    def add_day(self, day):
        for zone in ZONES:
            self.change_style()
            self.add_network_service(day, zone)
            self.add_low_voltage_rates(day, zone)
        for zone in self.some(ZONES, 1, 2):
            self.add_load_management(day, zone)
        self.add_capacity_transactions(day)

        # The second and third hours are where the clock changes; the last is the next day in UTC.
        hours = hours_of(day)
        holders = self.some(CODES, 2, 3)
        for hour in sorted({hours[0], hours[1], hours[2], self.random.choice(hours), hours[-1]}):
            self.change_style()
            for node in NODES:
                self.add_prices(hour, node)
            for code in self.some(holders, 1, 2):
                self.add_positions(hour, code)
            for transaction_id in self.some(["42", "0042", "UTC 7", "x-1"], 0, 3):
                self.add_energy_transaction(hour, transaction_id)

    def add_network_service(self, day, zone):
        customers = self.some(CODES, 0, 3)
        for code in customers:
            for area in self.some(AREAS, 1, 3) if self.chance(0.8 if zone == "ATSI" else 0.3) else [None]:
                self.inputs.peak_loads.append(PeakLoad(day, code, zone, area, self.mw()))

        all_loads_held = self.random.choice([True, True, False, None])
        if not self.lacks(0.2):
            days_in_year = self.random.choice([None, None, 365, 366])
            annual_rate = self.signed(self.annual_rate(days_in_year or 365), 0.2)
            self.inputs.network_rates.append(NetworkRate(day, zone, annual_rate, days_in_year, all_loads_held))

        is_summed = all_loads_held and customers and self.chance(0.6)
        if not is_summed and not self.lacks(0.35):
            charged = self.near_limit(10**12, 2) if self.style == "limits" else self.number(10**6, 2)
            self.inputs.zone_charge_totals.append(ZoneChargeTotal(day, zone, self.signed(charged, 0.3)))

        for code in self.some(CODES, 1, 3):
            share = Fraction(1, 2) if self.style == "halves" else self.number(1, 9)
            share = self.random.choice([share, share, share, Fraction(0), Fraction(1)])
            may_be_exempt = code in customers or self.lacks(0.5)
            is_exempt = self.random.choice([may_be_exempt, may_be_exempt, False, None])
            self.inputs.transmission_owners.append(TransmissionOwner(day, zone, code, share, is_exempt))

    def annual_rate(self, days):
        if self.style == "limits":
            return self.near_limit(10**8, 6)
        if self.style == "plain":
            # Over 366 days, the daily rate ends in half of its last digit.
            return self.number(300, 6) * 366 + Fraction(183, 10**6)
        return self.price() * days

    def add_low_voltage_rates(self, day, zone):
        # Rates outside ATSI must be ignored.
        for area in self.some(AREAS, 2, 3) if zone == "ATSI" else self.some(AREAS, 0, 1):
            if self.style == "limits":
                multiplier = self.near_limit(1000, 4)
            else:
                multiplier = self.number(2, 4) if self.style == "plain" else Fraction(1)
            rate = self.signed(self.price(), 0.3)
            self.inputs.low_voltage_rates.append(LowVoltageRate(day, zone, area, multiplier, rate))

    def add_load_management(self, day, zone):
        for code in self.some(CODES, 1, 3):
            self.change_style()
            for csp_code in self.some([None, "CSP1", *CODES[1:]], 1, 2):
                self.inputs.load_management_deficiencies.append(Deficiency(day, code, zone, csp_code, self.mw()))
            if self.lacks(0.15):
                continue
            is_idle = self.lacks(0.15)
            for site in range(self.random.randint(1, 3)):
                mw = Fraction(0) if is_idle else self.mw()
                if site == 0 and mw == 0 and self.complete:
                    mw = Fraction(1)
                commitment = Commitment(day, code, zone, f"Site {site}", mw, self.price())
                self.inputs.load_management_commitments.append(commitment)

    def add_capacity_transactions(self, day):
        # The last two are one and the same number as floats.
        for transaction_id in self.some([7, 10, 412, 2**63, 10**22 - 2, 10**22 - 1], 3, 6):
            self.change_style()
            buyer, seller = self.random.choices(PARTIES, k=2)
            location = self.random.choice(["RTO", "EMAAC", "PS, NORTH"])
            mw, price = self.signed(self.mw(3), 0.15), self.signed(self.price(9), 0.15)
            trade = CapacityTransaction(day, transaction_id, buyer, seller, location, mw, price)
            self.inputs.capacity_transactions.append(trade)

    def add_capacity_market(self, day):
        for zone in self.some(ZONES, 1, 2):
            self.change_style()
            for code in self.some(CODES, 1, 2):
                self.inputs.capacity_obligations.append(CapacityObligation(day, code, zone, self.mw()))
            if not self.lacks(0.2):
                transitional_price = self.random.choice([None, self.price()])
                self.inputs.capacity_prices.append(CapacityPrice(day, zone, self.price(), transitional_price))
        for resource, auction in self.some([("9", "BRA"), ("9", "IA1"), ("10", "BRA")], 1, 3):
            self.change_style()
            code, name = self.random.choice(CODES), self.random.choice([None, "Unit 1, CT"])
            mw, price, make_whole_mw = self.mw(), self.price(), self.random.choice([None, self.mw()])
            award = CapacityAward(day, code, resource, auction, name, mw, price, make_whole_mw)
            self.inputs.capacity_awards.append(award)

    def add_units(self, days):
        for unit_id, code in enumerate(CODES):
            self.inputs.units.append(Unit(unit_id, code, f"Unit {unit_id}, CT", 9))
            for day in days:
                for line_item in self.some([2330, 2380, 2930], 0, 2):
                    amount = self.near_limit(10**12, 2) if self.chance(0.1) else self.number(10**6, 2)
                    self.inputs.revenue_requirements.append(RevenueRequirement(day, unit_id, line_item, amount))

    def add_ftrs(self, day):
        self.change_style()
        for hour in hours_of(day):
            for node in FTR_NODES:
                if not self.lacks(0.01):
                    congestion = self.signed(self.price(), 0.5)
                    self.inputs.prices.append(Price("DA", hour, 60, node, None, None, congestion, None, None))
        for number, class_type in enumerate(self.some(list(PAYS_IN), 2, 3)):
            source, sink = self.random.sample(FTR_NODES, 2)
            code, hedge_type = self.random.choice(CODES), self.random.choice([None, "obligation", "option"])
            mw = self.signed(self.mw(3), 0.3)
            self.inputs.ftrs.append(Ftr(day, code, str(number), source, sink, mw, class_type, hedge_type))

    def rt_intervals(self, hour):
        """The (start, minutes) of an hour's RT rows: hourly, five-minute or both, at times with intervals absent."""
        if operating_day(hour) < FIRST_FIVE_MINUTE_DAY or self.chance(0.35):
            return [(hour, 60)]
        count = self.random.choice([12, 12, 12, 12, 11, 5, 1])
        five_minute = [(start, 5) for start in sorted(self.random.sample(intervals_of(hour), count))]
        return [(hour, 60), *five_minute] if self.chance(0.4) else five_minute

    def add_prices(self, hour, node):
        rt = self.rt_intervals(hour)
        if len(rt) < 12 and (hour, 60) not in rt and not self.lacks(0.4):
            rt.append((hour, 60))
        # A hole among five-minute prices does no harm while the hourly price is there to fall back on.
        has_fallback = (hour, 60) in rt
        for market, intervals in (("DA", [(hour, 60)]), ("RT", rt)):
            if self.lacks(0.05):
                continue
            for start, minutes in intervals:
                components = [self.signed(self.price(), 0.5) for _ in range(3)]
                if self.chance(0.05) if minutes == 5 and has_fallback else self.lacks(0.1 if minutes == 60 else 0.01):
                    components[self.random.randrange(3)] = None
                name, version = self.node_name(node), self.random.choice([None, 1, 2])
                self.inputs.prices.append(Price(market, start, minutes, node, name, *components, version))

    def node_name(self, node):
        if node == NODES[0] or self.chance(0.3):
            return None
        return f"NODE {NODES.index(node)}{' NEW' if self.chance(0.05) else ''}"

    def quantities(self, hour, kind):
        """The (market, start, minutes, mw) of one position or transaction in one hour."""
        da_mw = self.signed(self.mw(), 0.1)
        da = [("DA", hour, 60, da_mw)]
        if kind in VIRTUAL:
            zeros = [("RT", start, minutes, Fraction(0)) for start, minutes in self.rt_intervals(hour)]
            return da + zeros if self.chance(0.15) else da
        if self.lacks(0.1):
            return da
        is_on_schedule = self.chance(0.2)
        intervals = self.rt_intervals(hour)
        if self.complete and kind in ("demand", "generation") and intervals != [(hour, 60)]:
            # A meter that lacks an interval is a gap.
            intervals = sorted({*intervals, *((start, 5) for start in intervals_of(hour))})
        rt = [
            ("RT", start, minutes, da_mw if is_on_schedule else self.signed(self.mw(), 0.1))
            for start, minutes in intervals
        ]
        if len(rt) == 12 and self.chance(0.2):
            # Deviations that add up to 0 still need their prices.
            da = [("DA", hour, 60, Fraction(5))]
            rt = [("RT", start, 5, Fraction(4 + n % 2 * 2)) for n, start in enumerate(intervals_of(hour))]
        return rt if self.chance(0.15) else da + rt

    def add_positions(self, hour, code):
        rows = []
        for kind in self.some(WITHDRAWALS + INJECTIONS, 1, 3):
            for node in self.some(NODES, 1, 2):
                quantities = self.quantities(hour, kind)
                if where(rows, kind=kind, market="RT") and self.chance(0.3):
                    # Another node's meter says nothing of this one, which needs a 0 of its own.
                    quantities = [("DA", hour, 60, self.mw())] + [("RT", hour, 60, Fraction(0))] * self.complete
                rows += [
                    Position(code, market, start, minutes, node, kind, mw) for market, start, minutes, mw in quantities
                ]
        if self.chance(0.3):
            rows += self.offset_of(rows)
        self.inputs.positions += rows

    def offset_of(self, rows):
        """Rows of another kind that cancel the first position, on its own side or from the other."""
        first = rows[0]
        taken = {row.kind for row in rows}
        is_virtual = first.kind in VIRTUAL
        if self.complete and first.kind not in ("demand", "generation"):
            taken |= {"demand", "generation"}
        free = [kind for kind in WITHDRAWALS + INJECTIONS if kind not in taken and (kind in VIRTUAL) == is_virtual]
        if not free:
            return []
        kind = self.random.choice(free)
        sign = -1 if (kind in WITHDRAWALS) == (first.kind in WITHDRAWALS) else 1
        return [
            row._replace(kind=kind, mw=sign * row.mw) for row in where(rows, kind=first.kind, pnode_id=first.pnode_id)
        ]

    def add_energy_transaction(self, hour, transaction_id):
        kind = self.random.choice(TRANSACTION_KINDS)
        buyer = self.random.choice(PARTIES)
        seller = self.random.choice(PARTIES if kind == "export" else [*PARTIES, None, None])
        source, sink = self.random.choices(NODES, k=2) if self.chance(0.2) else self.random.sample(NODES, 2)
        for market, start, minutes, mw in self.quantities(hour, kind):
            nerc_tag = self.random.choice([None, None, "TAG_10", "TAG_9"])
            oasis_id = self.random.choice([None, None, "0815", "4711"])
            self.inputs.energy_transactions.append(
                EnergyTransaction(
                    transaction_id, market, start, minutes, kind, buyer, seller, source, sink, mw, nerc_tag, oasis_id
                )
            )
