"""A database whose months read each other, and the checks as the models give them with no slice and no shortcut."""

import random
import shutil

import duckdb

from loading import contents
from msrs.store.check_runner import steps_in_order
from starting_points import NETWORK, PEAK_LOADS
from statement_texts import monthly_bill, network_statement, schedule_1a

MAY = {"month": "05", "last_day": 31, "issued": "06/06/2024 14:00:00"}
JUNE = {"month": "06", "issued": "07/08/2024 14:00:00"}
_TWO_MONTHS = schedule_1a(10, 20, 30, days=("04/01/2024", "05/31/2024")).replace("04/03/2024", "05/03/2024")
_FILES = {
    "nits.csv": network_statement(10, 10, 11),
    "april.csv": monthly_bill([(1100, "3100.00"), (1320, "60.00")], last_day=3),
    "1a.csv": _TWO_MONTHS,
    "1a-rebill.csv": schedule_1a(8, 20, version="20240501.000"),
    "nits-rebill.csv": network_statement(10, 10, 10, version="20240601.000"),
    "may.csv": monthly_bill([(1320, "60.00"), (1320, "-4.00", "04/01/2024")], **MAY),
    "june.csv": monthly_bill([(1100, "-50.00", "04/01/2024")], **JUNE),
    "june-again.csv": monthly_bill([(1100, "5.00")], **JUNE | {"issued": "07/09/2024 14:00:00"}),
    "may-peak.csv": f"{PEAK_LOADS}2024-05-01,2024-05-02,ACME,PSEG,7\n",
    "april-peak.csv": f"{PEAK_LOADS}2024-04-02,2024-04-02,ACME,PSEG,9\n",
    "rules.csv": "report,formula\n1ACh,[1320.01] = [1320.11] * [1320.12] + 1\n",
}
_EDITS = [
    "update store.statement_rows set numbers = list_transform(numbers, lambda n: n * 2) where line = 7 and key is null",
    "delete from meta.own_rules where report = '1ACh' and quantity is not null and column_number = '1320.13'",
    "update network_rates set annual_rate = 73200 where date = '2024-04-01'",
]


def tangle(msrs, seed):
    """Loads, undos, a close and edits by SQL in a seeded order. Yields after every few, with the checks refreshed."""
    first = [msrs.write(name, text) for name, text in NETWORK.items()]
    msrs("load", *first, "--no-refresh")
    events = [("load", msrs.write(name, text), "--no-refresh") for name, text in _FILES.items()]
    events += [("close", "2024-04"), ("undo",), *_EDITS]
    random.Random(seed).shuffle(events)
    for count, event in enumerate(events, 1):
        if isinstance(event, str):
            msrs.sql(event, write=True)
        else:
            msrs(*event, exit=None)
        if count % 8 == 0 or count == len(events):
            msrs("refresh")
            yield events[:count]


def stored_checks(path):
    return contents(path, ["checked"])


def run_plainly(path, copy):
    """What `dbt run` does, less the half minute that it takes: each table's SQL, for all months at once."""
    with duckdb.connect(shutil.copyfile(path, copy)) as connection:
        for name, step in steps_in_order(connection).items():
            if name.startswith(("working.", "checked.")):
                connection.execute(f"create or replace table {name} as {step.sql}")
    return copy
