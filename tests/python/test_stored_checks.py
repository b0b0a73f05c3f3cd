"""The stored checks never answer for data that has changed, and always equal what the models give plainly."""

import os
import re
import subprocess
import sys
from datetime import date

import duckdb
import pytest

from loading import held
from msrs.project import LISTINGS, ROOT
from msrs.store import check_runner, freshness, stamps
from msrs.store.database import writing
from plain_checks import MAY, run_plainly, stored_checks, tangle
from starting_points import PEAK_LOADS, built_once, listed, load_network
from statement_texts import monthly_bill, network_statement, schedule_1a

FRESH = "select left(month::varchar, 7), is_fresh from checks.freshness order by 1"
WAITS = "2024-04 is not checked yet. Run `msrs refresh`"


@built_once
def billed_april(msrs):
    """ACME is billed for 11 MW on the third day, and has 10."""
    load_network(msrs)
    bill = monthly_bill([(1100, "3100.00")], last_day=3)
    msrs("load", msrs.write("nits.csv", network_statement(10, 10, 11)), msrs.write("bill.csv", bill))


def overbilled(msrs):
    return listed(msrs("bill", "--format", "csv", "--account", "ACME", exit=None), "overbilled")


def test_a_month_that_waits_fails_in_sql_until_it_alone_is_checked(msrs):
    billed_april(msrs)
    assert msrs.sql("select overbilled from checks.bill") == [(100,)]
    msrs("load", msrs.write("late.csv", f"{PEAK_LOADS}2024-04-03,2024-04-03,ACME,PSEG,11\n"), "--no-refresh")
    assert msrs.sql(FRESH) == [("2024-04", False), ("2024-05", True)]
    for query in ("from checks.bill where status = 'differs'", "select count(*) from checks.bill where line_item = 7"):
        with pytest.raises(duckdb.Error, match=WAITS):
            msrs.sql(query)
    assert msrs("refresh").stdout == "Checked 1 month.\n"
    assert msrs.sql("select overbilled from checks.bill") == [(0,)]


@pytest.mark.slow
def test_every_public_view_of_stored_checks_fails_while_a_month_waits(own_demo):
    own_demo.sql("insert into store.checked_months (month) values ('2024-04-01')", write=True)
    with duckdb.connect(own_demo.db, read_only=True) as connection:
        views = connection.execute("""
            with recursive readers as (
                select name from meta.models where name like 'checked.%'
                union select models.name from meta.models, readers where list_contains(parents, readers.name)
            )
            from readers where name similar to '(reports|checks|pjm|eschedules)[.].*'
        """).fetchall()
        assert len(views) >= 15
        for (view,) in views:
            with pytest.raises(duckdb.Error, match=WAITS):
                connection.execute(f"select count(*) from {view}").fetchall()


def test_a_change_of_any_table_that_a_check_reads_is_seen(own_demo):
    with duckdb.connect(own_demo.db) as connection:
        tables = connection.execute("""
            select name from meta.slice_sources join duckdb_tables() on name = schema_name || '.' || table_name
        """).fetchall()
        edits = [f"delete from {table} where rowid = (select max(rowid) from {table})" for (table,) in tables]
        edits += ["update store.statement_rows set numbers = numbers[2:] where rowid = 3"]
        assert len(edits) > 30
        for edit in edits:
            connection.execute(f"begin; {edit}")
            assert connection.execute("select bool_and(is_fresh) from checks.freshness").fetchall() == [(False,)], edit
            connection.execute("rollback")


@pytest.mark.slow
def test_a_close_leaves_the_month_fresh_and_its_version_leaves_the_other_months_out(msrs):
    billed_april(msrs)
    may = network_statement(15).replace("04/", "05/").replace("20240401", "20240501")
    msrs(
        "load", msrs.write("may.csv", may), msrs.write("peak.csv", f"{PEAK_LOADS}2024-05-01,2024-05-01,ACME,PSEG,10\n")
    )
    msrs("close", "2024-04")
    assert msrs.sql(FRESH) == [("2024-04", True), ("2024-05", True)]
    assert listed(msrs("reconcile", "--version", "closed", "--format", "csv", exit=1), "date") == ["2024-04-03"]


def test_another_release_of_duckdb_cannot_tell_freshness(msrs):
    billed_april(msrs)
    msrs.sql("update store.checked_months set duckdb_version = 'v1.4.0' where month = '2024-04-01'", write=True)
    assert msrs.sql(FRESH) == [("2024-04", None), ("2024-05", True)]


def test_files_that_are_loaded_again_unchanged_cost_no_check(own_demo):
    own_demo("load", ROOT / "seeds/rules.csv", ROOT / "seeds/positions.csv", ROOT / "demo/statements", "--no-refresh")
    assert {is_fresh for _, is_fresh in own_demo.sql(FRESH)} == {True}


