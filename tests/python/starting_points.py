"""Databases that many tests start from, each built once, and the output of a listing as records."""

import csv
import io
import shutil
from functools import wraps

from msrs.project import ROOT
from once import folder_built_once

ACCOUNTS = 'customer_id,customer_code,customer_name\n1,ACME,"Acme Power, Inc."\n2,BOLT,\n'
PEAK_LOADS = "start_date,end_date,customer_code,zone,peak_load_mw\n"
NETWORK = {
    "accounts.csv": ACCOUNTS,
    "rates.csv": "start_date,end_date,zone,annual_rate\n2024-04-01,2024-05-31,PSEG,36600\n",
    "loads.csv": f"{PEAK_LOADS}2024-04-01,2024-04-03,ACME,PSEG,10\n2024-04-01,2024-04-03,BOLT,PSEG,20\n",
}


def built_once(build):
    """The first call builds the database, and later ones copy it."""

    @wraps(build)
    def start(msrs):
        def keep(folder):
            build(msrs)
            shutil.copyfile(msrs.db, folder / "kept.duckdb")

        name = "-".join([build.__module__, build.__name__, *msrs.load_flags])
        shutil.copyfile(folder_built_once(name, keep) / "kept.duckdb", msrs.db)

    return start


@built_once
def load_seeds(msrs):
    msrs("load", *sorted((ROOT / "seeds").glob("*.csv")))


@built_once
def load_network(msrs):
    """From 1 to 3 April 2024, at $100 per MW and day in PSEG, ACME has 10 MW and BOLT 20. May has the rate too."""
    msrs("load", *(msrs.write(name, text) for name, text in NETWORK.items()))


def load_peak(msrs, day, mw, zone="PSEG", name="correction.csv"):
    return msrs("load", msrs.write(name, f"{PEAK_LOADS}{day},{day},ACME,{zone},{mw}\n"))


def listed(result, *columns):
    """The rows of a CSV listing, each as its cells in `columns` with a comma between."""
    return [",".join(row[name] for name in columns) for row in csv.DictReader(io.StringIO(result.stdout))]
