"""How far a long load is: a bar on a terminal, or calls to whoever watches."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from msrs.sql import Connection

# Is told, from another thread, the part that is done (0 to 1) and what is going on.
Watcher = Callable[[float, str], None]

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
def progress_bar(connection: Connection, watcher: Watcher | None = None) -> Iterator[Progress]:
    progress, finished = Progress(), threading.Event()
    if not watcher and not sys.stderr.isatty():
        yield progress
        return

    def watch(tell: Watcher) -> None:
        part = 0.0
        while not finished.wait(_TICK_SECONDS):
            within_step = max(connection.query_progress(), 0) / 100
            part = min(max(part, (progress.done + within_step) / max(progress.steps, 1)), 1.0)
            tell(part, progress.label)

    def paint() -> None:
        if finished.wait(_QUIET_SECONDS):
            return
        from tqdm import tqdm

        def show(part: float, label: str) -> None:
            bar.n = part
            bar.set_description_str(label)

        with tqdm(total=1.0, leave=False, bar_format="{percentage:3.0f}%|{bar:30}| {elapsed} {desc}") as bar:
            watch(show)

    connection.execute(
        "set enable_progress_bar = true; set enable_progress_bar_print = false; set progress_bar_time = 0"
    )
    thread = threading.Thread(target=(lambda: watch(watcher)) if watcher else paint, daemon=True)
    thread.start()
    try:
        yield progress
    finally:
        finished.set()
        thread.join()
