"""Tells which input each sheet of a command holds, and stages its rows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

from msrs.catalog import Input
from msrs.messages import Question, RefusedError, counted, quote
from msrs.reading.containers.sheet import NotCoveredError, Sheet
from msrs.reading.inputs import choice, prices, rows, zero_rows
from msrs.reading.inputs.headers import Matcher
from msrs.reading.inputs.heading import Heading, find_heading
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.lengths import infer_lengths
from msrs.reading.inputs.name_hints import folded
from msrs.reading.inputs.nodes import NodeNames
from msrs.reading.inputs.options import SETTINGS, Answers, Options, header_key, is_of_header
from msrs.reading.inputs.typed_rows import TypedRows, check_rows
from msrs.sql import one_column
from msrs.store.contents import Contents
from msrs.store.database import Database
from msrs.system import shell_words

# A file of fewer rows is copied into a shared table, so that a folder of hundreds does not make a huge query.
_LARGE = 200_000


@dataclass(frozen=True)
class InputSheet:
    sheet: Sheet
    layout: Layout
    options: Options
    # The user gave the unit for this very load.
    has_given_unit: bool


@dataclass(frozen=True)
class StagedSheet:
    """Its rows are good, and `rows` selects them for store.merge."""

    sheet: Sheet
    table: Input
    file_id: int
    rows: str
    contents: Contents
    is_summed: bool
    rank: int | None
    options: Options
    has_given_unit: bool
    accounts: list[str] | None
    # The name of its column of deals or meters, whose hours are in `new_parts`.
    part_column: str | None
    zero_lines: list[int]


class InputReader:
    """`answers` is None on the command line. `remembered` are by `header_key`."""

    def __init__(
        self,
        database: Database,
        options: Options,
        notices: list[str],
        answers: Answers | None,
        remembered: Mapping[str, Options],
    ) -> None:
        # The heading of each sheet that was looked at, by its path.
        self.headings: dict[str, tuple[Sheet, Heading]] = {}
        self._connection, self._catalog = database.connection, database.catalog
        self._options, self._notices = options, notices
        # What a page was told about each header, to be remembered.
        self.answered: dict[str, Options] = {}
        self._is_on_page, self._answers, self._remembered = answers is not None, answers or Answers(), remembered
        self._matcher = Matcher(database.catalog, options)
        self._accounts = set(one_column(self._connection, "select upper(customer_code) from main.accounts"))
        self._nodes = NodeNames(self._connection, database.catalog)

    def is_known_header(self, name: str) -> bool:
        return folded(name) in self._matcher.known_names

    def is_extract(self, sheet: Sheet) -> bool:
        """Whether a sheet that has a report's ID, code and version columns holds an input."""
        best = self._best(sheet)
        return not best.missing and (best.table.name != "accounts" or "customer_name" in best.sources)

    def is_about_statements(self, sheet: Sheet) -> bool:
        best = self._best(sheet)
        return not best.missing and best.table.is_about_statements

    def _best(self, sheet: Sheet) -> Layout:
        return choice.ranked(self._matcher.layouts(find_heading(sheet, self._matcher.count_known)))[0]

    def match(self, sheet: Sheet, as_input: str | None = None) -> InputSheet | NotCoveredError:
        self._notices += sheet.notices
        given = Options(as_input) if as_input else self._options
        answers, earlier = self._answers.by_header, Options()
        keys = (header_key(cells) for _, cells in sheet.head if (answers or self._remembered) and not sheet.is_derived)
        key = next((each for each in keys if each and (each in answers or each in self._remembered)), "")
        has_given_unit = bool(given.constant("uom")) or key in self._answers.asked_units
        if key in answers:
            self.answered[key] = self._answers.by_file.get(sheet.path, Options()).over(answers[key])
            given = given.over(self.answered[key])
        elif key and (earlier := self._remembered[key]).of_header.flags:
            said = shell_words(earlier.of_header.flags)
            self._notices.append(f"{sheet.path}: used the answers that were given for its header: {said}")
        options = given.over(earlier)
        matcher = Matcher(self._catalog, options) if as_input or key else self._matcher
        heading = find_heading(sheet, matcher.count_known)
        self.headings[sheet.path] = sheet, heading
        layout = choice.choose(sheet, matcher.layouts(heading), options)
        if isinstance(layout, NotCoveredError):
            return layout
        _offer_the_rest(sheet, layout, earlier, given)
        self._notices += _passed_over(sheet, layout)
        return InputSheet(sheet, layout, options, has_given_unit)

    def stage(
        self,
        sheets: Mapping[int, InputSheet],
        step: Callable[[str], None],
        apart: Callable[[], AbstractContextManager[None]],
    ) -> list[StagedSheet]:
        """`sheets` are by their file IDs. Each works `apart`, so that one's refusal does not hide another's."""
        read: dict[int, TypedRows] = {}
        for file_id, found in sorted(sheets.items(), key=lambda each: _turn(each[1].layout)):
            step(f"reading {found.sheet.path}")
            with apart():
                read[file_id] = self._read(found, file_id)
        staged = []
        for table in self._catalog.inputs:
            own = [file_id for file_id in read if sheets[file_id].layout.table is table]
            with apart():
                infer_lengths(self._connection, table, [read[file_id] for file_id in own])
                for file_id in own:
                    step(f"checking {sheets[file_id].sheet.path}")
                    with apart():
                        staged.append(self._check(sheets[file_id], read[file_id]))
        return staged

    def finish(self, sheets: Sequence[InputSheet]) -> None:
        """No flag is dropped without a word."""
        options, layouts = self._options, [found.layout for found in sheets]
        names = {folded(name) for _, heading in self.headings.values() for name in heading.names}
        if lacking := [name for name in options.renames if folded(name) not in names]:
            raise RefusedError(f"--map: no file has a column {quote(min(lacking))}")
        names |= {folded(f"column {number}") for number in range(1000)} if "" in names else set()
        if lacking := [name for name, _ in options.where if folded(name) not in names]:
            raise RefusedError(f"--where: no file has a column {quote(min(lacking))}")
        filled = {name for layout in layouts for name in (*layout.filled, *layout.overruled, *map(folded, SETTINGS))}
        unused = [f"--set {name}={value}" for name, value in options.constants.items() if folded(name) not in filled]
        unused += [f"--ignore {name}" for name in options.ignored if folded(name) not in names]
        unused += ["--sum"] if options.adds_up and not any(layout.table.quantities for layout in layouts) else []
        self._notices += [f"No file had a use for {flag}, so it was ignored." for flag in unused]

    def _read(self, found: InputSheet, file_id: int) -> TypedRows:
        typed = rows.read_cells(self._connection, found.sheet, found.layout, found.options, file_id, self._accounts)
        rows.add_keys(typed, found.layout, self._accounts, self._nodes, found.options)
        if found.layout.table.name == "accounts":
            codes = f"select upper({typed.values['customer_code']}) from {typed.source}"
            self._accounts |= set(one_column(self._connection, codes))
        if "pnode_name" in typed.values:
            self._nodes.learn(f"select {typed.values['pnode_name']}, {typed.values['pnode_id']} from {typed.source}")
        return typed

    def _check(self, found: InputSheet, typed: TypedRows) -> StagedSheet:
        table, is_summed = found.layout.table, found.options.adds_up and bool(found.layout.table.quantities)
        rows.add_amounts(typed, found.layout, found.options, asks_units=self._is_on_page)
        contents = check_rows(typed, table, is_summed=is_summed)
        self._notices += typed.notices
        part = found.layout.column_meaning("part") if table.quantities else None
        if part is not None:
            self._connection.execute("create temp table if not exists new_parts as from store.file_parts limit 0")
            self._connection.execute(f"insert into new_parts by name {typed.parts(table)}")
        sources = [found.layout.sources[name] for name in table.companies if name in found.layout.sources]
        codes = {code.upper() for source in sources for code in typed.raw.values(source)}
        zero_lines = zero_rows.lines(typed)
        selected = typed.summed(table) if is_summed else typed.select(table, f", {typed.ignored} as ignored")
        if is_summed or contents.count < _LARGE:
            shared = f"{'summed' if is_summed else 'staged'}_{table.name}"
            self._connection.execute(f"create temp table if not exists {shared} as {selected} limit 0")
            (count,) = one_column(self._connection, f"insert into {shared} {selected}")
            self._connection.execute(f"drop table {typed.raw.name}")
            selected, contents = f"select * from {shared}", replace(contents, count=count)
        return StagedSheet(
            found.sheet,
            table,
            typed.file_id,
            selected,
            contents,
            is_summed,
            found.sheet.rank if found.sheet.is_derived else prices.feed_rank(found.layout),
            found.options,
            found.has_given_unit,
            sorted(codes & self._accounts) or None,
            None if part is None else found.layout.label(part),
            zero_lines,
        )


