"""Everything that a command is given, read and checked before anything is stored."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from msrs.messages import ManyRefusedError, RefusedError, counted
from msrs.progress import Progress
from msrs.reading.containers.finder import Finder, SourceFile
from msrs.reading.containers.formats import XmlSheet, open_sheets
from msrs.reading.containers.parquet import ParquetSheet
from msrs.reading.containers.sheet import DerivedSheet, NotCoveredError, Sheet
from msrs.reading.inputs.options import Answers, Options
from msrs.reading.statements.files import has_statement_heading, is_statement
from msrs.reading.statements.inputs import ACCOUNT_COLUMNS, take_rows, unknown_accounts
from msrs.reading.statements.reader import StatementFile, StatementReader
from msrs.sql import one_column, one_value
from msrs.store.database import Database
from msrs.workflows.skips import Skips

if TYPE_CHECKING:
    from msrs.reading.inputs.reader import InputReader, InputSheet, StagedSheet


class Intake:
    """Without `takes_inputs` it takes statements only. With `takes_ours`, our own exports count as statements."""

    def __init__(
        self,
        database: Database,
        scratch: Path,
        options: Options,
        *,
        takes_inputs: bool = True,
        takes_ours: bool = False,
        answers: Answers | None = None,
        remembered: Mapping[str, Options] | None = None,
        names: Mapping[Path, str] | None = None,
    ) -> None:
        self.notices: list[str] = []
        self.skips = Skips()
        self.has_other_tables = False
        # Without `takes_inputs`: the files of an input that is about statements, for the caller to load.
        self.set_aside: dict[Path, str] = {}
        self._connection, self._catalog = database.connection, database.catalog
        self._scratch, self._options, self._takes_inputs = scratch, options, takes_inputs
        self._problems: list[RefusedError] = []
        self._hashes: dict[SourceFile, Future[str]] = {}
        self._file_ids = count(one_value(self._connection, "select coalesce(max(file_id), 0) + 1 from store.files"))
        self._finder = Finder(scratch, names or {})
        self._database, self._answers, self._remembered = database, answers, remembered or {}
        self._statements = StatementReader(
            database, scratch, self._file_ids.__next__, day_first=options.day_first, takes_ours=takes_ours
        )

    @cached_property
    def inputs(self) -> InputReader:
        """A command that meets only statements starts sooner without it."""
        from msrs.reading.inputs.reader import InputReader

        return InputReader(self._database, self._options, self.notices, self._answers, self._remembered)

    @property
    def statements(self) -> list[StatementFile]:
        """Those that wait to be stored."""
        return [] if self._options.as_input else self._statements.files

    @property
    def statement_notices(self) -> list[str]:
        return self._statements.notices

    def sha256(self, file: SourceFile) -> str:
        return self._hashes[file].result()

    def stage(self, paths: Sequence[Path], progress: Progress) -> list[StagedSheet]:
        """Returns the inputs. Raises with the problems of every file, so that one round of fixes is enough."""
        with ThreadPoolExecutor(1) as hasher:
            files = self._find(paths)
            self._hashes = {file: hasher.submit(_sha256, file.local) for file in files}
            progress.steps = len(files)
            found: list[InputSheet] = []
            for file in files:
                progress.step(f"reading {file.path}")
                with self._collecting(file):
                    found += self._read(file)
            with self._collecting():
                self._statements.finish()
                found += self._taken_from_statements() if self._options.as_input else []
            progress.steps += 2 * len(found) + len({each.layout.table.name for each in found})
            sheets = {next(self._file_ids): each for each in found}
            staged = self.inputs.stage(sheets, progress.step, self._collecting) if sheets else []
        if self._problems:
            raise ManyRefusedError(self._problems)
        if found or self._options.flags:
            self.inputs.finish(found)
        self.notices += [*self.statement_notices, *self.skips.notices]
        if self.skips.count > self.skips.unopened and self._takes_inputs:
            self.notices.append(f"Skipped {counted(self.skips.count, 'file')} in all.")
        return staged

    @contextmanager
    def _collecting(self, file: SourceFile | None = None) -> Iterator[None]:
        try:
            yield
        except RefusedError as error:
            if isinstance(error, NotCoveredError) and file and not file.is_named:
                self.skips.add(file, error)
            else:
                self._problems.append(error)

    def _find(self, paths: Sequence[Path]) -> list[SourceFile]:
        files: dict[Path, SourceFile] = {}
        for path in paths:
            with self._collecting():
                for file in self._finder.find(path):
                    files.setdefault(file.local.resolve(), file)
        self.skips.unopened = self._finder.skipped
        return list(files.values())

    def _read(self, file: SourceFile) -> list[InputSheet]:
        """A statement is staged at once. An input waits until all files are known."""
        if self._statements.recognises(file, self._hashes[file].result):
            return []
        sheets = open_sheets(file, self._scratch, lambda name: self.inputs.is_known_header(name))
        parts = [part for sheet in sheets for part in self._parts(sheet)]
        others = [part for part in parts if isinstance(part, NotCoveredError)]
        if file.local in self.set_aside:
            return []
        if len(others) == len(parts):
            raise others[0] if others else RefusedError(f"{file.path}: the file is empty")
        self.notices += [f"Skipped {other}." for other in others]
        if (statements := [part for part in parts if isinstance(part, StatementFile)]) == parts:
            self._statements.remember(statements)
        return [part for part in parts if not isinstance(part, StatementFile | NotCoveredError)]

    def _parts(self, sheet: Sheet) -> Iterator[InputSheet | StatementFile | NotCoveredError]:
        if sheet.is_hidden:
            yield NotCoveredError(f"{sheet.path}: the sheet is hidden")
        elif isinstance(sheet, XmlSheet) or (is_statement(sheet) and not self._is_input_after_all(sheet)):
            if isinstance(sheet, ParquetSheet):
                yield NotCoveredError(f"{sheet.path}: it is a shadow report of ours, not a statement from PJM")
            else:
                yield from self._statements.read(sheet, self._hashes[sheet.file].result)
        elif not self._takes_inputs and sheet.head and self.inputs.is_about_statements(sheet):
            self.set_aside[sheet.file.local] = sheet.file.path
        elif not self._takes_inputs:
            self.has_other_tables = True
            yield NotCoveredError(f"{sheet.path}: it is not an MSRS report")
        elif sheet.head:
            yield self.inputs.match(sheet)

    def _is_input_after_all(self, sheet: Sheet) -> bool:
        """An extract may have a report's ID, code and version columns. Every report would pass for accounts."""
        return self._takes_inputs and not has_statement_heading(sheet) and self.inputs.is_extract(sheet)

    def _taken_from_statements(self) -> list[InputSheet]:
        table = self._catalog.input(self._options.as_input or "")
        reports = table.from_statement["reports"] if table.from_statement else ()
        giving = []
        for each in self._statements.files:
            with self._collecting(each.source):
                if each.report not in reports:
                    named = f"a {each.report} statement" if each.source.is_named else "its report"
                    raise NotCoveredError(f"{each.source.path}: {table.name} cannot be taken from {named}")
                giving.append(each)
        if not giving:
            return []
        rows, header, notices = take_rows(self._connection, table, self._scratch)
        self.notices += notices
        select = f"select {', '.join(header)}, line from {rows} where file_id = "
        matched = []
        for each in giving:
            own = f"select distinct rank from {rows} where file_id = {each.file_id} order by 1 desc"
            for rank in one_column(self._connection, own) or [0]:
                query = f"{select}{each.file_id} and rank = {rank}"
                matched.append(self.inputs.match(DerivedSheet(Sheet(each.source, self._scratch), header, query, rank)))
        sources = {each.file_id: each.source for each in giving}
        for file_id, accounts in unknown_accounts(self._connection, rows):
            sheet = DerivedSheet(Sheet(sources[file_id], self._scratch), ACCOUNT_COLUMNS, accounts)
            matched.append(self.inputs.match(sheet, as_input="accounts"))
        return [found for found in matched if not isinstance(found, NotCoveredError)]


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
