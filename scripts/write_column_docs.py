"""Writes the docs' tables of columns and rules from schema `meta`. Run it after changing their YAML."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from msrs.catalog import Catalog, InputColumn, Report, ReportColumn
from msrs.reading.numbers import expected
from msrs.sql import Connection
from msrs.store.database import scratch_copy

DOCS = Path(__file__).resolve().parents[1] / "docs" / "reference"
_GENERATED = "<!-- Written by scripts/write_column_docs.py. Change the YAML, not this page. -->\n"
_LAYOUTS = {
    "document": "PJM's format document",
    "download": "PJM's CSV downloads of 2018. The XML names are ours",
    "own": "ours",
}


def column_docs() -> dict[Path, str]:
    with tempfile.TemporaryDirectory() as scratch, scratch_copy(Path(scratch, "docs.duckdb")) as database:
        return {
            DOCS / "report-columns.md": "\n".join(_report_page(database.catalog)),
            DOCS / "input-columns.md": "\n".join(_input_page(database.catalog)),
            DOCS / "rule-list.md": "\n".join(_rule_page(database.connection)),
        }


def _report_page(catalog: Catalog) -> Iterator[str]:
    yield f"{_GENERATED}# Report columns\n"
    yield "A column's XML name is its view column in capitals. Σ marks the columns of the total row.\n"
    for report in catalog.reports:
        yield f"## {report.abbreviation}: {report.title}\n"
        yield f"{report.description} View `reports.{report.view}`. Layout: {_LAYOUTS[report.layout]}.\n"
        yield _table(
            ("Number", "Name", "View column", "Type", "Σ", "Line item", "Supporting calculation"),
            (_report_cells(report, column) for column in report.columns),
        )


def _report_cells(report: Report, column: ReportColumn) -> Sequence[object]:
    numbers = {each.name: each.number for each in report.columns}
    calculation = column.calculation or ""
    for name in sorted(column.operands, key=len, reverse=True):
        calculation = calculation.replace(name, numbers[name])
    return (
        *(column.number, column.header, f"`{column.name}`", column.type),
        *("Σ" * column.total, column.line_item or "", calculation and f"`{calculation}`"),
    )


def _input_page(catalog: Catalog) -> Iterator[str]:
    yield f"{_GENERATED}# Input columns\n"
    yield "**Bold** columns are the key. Each table also has `file_id` and `line`, which trace a row to its file.\n"
    for table in catalog.inputs:
        yield f"## {table.name}\n\n{table.description}\n"
        yield _table(
            ("Column", "Type", "Values", "Meaning"),
            (
                (f"**{each.name}**" if each.is_key else each.name, each.type, _values(each), each.description)
                for each in table.columns
            ),
        )


def _values(column: InputColumn) -> str:
    limits = [
        "optional" if column.optional else "",
        f"default {column.default}" if column.default else "",
        ", ".join(map(str, column.choices)),
        expected(column) if column.scale else "",
        f"up to {column.max_length} characters" if column.max_length else "",
    ]
    return "; ".join(filter(None, limits))


def _rule_page(connection: Connection) -> Iterator[str]:
    def rows(query: str) -> list[tuple[object, ...]]:
        return connection.execute(query).fetchall()

    yield f"{_GENERATED}# The rules\n"
    yield "[PJM's formulas](../rules.md) says how they are applied, and `msrs rules` lists them with your own."
    yield "*real*: rows of a real statement confirm the rule. *reading*: it is assumed from the columns' names.\n"
    code = "coalesce('`' || {} || '`', '')".format
    listed = f"select report, column_number, {code('{0}')}, {code('applies_when')}{{1}} from meta.own_rules"
    listed += " where {0} is not null"
    yield _table(
        ("Report", "Column", "Is", "When", "Through", "Evidence"),
        rows(listed.format("formula", ", coalesce(end_date::varchar, ''), evidence")),
    )
    yield "The reports that msrs calculates in full have theirs among their [columns](report-columns.md).\n"
    yield "## Columns that are your quantities\n"
    yield _table(("Report", "Column", "Is", "When"), rows(listed.format("quantity", "")))
    yield "## Quantities\n\nIn MWh, unless they say otherwise.\n"
    whose = "concat_ws(' or ', case when is_of_account then 'an account' end, case when is_of_unit then 'a unit' end)"
    sources = f"select quantity, {whose}, meaning, input from meta.quantity_sources order by position"
    yield _table(("Quantity", "Of", "Is", "From"), rows(sources))


def _table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "".join(f"| {' | '.join(map(str, row))} |\n" for row in (headers, ["---"] * len(headers), *rows))


if __name__ == "__main__":
    for path, text in column_docs().items():
        path.write_text(text, encoding="utf-8")
