"""A progress bar for long loads, on a terminal only."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from msrs.sql import Connection

_TICK_SECONDS = 0.2
_QUIET_SECONDS = 1.0


class Progress:
    """Counts steps. Within a step, DuckDB says how far its running query is."""

    def __init__(self) -> None:
        self.steps = 1
        self.done = -1
        self.label = "opening files"

    def step(self, label: str) -> None:
        self.done += 1
        self.label = label


@contextmanager
def progress_bar(connection: Connection) -> Iterator[Progress]:
    progress = Progress()
    if not sys.stderr.isatty():
        yield progress
        return
    connection.execute(
        "set enable_progress_bar = true; set enable_progress_bar_print = false; set progress_bar_time = 0"
    )
    finished = threading.Event()
    painter = threading.Thread(target=_paint, args=(connection, progress, finished), daemon=True)
    painter.start()
    try:
        yield progress
    finally:
        finished.set()
        painter.join()


def _paint(connection: Connection, progress: Progress, finished: threading.Event) -> None:
    if finished.wait(_QUIET_SECONDS):
        return
    from tqdm import tqdm

    with tqdm(total=1.0, leave=False, bar_format="{percentage:3.0f}%|{bar:30}| {elapsed} {desc}") as bar:
        while not finished.wait(_TICK_SECONDS):
            within_step = max(connection.query_progress(), 0) / 100
            bar.n = min(max(bar.n, (progress.done + within_step) / progress.steps), 1.0)
            bar.set_description_str(progress.label)
