"""Files to fill in: for each input a CSV with the demo's first rows, and an empty workbook in Eastern hours."""

import csv
import io
from datetime import datetime

import xlsxwriter

from msrs.catalog import Catalog, Input, InputColumn
from msrs.messages import RefusedError, one_of, quote
from msrs.project import ROOT
from msrs.reading.times import parse_time

_EXAMPLE_ROWS = 3
_LAST_ROW = 1_048_575
_EASTERN_HOURS = (
    InputColumn("date", "date", "The operating day, in Eastern Prevailing Time."),
    InputColumn("hour_ending", "varchar", "1 to 24, in Eastern Prevailing Time. The hour that autumn repeats is 2*."),
)


def template_files(catalog: Catalog, member: str | None = None) -> dict[str, bytes]:
    """By their names. Of every input, or of those that one kind of member needs."""
    files, members = {}, {each for table in catalog.inputs for each in table.members}
    if member not in (None, *members):
        raise RefusedError(f"--for: found {quote(str(member))}, expected {one_of(sorted(members))}.")
    for table in (table for table in catalog.inputs if member in (None, *table.members)):
        lines = (ROOT / "seeds" / f"{table.name}.csv").read_text("utf-8").splitlines(keepends=True)[: _EXAMPLE_ROWS + 1]
        header = ",".join(table.column[name].header or name for name in lines[0].strip().split(",")) + "\n"
        # A setting holds for every day, so its example would reach the user's own months if it were left in.
        is_setting = table.outside_checks and not table.is_dated
        files[f"{table.name}.csv"] = "".join([header, *([] if is_setting else lines[1:])]).encode()
        files[f"{table.name}.xlsx"] = _workbook(table, next(csv.DictReader(lines)))
    return files


def _workbook(table: Input, example: dict[str, str]) -> bytes:
    """The example stands above the header, where a load does not take it for data."""
    columns: list[InputColumn] = []
    for column in table.columns:
        if column.name == "interval_start_utc":
            columns += _EASTERN_HOURS
            example |= {"date": str(parse_time(example[column.name], "UTC")[1]), "hour_ending": "1"}
        elif column.name not in ("interval_minutes", table.version_column):
            columns.append(column)
    with xlsxwriter.Workbook(content := io.BytesIO(), {"in_memory": True}) as book:
        # The same bytes each time, so that an untouched template is known.
        book.set_properties({"created": datetime(2000, 1, 1)})
        sheet, aside = book.add_worksheet(table.name), book.add_format({"italic": True, "font_color": "#595959"})
        sheet.write_string(0, 0, f"{table.description} Put your rows under the header. For example:", aside)
        sheet.freeze_panes(3, 0)
        for place, column in enumerate(columns):
            # As text, or Excel would cut a long ID and drop a code's leading zeros.
            cells = "yyyy-mm-dd" if column.type == "date" else "General" if column.scale else "@"
            sheet.set_column(place, place, max(len(column.name) + 3, 14), book.add_format({"num_format": cells}))
            sheet.write_string(1, place, example.get(column.name, ""), aside)
            sheet.write_string(2, place, column.header or column.name, book.add_format({"bold": True, "bottom": 1}))
            rule = {"validate": "list", "source": list(column.choices)} if column.choices else {"validate": "any"}
            hint = column.description + " It may be empty." * column.optional
            sheet.data_validation(2, place, _LAST_ROW, place, {**rule, "input_message": hint[:255]})
    return content.getvalue()
