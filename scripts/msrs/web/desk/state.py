"""What `msrs open` keeps between requests: the files that wait to be loaded, and what to say next."""

import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO

from flask import current_app
from werkzeug.exceptions import RequestEntityTooLarge

from msrs.messages import printable
from msrs.reading.containers.finder import new_scratch_file
from msrs.reading.inputs.mapping import DESCRIBING, Told
from msrs.reading.inputs.readings import Page
from msrs.workflows.refusals import Refusal

MOST_BYTES = 2 * 10**9
MOST_FILES = 5000
LIMIT = f"One load takes up to {MOST_FILES:,} files and {MOST_BYTES // 10**9} GB."


@dataclass
class Tray:
    """The dropped files, by the names that the browser gave. On disk they have names of ours."""

    folder: Path
    files: dict[str, Path] = field(default_factory=dict)
    # By the key of each reading.
    answers: dict[str, Told] = field(default_factory=dict)
    # The files that a drop has replaced, until the form that was for the earlier ones has been read.
    replaced: set[str] = field(default_factory=set)
    left_out: set[str] = field(default_factory=set)
    refusals: list[Refusal] = field(default_factory=list)
    # The paths of the files that define mappings, accounts or nodes.
    defining: list[str] = field(default_factory=list)
    # The choices of each question so far, by its flag and name.
    asked: dict[tuple[str, str], Sequence[str]] = field(default_factory=dict)
    # The form of the last try, as it was sent.
    choices: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, content: IO[bytes], size: int) -> None:
        """A file of the same name is taken for a correction, also when a refused one lies in a folder."""
        name = printable(name)
        paths = [path for refusal in self.refusals for path in (*refusal.paths, *refusal.causes)]
        refused = [each for each in self.files if each.endswith(f"/{name}") and any(p.startswith(each) for p in paths)]
        name = refused[0] if len(refused) == 1 else name
        others = [path.stat().st_size for each, path in self.files.items() if each != name]
        if len(others) >= MOST_FILES or sum(others) + size > MOST_BYTES:
            raise RequestEntityTooLarge(LIMIT)
        path = new_scratch_file(self.folder)
        with path.open("wb") as copy:
            shutil.copyfileobj(content, copy)
        self.replaced |= {name} & set(self.files)
        self.remove(name)
        self.files[name] = path

    def answer(self, answers: dict[str, Told]) -> None:
        """A file that has taken another's place may be another account's, so it does not inherit whose that was."""
        for key, told in answers.items():
            if any(is_of_file(key, name) for name in self.replaced):
                told = replace(told, mapping=told.mapping.for_another_file(), is_meant=False)
                if not any(flag.option in DESCRIBING for flag in told.mapping.flags):
                    self.answers.pop(key, None)
                    continue
            self.answers[key] = told
        self.replaced.clear()

    def refuse(self, refusals: Sequence[Refusal]) -> None:
        self.refusals = list(refusals)
        questions = (each for refusal in refusals if refusal.proposal for each in refusal.proposal.questions)
        self.asked |= {(each.flag, each.name): each.choices for each in questions}

    def names(self, paths: Sequence[str] | None = None) -> dict[Path, str]:
        """Of all files, or of those that hold these sheets."""
        files = sorted(self.files.items())
        return {at: name for name, at in files if paths is None or any(is_of_file(path, name) for path in paths)}

    def named_by(self, causes: Sequence[str]) -> list[str]:
        """The waiting files, or the members of archives, that these causes begin with."""
        paths = (re.split(r", line \d|: ", cause)[0] for cause in causes)
        named = ((path, name) for path in dict.fromkeys(paths) for name in self.files if is_of_file(path, name))
        return list(dict.fromkeys(path if path.startswith((f"{name}/", f"{name} [")) else name for path, name in named))

    def page(self, *, is_pressed: bool = True) -> Page:
        return Page(self.answers, self.left_out, "no_saved" not in self.choices, is_pressed)

    def remove(self, name: str) -> None:
        if name in self.files:
            self.files.pop(name).unlink()

    def clear(self) -> None:
        for name in list(self.files):
            self.remove(name)
        for kept in (
            self.answers,
            self.left_out,
            self.refusals,
            self.defining,
            self.asked,
            self.choices,
            self.replaced,
        ):
            kept.clear()


def is_of_file(text: str, name: str) -> bool:
    """Of a sheet's path, a reading's key, or a cause."""
    return text == name or text.startswith((f"{name}/", f"{name} [", f"{name}|", f"{name}:", f"{name},"))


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
