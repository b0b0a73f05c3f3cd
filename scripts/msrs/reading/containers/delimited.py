"""Text files with separators, in the encodings and line ends that people save them in."""

import codecs
import csv
import io
import re
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TextIO

from msrs.messages import RefusedError
from msrs.reading.containers.encodings import encoding_of
from msrs.reading.containers.finder import SourceFile, new_scratch_file
from msrs.reading.containers.sheet import LONGEST_LINE, Body, NumberedRow, Sheet, Sift, plain_path, read_delimited

_SEPARATORS = ",;\t|"
_STATEMENT_LABEL = re.compile(f'^"?customer account:"?([{_SEPARATORS}])', re.IGNORECASE | re.MULTILINE)
_EMPTY_LINE = re.compile(rb"\n *(?=\n)")
_LONE_RETURN = re.compile(rb"\r(?!\n)")
_PADDED_QUOTE = re.compile(rb'[,;\t|\n] ++"')
# Looks for the quote first, since spaces are many.
_SPACE_AND_QUOTE = re.compile(rb'"(?<= ")')
_TWO_LINE_ENDS = re.compile(rb"\n\r?\n")
# Shorter than the longest line, so that a line too long always spans blocks.
_BLOCK = LONGEST_LINE // 2
_HINT_BYTES = 20_000_000
_START_BYTES = 8_000_000

csv.field_size_limit(LONGEST_LINE)


@dataclass(frozen=True)
class _Text:
    """A UTF-8 file, and the number of its last line that is not empty."""

    path: Path
    last_line: int
    has_empty_lines: bool
    has_padded_quotes: bool
    is_ended: bool


