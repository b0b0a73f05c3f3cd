"""Everything that a command is given, read and checked before anything is stored."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from msrs.catalog import Input
from msrs.messages import RefusedError, counted, quote
from msrs.progress import Progress
from msrs.reading.containers.finder import Finder, SourceFile
from msrs.reading.containers.formats import NotCoveredError, XmlSheet, open_sheets
from msrs.reading.containers.parquet import ParquetSheet
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs.headers import Options
from msrs.reading.inputs.reader import InputReader, InputSheet
from msrs.reading.inputs.staged import StagedFile, StatementHeader, TypedRows
from msrs.reading.statements.files import Statement, has_statement_heading, is_statement, read_statements
from msrs.reading.statements.inputs import keep_highest_versions, note_versions, type_taken_rows
from msrs.reading.statements.rows import statement_table, type_statement_rows
from msrs.sql import one_value
from msrs.store.database import Database


class Intake:
    """With `to_verify`, it takes statements only, and our own exports among them."""

    def __init__(self, database: Database, scratch: Path, options: Options, *, to_verify: bool = False) -> None:
        self.notices: list[str] = []
        self.skipped = self._unopened = 0
        self._connection, self._catalog = database.connection, database.catalog
        self._scratch, self._options, self._to_verify = scratch, options, to_verify
        self._inputs = InputReader(database, options, self.notices)
        self._problems: list[str] = []
        self._hashes: dict[SourceFile, Future[str]] = {}
        self._next_file_id = one_value(self._connection, "select coalesce(max(file_id), 0) + 1 from store.files")

    def stage(self, paths: Sequence[Path], progress: Progress) -> list[StagedFile]:
        """Raises with the problems of every file, so that one round of fixes is enough."""
        staged = []
        with ThreadPoolExecutor(1) as hasher:
            found = self._find(paths, lambda file: hasher.submit(_sha256, file.local))
            # Accounts go first, since the other inputs must name one.
            found.sort(key=lambda each: not (isinstance(each, InputSheet) and each.layout.table.name == "accounts"))
            progress.steps = len(found) + len(
                {each.layout.table.name for each in found if isinstance(each, InputSheet)}
            )
            for each in found:
                progress.step(f"reading {each.sheet.path}")
                with self._collecting(each.sheet.file):
                    staged.append(
                        self._inputs.stage(each, self._new_file_id(), self._hashes[each.sheet.file].result)
                        if isinstance(each, InputSheet)
                        else self._stage_statement(each)
                    )
        if self._problems:
            raise RefusedError("\n".join(self._problems))
        self._inputs.finish()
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
    ) -> list[InputSheet | Statement]:
        finder = Finder(self._scratch)
        files: dict[Path, SourceFile] = {}
        for path in paths:
            with self._collecting():
                for file in finder.find(path):
                    files.setdefault(file.local.resolve(), file)
        found: list[InputSheet | Statement] = []
        for file in files.values():
            self._hashes[file] = start_hash(file)
            with self._collecting(file):
                found += self._contents(file)
        if finder.skipped:
            self._unopened = finder.skipped
            self.skipped += finder.skipped
            self.notices.append(f"Skipped {counted(finder.skipped, 'file')}: hidden, or of another type.")
        return found

    def _contents(self, file: SourceFile) -> list[InputSheet | Statement]:
        sheets = open_sheets(file, self._scratch, self._inputs.is_known_header)
        found: list[InputSheet | Statement] = []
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

    def _parts(self, sheet: Sheet) -> Iterator[InputSheet | Statement | NotCoveredError]:
        if isinstance(sheet, XmlSheet):
            from msrs.reading.statements.xml import read_xml_statement

            yield self._judged(read_xml_statement(sheet, self._catalog.reports))
        elif is_statement(sheet) and not self._is_input_after_all(sheet):
            if isinstance(sheet, ParquetSheet):
                yield NotCoveredError(f"{sheet.path}: it is a shadow report of ours, not a statement from PJM")
                return
            yield from map(self._judged, read_statements(sheet, self._catalog.reports, self._options.day_first))
        elif self._to_verify:
            yield NotCoveredError(f"{sheet.path}: it is not an MSRS report")
        elif sheet.head:
            yield self._inputs.match(sheet)

    def _is_input_after_all(self, sheet: Sheet) -> bool:
        """An extract may have a report's ID, code and version columns. Every report would pass for accounts."""
        return not (self._to_verify or has_statement_heading(sheet)) and self._inputs.is_extract(sheet)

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
        return self._inputs.staged(sheet, table, typed, self._new_file_id(), self._hashes[sheet.file].result, statement)

    def _new_file_id(self) -> int:
        self._next_file_id += 1
        return int(self._next_file_id - 1)


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
