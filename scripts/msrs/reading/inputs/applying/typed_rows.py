"""The select that makes an input's rows of a file's cells, and the check that every one of them is good."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from msrs.catalog import Input
from msrs.messages import ManyRefusedError, Question, RefusedError, counted, quote
from msrs.reading.containers.sheet import UNCALCULATED
from msrs.reading.inputs.applying.cell_table import CellTable
from msrs.reading.inputs.applying.cells import Cells
from msrs.reading.inputs.mapping import MISSING
from msrs.reading.spellings import trimmed
from msrs.sql import listed, literal, one_value, records
from msrs.store.contents import Contents, summary
from msrs.store.parts import hour_bit, series_of
from msrs.store.problems import refuse_any

_MOST_WORDS = 30


@dataclass
class TypedRows:
    """A select under construction: a value per column, and the cells whose problems refuse the file."""

    raw: CellTable
    file_id: int
    # SQL for each column that says which deal or meter a row is of.
    meters: list[str]
    values: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Cells] = field(default_factory=dict)
    joins: list[str] = field(default_factory=list)
    filters: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    # They refuse the file, along with whatever else is found.
    doubts: list[RefusedError] = field(default_factory=list)
    # SQL for the row's unit, where only its node is stored. It tells rows apart as a meter does.
    unit: str | None = None
    may_lack_length: bool = False
    # SQL for some rows, if there can be any: of whole days; in an hour that their day lacks; and without a reading.
    lacks_hour: str | None = None
    has_no_such_hour: str | None = None
    is_missing: str | None = None

    def __post_init__(self) -> None:
        self.filters += ["not is_empty"] if self.raw.has_empty_rows else []

    @property
    def path(self) -> str:
        return self.raw.sheet.path

    @property
    def meter(self) -> str:
        return f"concat_ws(' ', {', '.join(self.parts_named)})" if self.parts_named else "''::varchar"

    @property
    def parts_named(self) -> list[str]:
        return [*self.meters, *filter(None, [self.unit])]

    @property
    def minutes(self) -> str:
        return self.values.get("interval_minutes", "60")

    def key(self, table: Input) -> str:
        values = (f"({self.values.get(name, 'null')})::{table.column[name].type}" for name in table.key)
        return f"hash({', '.join(values)})"

    def leave_out(self, values: str, query: str) -> int:
        """The rows whose values the query gives, as they are now. Returns how many it gave."""
        name = f"{self.raw.name}_{len(self.filters)}_left_out"
        count: int = one_value(self.raw.connection, f"create temp table {name} as {query}")
        self.filters.append(f"hash({values}) not in (select hash(*columns(*)) from {name})")
        return count

    def use(self, role: str, cells: Cells) -> Cells:
        self.cells[role] = cells
        self.values[role] = cells.value
        return cells

    def skip_empty_rows(self) -> None:
        """Rows in which every column that has been read so far is blank."""
        if self.raw.blanks and all(self.raw.blanks.values()):
            self.filters.insert(0, f"not ({' and '.join(map(str, self.raw.blanks.values()))})")

    @property
    def source(self) -> str:
        return f"{self.raw.name} {' '.join(self.joins)} where {' and '.join(self.filters) or 'true'}"

    @property
    def ignored(self) -> str:
        """SQL for the cells of the ignored columns, by their names."""
        cells = {self.raw.label(index): f"trim(verbatim{index})" for index in self.raw.verbatim}
        named = f"map([{listed(cells)}], [{', '.join(cells.values())}])" if cells else "null"
        return f"{named}::map(varchar, varchar)"

    def parts(self, table: Input) -> str:
        """The hours of each day for which each deal or meter gives rows, as store.file_parts keeps them."""
        return f"""
            select file_id, part, {series_of(table)} as series, date, hours from (
                select file_id, part, {", ".join(table.series)}, date, bit_or({hour_bit(table)}) as hours
                from ({self.select(table, f", {self.parts_named[0]} as part")}) where part <> '' group by all
            )
        """

    def select(self, table: Input, extra: str = "") -> str:
        values = self.values | {"file_id": str(self.file_id), "line": self.raw.line}
        types = {column.name: column.type for column in table.columns}
        types |= {"date": "date", "file_id": "integer", "line": "bigint"}
        columns = ", ".join(f"({values.get(name, 'null')})::{types[name]} as {name}" for name in table.stored_columns)
        rows = f"select {columns}{extra} from {self.source}"
        forms = ", ".join(f"{column.stored_as} as {column.name}" for column in table.columns if column.stored_as)
        return f"select * replace ({forms}) from ({rows})" if forms else rows

    def summed(self, table: Input) -> str:
        """The rows of each key as one, at the first one's line. Only the sum is rounded."""
        added = [table.column[name] for name in table.quantities if name in self.cells]
        exact = "".join(f", {self.cells[column.name].values[1]} as exact_{column.name}" for column in added)
        sums = {
            column.name: f"round(sum(coalesce(exact_{column.name}, {column.name})), {column.scale})" for column in added
        }
        sums = {name: f"{sums.get(name, name)}::decimal(30, {table.column[name].scale})" for name in table.quantities}
        # A sum with a reading in it is a reading, and the store knows a row of 0 by its line.
        sums["line"] = "arg_min(line, (lacks_hour, line))" if self.lacks_hour else "min(line)"
        columns = ", ".join(f"{sums.get(name, name)} as {name}" for name in table.stored_columns)
        rows = self.select(table, f"{exact}, {self.lacks_hour or 'false'} as lacks_hour")
        return f"select {columns}, null::map(varchar, varchar) as ignored from ({rows}) group by all"


