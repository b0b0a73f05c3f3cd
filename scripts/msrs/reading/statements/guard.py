"""Tells PJM's statements from our exports, so that none is overwritten: also packed or damaged ones."""

import re
from pathlib import Path

from msrs.messages import RefusedError
from msrs.reading.containers.finder import Finder, SourceFile
from msrs.reading.containers.formats import XmlSheet, open_sheets
from msrs.reading.containers.parquet import ParquetSheet
from msrs.reading.containers.sheet import Sheet
from msrs.reading.statements.files import is_shadow, is_statement

_XML_STATEMENT = re.compile(rb"[<:](customer_id|rowset)\b", re.IGNORECASE)
_XML_SHADOW = re.compile(rb"""\ssource\s*=\s*["']shadow["']""")
_OUR_CSV = re.compile(rb'[^\n]*\r\nCustomer Account:,[^\n]* \(shadow\)"?,Report Creation')


def holds_pjm_statement(path: Path, scratch: Path) -> bool:
    with path.open("rb") as file:
        # The usual case, which spares a pass over a large export.
        if _OUR_CSV.match(file.read(4096)):
            return False
    try:
        return any(_is_from_pjm(sheet) for file in Finder(scratch).find(path) for sheet in _sheets(file, scratch))
    except RefusedError:
        return False


def _sheets(file: SourceFile, scratch: Path) -> list[Sheet]:
    try:
        return open_sheets(file, scratch, lambda name: "customer" in name.lower())
    except RefusedError:
        return []


def _is_from_pjm(sheet: Sheet) -> bool:
    if isinstance(sheet, XmlSheet):
        # Not parsed, since a statement that we cannot read is still PJM's.
        with sheet.file.local.open("rb") as file:
            start = file.read(1 << 16).replace(b"\0", b"")
        return bool(_XML_STATEMENT.search(start)) and not _XML_SHADOW.search(start)
    return not isinstance(sheet, ParquetSheet) and is_statement(sheet) and not is_shadow(sheet)
