"""The command of each listing."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import Any

import click

from msrs.catalog.listings import ListingSpec
from msrs.commands.options import (
    MONTH,
    ONE_VERSION,
    Command,
    Output,
    ScopeFlags,
    account_option,
    database_option,
    output_options,
    scope_options,
)
from msrs.messages import RefusedError, notice
from msrs.queries.listed import Choices, charted, list_rows
from msrs.queries.selection import Selection
from msrs.store.database import reading


def listing_command(described: ListingSpec, name: str) -> click.Command:
    def run(output: Output, db: Path, month: date | None = None, account: str | None = None, **given: Any) -> None:
        is_table, is_workbook, days = output.format == "table", output.format == "xlsx", Selection.of_month(month)
        scope: ScopeFlags = given.get("scope") or ScopeFlags(days.start, days.end, account)
        spec = described.varied([flag for flag in described.flags if given[flag]], for_people=is_table)
        with reading(db) as database:
            choices = Choices(scope.selection(database.connection), {name: given[name] for name in spec.versions})
            listed = list_rows(database.connection, spec, choices, with_totals=is_table or is_workbook)
            charts = charted(database.connection, spec, choices.selection) if is_workbook else {}
        notice(*listed.notices)
        if listed.is_withheld and not listed.has_findings:
            raise RefusedError("\n".join(listed.notes))
        if is_workbook and not listed.is_withheld:
            from msrs.writing.listing_workbook import listing_sheets

            output.write_sheets(*listing_sheets(listed, charts))
        elif is_table or not listed.is_withheld:
            output.write(listed.listing)
        output.close(*listed.notes, *listed.findings, has_findings=listed.has_findings)

    command: Command = run
    options: list[Callable[[Command], Command]] = [*_options(described), output_options(), database_option]
    for option in reversed(options):
        command = option(command)
    return click.command(name, help=described.help)(command)


def _options(spec: ListingSpec) -> list[Callable[[Command], Command]]:
    filters: dict[str, Callable[[Command], Command]] = {
        "days": scope_options,
        "month": click.option("--month", type=MONTH, help="One month, or `last` or `this`. Default: all of them."),
        "one_month": click.argument("month", metavar="YYYY-MM", type=MONTH),
    }
    if "days" not in spec.filters:
        filters["account"] = account_option
    return [
        *(filters[name] for name in spec.filters if name in filters),
        *(click.option(_flag(name), type=ONE_VERSION, help=each.help) for name, each in spec.versions.items()),
        *(click.option(_flag(name), is_flag=True, help=each["help"]) for name, each in spec.flags.items()),
    ]


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
