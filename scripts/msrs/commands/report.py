"""report."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from msrs.catalog import Report
from msrs.commands.gap_notices import notice_error_gaps
from msrs.commands.options import (
    FINDINGS,
    LISTING_FORMATS,
    Output,
    Parsed,
    ScopeFlags,
    database_option,
    output_options,
    scope_options,
)
from msrs.messages import counted, notice
from msrs.queries.listing import Listing
from msrs.queries.report_rows import ReportRows, days_with_rows
from msrs.queries.selection import Selection, parse_version
from msrs.queries.versions import left_out_notices
from msrs.sql import Connection
from msrs.store.database import Database, reading
from msrs.writing.exports import export, rows_to_export
from msrs.writing.report_text import file_name


@click.command()
@click.argument("name", required=False)
@scope_options
@click.option(
    "--version",
    type=Parsed("version", parse_version),
    default="latest",
    help="latest, closed, original, all, or a label.",
)
@click.option("--allow-gaps", is_flag=True, help="Write a report that has empty amounts.")
@click.option("--pjm", is_flag=True, help="PJM's own rows, of any report that is loaded.")
@output_options(("table", "csv", "xml", "xlsx", "parquet", "json"), takes_folder=True)
@database_option
def report(
    name: str | None, scope: ScopeFlags, version: str, allow_gaps: bool, pjm: bool, output: Output, db: Path
) -> None:
    """Write one report, or `all` into a folder or a workbook. With no name, list them."""
    if pjm:
        _write_stored(name, scope, version, output, db)
        return
    is_all = name is not None and name.casefold() == "all"
    is_workbook = output.path and output.path.suffix.lower() == ".xlsx" and output.format == "xlsx"
    if is_all and not is_workbook:
        if output.path is None or output.path.is_file():
            raise click.UsageError("`report all` needs --out FOLDER, or --out FILE.xlsx.")
        output = replace(output, is_folder=True)
    if name is not None and output.format == "json":
        raise click.UsageError("A report's formats are table, csv, xml, xlsx and parquet.")
    with reading(db) as database:
        selection = scope.selection(database.connection)
        if name is None:
            _list_reports(database, selection, version, output)
            return
        reports = database.catalog.reports if is_all else [database.catalog.report(name)]
        withheld = _export_reports(database.connection, reports, selection, version, output, allow_gaps=allow_gaps)
        notice(*left_out_notices(database.connection, version, selection))
    if withheld:
        sys.exit(FINDINGS)


def _export_reports(
    connection: Connection,
    reports: Sequence[Report],
    selection: Selection,
    version: str,
    output: Output,
    *,
    allow_gaps: bool = False,
) -> list[ReportRows]:
    """Returns those that have error gaps, unless gaps are allowed."""
    selected = [rows_to_export(connection, each, output.format, selection, version) for each in reports]
    incomplete = [rows for rows in selected if rows.first_gap_day]
    may_have_gaps = allow_gaps or output.format == "table"
    _write(connection, [rows for rows in selected if may_have_gaps or not rows.first_gap_day], output)
    names = [rows.report.abbreviation for rows in incomplete]
    if incomplete and allow_gaps:
        notice(f"{', '.join(names)}: some amounts are empty. `msrs gaps` says why.")
    elif incomplete:
        notice_error_gaps(connection, selection, names)
        for rows in incomplete:
            complete = (
                f"The last complete day is {rows.last_complete_day}"
                if rows.last_complete_day
                else "No complete day comes before"
            )
            notice(f"{rows.report.abbreviation} has empty amounts from {rows.first_gap_day}. {complete}.")
        if output.format == "table":
            notice("Load what is missing to fill the empty cells.")
        else:
            notice(
                f"Not written: {', '.join(names)}. Load what is missing, or use --allow-gaps to write the empty cells."
            )
    return [] if allow_gaps else incomplete


def _write(connection: Connection, reports: Sequence[ReportRows], output: Output) -> None:
    if len(reports) > 1 and output.path and not output.is_folder:
        from msrs.writing.workbooks import write_report_workbook

        write_report_workbook(connection, reports, output.path)
        notice(f"Wrote {counted(len(reports), 'report')} to {output.path}.")
        return
    for rows in reports:
        extension = "txt" if output.format == "table" else output.format
        path = output.path / file_name(rows, extension) if output.path and output.is_folder else output.path
        export(connection, rows, output.format, path)
        if path:
            notice(f"Wrote {counted(rows.count, 'row')} to {path}.")


def _write_stored(name: str | None, scope: ScopeFlags, version: str, output: Output, db: Path) -> None:
    from msrs.queries.stored_reports import check_version, list_stored_reports, select_stored_report

    if output.format not in LISTING_FORMATS or output.is_folder or version in ("closed", "original"):
        raise click.UsageError(
            f"--pjm writes one report as {', '.join(LISTING_FORMATS)}. Its --version is latest, all, or PJM's label."
        )
    with reading(db) as database:
        connection, selection = database.connection, scope.selection(database.connection)
        if name is None:
            output.write(list_stored_reports(connection, selection))
            return
        stored = select_stored_report(connection, database.catalog, name, selection, version)
        check_version(connection, stored.report, version)
        listing = stored.listing(connection)
    output.write(listing, above=[f"{stored.title}, as PJM printed it"])
    notice(f"{stored.report}: {counted(len(listing.rows), 'row')}.")


def _list_reports(database: Database, selection: Selection, version: str, output: Output) -> None:
    if output.format not in LISTING_FORMATS:
        raise click.UsageError(f"Name a report to write as {output.format}.")
    connection = database.connection
    rows = [
        (
            each.abbreviation,
            each.title,
            " ".join(each.line_items),
            *days_with_rows(connection, each, selection, version),
        )
        for each in database.catalog.reports
    ]
    output.write(Listing(("report", "title", "line_items", "first_day", "last_day", "days"), rows))
