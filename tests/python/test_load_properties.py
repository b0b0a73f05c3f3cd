"""Seeded runs of loads against plain Python. MSRS_TEST_SEEDS=50 makes a longer run."""

import os
import random
from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from pathlib import PurePosixPath
from zoneinfo import ZoneInfo

import pytest

from loading import ACCOUNTS, METER

pytestmark = pytest.mark.no_refresh

SEEDS = range(int(os.environ.get("MSRS_TEST_SEEDS", 2)))
PATHS = ["a/one.csv", "b/one.csv", "a/two.csv"]
PRICE = "datetime_beginning_utc,pnode_id,"
# The input, the header, a row, and the rank of its rows.
FORMS = [
    ("peak_loads", "date,customer_code,zone,peak_load_mw", "2024-01-0{day},ACME,PSEG,{value}", None),
    ("prices", f"{PRICE}congestion_price_rt", "2024-01-0{day} 12:00,7,{value}", None),
    ("prices", f"{PRICE}congestion_price_rt,total_lmp_rt", "2024-01-0{day} 12:00,7,{value},9", 0),
    ("prices", f"{PRICE}congestion_price_rt,version_nbr", "2024-01-0{day} 12:00,7,{value},1", 1),
    ("prices", f"{PRICE}congestion_price_rt,version_nbr", "2024-01-0{day} 12:00,7,{value},2", 2),
    ("prices", f"{PRICE}congestion_price_rt,congestion_price_da", "2024-01-0{day} 12:00,7,{value},", 3),
]


@dataclass
class File:
    path: str
    table: str
    rank: int | None
    values: dict[int, int]
    text: str

    def supersedes(self, earlier, day):
        is_namesake = PurePosixPath(self.path).name == PurePosixPath(earlier.path).name and self.table == earlier.table
        spans = self.values and min(self.values) <= day <= max(self.values)
        return self.path == earlier.path or (is_namesake and spans)


def replayed(loads):
    """Each input and day, with its value and the load that gave it."""
    stored, ranks = {}, {}
    for number, (files, flags) in loads.items():
        later = [
            file for other, (those, said) in loads.items() if other > number and "--replace" in said for file in those
        ]
        for file in files:
            for day, value in file.values.items():
                key = file.table, day
                is_outranked = None not in (file.rank, ranks.get(key)) and file.rank < ranks[key]
                if is_outranked or any(each.supersedes(file, day) for each in later):
                    continue
                before, by_load = stored.get(key, (0, None))
                adds = "--sum" in flags and by_load == number and file.table == "peak_loads"
                stored[key], ranks[key] = (value + before * adds, number), file.rank
    return stored


@pytest.mark.parametrize("seed", SEEDS)
def test_any_run_of_loads_replaces_and_undos_gives_the_inputs_of_a_plain_replay(msrs, seed):
    chance, loads, done = random.Random(seed), {}, 0
    forms = FORMS[1:] if seed % 2 else [*FORMS[:1] * 5, FORMS[1]]
    msrs("load", msrs.write("accounts.csv", ACCOUNTS))
    for _ in range(16):
        if loads and chance.random() < 0.3:
            number = chance.choice([*loads, max(loads)])
            if msrs("undo", number, exit=0 if number == max(loads) else None).exit_code == 0:
                del loads[number]
                done += 1
        else:
            files, flags = [], [flag for flag in ("--replace", "--sum") if chance.random() < 0.45]
            table, header, row, rank = chance.choice(forms)
            if loads and chance.random() < 0.3:  # An earlier load's files again, unchanged.
                files = chance.choice(list(loads.values()))[0]
            for path in chance.sample(PATHS, 0 if files else chance.choice([1, 1, 2])):
                values = {day: chance.randint(1, 2) for day in chance.sample(range(1, 5), chance.randint(0, 3))}
                text = "\n".join([header, *(row.format(day=d, value=v) for d, v in values.items())])
                files.append(File(path, table, rank, values, text))
            clashes = any(files[-1].values.get(day, value) != value for day, value in files[0].values.items())
            is_refused = clashes and not ("--sum" in flags and files[0].table == "peak_loads")
            result = msrs("load", *(msrs.write(file.path, file.text) for file in files), *flags, exit=None)
            # Where a file may or may not replace an earlier one, or be a copy of another, msrs asks.
            asks = any(words in result.stderr for words in ("load it with --replace", "same bytes"))
            assert result.exit_code == 2 * (is_refused or asks), result.stderr
            if result.exit_code == 0:
                done += 1
                loads[done + 1] = files, flags
        found = msrs.sql("""
            select holds, day(date), value::integer, load_id from store.files join (
                select file_id, date, peak_load_mw as value from peak_loads
                union all select file_id, date, congestion_price from prices
            ) using (file_id)
        """)
        assert sorted(found) == sorted((*key, *row) for key, row in replayed(loads).items())


