"""Installs the project as a user would, away from the checkout, and uses it there."""

import os
import re
import shutil
import stat
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest
from installing import UV, conda_python, copy_of_the_project, run, wheel_of


def contents(folder):
    """Bytecode aside, which Python writes where it can."""
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"}


def set_writable(folder, is_writable):
    for path in (each for each in folder.rglob("*") if each.is_dir() and not each.is_symlink()):
        mode = path.stat().st_mode
        path.chmod(mode | stat.S_IWUSR if is_writable else mode & ~0o222)


@pytest.mark.parametrize("requirement", [wheel_of, lambda source: f"git+{source.as_uri()}"], ids=["wheel", "git"])
def test_an_installation_works_alone_and_read_only(tmp_path, requirement):
    source, venv, home = copy_of_the_project(tmp_path / "source"), tmp_path / "venv", tmp_path / "home"
    run(*UV, "venv", "--python", sys.executable, venv)
    run(*UV, "pip", "install", "--python", venv, requirement(source))
    shutil.rmtree(source)
    home.mkdir()
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("MSRS_", "PYTHON"))}
    # A user's own dbt settings must not reach our build.
    environment |= {"MSRS_CACHE": str(home / "cache"), "DBT_TARGET": "production"}
    options = {"cwd": home, "env": environment}
    program = venv / "bin" / "msrs"

    # Root writes through any permission, so the contents are compared as well.
    before = contents(venv)
    set_writable(venv, False)
    try:
        assert "Daily Peak Load (MW): PJM 391.5, ours 361.5" in run(program, "demo", **options)
        run(program, "templates", "mine", **options)
        assert "Stored as load 1" in run(program, "load", "mine", **options)
        starts = {"txt": b"Network", "csv": b"Network", "xml": b"<?xml", "xlsx": b"PK", "parquet": b"PAR1"}
        for extension, start in starts.items():
            run(program, "report", "NITSCh", "--db", "demo.duckdb", "--out", f"out.{extension}", **options)
            assert (home / f"out.{extension}").read_bytes().startswith(start)
        assert_serves(program, options)
        assert contents(venv) == before
    finally:
        set_writable(venv, True)


def assert_serves(program, options):
    command = [program, "serve", "--db", "demo.duckdb", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/\S+", server.stdout.readline())[0]
            browser = build_opener(ProxyHandler({}))
            page = browser.open(address, timeout=60).read().decode()
            assert "LANTRN" in page
            stylesheet = re.search(r'href="(/[^"]+\.css)', page)[1]
            assert b"table" in browser.open(address.partition("/?")[0] + stylesheet, timeout=60).read()
        finally:
            server.terminate()


def test_uv_tool_install_gives_a_command(tmp_path):
    places = {"UV_TOOL_DIR": str(tmp_path / "tools"), "UV_TOOL_BIN_DIR": str(tmp_path / "bin")}
    python = conda_python(tmp_path / "python", "3.13") / "bin" / "python"
    source = copy_of_the_project(tmp_path / "source")
    run(*UV, "tool", "install", "--python", python, ".", cwd=source, env=os.environ | places)
    shutil.rmtree(source)
    environment = os.environ | {"MSRS_CACHE": str(tmp_path / "cache"), "PYTHONPATH": ""}
    assert "Try next" in run(tmp_path / "bin" / "msrs", "demo", cwd=tmp_path, env=environment)


def test_python_3_14_takes_dbt_1_12_which_builds_whole_even_with_the_flag_empty(tmp_path):
    newest = conda_python(tmp_path / "python", "3.14") / "bin" / "python"
    source = copy_of_the_project(tmp_path / "source")
    run("./setup", cwd=source, env=os.environ | {"PYTHON": str(newest)})
    assert "3.14" in run(source / ".venv/bin/python", "--version")
    assert "ERROR=0" in run(source / ".venv/bin/dbt", "build", "--empty", cwd=source)
    found = run(source / ".venv/bin/msrs", "rules", "--db", "demo.duckdb", cwd=source)
    assert "1320.01" in found
    assert "Try next" in run(source / ".venv/bin/msrs", "demo", cwd=tmp_path)