def _turn(layout: Layout) -> tuple[bool, bool]:
    """Other inputs name an account, and may name a node in place of its ID. So those that define them go first."""
    sources = layout.sources
    return layout.table.name != "accounts", sources.get("pnode_name") in (None, sources.get("pnode_id"))


def _offer_the_rest(sheet: Sheet, layout: Layout, earlier: Options, given: Options) -> None:
    """Two files of one header may be of two accounts, and the second would replace the first one's rows."""
    offered = {
        name: value
        for name, value in earlier.constants.items()
        if not is_of_header(name) and folded(name) in layout.filled and given.constant(name) is None
    }
    if offered:
        raise RefusedError(
            f"{sheet.path}, line {layout.heading.line}: the file does not say whose it is. The last one with this "
            f"header was loaded with {shell_words(Options(constants=offered).flags)}. Give those again, or this file's",
            *(Question("--set", name, offered=value) for name, value in offered.items()),
        )


def _passed_over(sheet: Sheet, layout: Layout) -> Iterator[str]:
    if ignored := [index for index in layout.ignored if layout.meant.get(index) != "zone"]:
        names = ", ".join(quote(layout.label(index)) for index in ignored)
        yield f"{sheet.path}: ignored {counted(len(ignored), 'column')}: {names}."
    for role in layout.overruled.values():
        yield f"{sheet.path} has its own {role}, so --set does not apply to it."
    if sum(len([cell for cell in cells if cell.strip()]) > 2 for _, cells in layout.heading.titles) > 1:
        yield f"{sheet.path}: took line {layout.heading.line} for the header, and skipped the rows above it."
