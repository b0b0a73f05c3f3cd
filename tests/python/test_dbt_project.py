"""dbt on its own, in a copy of the project. A run takes seconds, so each answers several questions."""

import json
import os
import shutil
import subprocess
import sys
from datetime import date

import duckdb
import pytest
import yaml

from msrs.project import ROOT
from oracle.inputs import Commitment, Deficiency
from scenarios import generate, write_csv

OWN_MODEL = "select customer_code, count(*) as days from {{ ref('nits_charge_summary') }} group by customer_code"


def copy_project(folder):
    for name in ("models", "macros", "seeds", "tests"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("python"))
    for name in ("dbt_project.yml", "profiles.yml", "selectors.yml"):
        shutil.copy(ROOT / name, folder)
    return folder


def dbt(project, *arguments, exit=0, **variables):
    """Run dbt, and give the status of each node by its name. A unit test goes by that of its model."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("DBT_", "MSRS_"))}
    done = subprocess.run(
        [sys.executable, "-c", "from dbt.cli.main import cli; cli()", *arguments],
        cwd=project,
        env=environment | variables,
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == exit, done.stdout + done.stderr
    results = json.loads((project / "target" / "run_results.json").read_text(encoding="utf-8"))["results"]
    return {result["unique_id"].split(".")[2]: result["status"] for result in results}


def column(connection, query, *parameters):
    return [value for (value,) in connection.execute(query, parameters).fetchall()]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = copy_project(tmp_path_factory.mktemp("project"))
    dbt(folder, "seed")
    dbt(folder, "run")
    return folder


@pytest.fixture
def built(project):
    with duckdb.connect(project / "demo.duckdb", read_only=True) as connection:
        yield connection


def test_seed_run_and_test_pass_one_after_the_other(project):
    # Tests of every kind, but only of one subject: `dbt build` runs them all.
    statuses = dbt(project, "test", "--select", "network_rates", "daily_network_rates", "nits_credit_summary")
    assert set(statuses.values()) == {"pass", "success"}
    assert {"daily_network_rates", "input_key_network_rates_", "nits_zone_total_is_given_or_summed"} <= set(statuses)


def test_every_report_has_rows_on_the_seeds(built):
    views = column(built, "select view from meta.reports")
    assert views
    assert [view for view in views if column(built, f"select count(*) from reports.{view}") == [0]] == []


def test_the_seeds_span_a_clock_change(built):
    hours = column(built, "select count(*) from reports.congestion_charge_summary group by customer_id, date")
    assert set(hours) == {24, 25}


def test_column_comments_come_from_the_yaml(built):
    expected = {}
    for path in [*(ROOT / "models").rglob("*.yml"), ROOT / "seeds" / "_inputs.yml"]:
        described = yaml.safe_load(path.read_text(encoding="utf-8"))
        for node in described.get("models", []) + described.get("seeds", []):
            for each in node.get("columns", []):
                meta = each.get("config", {}).get("meta", {})
                words = [meta.get("header"), meta.get("number"), each.get("description")]
                expected[node["name"], each["name"]] = list(filter(None, words))
    comments = dict(
        built.execute("""
            select (table_name, column_name), comment from duckdb_columns()
            where schema_name not in ('closed', 'pjm', 'store')
        """).fetchall()
    )

    assert (
        comments["nits_credit_summary", "network_service_credit"] == "Network Service Credit ($), PJM column 2100.01."
    )
    for name, words in expected.items():
        assert comments[name] and all(word in comments[name] for word in words), name


@pytest.mark.parametrize(
    ("file_name", "selection"),
    [
        # Every data test runs here, on inputs with gaps, half cents and five-minute rows that the seeds lack.
        ("reports.duckdb", ["--exclude", "test_type:unit"]),
        ("o'neil.duckdb", ["--select", "resource_type:seed", "+own_model", "--exclude-resource-type", "test"]),
    ],
    ids=["reports", "apostrophe"],
)
def test_full_refresh_keeps_loaded_rows_and_adds_the_users_model(msrs, file_name, selection):
    inputs = generate(1, days=[date(2015, 7, 31), date(2024, 3, 10), date(2024, 11, 3)])
    # Two charges of 0.004, which make a cent only if the line item sums before it rounds.
    day = date(2015, 7, 30)
    inputs.load_management_commitments.append(Commitment(day, "ALDER", "DOM", "Site", 1, 0))
    inputs.load_management_deficiencies += [Deficiency(day, "ALDER", "DOM", csp, "0.0002") for csp in ("A", "B")]
    msrs("load", write_csv(inputs, msrs.folder / "inputs"), "--db", file_name)
    project = copy_project(msrs.folder / "project")
    (project / "models" / "own_model.sql").write_text(OWN_MODEL)

    def read(*relations):
        # A plain connection would give the database the name of schema `reports`.
        with duckdb.connect() as connection:
            connection.execute("attach '{}' as own (read_only)".format(file_name.replace("'", "''")))
            return [connection.execute(f"from own.{name} order by all").fetchall() for name in relations]

    kept = [*vars(inputs), "store.files", "reports.line_items"]
    before = read(*kept)
    dbt(project, "build", "--full-refresh", *selection, MSRS_DB=str(msrs.folder / file_name))

    assert all(before)
    assert read(*kept) == before
    assert {code for code, _ in read("own_model")[0]} == {load.customer_code for load in inputs.peak_loads}


def test_each_bad_edit_of_a_seed_fails_its_test(tmp_path):
    edits = {
        "repeated key": ("input_key", "zone_charge_totals", "2014-11-01,ATSI,1.00"),
        "out of range": ("input_values", "transmission_owners", "2014-11-04,ATSI,TAMRCK,1.5,false"),
        "not in its list": ("input_values", "positions", "HERON,DA,2014-11-04 05:00:00,60,9000002,solar,90"),
        "unknown account": ("input_values", "peak_loads", "2014-11-04,NOBODY,PECO,,1.0"),
    }
    project = copy_project(tmp_path)
    for _, seed, row in edits.values():
        with (project / "seeds" / f"{seed}.csv").open("a") as file:
            print(row, file=file)

    statuses = dbt(project, "build", "--select", "resource_type:seed", "--indirect-selection", "cautious", exit=1)

    failed = {name: status for name, status in statuses.items() if status not in ("pass", "success")}
    assert failed == {f"{test}_{seed}_": "fail" for test, seed, _ in edits.values()}
