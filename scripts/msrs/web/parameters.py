"""Reads an address's parameters. An empty one counts as absent, since that is what a form sends."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from flask import request
from werkzeug.exceptions import NotFound

from msrs.catalog import Catalog, Report, ReportColumn
from msrs.messages import RefusedError, quote, unknown_name_error
from msrs.queries.selection import parse_hour

Value = TypeVar("Value")


class ParameterError(RefusedError):
    """Knows its parameter, so that a form can say what is wrong beside the field."""

    def __init__(self, name: str, problem: object) -> None:
        super().__init__(f"Parameter {name}: {problem}")
        self.name, self.problem = name, str(problem)


def refuse_others(known: Sequence[str]) -> None:
    """A misspelt or doubled filter would otherwise show the wrong rows without a word."""
    for name, values in request.args.lists():
        if name not in known:
            raise RefusedError(f"This page takes no parameter {quote(name)}. It takes: {', '.join(known)}.")
        if len(values) > 1:
            raise RefusedError(f"The parameter {name} is given {len(values)} times. Give it once.")


def optional(name: str, parse: Callable[[str], Value]) -> Value | None:
    text = request.args.get(name, "")
    try:
        return parse(text) if text else None
    except RefusedError as error:
        raise ParameterError(name, error) from None


def required(name: str, parse: Callable[[str], Value]) -> Value:
    value = optional(name, parse)
    if value is None:
        raise RefusedError(f"This page needs the parameter {name}.")
    return value


def flag(name: str) -> bool:
    return bool(optional(name, _parse_flag))


def chosen_hour(report: Report) -> str | None:
    hour = optional("hour", parse_hour)
    if hour and not report.is_hourly:
        raise RefusedError(f"{report.abbreviation} is a daily report, so it takes no hour.")
    return hour


def find_report(catalog: Catalog, name: str) -> Report:
    try:
        return catalog.report(name)
    except RefusedError as error:
        raise NotFound(str(error)) from None


def find_column(columns: Sequence[ReportColumn], name: str) -> ReportColumn:
    """By its name, or by PJM's number."""
    for column in columns:
        if name in (column.name, column.number):
            return column
    raise unknown_name_error("amount", name, (column.name for column in columns))


def parse_line_item(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{3}", text):
        raise RefusedError(f"Found {quote(text)}, expected a line item, such as 1100.")
    return int(text)


def parse_row(text: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"([0-9]{1,9})-([0-9]{1,12})", text)):
        raise RefusedError(f"Found {quote(text)}, expected a file's ID and a line, such as 12-340.")
    return int(match[1]), int(match[2])


def _parse_flag(text: str) -> bool:
    if text not in ("0", "1"):
        raise RefusedError(f"Found {quote(text)}, expected 0 or 1.")
    return text == "1"
