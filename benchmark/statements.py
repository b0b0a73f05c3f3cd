"""Invented statements and bills that agree with a size's inputs: `python -m benchmark.statements DATABASE FOLDER`.

The energy reports are msrs's own exports. The others are shares of invented market totals, worked out here.
"""

import csv
import random
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from pathlib import Path

import duckdb

from benchmark.jobs import MSRS, STATEMENTS
from benchmark.rows import SEED

FOLDER_FILES, FAILED_DOWNLOADS, DAILY_FILES = 170, 20, 230
_SHARED = {
    "4000.01": "Customer ID",
    "4000.02": "Customer Code",
    "4000.05": "EPT Hour Ending",
    "4000.06": "GMT Hour Ending",
}
_VERSION = {"4000.07": "Version"}
_BILLED = re.compile(r"([12]\d{3})\.0[1-9]")
_Figures = dict[str, Decimal]


@dataclass(frozen=True)
class Statement:
    """Rows begin with the shared columns, and lack the version."""

    title: str
    columns: dict[str, str]
    rows: list[list[str]]

    def split(self, key: Callable[[list[str]], tuple[str, date]]) -> dict[tuple[str, date], "Statement"]:
        groups = defaultdict(list)
        for row in self.rows:
            groups[key(row)].append(row)
        return {name: replace(self, rows=rows) for name, rows in groups.items()}

    def write(self, folder: Path, account: str, start: date, end: date) -> None:
        name = re.sub(r"\W", "", self.title)
        _write(
            folder / f"{account}_{start}_{end}_{name}.csv",
            [self.title],
            ["Customer Account:", account, "Report Creation Timestamp (EPT):", f"{_issued(start)} 09:00:00 AM"],
            ["Start Date:", f"{start:%m/%d/%Y}", "End Date:", f"{end:%m/%d/%Y}"],
            [*self.columns, *_VERSION],
            [*self.columns.values(), *_VERSION.values()],
            *([*row, f"{start:%Y%m}01.000"] for row in self.rows),
        )


def _balancing_congestion(load: Decimal, exports: Decimal, pool: Decimal, market: Decimal) -> _Figures:
    credit = _cents(pool * (load + exports) / market)
    return {"2215.11": pool, "3000.38": load, "2215.12": exports, "2215.13": market, "2215.01": credit}


def _loss_credit(load: Decimal, _exports: Decimal, pool: Decimal, market: Decimal) -> _Figures:
    no_exports = dict.fromkeys(("2220.13", "2220.14", "2220.15", "2220.16"), Decimal(0))
    return {"2220.11": pool, "3000.38": load, **no_exports, "2220.17": market, "2220.01": _cents(pool * load / market)}


def _inadvertent(load: Decimal, _exports: Decimal, pool: Decimal, market: Decimal) -> _Figures:
    energy, prices = (
        pool.scaleb(-2),
        {"3000.02": Decimal("31.25"), "3000.12": Decimal("1.5"), "3000.21": Decimal("0.4")},
    )
    charges = {f"1230.0{part}": _cents(energy * price * load / market) for part, price in enumerate(prices.values(), 1)}
    return {"3000.50": energy, **prices, "3000.38": load, "3000.41": market, **charges}


_SHARES = {
    "Balancing Transmission Congestion Credit Summary": _balancing_congestion,
    "Transmission Loss Credit Summary": _loss_credit,
    "Inadvertent Interchange Charge Summary": _inadvertent,
}
_QUANTITIES = """
    with hours as (
        select
            customer_code, date_trunc('hour', interval_start_utc) as hour,
            sum(case when kind = 'demand' then mw * interval_minutes else 0 end) as load,
            sum(case when kind = 'export' then mw * interval_minutes else 0 end) as exports
        from positions where market = 'RT' group by all
    )
    select customer_code, strftime(hour + interval 1 hour, '%m/%d/%Y %H'), load, exports from hours
"""


