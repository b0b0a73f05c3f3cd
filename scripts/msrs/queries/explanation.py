"""Follows an amount down to its input rows, along the formulas and sources of the YAML. It calculates nothing."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import count
from typing import Any

from msrs.catalog import Catalog, Input, Report
from msrs.queries.selection import Selection
from msrs.sql import Connection, Record, literal, one_column, records
from msrs.values import shortest

_TERM = re.compile(r"sum\((\w+)\.(\w+)\)|\b([a-z]\w*)\.([a-z]\w*)|\b([a-z]\w*)\b(?!\()")
# The path tells namesakes and a workbook's sheets apart. The demo's would only say where msrs is installed.
FILES = """(
    select file_id, case when is_demo then name else path end as _file, load_id as _load, happened_at_utc as _loaded,
        is_summed as _is_summed
    from store.files join store.events on events.event_id = files.load_id
)"""
_tables = count()


@dataclass(frozen=True)
class Step:
    """A value, and either the formula that gave it or the place that it was read from."""

    name: str
    value: str
    about: str = ""
    formula: str = ""
    numbers: str = ""
    note: str = ""
    parts: tuple["Step", ...] = ()


@dataclass(frozen=True)
class ExplainedRow:
    row: Record
    amounts: dict[str, Step]


@dataclass
class _Rows:
    """Rows of one model or input in a temporary table, each tied to the row that drew on it."""

    name: str
    table: str
    by_parent: dict[int, list[Record]]
    sources: dict[str, "_Rows"] = field(default_factory=dict)
    meeting: dict[str, set[int]] = field(default_factory=dict)


class Explainer:
    def __init__(
        self, connection: Connection, catalog: Catalog, report: Report, day: Selection, hour: str | None = None
    ) -> None:
        """`day` is one account and day; `hour` is an EPT hour ending such as 07 or 02*."""
        self._connection, self._report, self._day = connection, report, day
        self._models = catalog.explanations
        self._inputs = {table.name: table for table in catalog.inputs}
        self._columns = {column.name: column for column in report.columns}
        self._calculated: dict[str, str] = {}
        in_hour = f"and ept_hour_ending[12:] = {literal(hour)}" if hour else ""
        self._root = self._load(
            report.view,
            f"select *, 0 as _parent from reports.{report.view} where {day.where} {in_hour}",
            order=", ".join(f"{name} nulls first" for name in report.order),
        )

    def rows(self) -> list[Record]:
        return self._root.by_parent.get(0, [])

    def explain(self, row: Record) -> ExplainedRow:
        return ExplainedRow(
            row, {column.name: self._step(self._root, row, column.name) for column in self._report.totalled}
        )

    def _step(self, rows: _Rows, row: Record, column: str) -> Step:
        step = Step(self._name(rows, column), self._value(rows, row[column], column))
        if table := self._inputs.get(rows.name):
            return replace(step, note=origin(table, row))
        case = self._case(rows, row, column)
        step = replace(step, note=case.get("note", ""))
        if "is" not in case:
            return step

        formula, parts = case["is"].replace("*", "×"), []
        names: dict[str, str] = {}
        values: dict[str, str] = {}
        for term in _TERM.finditer(formula):
            if term[0] not in names and (found := self._term(rows, row, term)):
                names[term[0]], values[term[0]] = found[0], _in_formula(found[1], is_sum=bool(term[1]))
                parts += found[1]
        if _TERM.fullmatch(formula) and len(parts) <= 1:
            # A value that is only handed on takes its source's place, under its own name.
            source = parts[0] if parts else replace(step, note="there are no rows")
            return replace(source, name=step.name, value=step.value, about="", note=source.note or step.note)
        words = _TERM.sub(lambda term: names.get(term[0], term[0]), formula)
        numbers = _TERM.sub(lambda term: values.get(term[0], term[0]), formula)
        return replace(step, formula=words, numbers=numbers, parts=tuple(parts))

    def _term(self, rows: _Rows, row: Record, term: re.Match[str]) -> tuple[str, list[Step]] | None:
        """A term's words and the steps behind it. None for a word that names no column."""
        if term[5]:
            return (self._name(rows, term[5]), [self._step(rows, row, term[5])]) if term[5] in row else None
        source, column = term[1] or term[3], term[2] or term[4]
        drawn = self._source(rows, source)
        found = drawn.by_parent.get(row["_row"], [])
        steps = [self._step(drawn, each, column) for each in found]
        name = self._name(drawn, column)
        if term[1]:
            labelled = [replace(step, about=each.get("_label") or "") for step, each in zip(steps, found, strict=True)]
            return f"Σ {name}" + ("" if drawn.name in self._inputs else f" of {source.replace('_', ' ')}"), labelled
        lacking = " or ".join(dict.fromkeys(self._inputs_behind(drawn.name, column))) or "the inputs"
        return name, steps or [Step(name, "missing", note=f"no row in {lacking}")]

    def _inputs_behind(self, name: str, column: str) -> Iterator[str]:
        """A user knows the inputs, and not the steps between them and a report."""
        if name in self._inputs:
            yield name
            return
        model = self._models.get(name, {})
        for case in _cases_for(model.get("formulas", {}), column):
            for term in _TERM.finditer(case.get("is", "")):
                source = name if term[5] else model["sources"][term[1] or term[3]]["relation"]
                yield from self._inputs_behind(source, term[2] or term[4] or term[5])

    def _case(self, rows: _Rows, row: Record, column: str) -> Mapping[str, str]:
        cases = _cases_for(self._models.get(rows.name, {}).get("formulas", {}), column)
        if not cases and rows is self._root and (calculation := self._columns[column].calculation):
            return {"is": calculation}
        for case in cases:
            condition = case.get("when", "true")
            if condition not in rows.meeting:
                rows.meeting[condition] = set(
                    one_column(self._connection, f"select _row from {rows.table} where {condition}")
                )
            if row["_row"] in rows.meeting[condition]:
                return case
        return {}

    def _source(self, rows: _Rows, alias: str) -> _Rows:
        if alias not in rows.sources:
            source = self._models[rows.name]["sources"][alias]
            where, match = source.get("where", []), source.get("match", [])
            conditions = [f"source.{name} is not distinct from this.{name}" for name in match]
            conditions += [where] if isinstance(where, str) else where
            name = source["relation"]
            rows.sources[alias] = self._load(
                name,
                f"select source.*, this._row as _parent from {rows.table} this"
                f" join {self._relation(name, 'customer_id' in match)} source on {' and '.join(conditions)}",
                order="file_id, line" if name in self._inputs else "_label",
            )
        return rows.sources[alias]

    def _relation(self, name: str, of_account: bool) -> str:
        """The day's rows of an input or a step. A step is calculated once, however many formulas draw on it."""
        if name in self._inputs:
            customer_id = (
                "(select customer_id from main.accounts where upper(accounts.customer_code) = input.customer_code)"
            )
            return f"""(
                select input.*, _file, _load, _loaded, _is_summed{f", {customer_id} as customer_id" * of_account}
                from main.{name} input left join {FILES} files using (file_id) where {self._day.where_days}
            )"""
        model = self._models[name]
        query = f"""
            select *, ({model.get("label", "''")})::varchar as _label from {model["relation"]}
            where {self._day.where if of_account else self._day.where_days}
        """
        if query not in self._calculated:
            self._calculated[query] = f"explained_{next(_tables)}"
            self._connection.execute(f"create temp table {self._calculated[query]} as {query}")
        return self._calculated[query]

    def _load(self, name: str, query: str, order: str) -> _Rows:
        rows = _Rows(name, f"explained_{next(_tables)}", {})
        self._connection.execute(
            f"create temp table {rows.table} as select *, row_number() over (order by {order}) as _row from ({query})"
        )
        for row in records(self._connection, f"from {rows.table} order by _row"):
            rows.by_parent.setdefault(row["_parent"], []).append(row)
        return rows

    def _name(self, rows: _Rows, column: str) -> str:
        if rows is self._root:
            return self._columns[column].header
        words = re.sub(" sum$", " over 12 intervals", column.replace("_", " "))
        return re.sub(r"\b(da|rt|mw|mwh)\b", lambda unit: "MWh" if unit[0] == "mwh" else unit[0].upper(), words)

    def _value(self, rows: _Rows, value: Any, column: str) -> str:
        if value is None:
            return "missing"
        return shortest(value, at_least=2 if rows is self._root and self._columns[column].scale == 2 else 0)


