"""A stored database opens whole in every later release.

formats/format-1.duckdb.gz was written by release 0.1.0, and is never written again. It holds the seeds and the demo's
statements (load 1), a close of November 2014, a correction of one peak load from 212.4 to 222.4 MW (load 3), a second
close, a load that was undone, and a view and a table of the user's. Release 0.2.0 wrote format-2.duckdb.gz in the
same way, and then loaded the prices again. Release 0.3.0 wrote format-3.duckdb.gz as 0.1.0 did, and so did 0.4.0
format-4.duckdb.gz, with a mapping for the correction.

Release 0.2.0 wrote desk-format-2.duckdb.gz: the seeds, the demo's statements, the disputes C-17 and small of the
month-end page, and a file of HERON's peak loads, whose header and account were answered in `msrs open`.
"""

import gzip
import json
import shlex
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import duckdb
import pytest

from dbt_process import copy_project
from loading import contents
from msrs import __version__
from msrs.project import ROOT
from msrs.store.template import template_path

FORMATS = sorted((Path(__file__).parent / "formats").glob("format-*.duckdb.gz"))
SCHEMAS = ("main", "store", "closed", "meta")


@pytest.fixture(params=FORMATS, ids=lambda path: path.name)
def stored(request, msrs):
    msrs.db.write_bytes(gzip.decompress(request.param.read_bytes()))
    return msrs


def data_of(msrs, tables=None):
    """Every table but those that a release owns, by the columns that it had. Statements are read through `pjm`."""
    tables = tables or dict(
        msrs.sql("""
            select schema_name || '.' || table_name, string_agg('"' || column_name || '"' order by column_index)
            from duckdb_columns()
            where schema_name = 'pjm' and table_name <> 'line_items' or table_oid in (
                select table_oid from duckdb_tables()
                where schema_name not in ('meta', 'working', 'checked')
                    and table_name not similar to 'info|answers|release_views|checked_months|pjm_.*|statement.*'
            )
            group by all
        """)
    )
    selects = (f"select '{table}', row({columns})::varchar from {table}" for table, columns in tables.items())
    return tables, sorted(msrs.sql(" union all ".join(selects)))


def test_there_is_a_database_of_every_format(msrs):
    msrs("load", ROOT / "seeds/accounts.csv")
    [(newest,)] = msrs.sql("select format_version from store.info")
    assert [path.name for path in FORMATS] == [f"format-{number}.duckdb.gz" for number in range(1, newest + 1)]


def test_an_upgrade_keeps_every_row_and_the_users_own_view_answers_and_can_be_undone(stored):
    tables, rows = data_of(stored)
    assert len(rows) > 1500

    stored("upgrade")

    assert data_of(stored, tables)[1] == rows
    assert stored.sql("from main.my_network_total") == [(Decimal("61856.06"),)]
    # These bind every step.
    public = "from duckdb_views() where not internal and schema_name not in ('steps', 'interface')"
    views = stored.sql(f"select schema_name || '.' || view_name {public}")
    stored.sql("".join(f"describe from {view};" for (view,) in views))

    assert "Daily Peak Load (MW): PJM 391.5, ours 361.5" in stored("reconcile", exit=1).stdout
    # 10 MW more at 41.334932 is 413.35 after both roundings: 15347.66 against 14934.31.
    moved = "LANTRN,1100,61442.71,61856.06,413.35"
    assert moved in stored("changes", "2014-11", "--from-version", "original", "--format", "csv").stdout
    assert stored("history", "--format", "csv").stdout.count(",close,") == 2

    stored("undo", 3)

    assert "1100,Network Integration Transmission Service,61442.71" in stored("totals", "--format", "csv").stdout
    assert "61856.06" in stored("totals", "--version", "closed", "--format", "csv").stdout


