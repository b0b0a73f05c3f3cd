"""What is built once in a test run, by whichever worker needs it first."""

import fcntl
import os
from pathlib import Path


def folder_built_once(name, build):
    """`build(folder)` fills it. Another worker that asks meanwhile waits."""
    folder = Path(os.environ["MSRS_TEST_RUN"], name)
    folder.mkdir(exist_ok=True)
    with folder.with_suffix(".lock").open("a+") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not os.fstat(lock.fileno()).st_size:
            build(folder)
            lock.write("built")
    return folder