EASTERN = ZoneInfo("America/New_York")
PER_MW = {"mw": 1, "kw": 1000, "mwh": 1, "kwh": 1000, "wh": 10**6}
# The header of each way to write a time, and its cells from an interval's start and end in Eastern time.
TIME_FORMS = {
    "interval_start_utc": lambda start, _: f"{start.astimezone(UTC):%Y-%m-%d %H:%M}",
    "datetime_beginning_ept": lambda start, _: f"{start:%m/%d/%Y %I:%M:%S %p}",
    "Interval Start": lambda start, _: start.isoformat(),
    "Start,Stop": lambda start, end: f"{start.isoformat()},{end.isoformat()}",
    "Date,Start Time": lambda start, _: f"{start:%m/%d/%Y,%H:%M}",
    "Date,Start Time,End Time": lambda start, end: (
        f"{start:%Y-%m-%d,%H:%M},{(end.astimezone(UTC) - timedelta(minutes=1)).astimezone(EASTERN):%H:%M}"
    ),
    "Date,Hour Ending": lambda start, _: f"{start:%Y-%m-%d},{start.hour + 1:02}00{'*' * start.fold}",
}


def written(chance, mw_by_hour):
    """The same MW in a random unit, length and form of time: the files' texts, and the flags that they need."""
    form, unit = chance.choice(list(TIME_FORMS)), chance.choice(list(PER_MW))
    minutes = 60 if "Hour" in form else chance.choice([5, 15, 30, 60])
    name, suffix, flags = chance.choice([
        (unit, "", []),
        ("Usage", "", ["--map", f"Usage={unit}"]),
        ("mw", "", ["--set", f"uom={unit}"]),
        ("Usage,UOM", f",{unit.upper()}", ["--map", "Usage=mw"]),
        (f"Usage\n{',' * form.count(',')},{unit}", "", ["--map", "Usage=mw"]),
    ])  # fmt: skip
    flags += ["--set", f"interval_minutes={minutes}"] * (chance.random() < 0.2)
    lines, file_count = defaultdict(list), chance.randint(1, 3)
    for hour, mw in mw_by_hour.items():
        amount = mw * PER_MW[unit] * (minutes if unit.endswith("h") else 60) / 60
        for offset in range(0, 60, minutes):
            times = ((hour + timedelta(minutes=each)).astimezone(EASTERN) for each in (offset, offset + minutes))
            lines[chance.randrange(file_count)].append(f"{TIME_FORMS[form](*times)},{amount}{suffix}")
    return ["\n".join([f"{form},{name}", *each]) for each in lines.values()], flags


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.slow
def test_the_same_quantities_written_any_way_give_the_same_line_item_or_a_refusal(msrs, seed):
    chance = random.Random(seed)
    first = chance.choice([datetime(2024, 3, 10, 4), datetime(2024, 7, 1, 1), datetime(2024, 11, 3, 3)])
    hours = [first.replace(tzinfo=UTC) + timedelta(hours=each) for each in range(6)]
    mw = {hour: Decimal(chance.randint(1, 9000)) * Decimal("0.012") for hour in hours}
    price = {hour: Decimal(chance.randint(-999, 9999)) / 100 for hour in hours}
    prices = [f"{hour + timedelta(minutes=each)},51297,{price[hour]}" for hour in hours for each in range(0, 60, 5)]
    text = "\n".join([f"{PRICE}congestion_price_rt", *prices])
    msrs("load", msrs.write("accounts.csv", ACCOUNTS), msrs.write("prices.csv", text))
    expected = sum((mw[hour] * price[hour]).quantize(Decimal("0.01"), ROUND_HALF_UP) for hour in hours)

    accepted, empty = 0, msrs.db.read_bytes()
    for _ in range(8):
        msrs.db.write_bytes(empty)
        texts, flags = written(chance, mw)
        names = [msrs.write(f"{number}.csv", text) for number, text in enumerate(texts)]
        result = msrs("load", *names, *METER, *flags, exit=None)
        if result.exit_code:
            assert "this local hour happens twice" in result.stderr
            continue
        accepted += 1
        total = "select sum(amount), count(*) = count(amount) from reports.line_items where line_item = 1215"
        assert msrs.sql(total) == [(expected, True)], (texts, flags)
    assert accepted