class DelimitedSheet(Sheet):
    is_grid = False

    def __init__(self, file: SourceFile, scratch: Path, is_known_header: Callable[[str], bool]) -> None:
        super().__init__(file, scratch)
        with self._open_start() as text:
            first_lines = [line[:20_000] for line in islice(text, 100)]
        labelled = _STATEMENT_LABEL.search("".join(first_lines[:3]))
        self._separator = (
            labelled[1] if labelled else max(_SEPARATORS, key=lambda each: _fit(first_lines, each, is_known_header))
        )
        self.may_have_decimal_commas = self._separator == ";"

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        return self._rows_of(self._open, strict)

    def first_rows(self) -> Iterator[NumberedRow]:
        return self._rows_of(self._open_start, strict=False)

    def _rows_of(self, opened: Callable[[], TextIO], strict: bool) -> Iterator[NumberedRow]:
        with opened() as text:
            reader = csv.reader(
                self._without_padding(text), delimiter=self._separator, strict=strict, skipinitialspace=True
            )
            line = 1
            try:
                for cells in reader:
                    yield line, cells
                    line = reader.line_num + 1
            except csv.Error as error:
                raise RefusedError(
                    f"{self.path}, line {line}: a quote is not closed, or text follows a closing quote"
                ) from error

    def bodies(
        self, header_line: int, header: Sequence[str], sift: Sift = iter, needed: int | None = None
    ) -> Iterator[Body]:
        width, separator = len(header), self._separator
        # DuckDB keeps the quotes of a cell that spaces lead into, and counts a header of two lines as one.
        if (
            not self._text.has_padded_quotes
            and "\n" not in "".join(header)
            and (count := self._text.last_line - header_line) > 0
        ):
            if not self._text.has_empty_lines:
                direct = plain_path(self._text.path, self.scratch)
                yield Body(read_delimited(direct, separator, width, skip=header_line), header_line + 1, count, True)
            filled = self._without_empty_lines(header_line, width)
            yield Body(read_delimited(filled, separator, width), header_line + 1, count, True)
        if not self._text.is_ended and all(len(cells) >= width for line, cells in self.head[:-1] if line > header_line):
            self.unended_line = self._text.last_line
        yield from super().bodies(header_line, header, sift, needed)

    def _open(self) -> TextIO:
        return self._text.path.open(encoding="utf-8-sig")

    def _open_start(self) -> TextIO:
        """Scanning a gigabyte takes seconds, and plain letters are the same in every encoding of ours."""
        if self.file.local.stat().st_size > 2 * _START_BYTES:
            with self.file.local.open("rb") as file:
                start = file.read(_START_BYTES).removeprefix(codecs.BOM_UTF8).rpartition(b"\n")[0]
            if start.isascii() and b"\0" not in start and len(start) > _START_BYTES - _BLOCK:
                return io.TextIOWrapper(io.BytesIO(start), "ascii")
        return self._open()

    def _without_padding(self, lines: Iterable[str]) -> Iterator[str]:
        """The csv module takes spaces before an opening quote, but not after a closing one."""
        separator = re.escape(self._separator)
        quoted_cell = re.compile(f'((?:^|{separator}) *+"(?:[^"]|"")*+") *+(?={separator}|$)')
        return (quoted_cell.sub(r"\1", line) if '" ' in line else line for line in lines)

    def _without_empty_lines(self, header_line: int, width: int) -> Path:
        """DuckDB skips empty lines, which would shift every line number after them. Separators hold their place."""
        filled = new_scratch_file(self.scratch)
        left = self._text.last_line - header_line
        with self._text.path.open("rb") as text, filled.open("wb") as copy:
            for _ in range(header_line):
                text.readline()
            while left > 0 and (block := text.read(_BLOCK) + text.readline()):
                left -= block.count(b"\n")
                block = (block.rstrip(b"\r\n ") + b"\n" if left <= 0 else block).replace(b"\r", b"")
                copy.write(_EMPTY_LINE.sub(b"\n" + self._separator.encode() * (width - 1), b"\n" + block)[1:])
        return filled

    @cached_property
    def _text(self) -> _Text:
        """DuckDB reads UTF-8 with the usual line ends as it is. Anything else is copied into that."""
        if isinstance(found := self._scan(self.file.local), _Text):
            return found
        copy = new_scratch_file(self.scratch)
        with (
            suppress(UnicodeError),
            self.file.local.open(encoding=encoding_of(found)) as source,
            copy.open("w", encoding="utf-8", newline="") as target,
        ):
            shutil.copyfileobj(source, target)
            target.flush()
            if isinstance(copied := self._scan(copy), _Text):
                return copied
        raise RefusedError(f"{self.path}: it is not text in UTF-8, UTF-16 or Windows-1252, or holds a NUL character")

    def _scan(self, path: Path) -> _Text | bytes:
        """Counts the lines and holds them to the limit. Gives up with the first block that DuckDB would not read."""
        decoder = codecs.getincrementaldecoder("utf-8")()
        lines = last_line = unfinished = 0
        has_empty_lines = has_padded_quotes = False
        before = b"\n"
        with path.open("rb") as file:
            while block := file.read(_BLOCK):
                block += file.read(1) if block.endswith(b"\r") else b""
                if b"\0" in block or (b"\r" in block and _LONE_RETURN.search(block)):
                    return block
                if (decoder.getstate()[0] or not block.isascii()) and not _decodes(decoder, block):
                    return block
                if b'"' in block and _SPACE_AND_QUOTE.search(joined := before + block):
                    has_padded_quotes = has_padded_quotes or bool(_PADDED_QUOTE.search(joined))
                before = block[-1000:]
                first_end = block.find(b"\n")
                if unfinished + (len(block) if first_end < 0 else first_end) > LONGEST_LINE:
                    raise RefusedError(f"{self.path}, line {lines + 1}: the line is over 1 MB long")
                unfinished = unfinished + len(block) if first_end < 0 else len(block) - block.rfind(b"\n") - 1
                # Twice as quick as `count`.
                lines += len(block) - len(block.replace(b"\n", b""))
                if filled := len(block.rstrip(b"\r\n ")):
                    last_line = lines - block.count(b"\n", filled) + 1
                    # A hint only, which saves a pass: one that it misses shows in the count of rows.
                    if not has_empty_lines and file.tell() < _HINT_BYTES:
                        has_empty_lines = bool(_TWO_LINE_ENDS.search(block, 0, filled))
        text = _Text(path, last_line, has_empty_lines, has_padded_quotes, is_ended=lines >= last_line)
        return before if decoder.getstate()[0] else text


def _decodes(decoder: codecs.IncrementalDecoder, block: bytes) -> bool:
    try:
        decoder.decode(block)
    except UnicodeDecodeError:
        return False
    return True


def _fit(lines: list[str], separator: str, is_known_header: Callable[[str], bool]) -> tuple[int, int]:
    """The separator is the one that uncovers the most column names, or failing that the most cells."""
    rows = [[cell.strip(' "\n') for cell in line.split(separator, 1000)] for line in lines]
    known = max((sum(map(is_known_header, row)) for row in rows), default=0)
    return known, sum(map(len, rows))
