"""What the tests of a release share."""

import shutil
import subprocess
import sys

from msrs.project import ROOT

UV = [sys.executable, "-m", "uv", "--quiet"]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=400, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def copy_of_the_project(folder):
    """A repository of the files as they are now, committed or not."""
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Copy", cwd=folder)
    return folder


def wheel_of(source):
    run(*UV, "build", source, "--out-dir", source / "dist")
    return next((source / "dist").glob("*.whl"))


def conda_python(folder, version, *options):
    run("micromamba", "create", "-qy", "-p", folder, *options, "-c", "conda-forge", f"python={version}")
    return folder
