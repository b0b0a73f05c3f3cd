"""DuckDB's optimizer can be wrong, so every public view, command and page must answer alike without it.

In 2.0.1 a LIMIT with no ORDER BY is lost where statistics do away with one of two uses of a named subquery.
`exists` counts the rows under such a limit, and then says false for two or more.
"""

import re
from html import unescape

import duckdb
import pytest

from msrs.project import ROOT
from pages import client_of
from statement_texts import schedule_1a

PUBLIC = """
    select schema_name || '.' || view_name from duckdb_views()
    where schema_name in ('reports', 'checks', 'pjm', 'eschedules')
"""
# Past the last row of the demo, where statistics let the optimizer drop whole branches.
LATE = ("--start", "2014-11-04", "--end", "2014-11-30")
COMMANDS = [
    *(("bill", "--all"), ("reconcile", "--all"), ("reconcile", *LATE), ("totals",), ("gaps",), ("report",)),
    *(("report", "--pjm"), ("report", "1ACh", "--pjm"), ("report", "CongCh"), ("history",), ("dispute", "list")),
    *(("estimate", "--month", "2014-11"), ("journal", "--month", "2014-11"), ("changes", "2014-11")),
    ("changes", "2014-11", "--pjm"),
    *(("explain", name, "--account", "LANTRN", "--date", "2014-11-02") for name in ("NITSCh", "1ACh")),
    ("verify", ROOT / "demo"),
]
TIMESTAMP = re.compile(r"\d\d/\d\d/\d{4} \d\d:\d\d:\d\d [AP]M")


@pytest.fixture(scope="module")
def month(module_msrs, demo):
    """The demo with a close, a dispute, a rebill, and a statement whose range goes on past its rows."""
    msrs = module_msrs
    msrs.db.write_bytes(demo.db.read_bytes())
    msrs("close", "2014-11")
    msrs("dispute", "open", "C-1", "--account", "LANTRN", "--line-item", 1100, "--month", "2014-11")
    longer = schedule_1a(1).replace("2024", "2014").replace("04/", "11/").replace("1,ACME", "90202,HERON")
    msrs("load", ROOT / "demo/rebill", msrs.write("longer.csv", longer.replace("20140401", "20141101")))
    return msrs


def with_and_without(monkeypatch, answer):
    optimized, connect = answer(), duckdb.connect

    def unoptimized(*arguments, **options):
        connection = connect(*arguments, **options)
        # Unlike the pragma, this also reaches the connection's cursors.
        names = connection.execute("select string_agg(name) from duckdb_optimizers()").fetchall()[0][0]
        connection.execute(f"set disabled_optimizers = '{names}'")
        return connection

    monkeypatch.setattr(duckdb, "connect", unoptimized)
    return optimized, answer()


@pytest.mark.slow
def test_every_public_view(month, monkeypatch):
    def rows():
        with duckdb.connect(month.db, read_only=True) as connection:
            views = [view for (view,) in connection.execute(PUBLIC).fetchall()]
            only = {"reports.calendar": "where year(date) = 2014"}
            return {
                each: connection.execute(f"from {each} {only.get(each, '')} order by all").fetchall() for each in views
            }

    optimized, plain = with_and_without(monkeypatch, rows)
    assert optimized["checks.bill"]
    assert optimized == plain


@pytest.mark.slow
def test_every_command_that_reads(month, monkeypatch):
    def printed():
        return {command: TIMESTAMP.sub("", month(*command, exit=None).output) for command in COMMANDS}

    optimized, plain = with_and_without(monkeypatch, printed)
    assert [command for command, text in optimized.items() if re.search("Usage:|reported an error", text)] == []
    assert optimized == plain


@pytest.mark.slow
def test_every_page(month, monkeypatch):
    def pages():
        """Follows links from the first page, to one address of each kind."""
        client = client_of(month.db)
        routes, found, waiting = client.application.url_map.bind("localhost"), {}, ["/"]
        while waiting:
            address = waiting.pop(0)
            endpoint = routes.match(address.partition("?")[0].partition("#")[0])[0]
            if endpoint not in found and not re.search("download|static|export", endpoint + address):
                response = client.get(address)
                assert response.status_code == 200, address
                found[endpoint] = TIMESTAMP.sub("", response.text)
                waiting += map(unescape, re.findall(r'href="(/[^"]*)"', found[endpoint]))
        return found

    optimized, plain = with_and_without(monkeypatch, pages)
    assert len(optimized) >= 10
    assert optimized == plain


def test_no_query_asks_whether_rows_exist():
    sources = [path for folder in ("scripts", "models", "macros") for path in (ROOT / folder).rglob("*.*")]
    pattern = re.compile(r"(?<![.\w])exists ?\(")
    assert [
        path.name for path in sources if path.suffix in (".py", ".sql") and pattern.search(path.read_text("utf-8"))
    ] == []
