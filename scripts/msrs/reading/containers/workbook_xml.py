"""Prepares a workbook's XML for openpyxl, which builds whole rows in memory and gives up at any fault in the styles."""

import io
import re
import zipfile
from contextlib import suppress
from typing import IO
from xml.parsers import expat

from msrs.messages import RefusedError
from msrs.reading.containers.sheet import DEEPEST_XML, LONGEST_LINE, MOST_COLUMNS

# A row may be formatted, and so have empty cells, up to Excel's last column.
_EXCEL_COLUMNS = 16_384
_READ_PARTS = re.compile(r"xl/(worksheets/[^/]+|sharedStrings|styles|workbook)\.xml")
_STYLES = "xl/styles.xml"
_STRICT_NAMESPACE = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")


def scan_workbook(content: bytes, path: str) -> "Scan":
    """Holds it to the stated limits."""
    scan = Scan(path)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for name in filter(_READ_PARTS.fullmatch, archive.namelist()):
            # Damage is for openpyxl to judge: it may never need this part.
            with archive.open(name) as part, suppress(expat.ExpatError):
                scan.read(part)
    return scan


def repaired(content: bytes, *, is_strict: bool) -> bytes:
    """With the usual namespaces for those of Strict Open XML, and no styles but the formats that mark dates."""
    copy = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in dict.fromkeys(source.namelist()):
            part = _number_formats(source.read(name)) if name == _STYLES else source.read(name)
            if is_strict:
                part = _STRICT_NAMESPACE.sub(rb"http://schemas.openxmlformats.org/\1/2006/", part)
            target.writestr(name, part)
    return copy.getvalue()


def _number_formats(styles: bytes) -> bytes:
    """By patterns, since the styles need not even be XML."""

    def tags(name: bytes, within: bytes) -> list[dict[bytes, bytes]]:
        section = styles.partition(within)[2].partition(within + b">")[0]
        found = re.findall(rb'<(?:\w+:)?%b\b((?:[^<>"]|"[^"]*+")*+)' % name, section)
        return [dict(re.findall(rb'\b(numFmtId|formatCode)="([^"<]*)"', each)) for each in found]

    formats = [
        b'<numFmt numFmtId="%(numFmtId)b" formatCode="%(formatCode)b"/>' % each
        for each in tags(b"numFmt", within=b"numFmts")
        if len(each) == 2
    ]
    cells = [b'<xf numFmtId="%b"/>' % (each.get(b"numFmtId") or b"0") for each in tags(b"xf", within=b"cellXfs")]
    return (
        b"<styleSheet><numFmts>%b</numFmts><fonts><font/></fonts><fills><fill><patternFill/></fill></fills>"
        b"<borders><border/></borders><cellXfs>%b</cellXfs></styleSheet>" % (b"".join(formats), b"".join(cells))
    )


class Scan:
    def __init__(self, path: str) -> None:
        self.has_formulas = self.asks_to_calculate = self.is_strict = False
        self._path = path
        self._depth = self._cells = self._tags = 0

    def read(self, part: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.StartDoctypeDeclHandler = self._doctype
        self._depth = self._cells = bytes_without_tag = 0
        while block := part.read(1 << 16):
            tags = self._tags
            parser.Parse(block)
            bytes_without_tag = bytes_without_tag + len(block) if tags == self._tags else 0
            if bytes_without_tag > LONGEST_LINE:
                raise RefusedError(f"{self._path}: a cell is over 1 MB long")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._tags += 1
        self._depth += 1
        if self._depth > DEEPEST_XML:
            raise RefusedError(f"{self._path}: its XML is nested deeper than {DEEPEST_XML}")
        match name.rpartition(":")[2]:
            case "c":
                self._cells += 1
                if self._cells > _EXCEL_COLUMNS:
                    raise RefusedError(f"{self._path}: it has over {MOST_COLUMNS:,} columns")
            case "row":
                self._cells = 0
            case "f":
                self.has_formulas = True
            case "calcPr":
                self.asks_to_calculate = attributes.get("fullCalcOnLoad") in ("1", "true")
            case "workbook":
                self.is_strict = any("purl.oclc.org" in value for value in attributes.values())

    def _end(self, _name: str) -> None:
        self._depth -= 1

    def _doctype(self, *_: object) -> None:
        raise RefusedError(f"{self._path}: XML with a DOCTYPE is not read")
