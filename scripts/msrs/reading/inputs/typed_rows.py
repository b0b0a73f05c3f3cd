"""The select that makes an input's rows of a file's cells, and the check that every one of them is good."""

from dataclasses import dataclass, field

from msrs.catalog import Input
from msrs.messages import counted, quote
from msrs.reading.containers.sheet import UNCALCULATED
from msrs.reading.inputs.cell_table import Cells, CellTable
from msrs.sql import listed, literal, one_column, one_row, one_value
from msrs.store.contents import Contents, figures
from msrs.store.parts import hour_bit, series_of
from msrs.store.problems import refuse_any


@dataclass
class TypedRows:
    """A select under construction: a value per column, and the cells whose problems refuse the file."""

    raw: CellTable
    file_id: int
    values: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Cells] = field(default_factory=dict)
    joins: list[str] = field(default_factory=list)
    filters: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    may_lack_length: bool = False
    # SQL for the deal or meter that a row is of, where a column says.
    part: str = "null"
    # SQL for the rows that stand for whole days, if there are any.
    lacks_hour: str | None = None

    def __post_init__(self) -> None:
        self.filters += ["not is_empty"] if self.raw.has_empty_rows else []

    @property
    def path(self) -> str:
        return self.raw.sheet.path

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
                from ({self.select(table, f", {self.part} as part")}) where part <> '' group by all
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
    findings = {"is_bad": f"bool_or({is_bad})", **figures(table)}
    for at in range(len(rounded)):
        findings[f"rounded_{at}"] = f"count(case when rounded_{at} then 1 end)"
        findings[f"line_{at}"] = f"min(case when rounded_{at} then line end)"
        findings[f"label_{at}"] = f"min(case when rounded_{at} then rounded_label_{at} end)"
    connection, path = typed.raw.connection, typed.path
    found = dict(zip(findings, one_row(connection, f"select {', '.join(findings.values())} from {rows}"), strict=True))

    if found["is_bad"]:
        # A rule is judged only on a row whose cells all read.
        problems = [f"(label_{at}, found_{at}, problem_{at})" for at in range(len(doubtful))] + [
            f"({literal(rule['column'])}, coalesce({rule['column']}::varchar, ''),"
            f" case when not ({bad_cell}) and not ({rule['holds']}) then {literal(rule['expected'])} end)"
            for rule in table.rules
        ]
        _refuse(typed.raw, f"select line, unnest([{', '.join(problems)}]) as cell from {rows} where {is_bad}")
    typed.notices += [
        f"{path}, {found[f'label_{at}']}: rounded {counted(times, 'number')} with more decimals than are kept, "
        f"from line {found[f'line_{at}']}."
        for at in range(len(rounded))
        if (times := found[f"rounded_{at}"])
    ]
    if is_summed and "largest_mw" in found:
        found["largest_mw"] = one_value(connection, f"select {findings['largest_mw']} from ({typed.summed(table)})")
    return Contents.of(found)


def _shown(text: str) -> str:
    if UNCALCULATED in text:
        return "a formula that was never calculated (open the workbook in Excel, and save it)"
    return quote(text) if text.strip() else "an empty cell"


def _refuse(raw: CellTable, cells: str) -> None:
    problems = f"from ({cells}) where cell[3] is not null"
    expectations = one_column(raw.connection, f"select distinct cell[3] {problems}") if raw.questions else []
    refuse_any(
        raw.connection,
        f"select distinct line, cell[1], cell[2], cell[3] {problems} order by all",
        lambda line, label, text, expected: (
            f"{raw.sheet.path}, line {line}, {label}: found {_shown(text)}, expected {expected}"
        ),
        *(question for expected in expectations for question in raw.questions.get(expected, ())),
    )
