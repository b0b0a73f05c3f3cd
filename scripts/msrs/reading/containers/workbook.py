"""Excel workbooks, a sheet at a time."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from itertools import repeat
from pathlib import Path
from typing import Any

import openpyxl

from msrs.messages import RefusedError
from msrs.reading.containers.finder import SourceFile
from msrs.reading.containers.sheet import NumberedRow, Sheet
from msrs.reading.containers.workbook_limits import check_workbook

# Excel keeps 15 digits, so a longer whole number has lost its last ones.
_EXACT_BELOW = 10**15
_EXCEL_ROWS = 1_048_576
_LAST_TIME = datetime.max.replace(microsecond=0)


def workbook_sheets(file: SourceFile, scratch: Path) -> list[Sheet]:
    warnings.filterwarnings("ignore", module="openpyxl")
    with _refusing_damage(file):
        has_formulas = check_workbook(file)
        # Held as bytes, so that a folder of hundreds keeps no files open.
        content = file.local.read_bytes()
        results, *written = (
            openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False)
            for data_only in ((True, False) if has_formulas else (True,))
        )
        return [
            WorkbookSheet(file, scratch, *forms)
            for forms in zip(results.worksheets, *(book.worksheets for book in written), strict=True)
        ]


class WorkbookSheet(Sheet):
    """openpyxl gives a cell's result or its formula, so a sheet with formulas is read in both forms."""

    def __init__(self, file: SourceFile, scratch: Path, results: Any, formulas: Any = None) -> None:
        super().__init__(file, scratch, str(results.title))
        self._results, self._formulas = results, formulas

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        formulas = repeat(()) if self._formulas is None else self._cells(self._formulas)
        for line, (cells, written) in enumerate(zip(self._cells(self._results), formulas, strict=False), 1):
            if line > _EXCEL_ROWS:
                raise RefusedError(f"{self.path}: it has more rows than a worksheet can, so it is damaged")
            texts = [_text(cell.value) for cell in cells]
            for index, (cell, formula) in enumerate(zip(cells, written, strict=False)):
                # A program that writes formulas leaves their results out, and those must not pass for empty cells.
                if formula.data_type == "f" and cell.value is None and cell.data_type == "n":
                    texts[index] = "#UNCALCULATED!"
            while texts and not texts[-1]:
                texts.pop()
            yield line, self.within_limits(line, texts)

    def _cells(self, sheet: Any) -> Iterator[Any]:
        with _refusing_damage(self.file):
            # Some programs store a wrong size, which would cut the rows off.
            sheet.reset_dimensions()
            yield from sheet.iter_rows()


@contextmanager
def _refusing_damage(file: SourceFile) -> Iterator[None]:
    try:
        yield
    except (RefusedError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets the errors of every layer below it through.
        raise RefusedError(f"{file.path}: it is damaged, or not an Excel workbook") from error


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime):
        # Times are fractions of a day, so a filled-down column drifts by a millisecond or so.
        return str((min(value, _LAST_TIME) + timedelta(milliseconds=500)).replace(microsecond=0))
    if isinstance(value, time):
        return value.isoformat("minutes")
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds() / 60)
        return f"{minutes // 60}:{minutes % 60:02}"
    if isinstance(value, int | float) and abs(value) >= _EXACT_BELOW:
        return f"{value:.14E}" if abs(value) < 1e300 else "#NUM!"
    return str(value)
