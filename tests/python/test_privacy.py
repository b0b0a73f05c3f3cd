"""Other users of the computer get no page, no temporary file and no database."""

import os
import re
import stat
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from loading import ACCOUNTS
from msrs.scratch import scratch_folder
from msrs.sql import one_value
from msrs.store.database import writing
from msrs.web.app import create_app
from msrs.web.desk import create_desk, state
from pages import TOKEN


def mode(path):
    return stat.S_IMODE(Path(path).stat().st_mode)


@pytest.mark.parametrize("is_desk", [False, True])
def test_every_route_but_the_static_files_needs_the_token_or_its_cookie(demo, tmp_path, is_desk):
    desk = state.Desk(state.Tray(tmp_path), messages=["Stored LANTRN."])
    app = create_desk(demo.db, TOKEN, desk) if is_desk else create_app(demo.db, TOKEN)
    client = app.test_client()
    client.set_cookie("msrs-localhost", TOKEN)
    rules = [rule for rule in app.url_map.iter_rules() if not rule.endpoint.endswith("static")]
    assert len(rules) > 15
    for path in ["/nowhere", *(re.sub("<.*?>", "1", rule.rule) for rule in rules)]:
        for answer in (client.get(path), client.post(path), client.get(f"{path}?token=é")):
            assert (answer.status_code, "?token=" in answer.text) == (403, True), path
    assert client.get("/static/style.css").status_code == 200
    assert "LANTRN" not in client.get("/static/missing.css").text

    first = client.get("/reports/NITSCh", query_string={"account": "LANTRN", "token": TOKEN})
    assert first.status_code == 200 and "token" not in first.text and "HttpOnly" in first.headers["Set-Cookie"]
    assert client.get("/reports/NITSCh").status_code == 200


def test_the_browser_is_given_a_private_file_and_the_environment_fixes_the_token(demo):
    environment = {**os.environ, "BROWSER": "echo", "MSRS_TOKEN": "my&own"}
    with demo.start("serve", "--port", 0, "--db", demo.db, env=environment) as server:
        try:
            address = server.stdout.readline().split()[-1]
            opened = Path(next(line for line in server.stdout if line.startswith("file://")).strip()[7:])
            assert address.endswith("/?token=my%26own") and address in opened.read_text()
            assert (mode(opened), mode(opened.parent)) == (0o600, 0o700)
        finally:
            server.kill()


def test_a_killed_commands_folder_is_removed_and_a_living_ones_stays(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    (tmp_path / "msrs-notes").mkdir()
    hold = "from msrs.scratch import *\nwith scratch_folder() as f: print(f, flush=True); sys.stdin.read()"
    options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "env": {**os.environ, "TMPDIR": str(tmp_path)}}
    with subprocess.Popen([sys.executable, "-c", hold], text=True, **options) as other:
        theirs = Path(other.stdout.readline().strip())
        with scratch_folder() as ours, scratch_folder():
            assert theirs.exists() and ours.exists()
        other.kill()
    with scratch_folder():
        pass
    assert [each.name for each in tmp_path.iterdir()] == ["msrs-notes"]


def test_a_new_database_its_log_and_its_spill_are_the_users_alone(msrs):
    usual = os.umask(0o022)
    try:
        msrs("load", msrs.write("accounts.csv", ACCOUNTS))
        with writing(msrs.db) as database:
            database.connection.execute("checkpoint; create table mine as select 1")
            spill = Path(one_value(database.connection, "select current_setting('temp_directory')"))
            assert [mode(msrs.db), mode(f"{msrs.db}.wal"), mode(spill.parent)] == [0o600, 0o600, 0o700]
        msrs.db.chmod(0o640)
        msrs("history", "--out", "history.csv")
        msrs("undo")
        assert [mode(msrs.db), mode("history.csv")] == [0o640, 0o644]
    finally:
        os.umask(usual)


def test_a_write_that_is_left_only_in_the_log_says_so(msrs, capsys):
    assert ".wal" not in msrs("load", msrs.write("accounts.csv", ACCOUNTS)).stderr
    with writing(msrs.db) as database:
        database.connection.execute("pragma disable_checkpoint_on_shutdown; create table mine as select 1")
    assert "only in" in (said := capsys.readouterr().err) and "msrs.duckdb.wal" in said
    assert ".wal" not in msrs("undo").stderr
