"""Types a statement's rows as its report's view types them."""

from collections.abc import Mapping

from msrs.catalog import Input, InputColumn, Report
from msrs.reading.inputs.raw import NumberSource, RawTable
from msrs.reading.inputs.staged import TypedRows
from msrs.reading.spellings import Parser, parse_version_label, parser_of
from msrs.reading.statements.files import Statement, unguarded
from msrs.reading.times import parse_date, parse_ept_label, parse_gmt_label
from msrs.sql import Connection

_ALWAYS_FILLED = ("customer_id", "customer_code", "date", "ept_hour_ending", "gmt_hour_ending", "version")


def statement_table(report: Report) -> Input:
    key = {"customer_id", "ept_hour_ending" if report.is_hourly else "date", *report.key, "version"}
    columns = [
        InputColumn(column.name, column.type, is_key=column.name in key, optional=column.name not in _ALWAYS_FILLED)
        for column in report.all_columns
    ]
    return Input(f"pjm_{report.view}", columns)


def type_statement_rows(
    connection: Connection, statement: Statement, columns: Mapping[str, InputColumn], day_first: bool
) -> TypedRows:
    """`columns` says which of the statement's columns are read, and as what."""
    places = {column.name: index for index, column in enumerate(statement.columns) if column.name in columns}
    numeric = {index: NumberSource(columns[name]) for name, index in places.items() if columns[name].scale}
    header = [column.header for column in statement.columns]
    raw = RawTable(connection, statement.sheet, header, set(places.values()) - set(numeric), numeric)
    raw.read(statement.bodies)

    typed = TypedRows(raw)
    for name, index in places.items():
        column = columns[name]
        if column.scale:
            typed.use(column.name, raw.number(index, column))
        else:
            typed.use(column.name, raw.spelled(index, name, *_parser(column, day_first), required=not column.optional))
    if "ept_hour_ending" in places:
        _, day, start = typed.cells["ept_hour_ending"].values
        typed.values |= {
            "date": day,
            "interval_start_utc": f"coalesce({start}, {typed.cells['gmt_hour_ending'].values[1]})",
        }
    typed.skip_empty_rows()
    return typed


def _parser(column: InputColumn, day_first: bool) -> tuple[Parser, list[str]]:
    if column.name == "ept_hour_ending":
        return parse_ept_label, ["varchar", "date", "timestamp"]
    if column.name == "gmt_hour_ending":
        return parse_gmt_label, ["varchar", "timestamp"]
    if column.name == "version":
        return lambda text: (parse_version_label(text),), ["varchar"]
    if column.type == "date":
        return lambda text: (parse_date(text, day_first),), ["date"]
    parse = parser_of(column)
    return lambda text: parse(unguarded(text)), [column.type]
