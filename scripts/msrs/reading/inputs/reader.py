"""Takes each sheet of a command through the reader's two halves, and stages its rows."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from msrs.catalog import Input
from msrs.messages import RefusedError, quote
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs import notices
from msrs.reading.inputs.applying import amounts, rows, zero_rows
from msrs.reading.inputs.applying.lengths import infer_lengths
from msrs.reading.inputs.applying.nodes import NodeNames
from msrs.reading.inputs.applying.typed_rows import TypedRows, check_rows
from msrs.reading.inputs.applying.unit_names import UnitNames
from msrs.reading.inputs.mapping import Told
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.hour_columns import is_extra_hour
from msrs.reading.inputs.proposing.proposer import ASK_COLUMNS, Proposer
from msrs.reading.inputs.readings import Page, Reading, readings_of
from msrs.reading.inputs.saved import Saved, header_key, saved_mappings
from msrs.sql import one_column
from msrs.store.contents import Contents
from msrs.store.database import Database
from msrs.store.parts import create_new_parts

# A file of fewer rows is copied into a shared table, so that a folder of hundreds does not make a huge query.
_LARGE = 200_000
DEFINING = ("mappings", "accounts", "nodes", "units")
# Prices name nodes too, but are too large to count among those.
_TURNS = (*DEFINING[:-1], "prices", "units", None)


@dataclass(frozen=True)
class StagedSheet:
    """Its rows are good, and `rows` selects them for store.merge."""

    reading: Reading
    layout: Draft
    file_id: int
    rows: str
    contents: Contents
    is_summed: bool
    accounts: list[str] | None
    zero_lines: list[int]

    @property
    def sheet(self) -> Sheet:
        return self.layout.sheet

    @property
    def table(self) -> Input:
        return self.layout.table


class InputReader:
    def __init__(self, database: Database, page: Page | None, next_file_id: Callable[[], int]) -> None:
        self.connection, self.catalog, self.page = database.connection, database.catalog, page
        self.accounts = set(one_column(self.connection, "select upper(customer_code) from main.accounts"))
        self.nodes, self.units = NodeNames(self.connection, self.catalog), UnitNames(self.connection)
        self.proposer = Proposer(self.catalog, self.accounts, self.nodes.ids_of, self.units.called)
        self.saved = saved_mappings(self.connection)
        self.notices: list[str] = []
        self.waiting: list[tuple[Sheet, Told]] = []
        self.drafts: dict[Reading, Draft] = {}
        self.refused: dict[Reading, RefusedError] = {}
        self._next_file_id, self._typed = next_file_id, dict[Reading, TypedRows]()

    def read(self, step: Callable[[str], None], turns: Sequence[str | None] = _TURNS) -> None:
        """The keys of the sheets that wait. Those that define a name go before those that may use it."""
        best = self._best()
        for turn in turns:
            due = [reading for reading, drafts in best.items() if turn in (drafts[0].table.name, None)]
            # Prices that give a node by its name alone define none.
            for reading in sorted(due, key=lambda each: best[each][0].found_as.get("pnode_id") == "pnodename"):
                step(f"reading {reading.sheet.path}")
                with self._apart(reading):
                    self._read_keys(reading, best.pop(reading))
            best = self._best() if due and turn in DEFINING else best

    def stage(self, step: Callable[[str], None]) -> list[StagedSheet]:
        """Raises only for what concerns no one sheet."""
        self.read(step)
        staged = []
        for table in self.catalog.inputs:
            own = {reading: typed for reading, typed in self._typed.items() if self.drafts[reading].table is table}
            infer_lengths(self.connection, table, list(own.values()))
            for reading, typed in own.items():
                with self._apart(reading):
                    rows.add_amounts(typed, self.drafts[reading], self.catalog.value_doubts)
            own = {reading: typed for reading, typed in own.items() if reading not in self.refused}
            amounts.leave_out_missing(table, list(own.values()))
            for reading, typed in own.items():
                step(f"checking {typed.path}")
                with self._apart(reading):
                    staged.append(self._check(reading, self.drafts[reading], typed))
        self.waiting, self._typed = [], {}
        return staged

    def finish(self, told: Told) -> list[str]:
        return [*dict.fromkeys(self.notices), *notices.about_flags(told.mapping, list(self.drafts.values()))]

    def defining(self, sheets: Collection[Sheet]) -> list[str]:
        """The paths of those that say what others name: mappings, accounts, nodes and units."""
        return [at.sheet.path for at in self.drafts.values() if at.table.name in DEFINING and at.sheet in sheets]

    def readings(self) -> Iterator[Reading]:
        for sheet, told in self.waiting:
            if not (found := readings_of(sheet, told, self.saved.values(), self.page)):
                self.notices.append(f"Skipped {sheet.path}, as you said.")
            yield from found

    def _best(self) -> dict[Reading, list[Draft]]:
        done = {(reading.sheet, reading.name) for reading in (*self.drafts, *self.refused)}
        unread = (reading for reading in self.readings() if (reading.sheet, reading.name) not in done)
        return {reading: self.proposer.best(reading.sheet, reading.mapping) for reading in unread}

    @contextmanager
    def _apart(self, reading: Reading) -> Iterator[None]:
        """So that one's refusal does not hide another's."""
        try:
            yield
        except RefusedError as error:
            self.refused[reading] = error

    def _read_keys(self, reading: Reading, best: list[Draft]) -> None:
        if self.page and not self.page.is_pressed and reading.key in self.page.answers:
            raise RefusedError(f"{reading.sheet.path}: it waits for you to press Load", ASK_COLUMNS)
        draft = self.proposer.whole(best, asks_units=bool(self.page) and not reading.is_by_saved)
        self._check_header(reading, draft)
        self._check_rivals(reading, draft)
        typed = rows.read_keys(self.connection, draft, self._next_file_id(), self.accounts, self.nodes, self.units)
        table, values = draft.table, typed.values
        if table.name == "mappings":
            self._learn_mappings(typed, table)
        if table.name == "accounts":
            codes = f"select upper({values['customer_code']}) from {typed.source}"
            self.accounts |= set(filter(None, one_column(self.connection, codes)))
        if table.name == "units":
            self.units.learn(typed.select(table))
        if "pnode_name" in values:
            self.nodes.learn(f"select {values['pnode_name']}, {values['pnode_id']} from {typed.source}")
        self.drafts[reading], self._typed[reading] = draft, typed

    def _check_rivals(self, reading: Reading, draft: Draft) -> None:
        for rival, other in self.drafts.items() if reading.saved else ():
            if other.sheet is draft.sheet and other.numbers_read == draft.numbers_read:
                raise RefusedError(
                    f"{draft.sheet.path}: the mappings {quote(rival.name)} and {quote(reading.name)} both fit it, and "
                    "would store the same numbers twice. Remove one, or save it again for a narrower pattern"
                )

    def _check_header(self, reading: Reading, draft: Draft) -> None:
        """A file that would pass as it is may still need what the mapping of its name did to it."""
        own, sheet = set(header_key(draft.heading.names[index] for index in draft.used)), draft.sheet
        others = self.saved.values() if not reading.mapping.flags and (not self.page or self.page.uses_saved) else ()
        if (reading.is_by_saved and reading.saved and not reading.saved.fits_header(sheet)) or any(
            each.mapping.changes_numbers and own <= set(header_key(each.names)) and each.fits_name(sheet)
            for each in others
        ):
            raise RefusedError(f"{draft.where}: its header is not that of its mapping", ASK_COLUMNS)
        for flag in reading.mapping.given("--where", "--value", "--scale") if reading.is_by_saved else ():
            if not draft.named.get(flag) and not is_extra_hour(flag.name):
                raise RefusedError(
                    f"{draft.where}: the mapping {quote(reading.name)} names {quote(flag.name)}, which it lacks"
                )

    def _learn_mappings(self, typed: TypedRows, table: Input) -> None:
        given = f"select name, pattern, coalesce(header, ''), coalesce(flags, ''), line from ({typed.select(table)})"
        for name, pattern, header, flags, line in self.connection.execute(given).fetchall():
            self.saved.pop(name, None)
            try:
                saved = Saved(name, pattern, header, flags)
                self.proposer.matcher.check(saved.mapping)
                if pattern and not header_key(saved.names):
                    raise RefusedError("a mapping needs the header of its files")
            except RefusedError as error:
                raise RefusedError(f"{typed.path}, line {line}: {error}") from None
            self.saved |= {name: saved} if name and pattern else {}

    def _check(self, reading: Reading, draft: Draft, typed: TypedRows) -> StagedSheet:
        table, connection = draft.table, self.connection
        is_summed = draft.mapping.adds_up and bool(table.quantities)
        contents = check_rows(typed, table, is_summed=is_summed)
        self.notices += [
            *draft.sheet.notices,
            *notices.about_reading(reading, draft, self.saved.values()),
            *typed.notices,
        ]
        if draft.part_ref:
            create_new_parts(connection)
            connection.execute(f"insert into new_parts by name {typed.parts(table)}")
        sources = [draft.sources[name] for name in table.companies if name in draft.sources]
        codes = sorted({code.upper() for source in sources for code in typed.raw.values(source)} & self.accounts)
        if draft.unit_source is not None:
            named = (unit for text in typed.raw.values(draft.unit_source) for unit in self.units.called(text))
            codes = sorted({unit.customer_code for unit in named})
        zero_lines = zero_rows.lines(typed)
        selected = typed.summed(table) if is_summed else typed.select(table, f", {typed.ignored} as ignored")
        if is_summed or contents.count < _LARGE:
            shared = f"{'summed' if is_summed else 'staged'}_{table.name}"
            connection.execute(f"create temp table if not exists {shared} as {selected} limit 0")
            (count,) = one_column(connection, f"insert into {shared} {selected}")
            # A proposal may yet ask for the names of nodes.
            if "pnode_name" not in typed.values:
                connection.execute(f"drop table {typed.raw.codes}")
            selected, contents = f"select * from {shared}", replace(contents, count=count)
        return StagedSheet(reading, draft, typed.file_id, selected, contents, is_summed, codes or None, zero_lines)
