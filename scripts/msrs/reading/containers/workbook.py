"""Excel workbooks, a sheet at a time. Each kind has a library that tells an error cell from an empty one."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from functools import partial
from itertools import repeat
from pathlib import Path
from typing import Any

from msrs.messages import RefusedError
from msrs.reading.containers.finder import SourceFile
from msrs.reading.containers.sheet import UNCALCULATED, NumberedRow, Sheet
from msrs.reading.containers.workbook_xml import repaired, scan_workbook

Values = Iterator[Iterable[object]]

# Excel keeps 15 digits, so a longer whole number has lost its last ones.
_EXACT_BELOW = 10**15
_EXCEL_ROWS = 1_048_576
_LAST_TIME = datetime.max.replace(microsecond=0)
# A time of 24:00 is one whole day after the day that Excel counts from.
_DAY_ONE = ("1899-12-31", "1900-01-01", "1904-01-02")


def workbook_sheets(file: SourceFile, scratch: Path, *, is_zip: bool) -> list[Sheet]:
    with _refusing_damage(file):
        # Held as bytes, so that a folder of hundreds keeps no files open.
        content = file.local.read_bytes()
        if not is_zip:
            sheets = _xls_sheets(content)
        elif "xl/workbook.bin" in zipfile.ZipFile(io.BytesIO(content)).namelist():
            sheets = _xlsb_sheets(content)
        else:
            sheets = _xlsx_sheets(content, file.path)
        return [WorkbookSheet(file, scratch, *sheet) for sheet in sheets]


class WorkbookSheet(Sheet):
    def __init__(self, file: SourceFile, scratch: Path, title: str, is_hidden: bool, values: Callable[[], Values]):
        super().__init__(file, scratch, title)
        self.is_hidden, self._values = is_hidden, values

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        with _refusing_damage(self.file):
            for line, values in enumerate(self._values(), 1):
                if line > _EXCEL_ROWS:
                    raise RefusedError(f"{self.path}: it has more rows than a worksheet can, so it is damaged")
                texts = list(map(_text, values))
                while texts and not texts[-1]:
                    texts.pop()
                yield line, self.within_limits(line, texts)


_Found = Iterator[tuple[str, bool, Callable[[], Values]]]


def _xlsx_sheets(content: bytes, path: str) -> _Found:
    """openpyxl gives a cell's result or its formula, so a workbook with formulas is read in both forms."""
    import openpyxl

    def opened(data_only: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False)

    def cells(sheet: Any) -> Any:
        sheet.reset_dimensions()  # Some programs store a wrong size, which would cut the rows off.
        return sheet.iter_rows()

    def result(cell: Any, written: Any) -> object:
        # A program that writes formulas leaves their results out, or stores 0 and asks Excel to calculate.
        is_filler = cell.data_type == "n" and (cell.value is None or (cell.value == 0 and scan.asks_to_calculate))
        return UNCALCULATED if is_filler and written and written.data_type == "f" else cell.value

    def values(place: int) -> Values:
        written = cells(formulas.worksheets[place]) if formulas else repeat(None)
        for row, written_row in zip(cells(results.worksheets[place]), written, strict=False):
            yield map(result, row, written_row or repeat(None))

    warnings.filterwarnings("ignore", module="openpyxl")
    scan = scan_workbook(content, path)
    content = repaired(content, is_strict=scan.is_strict)
    results, formulas = opened(True), scan.has_formulas and opened(False)
    for place, sheet in enumerate(results.worksheets):
        yield str(sheet.title), sheet.sheet_state != "visible", partial(values, place)


def _xls_sheets(content: bytes) -> _Found:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return moment.time() if cell.value < 1 else moment
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    def values(sheet: Any) -> Values:
        return (map(value, row) for row in sheet.get_rows())

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
    for sheet in book.sheets():
        yield sheet.name, bool(sheet.visibility), partial(values, sheet)


def _xlsb_sheets(content: bytes) -> _Found:
    """calamine knows dates and hidden sheets, but reads an error as empty. pyxlsb knows neither, but shows errors."""
    import pyxlsb
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    def values(name: str) -> Values:
        with pyxlsb.open_workbook(io.BytesIO(content)) as raw, raw.get_sheet(name) as sheet:
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for row, cells in zip(rows, sheet.rows(), strict=False):
                yield ("#ERROR!" if value == "" and cell.v else value for value, cell in zip(row, cells, strict=False))

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for each in book.sheets_metadata:
        if each.typ == SheetTypeEnum.WorkSheet:
            yield each.name, each.visible != SheetVisibleEnum.Visible, partial(values, each.name)


@contextmanager
def _refusing_damage(file: SourceFile) -> Iterator[None]:
    try:
        yield
    except (RefusedError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # The libraries let the errors of every layer through, Rust's panics too.
        raise RefusedError(f"{file.path}: it is damaged, has a password, or is not an Excel workbook") from error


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
