"""A report's cells: their text, and where each one leads."""

from msrs.catalog import Report, ReportColumn
from msrs.queries.report_parts import hour_of, key_of
from msrs.sql import Record
from msrs.web.addresses import to
from msrs.web.grid import Cell, Heading
from msrs.web.scope import Scope
from msrs.writing.report_text import online_text


def row_cells(report: Report, row: Record, scope: Scope) -> list[Cell]:
    # PJM's hyperlinks pass customer ID, date and version. The hour makes the details add up to this very row.
    day = scope.of(row["customer_id"]).on(row["date"]).at(row["version"])
    hour = hour_of(row["ept_hour_ending"]) if report.is_hourly else None

    def cell(column: ReportColumn) -> Cell:
        value = row[column.name]
        text = online_text(column, value)
        if not column.total:
            return Cell("\N{EN DASH}" if value is None and column.scale else text)
        if value is None:
            return Cell("gap", to("listings.gaps", day.at(scope.version), report=report.abbreviation), "gap")
        zero = " zero" if value == 0 else ""
        if column.link:
            link = to("reports.rows", day, name=column.link, hour=hour, summary=report.abbreviation, column=column.name)
            return Cell(text, link, f"detail{zero}")
        key = key_of(report, row)
        link = to("explanation.amount", day, name=report.abbreviation, hour=hour, key=key, column=column.name)
        return Cell(text, link, f"explained{zero}")

    return [cell(column) for column in report.columns]


def total_cells(report: Report, totals: Record, scope: Scope) -> list[Cell]:
    gap = Cell("gap", to("listings.gaps", scope, report=report.abbreviation), "gap")
    return [
        gap if column.total and totals[column.name] is None else Cell(online_text(column, totals[column.name]))
        for column in report.columns
    ]


def headings(report: Report, scope: Scope, marked: list[ReportColumn]) -> list[Heading]:
    """The columns that tell rows apart are pinned, and stay in view."""
    styles = {
        "customer_code": "text" if scope.account else "pin account",
        "ept_hour_ending" if report.is_hourly else "date": "pin time",
        **dict.fromkeys(report.key[:1], "pin key"),
    }
    return [
        Heading(
            column.name,
            column.header,
            column.number,
            styles.get(column.name, "number" if column.scale else "text") + (" marked" if column in marked else ""),
        )
        for column in report.columns
    ]
