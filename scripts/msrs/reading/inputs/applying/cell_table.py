"""A file's cells in DuckDB, as they were written, and the SQL that gives each of its columns a meaning.

It is read twice. The first pass finds each column's distinct spellings, which Python then parses once each.
The second stores only a small code per cell, so a hundred million rows fit in little memory.
"""

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

import duckdb

from msrs.catalog import InputColumn
from msrs.messages import Question, RefusedError, quote
from msrs.reading import numbers
from msrs.reading.containers.sheet import Body
from msrs.reading.inputs.applying.cells import Cells
from msrs.reading.inputs.applying.rewrites import may_be_missing
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.mapping import MISSING
from msrs.reading.spellings import BadCellError, Parser, translation, trimmed
from msrs.reading.times import DayFirstError
from msrs.sql import Connection, listed, literal, one_row, one_value
from msrs.system import is_disk_full

_names = count()
_SHORT_LIST = 100
_UNREADABLE = (duckdb.InvalidInputException, duckdb.ConversionException, duckdb.IOException, UnicodeDecodeError)
_ONE_WAY = (
    "a number that reads one way only: in a file with semicolons this could be thousands or decimals. "
    "Save it with commas as separators, or without thousands marks"
)
_A_READING = "a reading, and this looks like the mark of one that is missing"
_PERCENT_SIGN = "a percent sign, as in the column's name. If these are fractions of 1, take it out of the name"


@dataclass(frozen=True)
class NumberSource:
    column: InputColumn
    # Kept unrounded, because a unit or a percent sign has yet to scale it.
    is_exact: bool = False