def test_disputes_and_remembered_answers_of_format_2_still_hold(msrs):
    msrs.db.write_bytes(gzip.decompress(FORMATS[0].with_name("desk-format-2.duckdb.gz").read_bytes()))
    tables, rows = data_of(msrs)
    msrs("upgrade")
    assert data_of(msrs, tables)[1] == rows

    december = "Tag day,Zone,Tag\n2014-12-0{},PECO,7.5\n".format
    assert "--set customer_code=?" in msrs("load", msrs.write("december.csv", december(2)), exit=2).stderr
    msrs("load", msrs.write("tags.csv", december(2)))
    assert msrs.sql("select customer_code, peak_load_mw from peak_loads where month(date) = 12 order by date") == [
        ("HERON", 5),
        ("HERON", Decimal("7.5")),
    ]

    msrs("load", ROOT / "demo/rebill")
    assert msrs.checked("select name, claimed, outstanding, status, note from checks.disputes order by name") == [
        ("C-17", Decimal("1240.05"), 0, "settled", "Peak load"),
        ("small", Decimal("27.92"), Decimal("27.92"), "accepted", None),
    ]
    assert msrs.sql("select dispute from checks.reconciliation where line_item = 1320 and outcome = 'differs'") == [
        ("small",)
    ]


def test_an_answer_of_format_3_becomes_a_mapping_for_its_files_name_and_goes_with_its_load(msrs):
    msrs.db.write_bytes(gzip.decompress(FORMATS[2].read_bytes()))
    answer = {
        "as_input": None, "renames": {"Owner's Tag": "peak_load_kw"}, "where": [["Use", "y"]], "ignored": ["Book"],
        "constants": {"customer_code": "LANTRN", "zone": "PECO", "date": "2014-11-01"}, "adds_up": True,
        "day_first": False, "month_first": False,
    }  # fmt: skip
    with duckdb.connect(msrs.db) as connection:
        # Load 5 was undone.
        connection.execute(
            "insert into store.answers select unnest([3, 5]), 'ownerstag,use,book', ?", [json.dumps(answer)]
        )
        connection.execute("create table mappings as select 'mine' as note")
    msrs("upgrade")
    [(name, pattern, flags)] = msrs.sql("select name, pattern, flags from mappings")
    assert (name, pattern, msrs.sql("from mappings_yours")) == ("correction.csv", "correction.csv", [("mine",)])
    assert shlex.split(flags) == [
        "--map", "Owner's Tag=peak_load_kw", "--set", "customer_code=LANTRN", "--set", "zone=PECO", "--where", "Use=y",
        "--ignore", "Book", "--sum",
    ]  # fmt: skip
    msrs("undo", 3)
    assert msrs.sql("from mappings") == []


@pytest.mark.slow
def test_dbt_migrates_a_database_and_msrs_then_knows_its_views(msrs, dbt):
    msrs.db.write_bytes(gzip.decompress(FORMATS[1].read_bytes()))
    dbt(copy_project(msrs.folder / "clone"), "build", "--resource-type", "seed", "model", database=msrs.db)
    assert "_yours" not in msrs("reconcile", exit=1).stderr
    assert msrs.sql("from main.my_network_total") == [(Decimal("61856.06"),)]


@pytest.fixture
def format_1(msrs):
    msrs.db.write_bytes(gzip.decompress(FORMATS[0].read_bytes()))
    return msrs


def test_what_replace_did_in_format_1_is_replayed_as_it_was_done(format_1):
    # As if load 3 were peak_loads.csv with --replace. Format 1 left the rows that it repeated with the first file.
    lacking = "from peak_loads where date = '2014-11-03'"
    format_1.sql(
        f"""
        update store.events set detail = '1 file, with --replace' where event_id = 3;
        update store.files set name = 'peak_loads.csv' where load_id = 3;
        insert into store.replaced_peak_loads select *, 3 {lacking};
        delete {lacking}
        """,
        write=True,
    )
    peaks = "select date, customer_code, zone, area, peak_load_mw from peak_loads order by all"
    before = format_1.sql(peaks)
    keys = format_1.sql(
        f"{peaks.replace('peak_loads', '(from peak_loads union by name from store.replaced_peak_loads)')}"
    )
    lines = {f"{day},{code},{zone},{area or ''},1\n" for day, code, zone, area, _ in keys}

    format_1("load", format_1.write("all.csv", "date,customer_code,zone,area,peak_load_mw\n" + "".join(lines)))
    format_1("undo")
    assert format_1.sql(peaks) == before
    format_1("undo", 3)
    assert format_1.sql(f"select count(*) {lacking}") == [(4,)]


