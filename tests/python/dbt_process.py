"""dbt in one process that takes command after command, since starting it costs more than most commands."""

import gc
import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager

from msrs.project import ROOT


def copy_project(folder):
    for name in ("models", "macros", "seeds", "reference", "tests"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("python"))
    for name in ("dbt_project.yml", "profiles.yml", "selectors.yml"):
        shutil.copy(ROOT / name, folder)
    return folder


@contextmanager
def dbt_process():
    """Yields `dbt(project, *arguments)`, which gives each node's status by its name."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("DBT_", "MSRS_"))}
    environment["DO_NOT_TRACK"] = "1"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, __file__], env=environment, text=True, **pipes) as process:

        def dbt(project, *arguments, succeeds=True, database="demo.duckdb"):
            print(json.dumps([str(project), str(database), arguments]), file=process.stdin, flush=True)
            success, error, results = json.loads(process.stdout.readline())
            problems = [f"{name}: {message}" for name, status, message in results if status in ("error", "fail")]
            assert success == succeeds and not error, "\n".join([error or "", *problems])
            return {name: status for name, status, _ in results}

        yield dbt


def serve():
    gc.set_threshold(500_000)
    answers, sys.stdout = sys.stdout, sys.stderr
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    for line in sys.stdin:
        project, os.environ["MSRS_DB"], arguments = json.loads(line)
        os.chdir(project)
        done = dbtRunner().invoke([*arguments, "--quiet", "--log-level-file", "none"])
        DuckDBConnectionManager.close_all_connections()
        gc.collect()
        results = [(each.node.name, each.status, each.message) for each in getattr(done.result, "results", [])]
        print(json.dumps([done.success, done.exception and str(done.exception), results]), file=answers, flush=True)


if __name__ == "__main__":
    serve()
