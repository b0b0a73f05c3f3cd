"""A worksheet's rows as text, and as Excel shows them: a merged cell stands in each of its rows."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import NamedTuple

from msrs.messages import RefusedError
from msrs.reading.containers.finder import MOST_EXPANSION, SourceFile
from msrs.reading.containers.sheet import MOST_COLUMNS, NumberedRow, Sheet

Values = Iterator[Iterable[object]]

# Excel keeps 15 digits, so a longer whole number has lost its last ones.
_EXACT_BELOW = 10**15
_EXCEL_ROWS = 1_048_576
_LAST_TIME = datetime.max.replace(microsecond=0)
# A time of 24:00 is one whole day after the day that Excel counts from.
_DAY_ONE = ("1899-12-31", "1900-01-01", "1904-01-02")
_TEXT_OF_ANY_WORKBOOK = 10_000_000


class Merge(NamedTuple):
    """Counted from 1, both ends included."""

    first_column: int
    first_line: int
    last_column: int
    last_line: int


@dataclass
class Look:
    """What a worksheet's values alone do not tell."""

    merges: list[Merge] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)


@dataclass(frozen=True)
class Tab:
    title: str
    is_hidden: bool
    values: Callable[[], Values]
    look: Look
    counts_days_from_1904: bool


class Worksheet(Sheet):
    """`text_read` is shared by a workbook's sheets. Cells may all name one long string, which no size shows."""

    def __init__(self, file: SourceFile, scratch: Path, tab: Tab, text_read: dict[str, int]) -> None:
        super().__init__(file, scratch, tab.title)
        self.is_hidden, self.hidden_lines = tab.is_hidden, tab.look.hidden_lines
        self.counts_days_from_1904 = tab.counts_days_from_1904
        self._tab, self._text_read = tab, text_read

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        self._text_read[self.path] = 0
        left = _TEXT_OF_ANY_WORKBOOK + MOST_EXPANSION * self.file.local.stat().st_size - sum(self._text_read.values())
        with refusing_damage(self.file):
            for line, values in _unmerged(self._tab.values(), self._tab.look.merges):
                if line > _EXCEL_ROWS:
                    raise RefusedError(f"{self.path}: it has more rows than a worksheet can, so it is damaged")
                texts = list(map(_text, values))
                while texts and not texts[-1]:
                    texts.pop()
                self._text_read[self.path] += sum(map(len, texts)) + len(texts)
                if self._text_read[self.path] > left:
                    raise RefusedError(f"{self.path}: its cells hold over {MOST_EXPANSION} times the workbook's size")
                yield line, self.within_limits(line, texts)


@contextmanager
def refusing_damage(file: SourceFile) -> Iterator[None]:
    try:
        yield
    except (RefusedError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # The libraries let the errors of every layer through, Rust's panics too.
        raise RefusedError(f"{file.path}: it is damaged, has a password, or is not an Excel workbook") from error


def _unmerged(rows: Values, merges: Iterable[Merge]) -> Iterator[tuple[int, list[object]]]:
    """Text that is merged across columns is a title, and stays in the first of them."""
    starting: dict[int, dict[int, Merge]] = defaultdict(dict)
    for merge in merges:
        starting[merge.first_line][merge.first_column] = merge
    # By its column: a merged cell's last line, and its value.
    shown: dict[int, tuple[int, object]] = {}
    for line, cells in enumerate(rows, 1):
        values = list(cells)
        for first, merge in starting.pop(line, {}).items():
            if first <= len(values) and (value := values[first - 1]) not in (None, ""):
                last = merge.last_column if isinstance(value, int | float) else first
                shown |= dict.fromkeys(range(first, min(last, MOST_COLUMNS) + 1), (merge.last_line, value))
        for column, (last_line, value) in list(shown.items()):
            values += [None] * (column - len(values))
            values[column - 1] = value
            if last_line <= line:
                del shown[column]
        yield line, values


def _text(value: object) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(value, datetime):
        # Times are fractions of a day, so a filled-down column drifts by a millisecond or so.
        value = (min(value, _LAST_TIME) + timedelta(milliseconds=500)).replace(microsecond=0)
    if isinstance(value, int | float) and abs(value) >= _EXACT_BELOW:
        return f"{value:.14E}" if abs(value) < 1e300 else "#NUM!"
    text = str(value).removesuffix(".0")
    return "24:00" if text.removesuffix(" 00:00:00") in _DAY_ONE else text
