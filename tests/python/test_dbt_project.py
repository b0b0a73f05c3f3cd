"""dbt on its own, in a checkout to which a user has added models."""

import json
import re
import shutil

import duckdb
import pytest
import yaml

from dbt_process import copy_project
from dbt_projects import column, read, write
from msrs.project import ROOT
from msrs.store import freshness
from msrs.store.template import template_path
from plain_checks import stored_checks, tangle
from statement_texts import monthly_bill

ARCHITECTURE = (ROOT / "docs/reference/architecture.md").read_text("utf-8")
CHECKS = ("config.schema:working", "config.schema:checked")
# The user has a second database, `erp`, whose tables have the names of ours.
IN_A_CHECKOUT = {
    "models/checks/bill/checked/large_lines.sql": re.search(r"```sql\n(.*?)```", ARCHITECTURE, re.S)[1],
    "seeds/own/own_seed.csv": "number\n7\n",
    "models/own/_own.yml": "sources: [{name: erp, database: erp, schema: main, tables: [{name: accounts}]}]",
    "models/own/own_days.sql": "select customer_code, count(*) from {{ ref('nits_charge_summary') }} group by all",
    "models/own/own_totals.sql": "{{ config(materialized='table') }} from {{ ref('totals') }}",
    "models/own/own_erp_accounts.sql": "{{ config(materialized='table') }} from {{ source('erp', 'accounts') }}",
    "models/own/own_in_erp.sql": "{{ config(database='erp', alias='positions') }} from {{ ref('accounts') }}",
    "models/own/own_from_erp.sql": "{{ config(materialized='table') }} from {{ ref('own_in_erp') }}",
}


@pytest.fixture(scope="module")
def project(dbt, tmp_path_factory):
    """After `dbt build`, with every data test on the seeds. Our views are built already."""
    folder = write(copy_project(tmp_path_factory.mktemp("project")), IN_A_CHECKOUT)
    profiles = yaml.safe_load((folder / "profiles.yml").read_text("utf-8"))
    profiles["msrs"]["outputs"]["local"]["attach"].append({"path": "erp.duckdb"})
    write(folder, {"profiles.yml": yaml.safe_dump(profiles)})
    with duckdb.connect(folder / "erp.duckdb") as erp:
        erp.execute("create table accounts as select 'Receivables' as name")
    shutil.copyfile(template_path(), folder / "demo.duckdb")
    chosen = ("path:models/own", *CHECKS, "resource_type:seed", "resource_type:test")
    statuses = dbt(folder, "build", "--select", *chosen, "--exclude-resource-type", "unit_test")
    assert set(statuses.values()) == {"pass", "success"}
    assert {"input_key_network_rates_", "nits_zone_total_is_given_or_summed"} <= set(statuses)
    return folder


@pytest.fixture
def built(project):
    with duckdb.connect(project / "demo.duckdb", read_only=True) as connection:
        yield connection


def test_every_unit_test_passes(dbt, project):
    """On their own, since `dbt build` passes over those of the views that it does not build."""
    statuses = dbt(project, "test", "--select", "test_type:unit")
    declared = json.loads((project / "target" / "manifest.json").read_bytes())["unit_tests"].values()
    assert {statuses.get(each["name"]) for each in declared} == {"pass"}


def test_a_check_added_as_the_docs_say_is_kept_up_to_date_by_a_load(project, msrs):
    shutil.copyfile(project / "demo.duckdb", msrs.db)
    msrs("load", msrs.write("bill.csv", monthly_bill([(1100, "1000000.01"), (1200, "5.00")])))
    assert msrs.sql("select line_item from checked.large_lines") == [(1100,)]


def test_each_folder_of_steps_is_named_as_its_schema(project):
    nodes = json.loads((project / "target" / "manifest.json").read_bytes())["nodes"].values()
    places = {(node["fqn"][-2], node["schema"]) for node in nodes if node["resource_type"] == "model"}
    names = {"staging", "steps", "interface", "working", "checked"}
    assert {place for place in places if names & set(place)} == {(name, name) for name in names}


def test_every_report_has_rows_on_the_seeds(built):
    views = column(built, "select view from meta.reports")
    assert views
    assert [view for view in views if column(built, f"select count(*) from reports.{view}") == [0]] == []


