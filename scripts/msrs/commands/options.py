"""The options that commands share."""

import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from msrs.messages import RefusedError, harmless, notice
from msrs.queries.history import was_loaded
from msrs.queries.listing import Listing
from msrs.queries.selection import (
    DEFAULT_TOLERANCE,
    SINGLE_VERSIONS,
    Selection,
    chosen_account,
    parse_day,
    parse_month,
    parse_tolerance,
    parse_version,
)
from msrs.sql import Connection
from msrs.store.database import reading
from msrs.writing.listings import listing_text
from msrs.writing.output import write_text

if TYPE_CHECKING:
    from msrs.writing.workbooks import Sheet

FINDINGS = 1
LISTING_FORMATS = ("table", "csv", "json", "xlsx")
_EXTENSIONS = ("csv", "json", "xml", "xlsx", "parquet")

Command = Callable[..., Any]


class Parsed(click.ParamType):  # type: ignore[type-arg]
    """A value read by one of our own parsers, whose refusal click reports under the option's name."""

    def __init__(self, name: str, parse: Callable[[str], object]) -> None:
        self.name, self._parse = name, parse

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> object:
        try:
            return self._parse(value) if isinstance(value, str) else value
        except RefusedError as error:
            self.fail(str(error), param, ctx)


DAY = Parsed("date", parse_day)
MONTH = Parsed("YYYY-MM", parse_month)
ONE_VERSION = Parsed("version", lambda text: parse_version(text, SINGLE_VERSIONS))
LINE_ITEM = click.IntRange(1, 9999)
PATH = click.Path(path_type=Path, readable=False)

_USUAL_DATABASE = "msrs.duckdb"
database_option = click.option(
    "--db",
    type=PATH,
    envvar="MSRS_DB",
    default=_USUAL_DATABASE,
    help="The database. Default: $MSRS_DB, else msrs.duckdb.",
)
account_option = click.option("--account", metavar="CODE|ID", help="One account. Default: all of them.")
tolerance_option = click.option(
    "--tolerance",
    type=Parsed("amount", parse_tolerance),
    default=str(DEFAULT_TOLERANCE),
    show_default=True,
    help="A difference up to this is not a finding.",
)
day_first_option = click.option("--day-first", is_flag=True, help="Read 11/04/2024 as 11 April.")


@dataclass(frozen=True)
class ScopeFlags:
    """--start, --end, --month and --account, before the database has named the account."""

    start: date | None
    end: date | None
    account: str | None

    def selection(self, connection: Connection) -> Selection:
        return Selection(self.start, self.end, chosen_account(connection, self.account))


def scope_options(command: Command) -> Command:
    @click.option("--start", type=DAY, help="The first operating day. Default: the first that has rows.")
    @click.option("--end", type=DAY, help="The last operating day. Default: the last that has rows.")
    @click.option("--month", type=MONTH, help="Sets both --start and --end. Also `last` or `this`.")
    @account_option
    @wraps(command)
    def with_scope(start: date | None, end: date | None, month: date | None, account: str | None, **others: Any) -> Any:
        if month and (start or end):
            raise click.UsageError("Give either --month, or --start and --end.")
        days = Selection.of_month(month) if month else Selection(start, end)
        return command(scope=ScopeFlags(days.start, days.end, account), **others)

    return with_scope


@dataclass(frozen=True)
class Output:
    chosen: str | None
    path: Path | None = None
    is_folder: bool = False

    @property
    def format(self) -> str:
        if self.chosen or self.is_folder:
            return self.chosen or "csv"
        extension = self.path.suffix.lower().lstrip(".") if self.path else ""
        return extension if extension in _EXTENSIONS else "table"

    def write(self, *listings: Listing, above: Sequence[str] = ()) -> None:
        """A workbook travels without the command's messages, so it takes the lines `above` in their place."""
        if self.format == "xlsx":
            from msrs.writing.workbooks import Sheet

            name = str(click.get_current_context().command.name).capitalize()
            self.write_sheets(*(Sheet(name, listing, above) for listing in listings))
            return
        texts = ["".join(listing_text(listing, self.format)) for listing in listings]
        write_text(["\n".join(filter(None, texts))], self.path)

    def write_sheets(self, *sheets: "Sheet") -> None:
        from msrs.writing.workbooks import write_workbook

        assert self.path is not None
        write_workbook(sheets, self.path)
        notice(f"Wrote {self.path}.")

    def close(self, *lines: str, has_findings: bool = False) -> None:
        """Closing lines follow a table, and keep out of CSV and JSON."""
        for line in lines:
            if self.format == "table" and self.path is None:
                write_text([f"{harmless(line)}\n"], None)
            else:
                notice(line)
        if has_findings:
            sys.exit(FINDINGS)


def _extension(chosen: str | None, formats: Sequence[str]) -> str:
    format_name = chosen or ("csv" if "csv" in formats else formats[0])
    return "txt" if format_name == "table" else format_name


def _check_was_not_loaded(path: Path, db: Path) -> None:
    if db.exists():
        with reading(db) as database:
            if was_loaded(database.connection, path):
                raise RefusedError(f"{path} was loaded into {db}, and is not overwritten. Choose another name.")


def output_options(
    formats: Sequence[str] = LISTING_FORMATS, *, takes_folder: bool = False
) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        @click.option(
            "--format",
            "chosen",
            type=click.Choice(formats, case_sensitive=False),
            help="Default: by --out, else table.",
        )
        @click.option(
            "--out", metavar="PATH", help=f"Write to this file{' or folder' * takes_folder}, not to standard output."
        )
        @wraps(command)
        def with_output(chosen: str | None, out: str | None, **others: Any) -> Any:
            is_folder = bool(takes_folder and out and (Path(out).is_dir() or out.endswith(("/", "\\"))))
            path = Path(out) if out else None
            if path and not takes_folder and (path.is_dir() or str(out).endswith(("/", "\\"))):
                path /= f"{click.get_current_context().command.name}.{_extension(chosen, formats)}"
            if path and path.is_file():
                # `verify` takes no --db.
                _check_was_not_loaded(path, others.get("db") or Path(os.environ.get("MSRS_DB") or _USUAL_DATABASE))
            output = Output(chosen, path, is_folder)
            if output.format not in formats:
                raise click.UsageError(
                    f"This command cannot write {output.format}. Its formats are {', '.join(formats)}."
                )
            if output.format == "xlsx" and output.path is None:
                raise click.UsageError("--format xlsx needs --out FILE.")
            return command(output=output, **others)

        return with_output

    return decorate