def write_statements(database: Path, folder: Path) -> None:
    """`year` has every month, and `month` the middle one. `downloads` and `daily` are the first account's."""
    shutil.rmtree(folder, ignore_errors=True)
    statements = [_exported(database, name) for name in STATEMENTS]
    with duckdb.connect(database, read_only=True) as connection:
        quantities = {
            (account, hour): (round(load / 60, 6), round(exports / 60, 6))
            for account, hour, load, exports in connection.sql(_QUANTITIES).fetchall()
        }
        layouts = connection.sql(
            "select title, column_numbers from meta.known_reports where kind = 'report' order by 1"
        )
        known = dict(layouts.fetchall())
    statements += [_shares(title, statements[0], quantities) for title in _SHARES]

    by_month = [each.split(lambda row: (row[1], _day(row[2][:10]).replace(day=1))) for each in statements]
    months = sorted({month for _, month in by_month[0]})
    first_account, middle = min(by_month[0])[0], months[len(months) // 2]
    for account, month in by_month[0]:
        of_month = [each[account, month] for each in by_month]
        start, end = (_day(of_month[0].rows[index][2][:10]) for index in (0, -1))
        for statement in of_month:
            statement.write(folder / "year", account, start, end)
        write_bill(folder / "year", of_month, month)
        if (account, month) == (first_account, middle):
            for title in {each.title for each in statements}:
                known.pop(title, None)
            _write_other_downloads(folder / "downloads", known, of_month, start, end)
    for name, pattern in (("month", f"*_{middle:%Y-%m}*"), ("downloads", f"{first_account}_{middle:%Y-%m}*")):
        (folder / name).mkdir(exist_ok=True)
        for path in (folder / "year").glob(pattern):
            shutil.copy(path, folder / name)

    own = [replace(each, rows=[row for row in each.rows if row[1] == first_account]) for each in statements]
    days = [part for each in own for part in each.split(lambda row: (row[1], _day(row[2][:10]))).items()]
    for (account, day), statement in sorted(days, key=lambda part: part[0])[:DAILY_FILES]:
        statement.write(folder / "daily", account, day, day)


def _exported(database: Path, name: str) -> Statement:
    command = (MSRS, "report", name, "--format", "csv", "--db", database)
    lines = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    (title,), _, _, numbers, names, *rows, _ = csv.reader(lines)
    return Statement(
        title.removesuffix(" (shadow)"), dict(zip(numbers[:-1], names, strict=False)), [row[:-1] for row in rows]
    )


def _shares(title: str, hours: Statement, quantities: dict[tuple[str, str], tuple[Decimal, Decimal]]) -> Statement:
    chance, rows = random.Random(f"{SEED} {title}"), []
    for row in hours.rows:
        pool, market = (
            Decimal(chance.randrange(10**7)).scaleb(-2),
            Decimal(chance.randrange(8 * 10**7, 10**8)).scaleb(-3),
        )
        figures = _SHARES[title](*quantities[row[1], row[3]], pool, market)
        rows.append([*row[: len(_SHARED)], *(f"{figure:f}" for figure in figures.values())])
    return Statement(title, _SHARED | {number: f"Figure {number}" for number in figures}, rows)


def write_bill(folder: Path, statements: Sequence[Statement], month: date) -> None:
    lines: defaultdict[int, Decimal] = defaultdict(Decimal)
    for statement in statements:
        for index, number in enumerate(statement.columns):
            if billed := _BILLED.fullmatch(number):
                lines[int(billed[1])] += sum(_cents(Decimal(row[index])) for row in statement.rows)
    customer_id, account = statements[0].rows[0][:2]
    body: list[Sequence[object]] = []
    totals = []
    for side, thousand in (("Charges", 1), ("Credits", 2)):
        amounts = {item: amount for item, amount in sorted(lines.items()) if item // 1000 == thousand}
        totals.append(sum(amounts.values()))
        body += [[], [side.upper(), "ADJ", "BILLING LINE ITEM NAME", "SOURCE BILLING PERIOD START", "AMOUNT ($)"]]
        body += [[item, "", f"Line {item}", "", amount] for item, amount in amounts.items()]
        body += [[], ["", "", f"Total {side}", "", totals[-1]]]
    net = totals[0] - totals[1]
    closing = {"Monthly Billing Net Total": net, "Previous Weekly Billing Net Total": 0, "Total Due / Receivable": net}
    _write(
        folder / f"{account}_{month}_bill.csv",
        ["REPORT NAME:", "Monthly Billing Statement - CSV and XML"],
        ["CUSTOMER ACCOUNT:", account],
        ["CUSTOMER CODE:", account],
        ["CUSTOMER ID:", customer_id],
        ["FINAL BILLING STATEMENT ISSUED:", f"{_issued(month)} 08:00:00"],
        ["BILLING PERIOD START DATE:", f"{month:%m/%d/%Y}"],
        ["BILLING PERIOD END DATE:", f"{_next_month(month) - timedelta(1):%m/%d/%Y}"],
        ["INVOICE NUMBER:", f"{month:%Y%m}{customer_id}"],
        *body,
        *(["", "", name, "", amount] for name, amount in closing.items()),
    )


def _write_other_downloads(
    folder: Path, known: dict[str, list[str]], with_rows: Sequence[Statement], start: date, end: date
) -> None:
    """Most of a member's downloads have no rows. Some are of reports that msrs does not know, and some failed."""
    hours, account = with_rows[0].rows, with_rows[0].rows[0][1]
    for number in range(FAILED_DOWNLOADS):
        _write(folder / f"failed_{number}.csv", ["No matching report found"], end=None)

    def others() -> Iterator[Statement]:
        for number in range(4):
            figures = {f"39{number}0.{column}": f"Figure {column}" for column in range(11, 31)}
            rows = [[*row[: len(_SHARED)], *[row[-1]] * len(figures)] for row in hours]
            yield Statement(f"Invented Details {number}", _SHARED | figures, rows)
        for title, numbers in known.items():
            printed = [number[:7] for number in numbers if number not in _VERSION]
            if printed:
                yield Statement(title, {number: _SHARED.get(number, f"Figure {number}") for number in printed}, [])
        for number in range(FOLDER_FILES):
            yield Statement(f"Invented Summary {number}", _SHARED | {f"{3700 + number}.11": "Figure"}, [])

    for _, statement in zip(range(FOLDER_FILES - FAILED_DOWNLOADS - len(with_rows) - 1), others(), strict=False):
        statement.write(folder, account, start, end)


def _write(path: Path, *rows: Sequence[object], end: str | None = "End of Report") -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([*rows, *([[end]] if end else [])])


def _cents(amount: Decimal) -> Decimal:
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


@cache
def _day(printed: str) -> date:
    return date(int(printed[6:]), int(printed[:2]), int(printed[3:5]))


def _next_month(day: date) -> date:
    return (day.replace(day=1) + timedelta(31)).replace(day=1)


def _issued(day: date) -> str:
    return f"{_next_month(day).replace(day=7):%m/%d/%Y}"


if __name__ == "__main__":
    write_statements(*map(Path, sys.argv[1:]))
