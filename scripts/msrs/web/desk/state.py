"""What `msrs open` keeps between requests: the files that wait to be loaded, and what to say next."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO

from flask import current_app
from werkzeug.exceptions import RequestEntityTooLarge

from msrs.messages import printable
from msrs.reading.containers.finder import new_scratch_file
from msrs.reading.inputs.options import Answers
from msrs.workflows.refusals import Refusal

MOST_BYTES = 2 * 10**9
MOST_FILES = 5000
LIMIT = f"One load takes up to {MOST_FILES:,} files and {MOST_BYTES // 10**9} GB. `msrs load` has no limit."


@dataclass
class Tray:
    """The dropped files, by the names that the browser gave. On disk they have names of ours."""

    folder: Path
    files: dict[str, Path] = field(default_factory=dict)
    answers: Answers = field(default_factory=Answers)
    refusals: Sequence[Refusal] = ()
    # The options of the last try, as its form sent them.
    choices: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, content: IO[bytes], size: int) -> None:
        """A file of the same name is taken for a correction, also when a refused one lies in a folder."""
        name = printable(name)
        causes = tuple(cause for refusal in self.refusals for cause in refusal.causes)
        refused = [each for each in self.files if each.endswith(f"/{name}") and any(c.startswith(each) for c in causes)]
        name = refused[0] if len(refused) == 1 else name
        others = [path.stat().st_size for each, path in self.files.items() if each != name]
        if len(others) >= MOST_FILES or sum(others) + size > MOST_BYTES:
            raise RequestEntityTooLarge(LIMIT)
        path = new_scratch_file(self.folder)
        with path.open("wb") as copy:
            shutil.copyfileobj(content, copy)
        self.remove(name)
        self.files[name] = path

    def refuse(self, refusals: Sequence[Refusal], earlier: Sequence[Refusal]) -> None:
        """A file that has answers keeps its form, also while the trouble is another's."""
        refused = {refusal.file for refusal in refusals}
        answered = [
            replace(each, causes=[], questions=[], lines={})
            for each in earlier
            if each.file and each.file not in refused and each.file in self.answers.by_file
            if each.file.startswith(tuple(self.files))
        ]
        self.refusals = [*refusals, *answered]

    def remove(self, name: str) -> None:
        if name in self.files:
            self.files.pop(name).unlink()

    def clear(self) -> None:
        for name in list(self.files):
            self.remove(name)
        self.answers, self.refusals, self.choices = Answers(), (), {}


@dataclass
class Desk:
    tray: Tray
    # While a load runs: the part that is done, and what is going on.
    progress: tuple[float, str] | None = None
    last_load: int | None = None
    messages: list[str] = field(default_factory=list)

    def take_messages(self) -> list[str]:
        """What was done, and then its notices."""
        taken, self.messages = self.messages, []
        return taken


def this_desk() -> Desk:
    desk: Desk = current_app.config["MSRS_DESK"]
    return desk
