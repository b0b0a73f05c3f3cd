"""Excel workbooks, a sheet at a time."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from functools import cached_property
from itertools import repeat
from pathlib import Path
from typing import Any

import openpyxl

from msrs.messages import RefusedError
from msrs.reading.containers import SourceFile
from msrs.reading.sheet import NumberedRow, Sheet

# Excel keeps 15 digits, so a longer whole number has lost its last ones.
_EXACT_BELOW = 10**15
_EXCEL_ROWS = 1_048_576


def workbook_sheets(file: SourceFile, scratch: Path) -> list[Sheet]:
    with _opened(file, values=True) as workbook:
        return [WorkbookSheet(file, scratch, sheet.title) for sheet in workbook.worksheets]


class WorkbookSheet(Sheet):
    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        formulas = self._cells(values=False) if self._has_formulas else repeat(())
        for line, (cells, written) in enumerate(zip(self._cells(values=True), formulas, strict=False), 1):
            if line > _EXCEL_ROWS:
                raise RefusedError(f"{self.path}: it has more rows than a worksheet can, so it is damaged")
            texts = [_text(cell.value) for cell in cells]
            for index, (cell, formula) in enumerate(zip(cells, written, strict=False)):
                # A program that writes formulas leaves their results out, and those must not pass for empty cells.
                if formula.data_type == "f" and cell.value is None and cell.data_type == "n":
                    texts[index] = "#UNCALCULATED!"
            while texts and not texts[-1]:
                texts.pop()
            yield line, texts

    def _cells(self, *, values: bool) -> Iterator[Any]:
        with _opened(self.file, values=values) as workbook:
            sheet = workbook[self.title]
            # Some programs store a wrong size, which would cut the rows off.
            sheet.reset_dimensions()
            yield from sheet.iter_rows()

    @cached_property
    def _has_formulas(self) -> bool:
        with _refusing_damage(self.file), zipfile.ZipFile(self.file.local) as archive:
            for name in (name for name in archive.namelist() if name.startswith("xl/worksheets/")):
                with archive.open(name) as member:
                    while block := member.read(1 << 20):
                        if b"</f>" in block or b":f>" in block:
                            return True
        return False


@contextmanager
def _opened(file: SourceFile, *, values: bool) -> Iterator[Any]:
    with file.local.open("rb") as stream, _refusing_damage(file):
        warnings.filterwarnings("ignore", module="openpyxl")
        yield openpyxl.load_workbook(stream, read_only=True, data_only=values, keep_links=False)


@contextmanager
def _refusing_damage(file: SourceFile) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # openpyxl lets the errors of every layer below it through.
        raise RefusedError(f"{file.path}: it is damaged, or not an Excel workbook ({error})") from error


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime):
        # Times are fractions of a day, so a filled-down column drifts by a millisecond or so.
        return str((value + timedelta(milliseconds=500)).replace(microsecond=0))
    if isinstance(value, time):
        return value.isoformat("minutes")
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds() / 60)
        return f"{minutes // 60}:{minutes % 60:02}"
    if isinstance(value, int | float) and abs(value) >= _EXACT_BELOW:
        return f"{value:.14E}" if abs(value) < 1e300 else "#NUM!"
    return str(value)