class CellTable:
    def __init__(
        self,
        connection: Connection,
        layout: Layout,
        spelled: Iterable[int],
        numeric: Mapping[int, NumberSource],
        verbatim: Sequence[int] = (),
    ) -> None:
        self.connection, self.verbatim = connection, verbatim
        # A view: the stored codes, and what they stand for.
        self.name = f"cells_{next(_names)}"
        self.codes, self._view = f"{self.name}_codes", ""
        self.line = f"{self.name}.line"
        self.count = 0
        # Empty rows are stored, to hold their lines, but their cells are no spellings of any column.
        self.has_empty_rows = False
        self.blanks: dict[int, str | None] = {}
        # The flags that would settle a problem, by what it says was expected.
        self.questions: dict[str, Sequence[Question]] = {}
        self.has_totals = False
        self.layout, self.sheet, self._numeric, self._spelled = layout, layout.sheet, numeric, list(spelled)
        self._spellings: dict[int, list[str]] = {index: [] for index in (*self._spelled, *layout.limited)}
        # Only a `case` stops at the first cell that is filled.
        is_empty = " and ".join(f"c{index} = ''" for index in (*self._spelled, *numeric)) or "false"
        self._is_empty = f"case when {is_empty} then true else false end"
        self._is_clean: dict[int, bool] = {}
        self._has_blanks: dict[int, bool] = {}
        self._decimal_commas: set[int] = set()
        self._ambiguous: set[int] = set()

    def read(
        self, bodies: Iterable[Body], is_plain: Callable[["CellTable"], bool], is_total: Mapping[int, str]
    ) -> None:
        """Takes the first body that will do. One that was not read row by row does only if `is_plain`.

        Totals, and the rows that are not wanted, are read as empty ones, which keeps the others on their lines.
        `is_total` has SQL for each column whose cell can mark a total.
        """
        for body in bodies:
            try:
                self.body, kept = body, self._emptied(body, "is_unwanted" if self.layout.wanted else None)
                is_in_line = self._survey(kept, is_total)
                if is_in_line and self.has_totals:
                    self._survey(kept := self._emptied(kept, " or ".join(is_total.values())), {})
                    self.has_totals = True
                if is_in_line and (not body.is_unsifted or is_plain(self)):
                    self._store(kept)
                    return
            except (duckdb.Error, UnicodeDecodeError) as error:
                if is_disk_full(error) or not (isinstance(error, _UNREADABLE) or type(error) is duckdb.Error):
                    raise
        raise RefusedError(f"{self.sheet.path}: it is damaged or cut short, and its rows cannot be read")

    def spellings(self, source: int | str) -> list[str]:
        return self._spellings[source] if isinstance(source, int) else [source]

    def values(self, source: int | str) -> list[str]:
        """A column's distinct cells that are not blank."""
        return list(dict.fromkeys(filter(None, map(trimmed, self.spellings(source)))))

    def choice_by(self, index: int) -> Question:
        """Rows can be chosen by a column of several values. One of a single value can only be explained."""
        ref, values = self.layout.heading.ref(index), self.values(index)[:_SHORT_LIST]
        return Question("--where", ref, values) if len(values) > 1 and ref[0] != "#" else Question("--map", ref)

    @property
    def line_in_body(self) -> str:
        return "line" if self.body.first_line is None else f"row_number() over () + {self.body.first_line - 1}"

    def first_of(self, index: int, cells: Sequence[str]) -> tuple[int, str]:
        rows = f"(select {self.line_in_body} as line, c{index} as cell from {self.body.sql})"
        return one_row(self.connection, f"from {rows} where cell in ({listed(cells[:1000])}) order by 1 limit 1")

    def spelled(
        self, source: int | str, role: str, parse: Parser, types: Sequence[str], required: bool = True
    ) -> Cells:
        """A column whose distinct spellings `parse` reads, each into a value, or a tuple of one per type."""
        values: list[tuple[object, ...]] = []
        errors: list[BadCellError | None] = []
        texts = [trimmed(spelling) for spelling in self.spellings(source)]
        for text in texts:
            try:
                value = parse(text) if text else (None,) * len(types)
                values.append(value if isinstance(value, tuple) else (value,))
                errors.append(BadCellError("a value") if required and not text else None)
            except BadCellError as error:
                values.append((None,) * len(types))
                errors.append(error)
                self.questions[str(error)] = error.questions
            if isinstance(source, str) and errors[-1]:
                cause = f"{self.sheet.path}, --set {role}: found {quote(source)}, expected {errors[-1]}"
                raise RefusedError(cause, *(each for each in errors[-1].questions if each.flag != "--value"))
        found = f"c{source}::varchar" if isinstance(source, int) else literal(source)
        label = self.label(source, role)
        self._refuse_day_first(source, label, errors)
        blanks = [not text for text in texts]
        columns = [([row[at] for row in values], type_) for at, type_ in enumerate(types)]
        is_blank, problem, *meanings = self._lookups(source, (blanks, "boolean"), (errors, "varchar"), *columns)
        if isinstance(source, int):
            self.blanks[source] = is_blank if any(blanks) else None
        return Cells(
            literal(label), tuple(meanings), found, is_blank if any(blanks) else None, problem if any(errors) else None
        )

    def number(self, source: int | str, column: InputColumn, factor: str | None = None) -> Cells:
        """A column of numbers, times `factor` if it is given. Its second value is not rounded."""
        if isinstance(source, str):
            found, is_clean = literal(source), False
            plain = numbers.plain(found, decimal_comma=False, may_be_percent=column.is_share)
            stored, was_rounded, is_blank = numbers.exact(plain), None, None
        else:
            stored, is_clean = f"c{source}", self._is_clean[source]
            found = f"coalesce({stored}::varchar, '')" if is_clean else f"text{source}"
            was_rounded = None if is_clean else f"rounded{source}"
            is_blank = (f"{stored} is null" if is_clean else f"blank{source}") if self._has_blanks[source] else None
            self.blanks[source] = is_blank

        value = exact = stored
        if column.is_share:
            factor = f"case when contains({found}, '%') then 0.01 else 1 end"
        if isinstance(source, str) or self._numeric[source].is_exact:
            exact = f"({stored} * ({factor or 1})::decimal(8, 6))"
            value = numbers.fitted(exact, column)
            was_rounded = numbers.was_rounded(exact, value)

        wrong = [
            f"{value} {sign} {limit}" for sign, limit in (("<", column.min), (">", column.max)) if limit is not None
        ]
        if not is_clean or (is_blank and not column.optional):
            # A factor is unknown where another cell is bad, which is not this one's fault.
            is_lost = f"({stored} is null or ({value} is null and {exact} is not null))"
            wrong.append(is_lost + (f" and not {is_blank}" if is_blank and column.optional else ""))
        expected = numbers.expected(column) + (
            ", with a decimal comma like the rest" if source in self._decimal_commas else ""
        )
        label, cases = self.label(source, column.name), ""
        if source in self._ambiguous:
            cases += f" when {self._reads_both_ways(found)} then {literal(_ONE_WAY)}"
        # A workbook keeps a cell that shows 25% as 0.25.
        if column.is_share and "%" in label and not self.sheet.is_grid:
            cases += f" when {value} <> 0 and not contains({found}, '%') then {literal(_PERCENT_SIGN)}"
        if isinstance(source, int) and not self.sheet.is_derived:
            self.questions |= dict.fromkeys((expected, _A_READING), (translation(MISSING, "0"),))
            said = [
                each for each in self.layout.translations.get(source, {}).values() if re.fullmatch("-99[.90]+", each)
            ]
            marked = stored if is_clean else f"written{source}"
            is_mark = f"{numbers.is_no_data(marked, column)} and {marked} not in ({listed(['0', *said])})"
            cases += f" when {is_mark} then {literal(_A_READING)}"
        if wrong:
            cases += f" when {' or '.join(wrong)} then {literal(expected)}"
        cells = Cells(literal(label), (value, exact), found, is_blank, was_rounded=was_rounded)
        return replace(cells, problem=f"case {cases} end") if cases else cells

    def as_written(self, index: int) -> str:
        """SQL for a number of `body`, in the file's own unit."""
        return numbers.exact(
            numbers.plain(f"c{index}", decimal_comma=index in self._decimal_commas, may_be_percent=True)
        )

    def label(self, source: int | str, role: str = "") -> str:
        if isinstance(source, str):
            return f"--set {role}"
        return self.layout.label(source)

    def _refuse_day_first(self, source: int | str, label: str, errors: list[BadCellError | None]) -> None:
        flags = [isinstance(error, DayFirstError) for error in errors]
        if any(flags):
            (is_day_first,) = self._lookups(source, (flags, "boolean"))
            query = f"select {self.line}, c{source}::varchar from {self.name} where {is_day_first} order by 1 limit 1"
            line, text = one_row(self.connection, query)
            raise RefusedError(
                f"{self.sheet.path}, line {line}, {label}: found {quote(text)}, expected {errors[flags.index(True)]}",
                Question("--day-first", answer=""),
            )

    def _lookups(self, source: int | str, *columns: tuple[Sequence[object], str]) -> list[str]:
        """SQL for each of these, which are a value for every spelling, and their type."""
        found, joined, name = [], [], f"spellings_{next(_names)}"
        for at, (values, type_) in enumerate(columns):
            texts = [None if value is None else str(value) for value in values]
            if len(set(texts)) <= 1:
                found.append(f"{literal(texts[0]) if texts and texts[0] is not None else 'null'}::{type_}")
            elif len(texts) <= _SHORT_LIST:
                self.connection.execute(f"set variable {name}_{at} = {_list_of(texts)}::{type_}[]")
                found.append(f"getvariable('{name}_{at}')[enum_code(c{source})::integer + 1]")
            else:
                joined.append(f"unnest({_list_of(texts)})::{type_} as {name}_{at}")
                found.append(f"{name}_{at}")
        # DuckDB copies a constant list for each batch of rows, and a subquery's list for each row that it sorts.
        if joined:
            enum = f"{self.name}_c{source}"
            codes = f"unnest(enum_range(null::{enum}))::{enum} as {name}_code"
            self.connection.execute(f"create temp table {name} as select {codes}, {', '.join(joined)}")
            # It loses only the empty rows, and takes a third of the time of a left join.
            self._extend_view(f" join {name} on {name}_code = c{source}")
        return found

    def _extend_view(self, sql: str) -> None:
        self._view += sql
        self.connection.execute(f"create or replace temp view {self.name} as {self._view}")

    def _emptied(self, body: Body, condition: str | None) -> Body:
        read = {*self._spellings, *self._numeric, *self.verbatim}
        cells = ", ".join(f"case when {condition} then '' else c{index} end as c{index}" for index in read)
        return replace(body, sql=f"(select * replace ({cells}) from {body.sql})") if condition else body

    def _survey(self, body: Body, is_total: Mapping[int, str]) -> bool:
        """False when the rows are not one to a line, so that their line numbers would be wrong."""
        # A column that has spellings is searched in those, and not in every row.
        totals = [
            f"list_bool_or(list_transform(list(distinct c{index}), lambda c{index}: {condition}))"
            if index in self._spelled
            else f"bool_or({condition})"
            for index, condition in is_total.items()
        ]
        findings = {"rows": "count(*)", "empty_rows": f"count_if({self._is_empty})"}
        findings["totals"] = " or ".join(totals) or "false"
        findings |= {f"blanks{index}": f"count_if(c{index} = '')" for index in (*self._spelled, *self._numeric)}
        findings |= {f"spellings{index}": f"list(distinct c{index})" for index in self._spelled}
        # They may be hundreds, nearly all empty, and a list of its own for each would take gigabytes.
        if limited := ", ".join(f"c{index}" for index in self.layout.limited):
            findings["limited"] = f"list(distinct [{limited}]) filter (concat({limited}) <> '')"
        for index, number in self._numeric.items():
            findings[f"is_clean{index}"] = f"bool_and({numbers.is_clean(f'c{index}', number.column)})"
        row = one_row(self.connection, f"select {', '.join(findings.values())} from {body.sql}")
        found = dict(zip(findings, row, strict=True))
        self.count = found["rows"]
        if body.row_count not in (None, self.count):
            return False
        self.has_empty_rows, self.has_totals = bool(found["empty_rows"]), bool(found["totals"])
        self._decimal_commas, self._ambiguous = set(), set()

        def has_blanks(index: int) -> bool:
            """In rows that are not empty."""
            return bool(found[f"blanks{index}"] != found["empty_rows"])

        for place, index in enumerate(self.layout.limited):
            self._spellings[index] = sorted({cells[place] for cells in found["limited"] or []})
        for index in self._spelled:
            self._spellings[index] = sorted(
                each for each in found[f"spellings{index}"] or [] if each or has_blanks(index)
            )
        for index, number in self._numeric.items():
            self._is_clean[index] = found[f"is_clean{index}"] is not False and not number.is_exact
            self._is_clean[index] &= index not in self.layout.scales
            self._has_blanks[index] = has_blanks(index) or not self._is_clean[index]
        if self.sheet.may_have_decimal_commas and self._numeric:
            self._decide_decimal_marks(body)
        return True

    def _decide_decimal_marks(self, body: Body) -> None:
        """One cell that reads one way only decides its whole column."""
        findings = []
        for index in self._numeric:
            point, comma = (
                numbers.is_number(f"c{index}", decimal_comma=each, may_be_percent=True) for each in (False, True)
            )
            findings += [f"count_if({point} and not {comma})", f"count_if({comma} and not {point})"]
            findings.append(f"count_if({self._reads_both_ways(f'c{index}')})")
        counts = iter(one_row(self.connection, f"select {', '.join(findings)} from {body.sql}"))
        for index in self._numeric:
            points, commas, either = (next(counts) or 0 for _ in range(3))
            if commas > points:
                self._decimal_commas.add(index)
            elif either and not points:
                self._ambiguous.add(index)
            self._is_clean[index] &= not commas and index not in self._ambiguous

    @staticmethod
    def _reads_both_ways(text: str) -> str:
        return f"regexp_full_match({text}, '[^0-9.,]*[1-9][0-9]{{0,2}}[.,][0-9]{{3}}[^0-9eE]*')"

    def _store(self, body: Body) -> None:
        columns, plain_numbers = ["line"] if body.first_line is None else [], []
        columns += ["is_empty"] if self.has_empty_rows else []
        columns += [f"c{index} as verbatim{index}" for index in self.verbatim]
        columns += [f"missing{index}" for index in may_be_missing(self.layout)]
        for index in self._spelled:
            enum, spellings = f"{self.name}_c{index}", _list_of(self._spellings[index] or [""])
            self.connection.execute(f"create or replace temp type {enum} as enum (select unnest({spellings}))")
            cast = f"c{index}::{enum}"
            columns.append(f"{f'case when not is_empty then {cast} end' if self.has_empty_rows else cast} as c{index}")
        for index, number in self._numeric.items():
            column, text, plain = number.column, f"body.c{index}", f"plain{index}"
            if self._is_clean[index]:
                filled = f"nullif({text}, '')" if self._has_blanks[index] or self.has_empty_rows else text
                columns.append(f"{filled}::{column.type} as c{index}")
                continue
            spelled = numbers.plain(
                f"c{index}", decimal_comma=index in self._decimal_commas, may_be_percent=column.is_share
            )
            plain_numbers.append(f", {spelled} as {plain}")
            columns.append(f"case when {plain} like '-99%' then {numbers.exact(plain)} end as written{index}")
            if scale := self.layout.scales.get(index):
                plain = f"try({numbers.exact(plain)} * {scale:f})::varchar"
            value = f"try_cast({plain} as {column.type})"
            columns += [f"{text} as text{index}", f"{numbers.exact(plain) if number.is_exact else value} as c{index}"]
            may_round = f"strlen({plain}) - strpos({plain} || '.', '.') > {column.scale}"
            was_rounded = numbers.was_rounded(f"try_cast({plain} as double)", value)
            columns.append(f"case when {may_round} then {was_rounded} end as rounded{index}")
            columns.append(f"case when {plain} is null then {numbers.is_blank(text)} else false end as blank{index}")
        rows = f"select *, {self._is_empty} as is_empty{''.join(plain_numbers)} from {body.sql}"
        stored = f"create temp table {self.codes} as select {', '.join(columns)} from ({rows}) body"
        if one_value(self.connection, stored) != self.count:
            raise RefusedError(f"{self.sheet.path}: it changed while it was being read")
        line = "" if body.first_line is None else f", {self.codes}.rowid + {body.first_line} as line"
        self._extend_view(f"select *{line} from {self.codes}")


def _list_of(texts: Sequence[str | None]) -> str:
    return f"""from_json({literal(json.dumps(texts))}, '["varchar"]')"""
