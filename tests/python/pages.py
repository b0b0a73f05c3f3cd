"""What the tests of the online reports share: databases, a running server, and a reader of tables."""

import csv
import io
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from decimal import Decimal
from html import unescape

import pytest
from click.testing import CliRunner

from msrs.cli import program
from msrs.web.app import create_app
from msrs.web.desk import create_desk, state
from once import folder_built_once

TOKEN = "a token+1"
POSITIONS = "customer_code,market,interval_start_utc,interval_minutes,pnode_id,kind,mw\n"
# The demo has 206 MW at a congestion price of 1.33 in this hour, HE 01 of 1 November.
CORRECTION = POSITIONS + "LANTRN,DA,2014-11-01 04:00:00,60,9000001,demand,306\n"
# The demo's prices end the day before.
UNPRICED = POSITIONS + "LANTRN,DA,2014-11-04 05:00:00,60,9000001,demand,10\n"


def run(*arguments):
    result = CliRunner().invoke(program, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


@pytest.fixture(scope="session")
def changed_db(demo):
    """A copy of the demo that was closed and then got a correction and a gap."""

    def build(folder):
        db = shutil.copyfile(demo.db, folder / "changed.duckdb")
        run("close", "2014-11", "--db", db)
        (folder / "late.csv").write_text(CORRECTION + UNPRICED.removeprefix(POSITIONS))
        run("load", folder / "late.csv", "--db", db)

    return folder_built_once("changed", build) / "changed.duckdb"


def client_of(db):
    return admitted(create_app(db, TOKEN))


def desk_client_of(db, folder):
    """Of `msrs open`, and it may write."""
    (tray := folder / "tray").mkdir()
    desk = state.Desk(state.Tray(tray))
    client = admitted(create_desk(db, TOKEN, desk))
    client.desk, client.environ_base["HTTP_X_MSRS_KEY"] = desk, TOKEN
    return client


def admitted(app):
    """A client that has the cookie. The page that gives it needs no database."""
    client = app.test_client()
    client.get("/nowhere", query_string={"token": TOKEN})
    return client


@contextmanager
def serving(db):
    """Yields the address that `msrs serve` prints, with its token."""
    command = [sys.executable, "-m", "msrs", "serve", "--port", "0", "--no-browser", "--db", str(db)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/\?token=\S+", server.stdout.readline())[0]
        finally:
            server.terminate()


def at(address, path):
    """The printed address, leading to another page."""
    return address.replace("/?", path + ("&" if "?" in path else "?"))


def number(text):
    return Decimal(text.replace(",", ""))


def text_of(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


def linked(client, html, text):
    """The page behind the first link with this text."""
    return client.get(unescape(re.search(rf'href="([^"]*)"[^>]*>{re.escape(text)}<', html)[1])).text


def table_of(html, table_id):
    return re.search(rf'<table id="{table_id}".*?</table>', html, re.S)[0]


def table_rows(html, section):
    """The cells' text in `thead`, `tbody` or `tfoot` of a page's first table."""
    rows = re.findall(r"<tr.*?</tr>", re.search(rf"<{section}>.*?</{section}>", html, re.S)[0], re.S)
    return [[text_of(cell) for cell in re.findall(r"<t[hd][ >].*?</t[hd]>", row, re.S)] for row in rows]


def exported_rows(text):
    """The rows of an MSRS CSV file, by header."""
    lines = list(csv.reader(io.StringIO(text)))
    return [dict(zip(lines[4], line, strict=True)) for line in lines[5:-1]]
