"""Tells which report a statement is, and gives each of its columns a number and a name."""

from collections.abc import Sequence
from dataclasses import dataclass

from msrs.catalog import Catalog, KnownReport, Report
from msrs.reading.spellings import folded
from msrs.reading.statements.files import Statement, is_bill_header

CUSTOMER_ID, CUSTOMER_CODE, MONTH, DATE, HOUR, GMT_HOUR, VERSION = (f"4000.0{number}" for number in range(1, 8))
PROCESSING_MONTH, BILLING_PERIOD, SOURCE_PERIOD = "4000.43", "4001.03", "4001.04"
_USUAL_NAMES = {
    "customerid": CUSTOMER_ID,
    "customercode": CUSTOMER_CODE,
    "month": MONTH,
    "billingmonth": MONTH,
    "date": DATE,
    "epthourending": HOUR,
    "version": VERSION,
}


@dataclass(frozen=True)
class Layout:
    """A column without a number has an empty one.

    `calculated` is given where msrs calculates the report and the statement has all of its key.
    """

    title: str
    numbers: Sequence[str]
    names: Sequence[str]
    known: KnownReport | None = None
    calculated: Report | None = None

    @property
    def report(self) -> str:
        return self.known.report if self.known else self.title

    @property
    def kind(self) -> str:
        return self.known.kind if self.known else "report"

    @property
    def dropped(self) -> list[str]:
        return [number for number in (self.known.column_numbers if self.known else ()) if number not in self.numbers]

    def place(self, *numbers: str) -> int | None:
        """That of the first of these columns that the statement has."""
        return next((self.numbers.index(number) for number in numbers if number in self.numbers), None)


class Layouts:
    def __init__(self, catalog: Catalog) -> None:
        self._known = catalog.known_reports
        self._titled = {
            folded(title): known
            for known in self._known
            for title in (known.short_name, *known.other_titles, known.title)
        }
        self._reports = {report.view: report for report in catalog.reports if report.has_pjm_layout}

    def of(self, statement: Statement) -> Layout | None:
        """None where neither a title nor the columns tell the report."""
        title, names = statement.heading.title, statement.names
        known = self._titled.get(folded(title or ""))
        # A bill's title decides too, so that one with other columns is refused, and not stored as some report.
        if is_bill_header(names) or (known and known.is_bill and names and not statement.numbers):
            known = known if known and known.is_bill else self._bill(title or "", [*map(folded, names)])
            return Layout(known.title, [""] * len(names), names, known)
        numbers = self._numbers(statement, known)
        known = self._by_numbers(numbers, None if known and known.is_bill else known, has_title=bool(title))
        if not numbers or not (title := known.title if known else title):
            return None
        report = self._reports.get(known.view or "") if known else None
        headers = {column.number: column.header for column in report.columns} if report else {}
        names = [*names, *(headers.get(number, number) for number in numbers[len(names) :])]
        numbers += [""] * (len(names) - len(numbers))
        is_keyed = report and all(column.number in numbers for column in report.key_columns)
        return Layout(title, numbers, names, known, report if is_keyed else None)

    def _bill(self, title: str, names: Sequence[str]) -> KnownReport:
        is_weekly = "week" in title.lower() or "adj" not in names
        kinds = ("weekly", "weekly_to_date") if is_weekly else ("monthly", "month_to_date")
        return next(known for known in self._known if known.kind == kinds["todate" in "".join(names)])

    def _numbers(self, statement: Statement, known: KnownReport | None) -> list[str]:
        if given := statement.numbers:
            return [number + "b" * (number in given[:at]) for at, number in enumerate(given)]
        # Without their line, the names serve: all of those of a report that msrs calculates, else the usual ones.
        names = [folded(name) for name in statement.names]
        for report in self._reports.values():
            numbered = {
                folded(name): column.number
                for column in report.columns
                for name in (column.header, *column.other_headers)
            }
            numbers = [numbered.get(name, "") for name in names]
            if (known and known.view == report.view) or set(numbers) == set(numbered.values()):
                return numbers
        return [_USUAL_NAMES.get(name, "") for name in names]

    def _by_numbers(self, numbers: Sequence[str], titled: KnownReport | None, *, has_title: bool) -> KnownReport | None:
        """A title decides, but between the layouts of one abbreviation. Without any, a column or two may differ."""
        given = set(numbers)
        candidates = [known for known in self._known if not titled or known.report == titled.report]
        for distance in range(1 if has_title else 3):
            near = [known for known in candidates if len(given ^ set(known.column_numbers)) == distance]
            if near and titled not in near:
                return near[0] if len({known.report for known in near}) == 1 and near[0].column_numbers else None
        return titled
