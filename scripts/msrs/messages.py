"""Refusals and notices: what the program says beside its results."""

import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

MOST_PROBLEMS = 20
# Stands for an answer that only the user can know.
OPEN = "?"
_LONGEST_QUOTE = 200


@dataclass(frozen=True)
class Question:
    """A flag of `load` that would settle a refusal. `name` is the column of a flag that takes one."""

    flag: str
    name: str = ""
    choices: Sequence[str] = ()
    # What msrs proposes.
    answer: str = OPEN


class RefusedError(Exception):
    """Refused input or a wrong call. Its message is all that the user of a command sees. A page asks its questions."""

    def __init__(self, message: str, *questions: Question) -> None:
        super().__init__(message)
        self.questions = questions


def notice(*lines: str) -> None:
    for line in lines:
        print(harmless(line), file=sys.stderr)


def drop_output() -> None:
    """Python flushes standard output once more on its way out, and would fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def one_of(choices: Iterable[object]) -> str:
    *others, last = map(str, choices)
    return f"{', '.join(others)} or {last}" if others else last


def printable(name: str) -> str:
    """A name from a file, without what would steer a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", name)


def harmless(text: str) -> str:
    """Without what would steer a terminal, but with its lines and tabs."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)", "?", text)


def quote(found: str) -> str:
    """A user's text, made safe for a terminal and short enough to read."""
    shown = "".join(each if each.isprintable() else repr(each)[1:-1] for each in found[:_LONGEST_QUOTE])
    return f'"{shown}{"..." if len(found) > _LONGEST_QUOTE else ""}"'


def problems_error(problems: Sequence[str], total: int, *questions: Question) -> RefusedError:
    lines = list(problems[:MOST_PROBLEMS])
    if total > len(lines):
        lines.append(f"... and {counted(total - len(lines), 'more problem')}")
    return RefusedError("\n".join(lines), *questions)


class ManyRefusedError(RefusedError):
    """The refusals of several files, so that one round of fixes is enough."""

    def __init__(self, errors: Sequence[RefusedError]) -> None:
        super().__init__("\n".join(map(str, errors)), *(question for each in errors for question in each.questions))
        self.errors: list[RefusedError] = [one for each in errors for one in getattr(each, "errors", [each])]


def unknown_name_error(kind: str, name: str, names: Iterable[str]) -> RefusedError:
    import difflib

    spelled = {each.casefold(): each for each in names}
    close = difflib.get_close_matches(name.casefold(), spelled, cutoff=0.5)
    nearest = [spelled[each] for each in close or list(spelled)[:MOST_PROBLEMS]]
    advice = f"{'Nearest' if close else 'Known'}: {', '.join(nearest)}." if nearest else "None is loaded."
    return RefusedError(f"There is no {kind} {quote(name)}. {advice}")


@contextmanager
def announcing(done: str) -> Iterator[None]:
    """The work is committed, so a failure to print must not pass for a failure of the work."""
    try:
        yield
    except OSError as error:
        drop_output()
        notice(f"{done} The summary could not be printed: {error.strerror}.")
