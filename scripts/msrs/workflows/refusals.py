"""A refused load, taken apart for a page that lets the user answer it.

Every line of a refusal begins with its file, and the refusal carries the flags that would settle it.
"""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import takewhile

from msrs.messages import ManyRefusedError, Question, RefusedError
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs.heading import Heading
from msrs.reading.inputs.options import header_key

# Reading on to a later line would keep the user waiting.
_LAST_LINE_SHOWN = 100_000


@dataclass
class Refusal:
    """The problems of one sheet. Without a `file`, those of files that could not be opened, and of the command."""

    file: str | None = None
    causes: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    # The key under which to give `load_paths` the answers.
    header: str = ""
    columns: Sequence[str] = ()
    examples: Sequence[str] = ()
    lines: dict[int, list[str]] = field(default_factory=dict)


class LoadRefusedError(RefusedError):
    def __init__(self, error: RefusedError, headings: Mapping[str, tuple[Sheet, Heading]]) -> None:
        super().__init__(f"{error}\nNothing was stored.")
        found: dict[str | None, Refusal] = {}
        path = None
        for each in error.errors if isinstance(error, ManyRefusedError) else [error]:
            for cause in str(each).splitlines():
                if not cause.startswith("... and"):
                    path = max((at for at in headings if cause.startswith((f"{at},", f"{at}:"))), key=len, default=None)
                refusal = found.setdefault(path, Refusal(path))
                refusal.causes.append(cause)
                refusal.questions += [question for question in each.questions if question not in refusal.questions]
        self.refusals = list(found.values())
        for refusal in self.refusals:
            if refusal.file:
                _add_lines(refusal, *headings[refusal.file])


def _add_lines(refusal: Refusal, sheet: Sheet, heading: Heading) -> None:
    refusal.header, refusal.columns, refusal.examples = header_key(heading.names), heading.names, heading.examples
    named = re.findall(rf"{re.escape(sheet.path)}, line (\d+)", "\n".join(refusal.causes))
    refusal.lines = {line: [] for line in sorted(map(int, named))}
    last = max((line for line in refusal.lines if line <= _LAST_LINE_SHOWN), default=-1)
    with suppress(RefusedError):
        for line, cells in takewhile(lambda row: row[0] <= last, sheet.rows(strict=False)):
            if line in refusal.lines:
                refusal.lines[line] = cells
