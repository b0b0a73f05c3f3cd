"""A sheet is any grid of text: a CSV file, a worksheet, a Parquet file. Its body is what DuckDB reads of it."""

import csv
import re
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from msrs.messages import MOST_PROBLEMS, RefusedError, printable, problems_error
from msrs.reading.containers.finder import SourceFile, new_scratch_file
from msrs.sql import literal

LONGEST_LINE = 1_000_000
MOST_COLUMNS = 1000
DEEPEST_XML = 50
# Larger buffers leave the allocator holding addresses that `ulimit` counts.
_BUFFER = 4_194_000
HEAD_ROWS = 100
# A month of five-minute rows with ten columns.
_CELLS_OF_A_BEGINNING = 90_000

# Stands in a cell whose formula has no result.
UNCALCULATED = "#UNCALCULATED_FORMULA!"

NumberedRow = tuple[int, list[str]]
Sift = Callable[[Iterable[NumberedRow]], Iterable[NumberedRow]]


class NotCoveredError(RefusedError):
    """Refused when the file is named alone, and skipped in a folder."""


@dataclass(frozen=True)
class Body:
    """The rows below a header, as SQL with the text columns c0, c1 and so on."""

    sql: str
    # With these two, row n is on line first_line + n, provided that there are `row_count` rows.
    # Without them the SQL has a column `line`.
    first_line: int | None = None
    row_count: int | None = None
    # DuckDB reads it straight from the file, so nothing has left out the rows that are no data.
    is_unsifted: bool = False


class Sheet:
    # False for the first rows of a longer sheet.
    is_whole = True
    # A grid has no short rows: it only leaves out the empty cells at a row's end.
    is_grid = True
    may_have_decimal_commas = False
    is_hidden = False
    is_derived = False
    counts_days_from_1904 = False
    hidden_lines: Collection[int] = ()
    # Of rows that were taken from a statement: the later version has the higher.
    rank: int | None = None
    # A last line that has no line end and fewer cells than the others, which may have been cut inside a number.
    unended_line: int | None = None

    def __init__(self, file: SourceFile, scratch: Path, title: str | None = None) -> None:
        self.file = file
        self.scratch = scratch
        self.title = title
        self.notices: list[str] = []
        self.path = file.path if title is None else f"{file.path} [{printable(title)}]"

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        raise NotImplementedError

    def first_rows(self) -> Iterator[NumberedRow]:
        """At least a beginning's worth, without going through the whole file."""
        return self.rows(strict=False)

    @cached_property
    def head(self) -> list[NumberedRow]:
        """The first rows that are not empty."""
        filled = (row for row in self.first_rows() if not is_empty(row[1]))
        return [(line, self.within_limits(line, cells)) for line, cells in islice(filled, HEAD_ROWS)]

    def within_limits(self, line: int, cells: list[str]) -> list[str]:
        if not is_empty(cells[MOST_COLUMNS:]):
            raise RefusedError(f"{self.path}, line {line}: it has over {MOST_COLUMNS:,} columns")
        if sum(map(len, cells)) > LONGEST_LINE:
            raise RefusedError(f"{self.path}, line {line}: the line is over 1 MB long")
        return cells[:MOST_COLUMNS]

    def bodies(
        self, header_line: int, header: Sequence[str], sift: Sift = iter, needed: int | None = None
    ) -> Iterator[Body]:
        """Ways to read the body, the quickest first. The last one takes anything, or says what is wrong."""
        yield self.spool(sift(row for row in self.rows() if row[0] > header_line), header, needed)

    def spool(self, rows: Iterable[NumberedRow], header: Sequence[str], needed: int | None = None) -> Body:
        """Copy rows into a regular file, each with its line. A row may leave out the cells after those `needed`."""
        width = len(header)
        named_width = max((place for place, name in enumerate(header, 1) if name.strip()), default=0)
        problems: list[str] = []
        count = 0
        spooled = new_scratch_file(self.scratch)
        with spooled.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_ALL)
            for line, cells in rows:
                if len(cells) != width:
                    if is_empty(cells):
                        continue
                    least = named_width if needed is None or line == self.unended_line else needed
                    is_too_long = not is_empty(cells[width:]) and (needed is not None or not self.is_grid)
                    if is_too_long or (len(cells) < least and not self.is_grid):
                        count += 1
                        if count <= MOST_PROBLEMS:
                            problems.append(f"{self.path}, line {line}: {wrong_width(len(cells), named_width)}")
                    cells = cells[:width] + [""] * (width - len(cells))
                writer.writerow([*cells, line])
        if problems:
            raise problems_error(problems, count)
        return Body(read_delimited(spooled, ",", width, extra={"line": "bigint"}))


class Beginning(Sheet):
    """A sheet's first rows, which are all of an ordinary file's. They are its head too."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet.file, sheet.scratch, sheet.title)
        self.is_grid, self.may_have_decimal_commas = sheet.is_grid, sheet.may_have_decimal_commas
        self.hidden_lines, self.counts_days_from_1904 = sheet.hidden_lines, sheet.counts_days_from_1904
        most = _CELLS_OF_A_BEGINNING // max(len(cells) for _, cells in sheet.head) + HEAD_ROWS
        self.head = list(islice((row for row in sheet.first_rows() if not is_empty(row[1])), most))
        self.is_whole = len(self.head) < most

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        return iter(self.head)


class DerivedSheet(Sheet):
    """Rows that other code worked out from a sheet. `query` gives a column for each name, and then the line."""

    is_derived = True

    def __init__(self, source: Sheet, header: Sequence[str], query: str, rank: int | None = None) -> None:
        super().__init__(source.file, source.scratch, source.title)
        self._header, self.rank = list(header), rank
        texts = ", ".join(f"coalesce(#{index + 1}::varchar, '') as c{index}" for index in range(len(header)))
        self._body = Body(f"(select {texts}, #{len(header) + 1}::bigint as line from ({query}))")

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        yield 0, self._header

    def bodies(self, *_: object, **__: object) -> Iterator[Body]:
        yield self._body


def is_empty(cells: Sequence[str]) -> bool:
    return not "".join(cells).strip()


def wrong_width(found: int, expected: int) -> str:
    if found < expected:
        return f"the row is cut short: found {found} of {expected} cells"
    return f"found {found} cells, expected {expected}. A value that holds the separator needs quotes"


def read_delimited(path: Path, separator: str, width: int, skip: int = 0, extra: dict[str, str] | None = None) -> str:
    """Everything is read as text and nothing is sniffed, since DuckDB would read 1.5 as the integer 2."""
    columns = {f"c{index}": "varchar" for index in range(width)} | (extra or {})
    return f"""read_csv(
        {literal(path)}, columns = {columns}, delim = {literal(separator)}, skip = {skip}, header = false,
        quote = '"', escape = '"', auto_detect = false, strict_mode = true, compression = 'none',
        hive_partitioning = false, force_not_null = {[f"c{index}" for index in range(width)]},
        max_line_size = {_BUFFER}, buffer_size = {_BUFFER}
    )"""


def plain_path(local: Path, scratch: Path) -> Path:
    """A path that DuckDB takes literally: it reads brackets and stars as patterns."""
    if re.fullmatch(r"[\w /\\:.-]+", str(local.absolute()), re.ASCII):
        return local.absolute()
    link = new_scratch_file(scratch).with_suffix(".link")
    try:
        link.symlink_to(local.absolute())
    except OSError:
        shutil.copyfile(local, link)
    return link
