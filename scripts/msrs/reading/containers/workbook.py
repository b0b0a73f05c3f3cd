"""Excel workbooks, a sheet at a time. Each kind has a library that tells an error cell from an empty one."""

import io
import struct
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import repeat
from pathlib import Path
from typing import Any

from msrs.reading.containers.finder import SourceFile
from msrs.reading.containers.sheet import UNCALCULATED, Sheet
from msrs.reading.containers.workbook_xml import repaired, scan_workbook
from msrs.reading.containers.worksheet import Look, Merge, Tab, Values, Worksheet, refusing_damage

# The records of an xlsb file that pyxlsb passes over or reads in part, as it numbers them.
_ROW, _MERGE, _WORKBOOK_PROPERTIES = 0x0000, 0x01B0, 0x0199


def workbook_sheets(file: SourceFile, scratch: Path, *, is_zip: bool) -> list[Sheet]:
    with refusing_damage(file):
        # Held as bytes, so that a folder of hundreds keeps no files open.
        content = file.local.read_bytes()
        if not is_zip:
            tabs = _xls_tabs(content)
        elif "xl/workbook.bin" in zipfile.ZipFile(io.BytesIO(content)).namelist():
            tabs = _xlsb_tabs(content)
        else:
            tabs = _xlsx_tabs(content, file.path)
        text_read: dict[str, int] = {}
        return [Worksheet(file, scratch, tab, text_read) for tab in tabs]


def _xlsx_tabs(content: bytes, path: str) -> Iterator[Tab]:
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
        look, is_1904 = scan.looks[sheet._worksheet_path], results.epoch.year == 1904
        yield Tab(str(sheet.title), sheet.sheet_state != "visible", partial(values, place), look, is_1904)


def _xls_tabs(content: bytes) -> Iterator[Tab]:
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

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True, formatting_info=True)
    for sheet in book.sheets():
        merges = [Merge(left + 1, top + 1, right, bottom) for top, bottom, left, right in sheet.merged_cells]
        look = Look(merges, {place + 1 for place, row in sheet.rowinfo_map.items() if row.hidden})
        yield Tab(sheet.name, bool(sheet.visibility), partial(values, sheet), look, bool(book.datemode))


def _xlsb_tabs(content: bytes) -> Iterator[Tab]:
    """calamine knows dates and hidden sheets, but reads an error as empty. pyxlsb knows neither, but shows errors."""
    import pyxlsb
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    def values(name: str) -> Values:
        with pyxlsb.open_workbook(io.BytesIO(content)) as raw, raw.get_sheet(name) as sheet:
            rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for row, cells in zip(rows, sheet.rows(), strict=False):
                yield ("#ERROR!" if value == "" and cell.v else value for value, cell in zip(row, cells, strict=False))

    def look(name: str) -> Look:
        with pyxlsb.open_workbook(io.BytesIO(content)) as raw, raw.get_sheet(name) as sheet:
            sheet._reader.seek(0)
            found = Look()
            for kind, record in _records(sheet._reader):
                if kind == _MERGE:
                    top, bottom, left, right = (each + 1 for each in struct.unpack_from("<4I", record))
                    found.merges.append(Merge(left, top, right, bottom))
                elif kind == _ROW and len(record) > 11 and record[11] & 0x10:
                    found.hidden_lines.add(struct.unpack_from("<I", record)[0] + 1)
            return found

    with zipfile.ZipFile(io.BytesIO(content)) as archive, archive.open("xl/workbook.bin") as part:
        records = _records(pyxlsb.BIFF12Reader(part))
        is_1904 = any(kind == _WORKBOOK_PROPERTIES and record[0] & 1 for kind, record in records)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for each in book.sheets_metadata:
        if each.typ == SheetTypeEnum.WorkSheet:
            is_hidden = each.visible != SheetVisibleEnum.Visible
            yield Tab(each.name, is_hidden, partial(values, each.name), look(each.name), is_1904)


def _records(reader: Any) -> Iterator[tuple[int, bytes]]:
    while (kind := reader.read_id()) is not None and (length := reader.read_len()) is not None:
        yield kind, reader._fp.read(length)
