"""Everything that a command is given, read and checked before anything is stored."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from msrs.catalog import Input
from msrs.messages import RefusedError, counted, quote
from msrs.progress import Progress
from msrs.reading.containers import Finder, SourceFile
from msrs.reading.formats import NotCoveredError, XmlSheet, open_sheets
from msrs.reading.headers import Layout, Matcher, Options, folded
from msrs.reading.input_rows import type_input_rows
from msrs.reading.parquet import ParquetSheet
from msrs.reading.sheet import Sheet
from msrs.reading.staged import StagedFile, StatementHeader, TypedRows, check_rows
from msrs.reading.statement_files import Statement, has_statement_heading, is_statement, read_statements
from msrs.reading.statement_inputs import keep_highest_versions, note_versions, type_taken_rows
from msrs.reading.statement_rows import statement_table, type_statement_rows
from msrs.sql import one_column, one_value
from msrs.store.database import Database

# A file of fewer rows is copied into a shared table, so that a folder of hundreds does not make a huge query.
_LARGE = 200_000


@dataclass(frozen=True)
class _InputSheet:
    sheet: Sheet
    header_line: int
    layout: Layout


class Intake:
    """With `to_verify`, it takes statements only, and our own exports among them."""

    def __init__(self, database: Database, scratch: Path, options: Options, *, to_verify: bool = False) -> None:
        self.notices: list[str] = []
        self.skipped = self._unopened = 0
        self._connection, self._catalog = database.connection, database.catalog
        self._scratch, self._options, self._to_verify = scratch, options, to_verify
        self._matcher = Matcher(database.catalog, options)
        self._problems: list[str] = []
        self._hashes: dict[SourceFile, Future[str]] = {}
        self._accounts = set(one_column(self._connection, "select upper(customer_code) from main.accounts"))
        self._next_file_id = one_value(self._connection, "select coalesce(max(file_id), 0) + 1 from store.files")

    def stage(self, paths: Sequence[Path], progress: Progress) -> list[StagedFile]:
        """Raises with the problems of every file, so that one round of fixes is enough."""
        staged = []
        with ThreadPoolExecutor(1) as hasher:
            found = self._find(paths, lambda file: hasher.submit(_sha256, file.local))
            # Accounts go first, since the other inputs must name one.
            found.sort(key=lambda each: not (isinstance(each, _InputSheet) and each.layout.table.name == "accounts"))
            progress.steps = len(found) + len(
                {each.layout.table.name for each in found if isinstance(each, _InputSheet)}
            )
            for each in found:
                progress.step(f"reading {each.sheet.path}")
                with self._collecting(each.sheet.file):
                    staged.append(
                        self._stage_input(each) if isinstance(each, _InputSheet) else self._stage_statement(each)
                    )
        if self._problems:
            raise RefusedError("\n".join(self._problems))
        if self._matcher.unused_renames:
            raise RefusedError(f"--map: no file has a column {quote(min(self._matcher.unused_renames.values()))}")
        staged, notices = keep_highest_versions(self._connection, staged)
        self.notices += notices
        if self.skipped > self._unopened and not self._to_verify:
            self.notices.append(f"Skipped {counted(self.skipped, 'file')} in all.")
        return staged

    @contextmanager
    def _collecting(self, file: SourceFile | None = None) -> Iterator[None]:
        try:
            yield
        except RefusedError as error:
            if isinstance(error, NotCoveredError) and file and not file.is_named:
                self.skipped += 1
                self.notices.append(f"Skipped {error}.")
            else:
                self._problems.append(str(error))

    def _find(
        self, paths: Sequence[Path], start_hash: Callable[[SourceFile], Future[str]]
    ) -> list[_InputSheet | Statement]:
        finder = Finder(self._scratch)
        files: dict[Path, SourceFile] = {}
        for path in paths:
            with self._collecting():
                for file in finder.find(path):
                    files.setdefault(file.local.resolve(), file)
        found: list[_InputSheet | Statement] = []
        for file in files.values():
            self._hashes[file] = start_hash(file)
            with self._collecting(file):
                found += self._contents(file)
        if finder.skipped:
            self._unopened = finder.skipped
            self.skipped += finder.skipped
            self.notices.append(f"Skipped {counted(finder.skipped, 'file')}: hidden, or of another type.")
        return found

    def _contents(self, file: SourceFile) -> list[_InputSheet | Statement]:
        known = self._matcher.known_names
        sheets = open_sheets(file, self._scratch, lambda name: folded(name) in known)
        found: list[_InputSheet | Statement] = []
        others: list[NotCoveredError] = []
        for sheet in sheets:
            for part in self._parts(sheet):
                if isinstance(part, NotCoveredError):
                    others.append(part)
                else:
                    found.append(part)
        if not found:
            raise others[0] if others else RefusedError(f"{file.path}: the file is empty")
        self.notices += [f"Skipped {other}." for other in others]
        return found

    def _parts(self, sheet: Sheet) -> Iterator[_InputSheet | Statement | NotCoveredError]:
        if isinstance(sheet, XmlSheet):
            from msrs.reading.statement_xml import read_xml_statement

            yield self._judged(read_xml_statement(sheet, self._catalog.reports))
        elif is_statement(sheet) and not self._is_input_after_all(sheet):
            if isinstance(sheet, ParquetSheet):
                yield NotCoveredError(f"{sheet.path}: it is a shadow report of ours, not a statement from PJM")
                return
            yield from map(self._judged, read_statements(sheet, self._catalog.reports, self._options.day_first))
        elif self._to_verify:
            yield NotCoveredError(f"{sheet.path}: it is not an MSRS report")
        elif sheet.head:
            yield self._matched(sheet)

    def _is_input_after_all(self, sheet: Sheet) -> bool:
        """An extract may have a report's ID, code and version columns. Every report would pass for accounts."""
        if self._to_verify or has_statement_heading(sheet):
            return False
        _, header, first_row = self._header(sheet)
        best = self._matcher.closest(header, first_row)[0]
        return not best.missing and (best.table.name != "accounts" or "customer_name" in best.sources)

    def _header(self, sheet: Sheet) -> tuple[int, list[str], list[str]]:
        """The line with the most column names, its cells, and those of the row below."""
        place = max(range(len(sheet.head)), key=lambda at: self._matcher.count_known(sheet.head[at][1]))
        return *sheet.head[place], sheet.head[place + 1][1] if place + 1 < len(sheet.head) else []

    def _judged(self, statement: Statement) -> Statement | NotCoveredError:
        path = statement.sheet.path
        if statement.is_shadow and not self._to_verify:
            return NotCoveredError(f"{path}: it is a shadow report of ours, not a statement from PJM")
        if not statement.header and statement.is_shadow:
            return NotCoveredError(f"{path}: it is a report in a layout of ours, which has no supporting calculations")
        if not statement.header:
            return NotCoveredError(
                f"{path}: {quote(statement.title)}, with these columns, is not a report that msrs covers"
            )
        if not statement.has_end:
            self.notices.append(f"Warning: {path} has no End of Report, so it may be cut short.")
        return statement

    def _matched(self, sheet: Sheet) -> _InputSheet | NotCoveredError:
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
            if sheet.title is None and not sheet.file.name.lower().endswith(".txt"):
                raise RefusedError(cause)
            return NotCoveredError(cause)
        if tied := [each.table.name for each in layouts[1:] if not each.missing and each.score == best.score]:
            raise RefusedError(
                f"{where}: its columns fit {best.table.name} and {' and '.join(tied)} alike. Choose with --as"
            )
        if best.faults:
            raise RefusedError(f"{where}: {best.faults[0]}")
        if best.unknown:
            self.notices.append(
                f"{sheet.path}: ignored {counted(len(best.unknown), 'column')}: {', '.join(map(quote, best.unknown))}."
            )
        self.notices += [f"{sheet.path} has its own {role}, so --set does not apply to it." for role in best.overruled]
        return _InputSheet(sheet, line, best)

    def _stage_input(self, found: _InputSheet) -> StagedFile:
        table = found.layout.table
        typed = type_input_rows(
            self._connection, found.sheet, found.header_line, found.layout, self._accounts, self._options.day_first
        )
        if table.name == "accounts":
            self._accounts |= set(
                one_column(self._connection, f"select upper({typed.values['customer_code']}) from {typed.source}")
            )
        return self._staged(found.sheet, table, typed)

    def _stage_statement(self, statement: Statement) -> StagedFile:
        assert statement.header
        report, day_first = statement.header.report, self._options.day_first
        if not self._options.as_input:
            table = statement_table(report)
            typed = type_statement_rows(self._connection, statement, table.column, day_first)
            return self._staged(statement.sheet, table, typed, statement.header)

        table = self._catalog.input(self._options.as_input)
        typed = type_taken_rows(self._connection, statement, table, day_first)
        note_versions(self._connection, typed, table, self._next_file_id)
        return replace(self._staged(statement.sheet, table, typed), is_from_statement=True)

    def _staged(
        self, sheet: Sheet, table: Input, typed: TypedRows, statement: StatementHeader | None = None
    ) -> StagedFile:
        count = check_rows(self._connection, typed, table, sheet.path)
        self.notices += typed.notices
        file_id, self._next_file_id = self._next_file_id, self._next_file_id + 1
        rows = typed.select(table, file_id)
        if count < _LARGE:
            shared = f"staged_{file_id if statement else table.name}"
            self._connection.execute(f"""
                create temp table if not exists {shared} as {rows} limit 0;
                insert into {shared} {rows};
                drop table {typed.raw.name}
            """)
            rows = f"select * from {shared}"
        sha256 = self._hashes[sheet.file].result()
        return StagedFile(file_id, sheet.file.name, sheet.path, sha256, table, rows, count, statement)


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
