"""A report's rows in each of its formats."""

from pathlib import Path

from msrs.catalog import Report
from msrs.messages import RefusedError
from msrs.queries.report_rows import ReportRows, select_rows
from msrs.queries.selection import Selection
from msrs.sql import Connection, literal
from msrs.writing.output import whole_file, write_text
from msrs.writing.report_text import csv_line, csv_text, table_text, xml_line, xml_text

_TEXT_FORMATS = {"table": table_text, "csv": csv_text, "xml": xml_text}
_LINES = {"csv": csv_line, "xml": xml_line}


def rows_to_export(
    connection: Connection, report: Report, format_name: str, selection: Selection, version: str = "latest"
) -> ReportRows:
    """Lines of text are made as the rows are calculated, which uses every core and holds less."""
    line = _LINES[format_name](report) if format_name in _LINES else None
    return select_rows(connection, report, selection, version, line)


def export(connection: Connection, rows: ReportRows, format_name: str, out: Path | None) -> None:
    """`rows` are from `rows_to_export`. Without `out`, to standard output."""
    if format_name in _TEXT_FORMATS:
        write_text(_TEXT_FORMATS[format_name](connection, rows), out)
        return
    if out is None:
        raise RefusedError(f"--format {format_name} needs --out FILE.")
    if format_name == "xlsx":
        from msrs.writing.workbooks import write_report_workbook

        write_report_workbook(connection, [rows], out)
        return
    with whole_file(out) as draft:
        connection.execute(f"copy ({rows.ordered}) to {literal(draft)} (format parquet, use_tmp_file false)")
