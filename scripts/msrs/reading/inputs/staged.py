"""Typed rows that wait to be stored, and the check that every one of them is good."""

from dataclasses import dataclass, field
from datetime import date

from msrs.catalog import Input, Report
from msrs.messages import MOST_PROBLEMS, counted, problems_error, quote
from msrs.reading.containers.sheet import UNCALCULATED
from msrs.reading.inputs.raw import Cells, RawTable
from msrs.sql import Connection, literal, one_row


@dataclass(frozen=True)
class StatementHeader:
    report: Report
    account_name: str | None = None
    start: date | None = None
    end: date | None = None


@dataclass(frozen=True)
class StagedFile:
    """One sheet or statement. `rows` selects the stored columns of `table`."""

    file_id: int
    name: str
    path: str
    sha256: str
    table: Input
    rows: str
    count: int
    statement: StatementHeader | None = None
    is_from_statement: bool = False

    @property
    def holds(self) -> str:
        return self.statement.report.abbreviation if self.statement else self.table.name


@dataclass
class TypedRows:
    """A select under construction: a value per column, and the cells whose problems refuse the file."""

    raw: RawTable
    values: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Cells] = field(default_factory=dict)
    joins: list[str] = field(default_factory=list)
    filters: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.filters += ["not is_empty"] if self.raw.has_empty_rows else []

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

    def select(self, table: Input, file_id: int, extra: str = "") -> str:
        values = self.values | {"file_id": f"{file_id}::integer", "line": self.raw.line}
        types = {column.name: column.type for column in table.columns} | {
            "date": "date",
            "file_id": "integer",
            "line": "bigint",
        }
        columns = ", ".join(f"({values.get(name, 'null')})::{types[name]} as {name}" for name in table.stored_columns)
        return f"select {columns}{extra} from {self.source}"


def check_rows(connection: Connection, typed: TypedRows, table: Input, path: str) -> int:
    """Refuse the file if any cell or rule fails, note what was rounded, and count the rows."""
    doubtful = [cells for cells in typed.cells.values() if cells.problem]
    rounded = [cells for cells in typed.cells.values() if cells.was_rounded]
    extra = "".join(
        f", {cells.label} as label_{at}, {cells.found} as found_{at}, {cells.problem} as problem_{at}"
        for at, cells in enumerate(doubtful)
    )
    extra += "".join(
        f", {cells.was_rounded} as rounded_{at}, {cells.label} as rounded_label_{at}"
        for at, cells in enumerate(rounded)
    )
    rows = f"({typed.select(table, 0, extra)})"
    bad_cell = " or ".join(f"problem_{at} is not null" for at in range(len(doubtful))) or "false"
    is_bad = " or ".join([bad_cell, *(f"not ({rule['holds']})" for rule in table.rules)])
    roundings = "".join(
        f", count(case when rounded_{at} then 1 end), min(case when rounded_{at} then line end)"
        f", min(case when rounded_{at} then rounded_label_{at} end)"
        for at in range(len(rounded))
    )
    count, has_problems, *found = one_row(connection, f"select count(*), bool_or({is_bad}) {roundings} from {rows}")

    if has_problems:
        # A rule is judged only on a row whose cells all read.
        problems = [f"(label_{at}, found_{at}, problem_{at})" for at in range(len(doubtful))] + [
            f"({literal(rule['column'])}, coalesce({rule['column']}::varchar, ''),"
            f" case when not ({bad_cell}) and not ({rule['holds']}) then {literal(rule['expected'])} end)"
            for rule in table.rules
        ]
        _refuse(connection, f"select line, unnest([{', '.join(problems)}]) as cell from {rows} where {is_bad}", path)
    for times, line, label in zip(found[::3], found[1::3], found[2::3], strict=True):
        if times:
            typed.notices.append(
                f"{path}, {label}: rounded {counted(times, 'number')} with more decimals than are kept, "
                f"from line {line}."
            )
    return int(count)


def _shown(text: str) -> str:
    if UNCALCULATED in text:
        return "a formula that was never calculated (open the workbook in Excel, and save it)"
    return quote(text) if text.strip() else "an empty cell"


def _refuse(connection: Connection, cells: str, path: str) -> None:
    problems = connection.execute(f"""
        select *, count(*) over () from (
            select distinct line, cell[1], cell[2], cell[3] from ({cells}) where cell[3] is not null
        )
        order by all limit {MOST_PROBLEMS}
    """).fetchall()
    lines = [
        f"{path}, line {line}, {label}: found {_shown(text)}, expected {expected}"
        for line, label, text, expected, _ in problems
    ]
    raise problems_error(lines, total=problems[0][-1])
