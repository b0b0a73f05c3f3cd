"""Tells which input each sheet of a command holds, and stages its rows."""

from collections.abc import Callable
from dataclasses import dataclass

from msrs.catalog import Input
from msrs.messages import RefusedError, counted, quote
from msrs.reading.containers.formats import NotCoveredError
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs.headers import Layout, Matcher, Options, folded
from msrs.reading.inputs.rows import type_input_rows
from msrs.reading.inputs.staged import StagedFile, StatementHeader, TypedRows, check_rows
from msrs.sql import one_column
from msrs.store.database import Database

# A file of fewer rows is copied into a shared table, so that a folder of hundreds does not make a huge query.
_LARGE = 200_000


@dataclass(frozen=True)
class InputSheet:
    sheet: Sheet
    header_line: int
    layout: Layout


class InputReader:
    def __init__(self, database: Database, options: Options, notices: list[str]) -> None:
        self._connection, self._options, self._notices = database.connection, options, notices
        self._matcher = Matcher(database.catalog, options)
        self._accounts = set(one_column(self._connection, "select upper(customer_code) from main.accounts"))

    def is_known_header(self, name: str) -> bool:
        return folded(name) in self._matcher.known_names

    def is_extract(self, sheet: Sheet) -> bool:
        """Whether a sheet that has a report's ID, code and version columns holds an input."""
        _, header, first_row = self._header(sheet)
        best = self._matcher.closest(header, first_row)[0]
        return not best.missing and (best.table.name != "accounts" or "customer_name" in best.sources)

    def finish(self) -> None:
        if self._matcher.unused_renames:
            raise RefusedError(f"--map: no file has a column {quote(min(self._matcher.unused_renames.values()))}")

    def match(self, sheet: Sheet) -> InputSheet | NotCoveredError:
        if sheet.is_hidden:
            return NotCoveredError(f"{sheet.path}: the sheet is hidden")
        self._notices += sheet.notices
        line, header, first_row = self._header(sheet)
        layouts = self._matcher.closest(header, first_row)
        best, nearest = layouts[0], max(layouts, key=lambda layout: layout.score - len(layout.missing))
        where = f"{sheet.path}, line {line}"
        # A file that lacks one column of its input must not pass for a smaller input that happens to fit.
        if best.missing or (len(nearest.missing) == 1 and nearest.score > best.score + 1):
            is_near = nearest.score > len(nearest.missing) or (
                self._options.constants and nearest.score == len(nearest.missing) == 1
            )
            if is_near or (self._options.as_input and sheet.title is None):
                raise RefusedError(
                    f"{where}: {nearest.table.name} needs the column {' and the column '.join(nearest.missing)}. "
                    "Use --map if the file calls it something else, or --set to give all rows one value"
                )
            cause = (
                f"{where}: its columns are not those of any input: found {quote(', '.join(header))}. "
                "`msrs templates` shows them; --as, --map and --set adapt a file"
            )
            if sheet.title is None and not sheet.file.name.lower().endswith((".txt", ".json")):
                raise RefusedError(cause)
            return NotCoveredError(cause)
        if tied := [each.table.name for each in layouts[1:] if not each.missing and each.score == best.score]:
            raise RefusedError(
                f"{where}: its columns fit {best.table.name} and {' and '.join(tied)} alike. Choose with --as"
            )
        if best.faults:
            raise RefusedError(f"{where}: {best.faults[0]}")
        if best.unknown:
            self._notices.append(
                f"{sheet.path}: ignored {counted(len(best.unknown), 'column')}: {', '.join(map(quote, best.unknown))}."
            )
        self._notices += [f"{sheet.path} has its own {role}, so --set does not apply to it." for role in best.overruled]
        return InputSheet(sheet, line, best)

    def stage(self, found: InputSheet, file_id: int, sha256: Callable[[], str]) -> StagedFile:
        table = found.layout.table
        typed = type_input_rows(
            self._connection, found.sheet, found.header_line, found.layout, self._accounts, self._options.day_first
        )
        if table.name == "accounts":
            self._accounts |= set(
                one_column(self._connection, f"select upper({typed.values['customer_code']}) from {typed.source}")
            )
        return self.staged(found.sheet, table, typed, file_id, sha256)

    def staged(
        self,
        sheet: Sheet,
        table: Input,
        typed: TypedRows,
        file_id: int,
        sha256: Callable[[], str],
        statement: StatementHeader | None = None,
    ) -> StagedFile:
        count = check_rows(self._connection, typed, table, sheet.path)
        self._notices += typed.notices
        rows = typed.select(table, file_id)
        if count < _LARGE:
            shared = f"staged_{file_id if statement else table.name}"
            self._connection.execute(f"""
                create temp table if not exists {shared} as {rows} limit 0;
                insert into {shared} {rows};
                drop table {typed.raw.name}
            """)
            rows = f"select * from {shared}"
        return StagedFile(file_id, sheet.file.name, sheet.path, sha256(), table, rows, count, statement)

    def _header(self, sheet: Sheet) -> tuple[int, list[str], list[str]]:
        """The line with the most column names, its cells, and those of the row below."""
        place = max(range(len(sheet.head)), key=lambda at: self._matcher.count_known(sheet.head[at][1]))
        return *sheet.head[place], sheet.head[place + 1][1] if place + 1 < len(sheet.head) else []