def test_a_migration_that_fails_late_leaves_the_file_as_it_was(format_1):
    format_1.sql("alter table store.files add column origin varchar", write=True)
    before = contents(format_1.db, SCHEMAS)
    assert "nothing was changed" in format_1("upgrade", exit=2).stderr
    assert contents(format_1.db, SCHEMAS) == before


def test_a_view_that_cannot_be_made_is_named(format_1):
    format_1.sql("create table pjm.cells (mine integer)", write=True)
    assert '"cells" already exists' in format_1("upgrade", exit=2).stderr


def test_a_migration_that_is_killed_leaves_the_file_as_it_was(format_1):
    before = contents(format_1.db, SCHEMAS)
    dying = "import os, msrs.cli, msrs.store.upgrade as u; u._copy_comments = lambda _: os._exit(9); msrs.cli.main()"
    assert subprocess.run([sys.executable, "-c", dying, "upgrade"], timeout=300, check=False).returncode == 9
    assert contents(format_1.db, SCHEMAS) == before
    assert format_1("history", "--format", "csv").stdout.count(",close,") == 2


@pytest.fixture
def later_release(stored, monkeypatch):
    """This release with a corrected formula, a new input column, a new view, and two views less."""
    template = shutil.copyfile(template_path(), stored.folder / "later.duckdb")
    with duckdb.connect(template) as connection:
        ((rates,),) = connection.sql(
            "select sql from duckdb_views() where view_name = 'daily_network_rates'"
        ).fetchall()
        assert "dayofyear(" in rates
        connection.execute(f"""
            drop view steps.daily_network_rates; {rates.replace("dayofyear(", "360 + 0 * dayofyear(")};
            alter table accounts add column region varchar;
            drop schema eschedules cascade; create schema eschedules;
            create view eschedules.my_notes as select 'of the release' as note;
            delete from store.release_views where name like 'eschedules.%';
            insert into store.release_views values ('eschedules.my_notes');
            update store.info set project_hash = 'later'
        """)
    monkeypatch.setattr("msrs.store.upgrade.template_path", lambda: template)
    monkeypatch.setattr("msrs.store.database.project_hash", lambda: "later")
    return stored


@pytest.mark.parametrize("stored", FORMATS[-1:], indirect=True)
@pytest.mark.slow
def test_a_later_release_rebuilds_its_views_and_nothing_else(stored, later_release):
    stored.sql("create view eschedules.my_notes as select 'mine' as note", write=True)
    tables, rows = data_of(stored)

    first = later_release("report", "NITSCh", "--format", "csv")

    assert "Rebuilt the views" in first.stderr
    assert ",ATSI,371.300000,41.909028," in first.stdout  # 15087.25 / 360
    closed = later_release("report", "NITSCh", "--version", "closed", "--format", "csv")
    assert ",ATSI,371.300000,41.334932," in closed.stdout
    assert "Rebuilt" not in closed.stderr
    assert data_of(stored, tables)[1] == rows
    assert stored.sql("select count(*), count(region) from accounts") == [(3, 0)]
    assert stored.sql("select view_name from duckdb_views() where schema_name = 'eschedules' order by 1") == [
        ("my_notes",),
        ("my_notes_yours",),
    ]
    assert stored.sql("from eschedules.my_notes_yours") == [("mine",)]
    assert "20141101.002" in later_release("close", "2014-11").stdout


def test_dbt_and_the_program_agree_on_the_release():
    assert f"  msrs_release: {__version__}\n" in (ROOT / "dbt_project.yml").read_text()


@pytest.mark.parametrize(("release", "is_rebuilt"), [(__version__, False), ("0.0.1", True)])
def test_views_that_dbt_built_are_rebuilt_only_by_another_release(msrs, release, is_rebuilt):
    msrs("load", ROOT / "seeds/accounts.csv")
    msrs.sql(f"update store.info set project_hash = null, release = '{release}'", write=True)
    assert ("Rebuilt" in msrs("load", ROOT / "seeds/peak_loads.csv").stderr) == is_rebuilt
    assert msrs.sql("select project_hash is not null, release from store.info") == [(True, __version__)]