def _cases_for(formulas: Mapping[str, Any], column: str) -> list[dict[str, str]]:
    """The formula whose name fits the column best, with each {word} filled in from the column's name."""
    for pattern in sorted(formulas, key=lambda each: -len(re.sub(r"{\w+}", "", each))):
        if match := re.fullmatch(re.sub(r"{(\w+)}", r"(?P<\1>[a-z]+)", pattern), column):
            cases = [{"is": formulas[pattern]}] if isinstance(formulas[pattern], str) else formulas[pattern]
            return [{key: text.format(**match.groupdict()) for key, text in case.items()} for case in cases]
    return []


def _in_formula(steps: list[Step], is_sum: bool) -> str:
    values = [f"({step.value})" if step.value.startswith("-") else step.value for step in steps]
    return f"({' + '.join(values)})" if is_sum and len(values) > 1 else values[0] if values else "0"


def origin(table: Input, row: Record) -> str:
    """`row` is one of the input's, with the columns of FILES."""
    key = ", ".join(
        f"{row[name]:%Y-%m-%d %H:%M} UTC" if isinstance(row[name], datetime) else str(row[name])
        for name in table.key
        if name not in ("date", "interval_minutes") and row[name] is not None
    )
    summed = " and the later lines that were added to it" if row["_is_summed"] else ""
    load = f", load {row['_load']} of {row['_loaded']:%Y-%m-%d}" if row["_load"] else ""
    return f"{table.name} ({key}): {row['_file'] or f'seeds/{table.name}.csv'}, line {row['line']}{summed}{load}"
