"""What kind of file this is, told by its contents rather than its name."""

import re
from collections.abc import Callable
from pathlib import Path

from msrs.messages import RefusedError, quote
from msrs.reading.containers.delimited import DelimitedSheet
from msrs.reading.containers.encodings import first_letters
from msrs.reading.containers.finder import SourceFile
from msrs.reading.containers.json_records import JsonSheet
from msrs.reading.containers.parquet import ParquetSheet
from msrs.reading.containers.sheet import NotCoveredError, Sheet

_WEB_PAGE = re.compile(r"<(!doctype html|html|head|body|script|table|meta|div)\b", re.IGNORECASE)
_EXCEL_OPENS = re.compile(r"<table\b|office:(spreadsheet|excel)|Excel\.Sheet", re.IGNORECASE)
_JSON = re.compile(r'(\[\s*)?\{\s*"')
NO_REPORT = re.compile("no matching report|the report is not|the maximum date range", re.IGNORECASE)
_FAILED_DOWNLOAD = re.compile(f"authentication failure|{NO_REPORT.pattern}", re.IGNORECASE)


class XmlSheet(Sheet):
    """Its rows are elements, which reading.statements.xml reads."""


def open_sheets(file: SourceFile, scratch: Path, is_known_header: Callable[[str], bool]) -> list[Sheet]:
    with file.local.open("rb") as opened:
        start = opened.read(8192)
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from msrs.reading.containers.workbook import workbook_sheets

        return workbook_sheets(file, scratch, is_zip=start.startswith(b"PK"))
    if start.startswith(b"PAR1"):
        return [ParquetSheet(file, scratch)]
    if start.startswith(b"%PDF"):
        raise RefusedError(f"{file.path}: it is a PDF. Download the report as CSV or XML")
    text = first_letters(start)
    if text.startswith("<"):
        if file.name.lower().endswith((".xls", ".xlsx")) and _EXCEL_OPENS.search(text) and "password" not in text:
            raise RefusedError(
                f"{file.path}: it is a table in HTML or XML under a workbook's name. "
                "Open it in Excel, and save it as xlsx"
            )
        if re.search(r"naesb\.org/espi|[<:]IntervalBlock\b", text):
            raise RefusedError(f"{file.path}: it is Green Button XML, which is not read. Export the usage as CSV")
        # A statement's rows may be wrapped in a BODY or a TABLE too.
        if _WEB_PAGE.search(text) and "customer_id>" not in text.lower():
            raise RefusedError(f"{file.path}: it is a web page, not data. The download may have needed a sign-in")
        return [XmlSheet(file, scratch)]
    if _JSON.match(text) or file.name.lower().endswith(".json"):
        return [JsonSheet(file, scratch)]

    sheet = DelimitedSheet(file, scratch, is_known_header)
    if not sheet.head:
        raise RefusedError(f"{file.path}: the file is empty")
    if _FAILED_DOWNLOAD.match(first := " ".join(sheet.head[0][1]).strip()) and len(sheet.head) < 4:
        raise NotCoveredError(f"{file.path}: it is a failed download, in which PJM says {quote(first)}")
    return [sheet]