def test_the_seeds_span_a_clock_change(built):
    hours = column(built, "select count(*) from reports.congestion_charge_summary group by customer_id, date")
    assert set(hours) == {24, 25}


def test_column_comments_come_from_the_yaml(project, built):
    comments = dict(
        built.execute("select (schema_name, table_name, column_name), comment from duckdb_columns()").fetchall()
    )
    credit = comments["reports", "nits_credit_summary", "network_service_credit"]
    assert credit == "Network Service Credit ($), PJM column 2100.01."

    for node in json.loads((project / "target" / "manifest.json").read_bytes())["nodes"].values():
        for name, described in node["columns"].items():
            meta, comment = described["config"]["meta"], comments[node["schema"], node["alias"], name] or ""
            words = filter(None, [meta.get("header"), meta.get("number"), described["description"].strip()])
            assert all(word in comment for word in words), (node["name"], name)


def test_a_users_sources_refs_and_seeds_are_their_own(project):
    erp_accounts, from_erp, accounts, seed = read(
        project / "demo.duckdb", "own_erp_accounts", "own_from_erp", "accounts", "own_seed"
    )
    assert (erp_accounts, from_erp, seed) == ([("Receivables",)], accounts, [(7,)])


def test_the_docs_site_has_our_overview_and_the_exposures_cover_the_checks(dbt, project):
    dbt(project, "docs", "generate", "--no-compile")
    manifest, catalog = (
        json.loads((project / "target" / f"{name}.json").read_bytes()) for name in ("manifest", "catalog")
    )
    assert "shadow settlement" in manifest["docs"]["doc.msrs.__overview__"]["block_contents"]
    assert "model.msrs.line_items" in catalog["nodes"]
    exposed = {name for exposure in manifest["exposures"].values() for name in exposure["depends_on"]["nodes"]}
    checks = {name for name, node in manifest["nodes"].items() if node["config"]["schema"] == "checks"}
    assert checks and checks <= exposed


@pytest.mark.parametrize("file_name", [pytest.param("reports.duckdb", marks=pytest.mark.slow), "o'neil.duckdb"])
def test_full_refresh_keeps_loaded_rows_and_adds_the_users_model(dbt, project, users_database, tmp_path, file_name):
    database, before = shutil.copy(users_database[0], tmp_path / file_name), users_database[1]
    selection = ["--select", "resource_type:seed", "+own_days", "--exclude-resource-type", "test", "unit_test"]
    dbt(project, "build", "--full-refresh", *selection, database=database)

    assert read(database, *before) == list(before.values())
    assert {code.upper() for code, _ in read(database, "own_days")[0]} == {row[1] for row in before["peak_loads"]}


@pytest.mark.slow
def test_dbt_run_gives_the_stored_checks_even_with_the_flag_empty(dbt, project, own_demo, monkeypatch):
    msrs = own_demo
    monkeypatch.setattr(freshness, "_MOST_AT_ONCE", -1)
    list(tangle(msrs, seed=0))
    by_slices = stored_checks(msrs.db)
    assert sum(count > 0 for count, _ in by_slices.values()) >= 15
    msrs.sql("update store.checked_months set fingerprint = null", write=True)
    dbt(project, "run", "--empty", "--select", *CHECKS, "waiting_months", "own_totals", database=msrs.db)
    assert stored_checks(msrs.db).items() >= by_slices.items()

    # A model of the user's leaves the checks as they are. One of ours, without its steps, does not.
    for model, is_fresh in (("own_totals", True), ("bill_line_checks", False)):
        dbt(project, "run", "--select", model, database=msrs.db)
        assert msrs.sql("select distinct is_fresh from checks.freshness") == [(is_fresh,)]


@pytest.mark.slow
def test_the_data_tests_pass_on_a_users_database(dbt, project, users_database, tmp_path):
    statuses = dbt(project, "test", "--select", "test_type:data", database=shutil.copy(users_database[0], tmp_path))
    assert set(statuses.values()) == {"pass", "success"} and "input_key_accounts_" in statuses


@pytest.mark.slow
def test_the_data_tests_pass_after_a_month_end_with_a_dispute_of_several_lines(dbt, project, own_demo):
    own_demo("dispute", "open", "all", "--account", "LANTRN", "--month", "2014-11")
    own_demo("close", "2014-11")
    statuses = dbt(project, "test", "--select", "test_type:data", database=own_demo.db)
    assert set(statuses.values()) == {"pass", "success"}


