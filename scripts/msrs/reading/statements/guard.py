"""Tells PJM's statements from our exports, so that none is overwritten: also packed or damaged ones."""

import re
from pathlib import Path

from msrs.messages import RefusedError
from msrs.reading.containers.encodings import first_letters
from msrs.reading.containers.finder import Finder, SourceFile
from msrs.reading.containers.formats import XmlSheet, open_sheets
from msrs.reading.containers.parquet import ParquetSheet
from msrs.reading.containers.sheet import Sheet
from msrs.reading.statements.files import is_shadow, is_statement
from msrs.values import SHADOW_MARK

_XML_STATEMENT = re.compile(r"[<:](customer_id|rowset)\b", re.IGNORECASE)
_XML_SHADOW = re.compile(r"""\ssource\s*=\s*["']shadow["']""")
_ACCOUNT_LINE = re.compile(r'[\r\n]"?customer account:.*?(report creation|$)', re.IGNORECASE | re.DOTALL)


def holds_pjm_statement(path: Path, scratch: Path) -> bool:
    try:
        return any(_holds_one(file, scratch) for file in Finder(scratch).find(path))
    except RefusedError:
        return False


def _holds_one(file: SourceFile, scratch: Path) -> bool:
    """A heading is enough, so the rest of a text may be damaged, or long."""
    if account := _ACCOUNT_LINE.search(_start_of(file)):
        return SHADOW_MARK not in account[0]
    try:
        return any(map(_is_from_pjm, open_sheets(file, scratch, lambda name: "customer" in name.lower())))
    except RefusedError:
        return False


def _start_of(file: SourceFile) -> str:
    with file.local.open("rb") as content:
        return first_letters(content.read(1 << 16))


def _is_from_pjm(sheet: Sheet) -> bool:
    if isinstance(sheet, XmlSheet):
        # Not parsed, since a statement that we cannot read is still PJM's.
        start = _start_of(sheet.file)
        return bool(_XML_STATEMENT.search(start)) and not _XML_SHADOW.search(start)
    return not isinstance(sheet, ParquetSheet) and is_statement(sheet) and not is_shadow(sheet)
