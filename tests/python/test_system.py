"""What differs between systems, as far as it shows without Windows; and the cache of the template."""

import os
import shutil
import sys
from pathlib import Path

import duckdb
import pytest

from dbt_process import copy_project
from msrs import project, system
from msrs.messages import RefusedError
from msrs.store import engine, template
from msrs.writing.output import write_text


@pytest.mark.parametrize(
    ("message", "is_full"),
    [
        ('Could not write file "a": No space left on device', True),
        ('Could not write file "C:\\a" (error in WriteFile): There is not enough space on the disk.', True),
        ("The disk is full.", True),
        ("Unknown error", False),
    ],
)
def test_a_full_disk_is_known_by_each_systems_words(message, is_full):
    assert system.is_disk_full(duckdb.IOException(message)) == is_full


@pytest.mark.parametrize("words", ["it is being used by another process.", "Sharing violation."])
def test_a_sharing_violation_means_that_the_database_is_in_use(monkeypatch, words):
    class Held:
        def execute(self, _):
            raise duckdb.IOException(f'Cannot open file "C:\\a.duckdb": {words}')

    monkeypatch.setattr(engine, "LOCK_WAIT_SECONDS", -1)
    with pytest.raises(engine.InUseError):
        engine.attach(Held(), Path("a.duckdb"), read_only=True)


def test_a_folder_that_only_seems_writable_is_refused_after_one_try(msrs, monkeypatch):
    tries = []

    def deny(path, *_):
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    with monkeypatch.context() as patch:
        patch.setattr(os, "open", deny)
        with pytest.raises(RefusedError, match="cannot be written"):
            write_text(["a"], Path("out.csv"))
    assert len(tries) == 1


def test_commands_are_quoted_for_the_shell_at_hand(monkeypatch):
    words = ["msrs", "--db", "C:\\My Files\\a.duckdb", "C:\\b.duckdb"]
    monkeypatch.setattr(system, "IS_WINDOWS", True)
    assert system.shell_words(words) == 'msrs --db "C:\\My Files\\a.duckdb" C:\\b.duckdb'
    monkeypatch.setattr(system, "IS_WINDOWS", False)
    assert system.shell_words(words) == "msrs --db 'C:\\My Files\\a.duckdb' 'C:\\b.duckdb'"


def test_wildcards_match_files_and_brackets_are_letters(msrs):
    for name in ("[a]/1.csv", "[a]/2.csv", "a/3.csv"):
        msrs.write(name, "")
    found = system.with_wildcards_expanded([Path("[a]/*.csv"), Path("none*.csv")])
    assert [path.as_posix() for path in found] == ["[a]/1.csv", "[a]/2.csv", "none*.csv"]


@pytest.mark.parametrize("damage", [lambda whole: whole[:-9000], lambda whole: whole[:20000] + b"?!" + whole[20002:]])
def test_a_damaged_cache_is_built_again(tmp_path, monkeypatch, damage):
    sound = template.template_path()
    damaged = tmp_path / sound.name
    damaged.write_bytes(damage(sound.read_bytes()))
    monkeypatch.setenv("MSRS_CACHE", str(tmp_path))
    # A copy stands in for dbt's work, which other tests cover.
    monkeypatch.setattr(template, "_run_dbt", lambda database: shutil.copyfile(sound, database))

    rebuilt = template.template_path.__wrapped__()

    assert list(tmp_path.glob("*.duckdb")) == [rebuilt]
    with duckdb.connect(rebuilt, read_only=True) as connection:
        assert connection.execute("select count(*) > 0 from meta.reports").fetchall() == [(True,)]
    monkeypatch.delattr(template, "_run_dbt")
    assert template.template_path.__wrapped__() == rebuilt


def test_the_projects_hash_follows_what_defines_a_view_and_not_the_demos_rows(tmp_path, monkeypatch):
    original = project.project_hash()
    monkeypatch.setattr(project, "ROOT", copy_project(tmp_path))

    def hash_after_adding_to(name):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        with (tmp_path / name).open("a") as file:
            file.write(" ")
        return project.project_hash.__wrapped__()

    assert hash_after_adding_to("seeds/accounts.csv") == original
    names = [
        "models/new/view.sql",
        "macros/time.sql",
        "seeds/_inputs.yml",
        "reference/new.csv",
        "dbt_project.yml",
    ]
    assert len({original, *map(hash_after_adding_to, names)}) == len(names) + 1


def test_a_build_that_fails_says_what_dbt_printed(tmp_path, monkeypatch):
    failing = "import sys; print('Zürich', flush=True); sys.exit('No such model')"
    monkeypatch.setattr(template, "DBT", (sys.executable, "-c", failing))
    with pytest.raises(RefusedError, match=r"dbt could not build the views of .*:\nZürich\nNo such model"):
        template._run_dbt(tmp_path / "template.duckdb")