def test_a_file_that_was_found_fresh_is_hashed_again_after_any_write(msrs, monkeypatch):
    billed_april(msrs)
    monkeypatch.setattr(stamps, "cache_folder", lambda: msrs.folder)
    overbilled(msrs)
    assert not stamps.is_known_fresh(msrs.db)
    os.utime(msrs.db, (0, 0))
    assert overbilled(msrs) == ["100.00"] and stamps.is_known_fresh(msrs.db)
    msrs.sql("update peak_loads set peak_load_mw = 8 where date = '2024-04-03'", write=True)
    assert overbilled(msrs) == ["300.00"]


@pytest.mark.slow
def test_an_amount_that_overflows_is_unchecked_with_a_notice_and_stops_no_other_month(msrs):
    billed_april(msrs)
    huge = network_statement(10, 10, 11).replace(",11.000000,100.", ",9000000000000,9000000000000.")
    loaded = msrs(
        "load",
        msrs.write("nits.csv", huge),
        msrs.write("1a.csv", schedule_1a(10, 10, 10)),
        msrs.write("rules.csv", "report,formula\n1ACh,[1320.01] = [1320.11] * [1320.12] * 4000000000 * 1000000000\n"),
        msrs.write("may.csv", monthly_bill([(1100, "0.00")], **MAY)),
    )
    assert "not checked yet" not in loaded.stderr
    msrs("bill", "--month", "2024-05")
    notices = msrs("bill", "--month", "2024-04", exit=1).stderr
    assert "1ACh 1320.01 is not checked or repriced: in 3 rows an operand is no number or has too many" in notices
    assert "NITSCh 1100.01 is not checked or repriced: in 1 row an" in notices


@pytest.mark.slow
def test_a_change_by_plain_sql_is_seen_also_in_a_file_that_cannot_be_written(msrs):
    billed_april(msrs)
    msrs.sql("update peak_loads set peak_load_mw = 8 where date = '2024-04-03'", write=True)
    assert msrs.sql(FRESH)[0] == ("2024-04", False)
    before = msrs.db.read_bytes()
    with held(msrs.db, read_only=True):
        assert overbilled(msrs) == ["300.00"]
    assert msrs.db.read_bytes() == before


@pytest.mark.parametrize("ending", ["os._exit(9)", "duckdb.sql('from nowhere')"])
def test_a_check_that_is_killed_or_fails_keeps_the_load(msrs, ending):
    billed_april(msrs)
    msrs.write("late.csv", f"{PEAK_LOADS}2024-04-03,2024-04-03,ACME,PSEG,9\n")
    dying = (
        f"import os, duckdb, msrs.cli, msrs.store.freshness as f; f.worked_out = lambda *_: {ending}; msrs.cli.main()"
    )
    subprocess.run([sys.executable, "-c", dying, "load", "late.csv"], capture_output=True, timeout=120, check=False)
    with pytest.raises(duckdb.Error, match=WAITS):
        msrs.sql("from checks.bill")
    assert overbilled(msrs) == ["200.00"]


@pytest.mark.parametrize("variable", ["tolerance = 5", "pjm_version = '20240401.000'", "our_version = 'closed'"])
def test_a_variable_that_cannot_count_names_the_command(msrs, variable):
    billed_april(msrs)
    with pytest.raises(Exception, match="Run `msrs "):
        msrs.sql(f"set variable {variable}; from checks.reconciliation")


# test_dbt_project.py holds one more seed to `dbt run` itself.
@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 7))
def test_after_any_run_of_events_each_months_slice_gives_what_the_models_give_plainly(msrs, monkeypatch, seed):
    monkeypatch.setattr(freshness, "_MOST_AT_ONCE", -1)
    for events in tangle(msrs, seed):
        assert stored_checks(msrs.db) == stored_checks(run_plainly(msrs.db, msrs.folder / "plain.duckdb")), events


def test_no_step_has_rows_in_a_month_without_any(own_demo, monkeypatch):
    """So the runner may leave out a step whose dated parents are empty."""
    monkeypatch.setattr(check_runner._Slice, "_is_idle", lambda *_: False)
    with writing(own_demo.db) as database:
        connection = database.connection
        steps = check_runner.steps_in_order(connection)
        with check_runner.worked_out(connection, steps, [date(2030, 1, 1)], {}, lambda: None):
            dated = [name for name, step in steps.items() if step.is_dated]
            assert len(dated) > 100
            assert [name for name in dated if connection.execute(f"from slice.{name}").fetchall()] == []


def test_the_program_reads_no_private_model(demo):
    private = {name for (name,) in demo.sql("select name from meta.models where name similar to '(st|working).*'")}
    files = [*(ROOT / "scripts").rglob("*.py"), *LISTINGS.glob("*.yml")]
    named = {name for file in files for name in re.findall(r"\w+\.\w+", file.read_text("utf-8"))}
    assert "steps.priced_quantities" in private and not private & named


def test_an_amount_that_no_sum_could_hold_is_refused_with_its_line(msrs):
    huge = network_statement(10).replace(",1000.00,", f",{10**19}.00,")
    assert "line 6, Network Service Charge" in msrs("load", msrs.write("nits.csv", huge), exit=2).stderr
