"""Prepares a workbook's XML for openpyxl, which builds whole rows in memory and gives up at any fault in the styles."""

import io
import re
import zipfile
from collections import defaultdict
from contextlib import suppress
from typing import IO
from xml.parsers import expat

from openpyxl.utils import range_boundaries

from msrs.messages import RefusedError
from msrs.reading.containers.sheet import DEEPEST_XML, LONGEST_LINE, MOST_COLUMNS
from msrs.reading.containers.worksheet import Look, Merge

# A row may be formatted, and so have empty cells, up to Excel's last column.
_EXCEL_COLUMNS = 16_384
_MOST_TAGS_IN_A_ROW = 10 * _EXCEL_COLUMNS
_STYLES = "xl/styles.xml"
_STRICT_NAMESPACE = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")


def scan_workbook(content: bytes, path: str) -> "Scan":
    """Holds every part to the stated limits, since a sheet may be kept under any name."""
    scan = Scan(path)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for name in archive.namelist():
            # Damage is for openpyxl to judge: it may never need this part.
            with archive.open(name) as part, suppress(expat.ExpatError):
                scan.read(part, scan.looks[name])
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
        self.looks: dict[str, Look] = defaultdict(Look)
        self._look = Look()
        self._depth = self._tags = self._line = 0
        # While inside a row: the count of tags at its start, and its depth.
        self._row: tuple[int, int] | None = None

    def read(self, part: IO[bytes], look: Look) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.StartDoctypeDeclHandler = self._doctype
        self._look, self._row = look, None
        self._depth = self._line = bytes_without_tag = 0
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
        if self._row and self._tags - self._row[0] > _MOST_TAGS_IN_A_ROW:
            raise RefusedError(f"{self._path}: it has over {MOST_COLUMNS:,} columns")
        match name.rpartition(":")[2]:
            case "row" if not self._row:
                self._row, self._line = (self._tags, self._depth), int(float(attributes.get("r", self._line + 1)))
                if attributes.get("hidden") in ("1", "true"):
                    self._look.hidden_lines.add(self._line)
            case "mergeCell" if None not in (ends := range_boundaries(attributes["ref"])):
                self._look.merges.append(Merge(*map(int, map(str, ends))))
            case "f" if self._row:
                self.has_formulas = True
            case "calcPr":
                self.asks_to_calculate = attributes.get("fullCalcOnLoad") in ("1", "true")
            case "workbook":
                self.is_strict = any("purl.oclc.org" in value for value in attributes.values())

    def _end(self, _name: str) -> None:
        if self._row and self._row[1] == self._depth:
            self._row = None
        self._depth -= 1

    def _doctype(self, name: str, _system_id: str | None, _public_id: str | None, has_definitions: bool) -> None:
        # A picture may name its DOCTYPE, and that is never fetched.
        if has_definitions or name != "svg":
            raise RefusedError(f"{self._path}: XML with a DOCTYPE is not read")
