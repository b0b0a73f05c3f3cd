"""Statements in XML. No real wrapper is public, so rows are told by their CUSTOMER_ID alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from xml.sax import SAXException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from msrs.catalog import Report
from msrs.messages import RefusedError
from msrs.reading.containers.sheet import DEEPEST_XML, LONGEST_LINE, MOST_COLUMNS, NumberedRow, Sheet
from msrs.reading.statements.files import Statement
from msrs.reading.statements.heading import Heading, checked_range
from msrs.values import SHADOW_MARK

XmlRow = tuple[int, dict[str, str]]


@dataclass
class _Element:
    line: int
    pieces: list[str] = field(default_factory=list)
    length: int = 0
    children: dict[str, str] = field(default_factory=dict)
    repeated: str | None = None


class XmlFile(ContentHandler):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self.root: dict[str, str] = {}
        self._sheet = sheet
        self._parser = DefusedExpatParser(forbid_dtd=True)
        self._parser.setContentHandler(self)
        self._open: list[_Element] = []
        self._finished: list[XmlRow] = []

    @property
    def is_shadow(self) -> bool:
        return self.root.get("source") == "shadow"

    def rows(self) -> Iterator[XmlRow]:
        silent_bytes = 0
        with self._sheet.file.local.open("rb") as file:
            try:
                while block := file.read(1 << 16):
                    position = self._position()
                    self._parser.feed(block)
                    # The parser holds an unfinished tag in memory, however long it grows.
                    silent_bytes = silent_bytes + len(block) if position == self._position() else 0
                    if silent_bytes > LONGEST_LINE:
                        raise self._refusal("a tag is over 1 MB long")
                    yield from self._finished
                    self._finished.clear()
                self._parser.close()
                yield from self._finished
            except DefusedXmlException:
                raise self._refusal("XML with a DOCTYPE is not read") from None
            except (SAXException, LookupError, ValueError) as error:
                raise self._refusal(f"the XML is damaged or cut short ({str(error).rpartition(': ')[2]})") from error

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        if not self._open:
            self.root = {key.lower(): value for key, value in attrs.items()}
        if len(self._open) == DEEPEST_XML:
            raise self._refusal(f"the XML is nested deeper than {DEEPEST_XML}")
        self._open.append(_Element(self._position()[0]))

    def characters(self, content: str) -> None:
        element = self._open[-1]
        if element.pieces or content.strip():
            element.pieces.append(content)
            element.length += len(content)
        if element.length > LONGEST_LINE:
            raise self._refusal("an element holds over 1 MB of text")

    def endElement(self, name: str) -> None:
        element = self._open.pop()
        if "customer_id" in element.children:
            if element.repeated:
                raise self._refusal(f"a row has {element.repeated.upper()} twice")
            self._finished.append((element.line, element.children))
        elif self._open:
            siblings, name = self._open[-1].children, name.rpartition(":")[2].lower()
            if name in siblings:
                self._open[-1].repeated = name
            siblings[name] = "".join(element.pieces).strip()
            if len(siblings) > MOST_COLUMNS:
                raise self._refusal(f"a row has over {MOST_COLUMNS:,} columns")

    def _position(self) -> tuple[int, int | None]:
        return self._parser.getLineNumber() or 1, self._parser.getColumnNumber()

    def _refusal(self, cause: str) -> RefusedError:
        return RefusedError(f"{self._sheet.path}, line {self._position()[0]}: {cause}")


def read_xml_statement(sheet: Sheet, reports: Sequence[Report]) -> Statement:
    xml = XmlFile(sheet)
    rows = xml.rows()
    first = next(rows, None)
    title = xml.root.get("title", "this XML")
    account = xml.root.get("account", "") + SHADOW_MARK * xml.is_shadow or None
    covered = [report for report in reports if report.has_pjm_layout]
    # A database may leave an empty element out, so a row can have fewer names than its report.
    fitting = [report for report in covered if first and first[1].keys() <= {column.name for column in report.columns}]
    if len(fitting) != 1:
        fitting = [
            report for report in (fitting if first else covered) if title in (report.title, *report.other_titles)
        ]
    if not fitting:
        return Statement(sheet, Heading(title, account))

    report = fitting[0]
    start, end = xml.root.get("start_date"), xml.root.get("end_date")
    days = checked_range(sheet.path, ("Start Date", start), ("End Date", end)) if start and end else (None, None)
    numbers = [column.number for column in report.columns]
    cells = _cells(sheet, report, chain([first] if first else [], rows))
    return Statement(sheet, Heading(report.title, account, *days), numbers, rows=cells)


def _cells(sheet: Sheet, report: Report, rows: Iterator[XmlRow]) -> Iterator[NumberedRow]:
    names = [column.name for column in report.columns]
    for line, children in rows:
        if strangers := children.keys() - names:
            raise RefusedError(
                f"{sheet.path}, line {line}: {min(strangers).upper()} is no column of {report.abbreviation}"
            )
        yield line, [children.get(name, "") for name in names]
