"""What the tests of the dbt project share."""

from datetime import date

import duckdb
import pytest

from dbt_process import dbt_process
from oracle.inputs import Commitment, Deficiency
from scenarios import generate, write_csv


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def column(connection, query, *parameters):
    return [value for (value,) in connection.execute(query, parameters).fetchall()]


def read(path, *relations):
    # A plain connection would give reports.duckdb the name of a schema.
    with duckdb.connect() as connection:
        connection.execute("attach '{}' as own (read_only)".format(str(path).replace("'", "''")))
        return [connection.execute(f"from own.{name} order by all").fetchall() for name in relations]


@pytest.fixture(scope="module")
def dbt():
    with dbt_process() as run:
        yield run


@pytest.fixture(scope="module")
def users_database(module_msrs):
    """A user's database, with the gaps, half cents and five-minute rows that the seeds lack; and its tables of data."""
    inputs = generate(1, days=[date(2015, 7, 31), date(2024, 3, 10), date(2024, 11, 3)])
    # Two charges of 0.004, which make a cent only if the line item sums before it rounds.
    day = date(2015, 7, 30)
    inputs.load_management_commitments.append(Commitment(day, "ALDER", "DOM", "Site", 1, 0))
    inputs.load_management_deficiencies += [Deficiency(day, "ALDER", "DOM", csp, "0.0002") for csp in ("A", "B")]
    module_msrs("load", write_csv(inputs, module_msrs.folder / "inputs"), "--set", "sign=keep")
    names = [*vars(inputs), "store.files", "reports.line_items"]
    rows = dict(zip(names, read(module_msrs.db, *names), strict=True))
    assert all(rows.values())
    return module_msrs.db, rows
