"""An invented owner's November 2017, with a peaker that it half owns, a solar farm and a battery.

PJM's files are worked out in fractions from the owner's figures, or from what PJM wrongly takes them for.
"""

import random
from collections import Counter, defaultdict, namedtuple
from datetime import date, timedelta
from fractions import Fraction

from oracle.arithmetic import rounded
from oracle.clock import ept_hour_ending, gmt_hour_ending, hours_of, intervals_of, operating_day
from oracle.units import regulation_credits, regulation_of_hour
from scenarios import as_text
from statement_texts import any_statement, monthly_bill

Unit = namedtuple("Unit", "unit_id name node share")
PEAKER, SOLAR, BATTERY = UNITS = [
    Unit(71, "Wren CT", 1, Fraction(1, 2)),
    Unit(72, "Wren Solar", 2, 1),
    Unit(73, "Wren BESS", 3, 1),
]
DAYS = [date(2017, 11, 1) + timedelta(days=day) for day in range(30)]
HOURS = [hour for day in DAYS for hour in hours_of(day)]
REQUIREMENTS = {(PEAKER, 2330): Fraction("300001.00"), (SOLAR, 2330): Fraction("90000.50"), (PEAKER, 2380): 120000}
CAPACITY_MW, CAPACITY_PRICE = 40, 120
VERSION = "20171101.000"

OF_UNIT = ["4000.63", "4000.64", "3000.80"]
# Each report's title, and its columns after those of the hour and the unit.
LAYOUTS = {
    "RegCr": ("Regulation Credits", "2340.17 2340.18 2340.46 2340.35 3001.44 3001.45 2340.36 2340.37 2340.22 2340.38 "
              "2340.39 2340.40 2340.24"),
    "SRT2Cr": ("Synchronized Reserve Tier 2 Credits", "3000.61 2360.25 2360.26 2360.27 2360.28 2360.29"),
    "NSRCr": ("Non-Synchronized Reserve Credits", "3001.42 2362.10 2362.11 2362.18"),
    "DASRCr": ("Day-Ahead Scheduling Reserve Credits", "2365.12 2365.13 2365.14"),
    "GenLmpCh": ("Generator LMP Charges", "4000.20 3000.32 3000.01 1200.11 3000.06 1210.18 3000.15 1220.18 3000.33 "
                 "3000.91 3000.02 1205.11 3000.09 1215.20 3000.18 1225.20"),
}  # fmt: skip
ENERGY = ["1200.11", "1210.18", "1220.18", "1205.11", "1215.20", "1225.20"]
# Where a unit's credit goes in the portfolio's summary, and in that of the unit.
CREDITS = {
    "2340.36": ("2340.03", "2340.30"), "2340.37": ("2340.04", "2340.31"), "2340.24": ("2340.02", "2340.12"),
    "2360.29": ("2360.02", "2360.12"), "2362.18": ("2362.01", "2362.14"), "2365.14": ("2365.01", "2365.11"),
    "uplift": ("2375.01", "2375.11"),
}  # fmt: skip
PORTFOLIO = [
    *(columns[0] for columns in CREDITS.values()),
    "2360.01",
    "2360.03",
    "2362.02",
    "2375.02",
    "2375.03",
    "2375.04",
]


def figures(seed=1):
    """The owner's: by unit, hour and what it is. Regulation has the MW and score of each interval."""
    rng, own = random.Random(seed), {}
    for hour in HOURS:
        clock = int(ept_hour_ending(hour)[11:13])
        runs = clock in (18, 19, 20) and operating_day(hour).day % 3 == 0
        for unit, mw in ((PEAKER, 80 * runs), (SOLAR, 30 * (8 < clock < 17)), (BATTERY, 0)):
            own[unit, hour, "DA"], own[unit, hour, "RT"] = mw, mw and mw + 2 * rng.randint(-3, 3)
        if not runs:
            own[PEAKER, hour, "scheduling"] = 2 * rng.randint(20, 40)
            own[PEAKER, hour, "synchronized" if clock % 2 else "non_synchronized"] = 2 * rng.randint(10, 20)
        if clock != 12:
            own[BATTERY, hour, "regulation"] = [
                (Fraction(rng.randint(80, 200), 10), Fraction(rng.randint(800, 999), 1000)) for _ in range(12)
            ]
    return own


def price(*key):
    return Fraction(random.Random(repr(key)).randint(100, 4000), 100)


def components(unit, hour, market):
    return price(hour, market), price(unit.node, hour, market) // 10, price(unit.node, hour, market, "loss") // 20


def write_inputs(msrs, own):
    rows = defaultdict(list)
    for (unit, hour, what), figure in own.items():
        if what in ("DA", "RT"):
            rows["meters"].append((unit.name, what, hour, "generation", figure * unit.share))
            rows["prices"].append((what, hour, unit.node, *components(unit, hour, what)))
        elif what == "regulation":
            rows["awards"] += [
                (unit.name, what, at, *pair) for at, pair in zip(intervals_of(hour), figure, strict=True)
            ]
        else:
            rows["awards"].append((unit.name, what, hour, figure, None))
    rows["accounts"] = [(1, "ACME", '"Acme Power, Inc."')]
    rows["units"] = [(unit.unit_id, "ACME", unit.name, unit.node, 900 + unit.node) for unit in UNITS]
    rows["fixed"] = [(DAYS[0], DAYS[-1], unit.name, line, amount) for (unit, line), amount in REQUIREMENTS.items()]
    rows["capacity"] = [(DAYS[0], DAYS[-1], "ACME", 901, "BRA", CAPACITY_MW, CAPACITY_PRICE)]
    headers = {
        "accounts": "customer_id,customer_code,customer_name",
        "units": "unit_id,customer_code,unit_name,pnode_id,resource_id",
        "meters": "unit_name,market,interval_start_utc,kind,mw",
        "prices": "market,interval_start_utc,pnode_id,energy_price,congestion_price,loss_price",
        "awards": "unit_name,product,interval_start_utc,mw,performance_score",
        "fixed": "start_date,end_date,unit_name,line_item,annual_amount",
        "capacity": "start_date,end_date,customer_code,resource_id,auction,cleared_mw,daily_price",
    }
    for name, header in headers.items():
        msrs.write(f"inputs/{name}.csv", "\n".join([header, *(",".join(map(as_text, row)) for row in rows[name])]))
    return "inputs"


