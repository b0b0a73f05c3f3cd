"""An invented owner's July, of units that regulate in every interval: `python -m benchmark.owner FOLDER`."""

import random
import sys
from collections import defaultdict
from datetime import date, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from benchmark.rows import SEED
from benchmark.statements import Statement, write_bill

UNITS = 100
FIRST_DAY, LAST_DAY = date(2024, 7, 1), date(2024, 7, 31)
_WHOSE = {"4000.01": "Customer ID", "4000.02": "Customer Code"}
_REGULATION = "4000.05 4000.06 4000.63 4000.64 3000.80 2340.17 2340.18 2340.46 2340.35 3001.44 3001.45 2340.36 2340.37"
_MILEAGE = Decimal("2.875")


def _rounded(amount: Decimal, decimals: int) -> Decimal:
    return amount.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)


def write_month(folder: Path) -> None:
    """PJM has one score of each day wrong."""
    draw, rows = random.Random(SEED), []
    days: defaultdict[str, list[Decimal]] = defaultdict(lambda: [Decimal(0), Decimal(0)])
    folder.mkdir(parents=True)
    (folder / "accounts.csv").write_text("customer_id,customer_code\n1001,OWNER\n", "utf-8")
    units = "".join(f"{unit},OWNER,Battery {unit},{unit}\n" for unit in range(UNITS))
    (folder / "units.csv").write_text(f"unit_id,customer_code,unit_name,pnode_id\n{units}", "utf-8")
    with (folder / "awards.csv").open("w", encoding="utf-8") as awards:
        awards.write("unit_name,product,interval_start_utc,mw,performance_score\n")
        for hour in range(24 * LAST_DAY.day):
            start = datetime(2024, 7, 1, 4) + timedelta(hours=hour)
            day, prices = f"07/{hour // 24 + 1:02}/2024", [Decimal(draw.randrange(top)) / 100 for top in (6000, 500)]
            times = [f"{day} {hour % 24 + 1:02}", f"{start + timedelta(hours=1):%m/%d/%Y %H}"]
            starts = [str(start + timedelta(minutes=5 * step)) for step in range(12)]
            for unit in range(UNITS):
                mws, score = [draw.randint(5, 20) for _ in starts], Decimal(draw.randint(700, 999)) / 1000
                awards.writelines(
                    f"Battery {unit},regulation,{at},{mw},{score}\n" for at, mw in zip(starts, mws, strict=True)
                )
                mwh, score = _rounded(Decimal(sum(mws)) / 12, 3), score - Decimal("0.1") * (hour % 24 == unit == 0)
                credits = [_rounded(mwh * score * rate, 2) for rate in (prices[0], _MILEAGE * prices[1])]
                figures = [
                    unit,
                    f"Battery {unit}",
                    "1.000000",
                    mwh,
                    "0.000",
                    _MILEAGE,
                    f"{score:.6f}",
                    *prices,
                    *credits,
                ]
                rows.append(["1001", "OWNER", *times, *map(str, figures)])
                days[day] = [so_far + credit for so_far, credit in zip(days[day], credits, strict=True)]
    summary = Statement(
        "Generator Portfolio Credit Summary",
        _WHOSE | {"4000.04": "Date", "2340.03": "RMCCP ($)", "2340.04": "RMPCP ($)", "2340.02": "LOC ($)"},
        [["1001", "OWNER", day, *map(str, credits), "0.00"] for day, credits in days.items()],
    )
    by_unit = Statement("Regulation Credits", _WHOSE | {each: f"Column {each}" for each in _REGULATION.split()}, rows)
    for statement in (summary, by_unit):
        statement.write(folder, "OWNER", FIRST_DAY, LAST_DAY)
    write_bill(folder, [summary], FIRST_DAY)


if __name__ == "__main__":
    write_month(Path(sys.argv[1]))
