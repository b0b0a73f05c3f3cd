"""A step that several reports read is calculated once, and month by month where memory is short."""

from datetime import date

import duckdb

import scenarios
from msrs.queries.selection import Selection
from msrs.queries.sharing import shared_steps
from msrs.store.database import reading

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
