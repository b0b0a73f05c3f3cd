"""Reads a command's statements into the temporary tables from which store.statements takes them.

Python finds each row's account, day and version. The cells of all files then go through DuckDB in one pass.
"""

import csv
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from msrs.messages import RefusedError, problems_error, quote
from msrs.reading.containers.finder import SourceFile, new_scratch_file
from msrs.reading.containers.formats import XmlSheet
from msrs.reading.containers.sheet import NotCoveredError, Sheet
from msrs.reading.statements import staging
from msrs.reading.statements.bills import BillRows
from msrs.reading.statements.decimal_commas import with_decimal_points
from msrs.reading.statements.files import Statement, read_statements
from msrs.reading.statements.layout import Layout, Layouts
from msrs.reading.statements.rows import Day, Rows
from msrs.sql import one_row
from msrs.store.database import Database

# Every account of a statement covers every day of its range, with rows or without.
MOST_ACCOUNT_DAYS = 1_000_000


@dataclass(frozen=True)
class StatementFile:
    """One statement as this command found it. Files of the same bytes share a statement_id."""

    file_id: int
    statement_id: int
    report: str
    row_count: int
    source: SourceFile
    sha256: str


class StatementReader:
    def __init__(
        self, database: Database, scratch: Path, new_file_id: Callable[[], int], *, day_first: bool, takes_ours: bool
    ) -> None:
        self.files: list[StatementFile] = []
        self.notices: list[str] = []
        self._connection, self._catalog, self._scratch = database.connection, database.catalog, scratch
        self._new_file_id, self._day_first, self._takes_ours = new_file_id, day_first, takes_ours
        self._layouts: Layouts | None = None
        self._stored = staging.stored_by_hash(self._connection, day_first)
        self._statements: list[dict[str, Any]] = []
        self._days: list[dict[str, Any]] = []
        self._spool = new_scratch_file(scratch)
        self._last_day_id = one_row(self._connection, "select coalesce(max(day_id), 0) from store.statement_days")[0]

    def recognises(self, file: SourceFile, sha256: Callable[[], str]) -> bool:
        """Takes a file whose bytes are already stored, without reading it."""
        stored = self._stored.get(sha256(), []) if self._stored else []
        self.files += [StatementFile(self._new_file_id(), *each, file, sha256()) for each in stored]
        return bool(stored)

    def remember(self, statements: Sequence[StatementFile]) -> None:
        """All that a file holds, in case the command has its bytes again."""
        self._stored[statements[0].sha256] = [(each.statement_id, each.report, each.row_count) for each in statements]

    def read(self, sheet: Sheet, sha256: Callable[[], str]) -> Iterator[StatementFile | NotCoveredError]:
        for statement in self._statements_in(sheet):
            try:
                file = self._stage(statement, self._layout(statement), sha256())
            except NotCoveredError as error:
                yield error
            else:
                self.files.append(file)
                yield file

    def finish(self) -> None:
        """Raises where a cell that must be a number is none."""
        files = [
            {**vars(file), "source": None, "name": file.source.name, "path": file.source.path} for file in self.files
        ]
        for table, rows in {"new_files": files, "new_statements": self._statements, "new_days": self._days}.items():
            path = new_scratch_file(self._scratch)
            path.write_text(json.dumps(rows, default=str), encoding="ascii")
            staging.stage_table(self._connection, table, path)
        if self._statements:
            self.notices += staging.stage_rows(self._connection, self._spool)

    def _statements_in(self, sheet: Sheet) -> Iterator[Statement]:
        if isinstance(sheet, XmlSheet):
            from msrs.reading.statements.xml import read_xml_statement

            yield read_xml_statement(sheet, self._catalog.reports)
        else:
            yield from read_statements(sheet, self._day_first)

    def _layout(self, statement: Statement) -> Layout:
        path, heading = statement.sheet.path, statement.heading
        if heading.is_shadow and not self._takes_ours:
            raise NotCoveredError(f"{path}: it is a shadow report of ours, not a statement from PJM")
        self._layouts = self._layouts or Layouts(self._catalog)
        layout = self._layouts.of(statement)
        if heading.is_shadow and not (layout and layout.calculated):
            raise NotCoveredError(f"{path}: it is a report in a layout of ours, which has no supporting calculations")
        if not layout:
            subject = quote(heading.title) if heading.title else "without a title, it"
            raise NotCoveredError(f"{path}: {subject}, with these columns, is not a report that msrs covers")
        return layout

    def _stage(self, statement: Statement, layout: Layout, sha256: str) -> StatementFile:
        sheet, heading, file_id = statement.sheet, statement.heading, self._new_file_id()
        if sheet.may_have_decimal_commas:
            statement.rows = with_decimal_points(statement.rows, sheet.path)
        rows = (BillRows if layout.known and layout.known.is_bill else Rows)(statement, layout, self._day_first)
        days, count = self._spool_rows(rows, file_id)
        if rows.problems:
            # A whole download of an odd shape does not stop the rest of its folder.
            if statement.has_end and not layout.calculated and not isinstance(rows, BillRows):
                raise NotCoveredError(rows.problems[0])
            raise problems_error(rows.problems, len(rows.problems))
        span = (heading.end - heading.start).days + 1 if heading.start and heading.end else len(days)
        if span * len({day.customer_id for day in days}) > MOST_ACCOUNT_DAYS:
            raise RefusedError(f"{sheet.path}: it covers over {MOST_ACCOUNT_DAYS:,} account-days. Download fewer")

        if not statement.has_end:
            self.notices.append(f"Warning: {sheet.path} has no End of Report, so it may be cut short.")
        if layout.kind == "weekly" and not count:
            self.notices.append(f"{sheet.path}: the weekly bill has no lines, so there is nothing to pay or check.")
        if layout.dropped:
            self.notices.append(
                f"{sheet.path}: {layout.report} lacks {', '.join(layout.dropped)}, so what needs that is not checked."
            )
        self._days += [{"day_id": day_id, "statement_id": file_id, **day._asdict()} for day, day_id in days.items()]
        self._statements.append({
            "statement_id": file_id, "file_id": file_id, "report": layout.report, "title": layout.title,
            "kind": layout.kind, "grain": rows.grain, "account_name": heading.account_name,
            "start_date": heading.start, "end_date": heading.end, "is_ranged_by_month": heading.is_ranged_by_month,
            "downloaded_at": heading.downloaded_at, "is_complete": statement.has_end,
            "invoice": heading.invoice, "due_date": heading.due_date,
            "is_keyed": bool(layout.calculated), "is_day_first": self._day_first, "row_count": count,
            "column_numbers": layout.numbers, "column_names": rows.names, "whole_digits": rows.whole_digits,
            "has_other_columns": not layout.known or len(layout.numbers) != len(layout.known.column_numbers),
        })  # fmt: skip
        return StatementFile(file_id, file_id, layout.report, count, sheet.file, sha256)

    def _spool_rows(self, rows: Rows, statement_id: int) -> tuple[dict[Day, int], int]:
        days: dict[Day, int] = {}
        codes: dict[object, str | None] = {}
        keys: set[tuple[int, str]] = set()
        count = 0
        with self._spool.open("a", encoding="utf-8", newline="") as file:
            write = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_ALL).writerow
            for line, day, texts, label, hour, start, key in rows:
                if not (day_id := days.get(day)):
                    # An account is its ID, however a row spells its code.
                    code = codes.setdefault(day.customer_id or day.customer_code, day.customer_code)
                    day_id = days.setdefault(day._replace(customer_code=code), self._last_day_id + 1)
                    self._last_day_id = max(self._last_day_id, day_id)
                is_repeat = key is not None and (day_id, key.upper()) in keys
                if key is not None:
                    keys.add((day_id, key.upper()))
                write((statement_id, day_id, line, hour, start, label, key, is_repeat, staging.BETWEEN.join(texts)))
                count += 1
        return days, count
