"""The reports and inputs, as dbt describes them in schema `meta`. Nothing else tells Python about them."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from msrs.messages import unknown_name_error
from msrs.sql import Connection, one_column


@dataclass(frozen=True)
class Column:
    name: str
    type: str

    @property
    def digits(self) -> tuple[int, int] | None:
        """A decimal's count of digits before and after the point."""
        if not self.type.startswith("decimal"):
            return None
        width, scale = map(int, self.type.removeprefix("decimal(").rstrip(")").split(","))
        return width - scale, scale

    @property
    def scale(self) -> int:
        return self.digits[1] if self.digits else 0


@dataclass(frozen=True)
class ReportColumn(Column):
    header: str
    is_exported: bool
    number: str = ""
    other_headers: Sequence[str] = ()
    plain: bool = False
    total: bool = False
    line_item: int | None = None
    link: str | None = None
    calculation: str | None = None
    operands: Sequence[str] = ()


@dataclass(frozen=True)
class Report:
    abbreviation: str
    view: str
    title: str
    short_name: str
    layout: str
    is_hourly: bool
    key: Sequence[str]
    line_items: Mapping[str, str]
    all_columns: Sequence[ReportColumn]
    description: str = ""
    other_titles: Sequence[str] = ()

    @property
    def columns(self) -> list[ReportColumn]:
        """PJM's columns, without those that hourly views add for SQL users."""
        return [column for column in self.all_columns if column.is_exported]

    @property
    def totalled(self) -> list[ReportColumn]:
        return [column for column in self.all_columns if column.total]

    @property
    def has_pjm_layout(self) -> bool:
        return self.layout != "own"

    @property
    def order(self) -> list[str]:
        return ["customer_id", "date", *(["interval_start_utc"] if self.is_hourly else []), *self.key, "version"]


@dataclass(frozen=True)
class InputColumn(Column):
    description: str = ""
    is_key: bool = False
    optional: bool = False
    default: str | None = None
    min: int | None = None
    max: int | None = None
    max_length: int | None = None
    capitals: bool = False
    is_account: bool = False
    names_company: bool = False
    is_share: bool = False
    per_market: bool = False
    choices: Sequence[str | int] = ()
    known: Sequence[str] = ()
    spellings: Mapping[str, str] = field(default_factory=dict)
    aliases: Sequence[str] = ()


@dataclass(frozen=True)
class Input:
    name: str
    columns: Sequence[InputColumn]
    description: str = ""
    rules: Sequence[Mapping[str, str]] = ()
    agreements: Sequence[Mapping[str, Any]] = ()
    version_column: str | None = None
    current_flag: str | None = None
    unused_columns: Sequence[str] = ()
    from_statement: Mapping[str, Any] | None = None

    @cached_property
    def column(self) -> dict[str, InputColumn]:
        return {column.name: column for column in self.columns}

    @property
    def key(self) -> list[str]:
        return [column.name for column in self.columns if column.is_key]

    @property
    def has_intervals(self) -> bool:
        return "interval_start_utc" in self.column

    @property
    def is_dated(self) -> bool:
        return self.has_intervals or "date" in self.column

    @property
    def is_activity(self) -> bool:
        """What an account did on a day, unlike prices and rates, which may be loaded far ahead."""
        return self.is_dated and any(column.names_company for column in self.columns)

    @property
    def stored_columns(self) -> list[str]:
        operating_day = ["date"] if self.has_intervals and "date" not in self.column else []
        return [*self.column, *operating_day, "file_id", "line"]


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
    def inputs(self) -> list[Input]:
        """Accounts come first, since the others refer to them."""
        columns = self._grouped("input_columns", by="input")
        return [
            Input(**row, columns=[InputColumn(**column) for column in columns[row["name"]]])
            for row in self._rows("inputs", order="name <> 'accounts', name")
        ]

    @cached_property
    def explanations(self) -> dict[str, dict[str, Any]]:
        return {row["name"]: row for row in self._rows("explanations", order="name")}

    def report(self, name: str) -> Report:
        wanted = " ".join(name.split()).casefold()
        for report in self.reports:
            names = (report.abbreviation, report.view, report.title, report.short_name, *report.other_titles)
            if wanted in (each.casefold() for each in names):
                return report
        raise unknown_name_error("report", name, (n for r in self.reports for n in (r.abbreviation, r.view)))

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