def unit_rows(taken):
    """Each row of a report by unit: the report, the unit, the hour and its cells."""
    for (unit, hour, what), figure in taken.items():
        rate = price(hour, what) // 4 + 1
        if what == "regulation":
            (mwh, score), own_mwh = regulation_of_hour(figure), 2 * (hour.hour % 2)
            terms = Fraction("2.875"), price(hour, what), price(hour, "mileage") // 10 + 1
            costs = 300 * (hour.hour % 4 == 0)
            *paid, made_up = regulation_credits(mwh, score, *terms, costs, own_mwh)
            cells = [mwh - own_mwh, own_mwh, terms[0], score, *terms[1:], *paid, costs, 0, 0, 0, made_up]
            yield "RegCr", unit, hour, cells
        elif what == "synchronized":
            yield "SRT2Cr", unit, hour, [rate, figure - 6, 4, 2, 0, figure * rate]
        elif what == "non_synchronized":
            yield "NSRCr", unit, hour, [rate, figure, 0, figure * rate]
        elif what == "scheduling":
            yield "DASRCr", unit, hour, [rate, figure, figure * rate]
        elif what == "RT" and (figure or taken[unit, hour, "DA"]):
            scheduled = taken[unit, hour, "DA"]
            day_ahead = [cell for each in components(unit, hour, "DA") for cell in (each, -scheduled * each)]
            balancing = [cell for each in components(unit, hour, "RT") for cell in (each, (scheduled - figure) * each)]
            yield "GenLmpCh", unit, hour, [unit.node, scheduled, *day_ahead, figure, figure - scheduled, *balancing]


def printed(number, cell):
    decimals = 6 if number in ("2340.35", "3000.80") else 2 if number in (*ENERGY, *CREDITS) else 3
    return str(cell) if number.startswith("4000") else f"{float(cell):.{decimals}f}"


def settle(taken, requirements=REQUIREMENTS):
    """The lines of the bill, and the text of each of PJM's files."""
    rows, of_units, lines = defaultdict(list), defaultdict(Counter), Counter()
    of_units[PEAKER, DAYS[2]]["uplift"] = 1800
    for report, unit, hour, cells in unit_rows(taken):
        named = dict(zip([*OF_UNIT, *LAYOUTS[report][1].split()], [*unit[:2], unit.share, *cells], strict=True))
        rows[report].append([ept_hour_ending(hour), gmt_hour_ending(hour), *map(printed, named, named.values())])
        for number in set(named) & set(CREDITS):
            of_units[unit, operating_day(hour)][number] += named[number]
        for number in set(named) & set(ENERGY):
            lines[int(number[:4])] += named[number] * unit.share
    for day in DAYS:
        summary = Counter()
        for unit in (unit for unit in UNITS if (unit, day) in of_units):
            credits = [of_units[unit, day][number] for number in CREDITS]
            rows["GenCr"].append([f"{day:%m/%d/%Y}", *unit[:2], *(f"{float(at):.6f}" for at in (unit.share, *credits))])
            summary.update({columns[0]: at * unit.share for columns, at in zip(CREDITS.values(), credits, strict=True)})
        rows["GenPortCr"].append([f"{day:%m/%d/%Y}", *(f"{float(summary[number]):.2f}" for number in PORTFOLIO)])
        for number, amount in summary.items():
            lines[int(number[:4])] += amount
    for (_, line_item), amount in requirements.items():
        lines[line_item] += rounded(Fraction(amount, 12), 2)
    lines[2600] = len(DAYS) * CAPACITY_MW * CAPACITY_PRICE

    layouts = {name: (at, ["4000.05", "4000.06", *OF_UNIT, *rest.split()]) for name, (at, rest) in LAYOUTS.items()}
    layouts["GenCr"] = "Generator Credit Summary", ["4000.04", *OF_UNIT, *(at for _, at in CREDITS.values())]
    layouts["GenPortCr"] = "Generator Portfolio Credit Summary", ["4000.04", *PORTFOLIO]
    bill = monthly_bill(
        [(at, as_text(Fraction(lines[at]))) for at in sorted(lines)], month="11", issued="12/06/2024 14:00:00"
    )
    files = {"bill": bill.replace("/2024", "/2017")}
    for report, (title, numbers) in layouts.items():
        columns = [f"{at} Amount {at} ($)" if at in (*ENERGY, *CREDITS) else at for at in numbers]
        texts = [",".join(["1", "ACME", *map(str, row), VERSION]) for row in rows[report]]
        files[report] = any_statement(
            title,
            ["4000.01", "4000.02", *columns, "4000.07"],
            texts,
            days=("11/01/2017", "11/30/2017"),
            stamp="12/07/2017 09:00:00 AM",
        )
    return lines, files


def write_statements(msrs, files, folder="pjm"):
    for name, text in files.items():
        msrs.write(f"{folder}/{name}.csv", text)
    return folder