def check_rows(typed: TypedRows, table: Input, *, is_summed: bool) -> Contents:
    """Refuse the file if any cell or rule fails, and note what was rounded."""
    doubtful = [cells for cells in typed.cells.values() if cells.problem]
    rounded = [
        cells
        for name, cells in typed.cells.items()
        if cells.was_rounded and not (is_summed and name in table.quantities)
    ]
    extra = "".join(
        f", {cells.label} as label_{at}, {cells.found} as found_{at}, {cells.problem} as problem_{at}"
        for at, cells in enumerate(doubtful)
    )
    extra += "".join(
        f", {cells.was_rounded} as rounded_{at}, {cells.label} as rounded_label_{at}"
        for at, cells in enumerate(rounded)
    )
    rows = f"({typed.select(table, extra)})"
    bad_cell = " or ".join(f"problem_{at} is not null" for at in range(len(doubtful))) or "false"
    is_bad = " or ".join([bad_cell, *(f"not ({rule['holds']})" for rule in table.rules)])
    findings = {"is_bad": (f"bool_or({is_bad})", "bool_or")}
    for at in range(len(rounded)):
        findings[f"times_{at}"] = f"count(case when rounded_{at} then 1 end)", "sum"
        findings[f"line_{at}"] = f"min(case when rounded_{at} then line end)", "min"
        findings[f"first_{at}"] = f"min(case when rounded_{at} then rounded_label_{at} end)", "min"
    connection, path = typed.raw.connection, typed.path
    (found,) = records(connection, summary(table, rows, findings))

    if found["is_bad"]:
        # A rule is judged only on a row whose cells all read.
        problems = [f"(label_{at}, found_{at}, problem_{at})" for at in range(len(doubtful))] + [
            f"({literal(rule['column'])}, coalesce({rule['column']}::varchar, ''),"
            f" case when not ({bad_cell}) and not ({rule['holds']}) then {literal(rule['expected'])} end)"
            for rule in table.rules
        ]
        try:
            _refuse(typed.raw, f"select line, unnest([{', '.join(problems)}]) as cell from {rows} where {is_bad}")
        except RefusedError as error:
            typed.doubts.append(error)
    if typed.doubts:
        raise ManyRefusedError(typed.doubts)
    typed.notices += [
        f"{path}, {found[f'first_{at}']}: rounded {counted(times, 'number')} with more decimals than are kept, "
        f"from line {found[f'line_{at}']}."
        for at in range(len(rounded))
        if (times := found[f"times_{at}"])
    ]
    if is_summed and not table.has_intervals:
        (found,) = records(connection, summary(table, f"({typed.summed(table)})"))
    return Contents.of(table, found)


def _shown(text: str) -> str:
    if UNCALCULATED in text:
        return "a formula that was never calculated (open the workbook in Excel, and save it)"
    return quote(text) if text.strip() else "an empty cell"


def _refuse(raw: CellTable, cells: str) -> None:
    problems = f"from ({cells}) where cell[3] is not null"
    refuse_any(
        raw.connection,
        f"select distinct line, cell[1], cell[2], cell[3] {problems} order by all",
        lambda line, label, text, expected: (
            f"{raw.sheet.path}, line {line}, {label}: found {_shown(text)}, expected {expected}"
        ),
        *_questions(raw, problems),
    )


def _questions(raw: CellTable, problems: str) -> Iterator[Question]:
    """A few words may be the file's own. Many are a wrong column, and a number that is refused is a wrong number."""
    layout = raw.layout
    refs = {
        layout.label(index): layout.heading.ref(index)
        for index in (*layout.numbers, *layout.sources.values())
        if isinstance(index, int)
    }
    refs |= {layout.label(index): "mw" for index in layout.hours.values()}
    cells = f"select cell[1], list(distinct trim(cell[2]))[:{_MOST_WORDS + 1}], cell[3] {problems} group by all"
    for label, texts, expected in raw.connection.execute(f"{cells} order by 1, 3").fetchall():
        for question in raw.questions.get(expected, ()):
            if question.flag != "--value":
                yield question
            elif label in refs and len(texts) <= _MOST_WORDS:
                if MISSING in question.choices:
                    marks = (text for text in map(trimmed, texts) if re.fullmatch(r"[^0-9]*|-99[9,.0]+", text))
                    texts = [re.sub(r"(?<=9)\.?0+$", "", text) for text in marks]
                yield from (replace(question, name=f"{refs[label]}:{text}") for text in sorted(texts))