@pytest.mark.slow
def test_each_bad_edit_of_a_seed_fails_its_test(dbt, project, tmp_path):
    edits = {
        "repeated key": ("input_key", "zone_charge_totals", "2014-11-01,ATSI,1.00"),
        "out of range": ("input_values", "transmission_owners", "2014-11-04,ATSI,TAMRCK,1.5,false"),
        "not in its list": ("input_values", "positions", "HERON,DA,2014-11-04 05:00:00,60,9000002,solar,90"),
        "unknown account": ("input_values", "peak_loads", "2014-11-04,NOBODY,PECO,,1.0"),
    }
    for _, seed, row in edits.values():
        with (project / "seeds" / f"{seed}.csv").open("a") as file:
            print(row, file=file)
    try:
        selection = [
            "--select",
            "accounts",
            "path:seeds/units.csv",
            *(seed for _, seed, _ in edits.values()),
            "--indirect-selection",
            "cautious",
        ]
        statuses = dbt(project, "build", *selection, succeeds=False, database=tmp_path / "bad.duckdb")
    finally:
        shutil.copytree(ROOT / "seeds", project / "seeds", dirs_exist_ok=True)

    failed = {name: status for name, status in statuses.items() if status not in ("pass", "success")}
    assert failed == {f"{test}_{seed}_": "fail" for test, seed, _ in edits.values()}


# For each singular test: a view, and a fault in its rows that the test must find.
FAULTS = {
    "amounts_are_empty_exactly_where_an_error_gap_says": ("checks.gaps", "limit 0"),
    "books_add_up_to_the_costs": ("reports.book_costs", "offset 1"),
    "costs_less_deals_add_up_to_the_bills": ("reports.costs", "where component <> 'energy'"),
    "every_rule_can_be_applied": ("steps.rule_faults", "union all by name select 1 as rule_id"),
    "capacity_transactions_reach_each_party": ("steps.capacity_transaction_parties", "offset 5"),
    "energy_reports_cover_every_quantity": ("steps.interval_quantities", "where transaction_id is null"),
    "explicit_charges_add_up_to_the_summaries": ("reports.explicit_loss_charges", "limit 1"),
    "failure_rate_follows_from_the_weighted_rate": ("reports.load_management_test_failure_charge_summary", "offset 1"),
    "ftrs_have_a_row_for_each_hour_of_their_class": ("steps.ftr_class_hours", "where hour(hour_start) <> 12"),
    "holidays_are_the_days_observed": ("steps.calendar_days", "where date <> '2021-07-05'"),
    "implicit_details_add_up_to_the_summaries": ("reports.implicit_congestion_and_loss_charge_details", "limit 1"),
    "line_items_equal_the_reports": ("reports.line_items", "union all by name select 1999 as line_item"),
    "low_voltage_charges_cover_every_rated_load": ("reports.low_voltage_nits_charge_summary", "offset 1"),
    "nits_charges_cover_every_peak_load": ("reports.nits_charge_summary", "offset 1"),
    "nits_exempt_credit_equals_the_exempt_charge": ("reports.nits_credit_summary", "offset 1"),
    "nits_rate_is_the_annual_rate_per_day": ("steps.daily_network_rates", "limit 0"),
    "nits_zone_total_is_given_or_summed": (
        "reports.nits_credit_summary",
        "union all by name select 1.00 as total_zone_network_service_charge",
    ),
    "weighted_rate_is_revenue_per_committed_mw": ("steps.weighted_daily_rates", "limit 0"),
}


@pytest.mark.slow
def test_each_singular_test_finds_a_fault(project, users_database, tmp_path):
    for name, (view, fault) in FAULTS.items():
        # Only the demo has books.
        database = project / "demo.duckdb" if name.startswith(("books", "costs")) else users_database[0]
        with duckdb.connect(shutil.copy(database, tmp_path)) as connection:
            query = (project / "target" / "compiled" / "msrs" / "tests" / f"{name}.sql").read_text("utf-8")
            connection.execute(f"create table faulty as from {view} {fault}")
            connection.execute(f"create or replace view {view} as from main.faulty")
            assert connection.execute(query).fetchall(), name
