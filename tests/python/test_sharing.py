"""What spares the views work changes no result: copies of steps, made in any way, and branches that are left out."""

import re
import threading
from datetime import date
from graphlib import TopologicalSorter
from unittest.mock import MagicMock

import duckdb
import pytest

import scenarios
from msrs.queries.selection import Selection
from msrs.queries.sharing import _run_side_by_side, shared_steps
from msrs.queries.statement_steps import at_hand
from msrs.store.database import reading
from msrs.store.variables import variables

LINE_ITEMS = "from reports.line_items order by all"


class ShortOfMemory:
    """A connection on which the first copy of a step does not fit."""

    def __init__(self, connection):
        self.connection, self.has_failed = connection, False

    def execute(self, query, parameters=()):
        if "create or replace table" in query and not self.has_failed:
            self.has_failed = True
            raise duckdb.OutOfMemoryException("Out of Memory Error")
        return self.connection.execute(query, parameters)


def test_month_by_month_gives_the_same_line_items(msrs):
    inputs = scenarios.generate(1, days=[date(2024, 2, 29), date(2024, 3, 1), date(2024, 11, 3)])
    msrs("load", scenarios.write_csv(inputs, msrs.folder / "inputs"))
    expected = msrs.sql(LINE_ITEMS)
    assert {row[2].month for row in expected if row[3] == 1210} == {2, 3, 11}

    with reading(msrs.db) as database:
        connection = ShortOfMemory(database.connection)
        with shared_steps(connection, Selection()):
            assert connection.execute(LINE_ITEMS).fetchall() == expected
    assert connection.has_failed


def test_steps_copied_one_after_another_give_the_same_bill(demo, monkeypatch):
    side_by_side = demo("bill", "--all", exit=1).output
    monkeypatch.setattr("msrs.queries.sharing.MOST_ROWS", 0)
    assert demo("bill", "--all", exit=1).output == side_by_side


def test_ctrl_c_stops_the_running_step_waits_for_it_and_starts_no_other(monkeypatch):
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    connection, started, stopped, ended = MagicMock(), threading.Event(), threading.Event(), []
    connection.cursor().__enter__().execute().interrupt = stopped.set

    def work(step, _connection):
        if step == "interrupted":
            started.wait(30)
            raise KeyboardInterrupt
        started.set()
        ended.append((step, stopped.wait(30)))

    with pytest.raises(KeyboardInterrupt):
        _run_side_by_side(connection, TopologicalSorter({"later": ["long", "interrupted"]}), work)
    assert ended == [("long", True)]


def test_only_branches_without_rows_are_left_out(demo):
    with reading(demo.db) as database:

        def checked(names):
            with variables(database.connection, at_hand=names):
                return database.connection.execute("from checks.arithmetic order by all").fetchall()

        assert checked(at_hand(database.connection)) == checked(None) != checked("||")


def test_a_statement_can_call_for_each_branch(demo):
    views = " ".join(sql for (sql,) in demo.sql("select sql from duckdb_views() where schema_name = 'steps'"))
    awaited = set(re.findall(r"'at_hand'\) AS VARCHAR\), '\|([^|]+)\|'", views))
    names = demo.sql("select name from meta.report_needs union select title from meta.known_reports")
    assert {"formulas", "quantities", "ftr_target"} < awaited
    assert awaited - {name for (name,) in names} == {"bills"}
