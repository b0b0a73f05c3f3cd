"""What the tests of loading share: small files, and what a database holds."""

import io
import subprocess
import sys
import zipfile
from contextlib import contextmanager

import duckdb
import openpyxl

from starting_points import built_once

ACCOUNTS = "customer_id,customer_code,customer_name\n1,ACME,Acme Power\n2,Birch,\n"
PEAK_LOADS = "date,customer_code,zone,peak_load_mw\n"
POSITIONS = "customer_code,market,interval_start_utc,pnode_id,kind,mw\n"
PRICES = "market,interval_start_utc,pnode_id,congestion_price,price_version\n"
METER = ["--set", "customer_code=ACME", "--set", "market=RT", "--set", "kind=demand", "--set", "pnode_id=51297"]


@built_once
def load_accounts(msrs):
    msrs("load", msrs.write("accounts.csv", ACCOUNTS))


def load(msrs, content, *options, name="in.csv"):
    """Load one file, with the accounts if it is the first."""
    if "--as" in options and not msrs.db.exists():
        load_accounts(msrs)
    accounts = [] if msrs.db.exists() else [msrs.write("accounts.csv", ACCOUNTS)]
    return msrs("load", *accounts, msrs.write(name, content), *options, exit=None)


def stored(msrs, content, columns_from_table, *options, name="in.csv"):
    result = load(msrs, content, *options, name=name)
    assert result.exit_code == 0, result.output
    return rows(msrs, columns_from_table)


def refusal(msrs, content, *options, name="in.csv"):
    result = load(msrs, content, *options, name=name)
    assert result.exit_code == 2, result.output
    assert result.stdout == ""
    return result.stderr


def rows(msrs, columns_from_table):
    """Sorted, each as one text with spaces between its values and a dash for NULL."""
    found = msrs.sql(f"select columns(*)::varchar from (select {columns_from_table} order by all)")
    return [" ".join("-" if value is None else value for value in row) for row in found]


def contents(path, schemas=("main", "store", "closed")):
    """Every row of every table, but for the clock."""
    with duckdb.connect(path, read_only=True) as connection:
        query = "select schema_name || '.' || table_name from duckdb_tables() where schema_name in ?"
        tables = [name for (name,) in connection.execute(query, [list(schemas)]).fetchall()]
        selects = [
            f"select '{table}', count(*), sum(hash(kept)) from (select columns(lambda c: c <> 'happened_at_utc')"
            f" from {table}) kept"
            for table in tables
        ]
        return {table: summary for table, *summary in connection.execute(" union all ".join(selects)).fetchall()}


@contextmanager
def held(path, *, read_only):
    """Another process has the database open."""
    connect = f"duckdb.connect(sys.argv[1], read_only={read_only})"
    command = [sys.executable, "-c", f"import duckdb, sys; held = {connect}; print(flush=True); sys.stdin.read()", path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        yield holder


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, lines in sheets.items():
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line.strip().split(",") if isinstance(line, str) else line)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, compression)
    return saved.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def parquet(folder, query):
    path = folder / "made.parquet"
    with duckdb.connect() as connection:
        connection.execute(f"copy ({query}) to '{path}'")
    content = path.read_bytes()
    path.unlink()
    return content
