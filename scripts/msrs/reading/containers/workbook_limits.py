"""Holds a workbook's XML to the stated limits before openpyxl reads it, since that builds whole rows in memory."""

import re
import zipfile
from contextlib import suppress
from typing import IO
from xml.parsers import expat

from msrs.messages import RefusedError
from msrs.reading.containers.finder import SourceFile
from msrs.reading.containers.sheet import DEEPEST_XML, LONGEST_LINE, MOST_COLUMNS

# A row may be formatted, and so have empty cells, up to Excel's last column.
_EXCEL_COLUMNS = 16_384
_READ_PARTS = re.compile(r"xl/(worksheets/[^/]+|sharedStrings|styles|workbook)\.xml")


def check_workbook(file: SourceFile) -> bool:
    """Returns whether it has formulas."""
    scan = _Scan(file.path)
    with zipfile.ZipFile(file.local) as archive:
        for name in filter(_READ_PARTS.fullmatch, archive.namelist()):
            # Damage is for openpyxl to judge: it may never need this part.
            with archive.open(name) as part, suppress(expat.ExpatError):
                scan.read(part)
    return scan.has_formulas


class _Scan:
    def __init__(self, path: str) -> None:
        self.has_formulas = False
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

    def _start(self, name: str, _attributes: object) -> None:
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

    def _end(self, _name: str) -> None:
        self._depth -= 1

    def _doctype(self, *_: object) -> None:
        raise RefusedError(f"{self._path}: XML with a DOCTYPE is not read")
