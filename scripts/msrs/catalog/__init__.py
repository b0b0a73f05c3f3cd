"""The reports and inputs, as dbt describes them in schema `meta`. Nothing else tells Python about them."""

import json
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from msrs.catalog.columns import Column
from msrs.catalog.inputs import Input, InputColumn
from msrs.catalog.known_reports import KnownReport
from msrs.catalog.meanings import Meaning, OtherName, Value, ValueDoubt
from msrs.catalog.reports import Report, ReportColumn
from msrs.messages import unknown_name_error
from msrs.sql import Connection, one_column

__all__ = ["Catalog", "Column", "Input", "InputColumn", "KnownReport", "Report", "ReportColumn", "is_among"]


def is_among(name: str, names: Iterable[str | None]) -> bool:
    """Whatever its capitals and spacing."""
    return " ".join(name.split()).casefold() in (each.casefold() for each in names if each)


class Catalog:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    @cached_property
    def reports(self) -> list[Report]:
        columns = self._grouped("report_columns", by="view")
        return [
            Report(**row, all_columns=[ReportColumn(**column) for column in columns[row["view"]]])
            for row in self._rows("reports", order="position")
        ]

    @cached_property
    def known_reports(self) -> list[KnownReport]:
        """A retired title comes after its successor."""
        return [KnownReport(**row) for row in self._rows("known_reports", order="last_day nulls first, title")]

    @cached_property
    def inputs(self) -> list[Input]:
        """Accounts come first, since the others refer to them."""
        columns = self._grouped("input_columns", by="input")
        return [
            Input(**row, columns=[InputColumn(**column) for column in columns[row["name"]]])
            for row in self._rows("inputs", order="name <> 'accounts', name")
        ]

    @cached_property
    def meanings(self) -> dict[str, Meaning]:
        values = self._grouped("column_values", by="meaning")
        return {
            row["meaning"]: Meaning(**row, values=[Value(**value) for value in values.get(row["meaning"], ())])
            for row in self._rows("column_meanings", order="meaning")
        }

    @cached_property
    def other_names(self) -> list[OtherName]:
        return [OtherName(**row) for row in self._rows("column_names", order="position")]

    @cached_property
    def value_doubts(self) -> list[ValueDoubt]:
        return [ValueDoubt(**row) for row in self._rows("value_doubts", order="setting")]

    @cached_property
    def explanations(self) -> dict[str, dict[str, Any]]:
        return {row["name"]: row for row in self._rows("explanations", order="name")}

    @cached_property
    def reports_by_line_item(self) -> dict[int, Report]:
        return {int(line_item): report for report in self.reports for line_item in report.line_items}

    def report(self, name: str) -> Report:
        for each in self.reports:
            if is_among(name, (each.abbreviation, each.view, each.title, each.short_name, *each.other_titles)):
                return each
        raise unknown_name_error("report", name, (n for r in self.reports for n in (r.abbreviation, r.view)))

    def known_as(self, name: str) -> list[KnownReport]:
        """A report has one for each of its titles."""
        return [
            each
            for each in self.known_reports
            if is_among(name, (each.report, each.view, each.title, each.short_name, *each.other_titles))
        ]

    def input(self, name: str) -> Input:
        for each in self.inputs:
            if each.name == name.strip().casefold():
                return each
        raise unknown_name_error("input", name, (each.name for each in self.inputs))

    def _rows(self, table: str, order: str) -> list[dict[str, Any]]:
        texts = one_column(self._connection, f"select to_json(described) from meta.{table} described order by {order}")
        return [
            {name: value for name, value in json.loads(text).items() if value is not None and name != "position"}
            for text in texts
        ]

    def _grouped(self, table: str, by: str) -> dict[str, list[dict[str, Any]]]:
        groups: dict[str, list[dict[str, Any]]] = {}
        for row in self._rows(table, order="position"):
            groups.setdefault(row.pop(by), []).append(row)
        return groups
