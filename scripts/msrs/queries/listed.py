"""What a listing says of chosen days and accounts: the one answer behind its command, page and download."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from msrs.catalog.listings import ListingSpec, Message
from msrs.messages import RefusedError, counted
from msrs.queries.listing import Listing
from msrs.queries.selection import NAMED_VERSIONS, Selection
from msrs.queries.versions import label_of, left_out_notices, resolve_version
from msrs.sql import Connection, Record, identifier, literal, one_column, records, strict_sum
from msrs.store.checked import use_checks


@dataclass(frozen=True)
class Choices:
    selection: Selection
    versions: Mapping[str, str | None] = field(default_factory=dict)
    report: str | None = None
    matches: Mapping[str, str | None] = field(default_factory=dict)


@dataclass(frozen=True)
class Listed:
    """`records` have every column of the view, and `is_total`."""

    spec: ListingSpec
    records: list[Record]
    notices: list[str]
    notes: list[str]
    findings: list[str]
    has_findings: bool

    @property
    def listing(self) -> Listing:
        names = [column.name for column in self.spec.columns]
        return Listing(names, [tuple(row[name] for name in names) for row in self.records])

    @property
    def rows_and_totals(self) -> tuple[Listing, Listing]:
        rows, totals = ([row for row in self.records if row["is_total"] == wanted] for wanted in (False, True))
        return replace(self, records=rows).listing, replace(self, records=totals).listing

    @property
    def is_withheld(self) -> bool:
        """A journal that does not balance, or lacks a bill, must not reach a ledger."""
        return self.spec.is_for_posting and (self.has_findings or not self.records)


def list_rows(connection: Connection, spec: ListingSpec, choices: Choices, *, with_totals: bool = False) -> Listed:
    choices, notices = _with_versions_resolved(connection, spec, choices)
    settings: dict[str, object] = {option.variable: choices.versions[name] for name, option in spec.versions.items()}
    if not spec.is_live:
        use_checks(connection)
    with (choices.selection if spec.scoped else Selection()).scope(connection, **settings):
        views = _Views(connection, spec, choices)
        if refusals := views.say(spec.refusals):
            raise RefusedError("\n".join(refusals))
        rows = records(connection, _in_order(spec, views.listed(), with_totals=with_totals))
        has_findings = any(views.matching(each) for each in spec.findings)
        if rows or not spec.empty:
            notes = views.say(spec.notes)
        else:
            notes = [] if has_findings else [spec.empty.format_map(views.facts)]
        return Listed(spec, rows, notices + views.say(spec.notices), notes, views.say(spec.findings), has_findings)


def charted(connection: Connection, spec: ListingSpec, selection: Selection) -> dict[str, Listing]:
    """For each chart of the account's, a row for every month and a column for each layer, the largest first."""
    if not (chart := spec.chart):
        return {}
    listed = _Views(connection, spec, Choices(Selection(account=selection.account))).listed()
    rows = connection.execute(f"""
        select
            {chart.per}, (left(month::varchar, 7) || '-01')::date, {chart.stacked_by},
            {strict_sum(chart.value)} as height
        from {listed} group by {chart.per}, month, {chart.stacked_by}
        -- A month with an unknown layer has no height.
        qualify bool_and(height is not null) over (partition by {chart.per}, month)
        order by 1, sum(abs(height)) over (partition by {chart.per}, {chart.stacked_by}) desc, 3
    """).fetchall()
    charts = {}
    for name, group in groupby(rows, lambda row: row[0]):
        values = {(month, layer): value for _, month, layer, value in group}
        layers, months = list(dict.fromkeys(layer for _, layer in values)), sorted({month for month, _ in values})
        lines = [(month, *(values.get((month, layer)) for layer in layers)) for month in months]
        charts[name] = Listing(["month", *layers], lines)
    return charts


def _with_versions_resolved(connection: Connection, spec: ListingSpec, choices: Choices) -> tuple[Choices, list[str]]:
    selection, versions, notices = choices.selection, dict[str, str | None](), list[str]()
    for name, option in spec.versions.items():
        versions[name] = asked = choices.versions.get(name) or option.default
        if option.default is None and asked in NAMED_VERSIONS:
            raise RefusedError(f"Found {asked}, expected one of PJM's labels, such as 20240401.000.")
        if option.default and asked:
            versions[name], selection = resolve_version(connection, asked, selection)
            notices += left_out_notices(connection, asked, choices.selection)
    return replace(choices, selection=selection, versions=versions), notices


def _in_order(spec: ListingSpec, listed: str, *, with_totals: bool) -> str:
    # The whole row comes last, so that the order is the same each time.
    rows = (
        f"select *, false as is_total, row_number() over (order by {spec.order}, listed) as place from {listed} listed"
    )
    if not (with_totals and spec.totals):
        return f"{rows} order by place"
    cells = [f"{strict_sum(name) if how == 'sum' else how} as {identifier(name)}" for name, how in spec.totals.items()]
    totals = f"select {', '.join([*spec.totals_per, *cells])}, true as is_total from {listed} group by all"
    order = ", ".join([*spec.totals_per, "is_total", "place"])
    return f"from ({rows} union all by name {totals} having count(*) > 0) order by {order}"


class _Count(int):
    """In a message, `{rows:error}` reads "2 errors"."""

    def __format__(self, noun: str) -> str:
        return counted(int(self), noun) if noun else f"{int(self):,}"


class _Views:
    """Reads each view once, narrowed by the choices that it has the columns for."""

    def __init__(self, connection: Connection, spec: ListingSpec, choices: Choices) -> None:
        self._connection, self._spec, self._choices = connection, spec, choices
        self._tables: dict[str, str] = {}
        month = choices.selection.start if spec.is_by_month else None
        self.facts: dict[str, Any] = {"for_month": f" for {month:%Y-%m}" if month else ""}
        for name, version in choices.versions.items():
            if month and version and spec.versions[name].default:
                self.facts[name] = label_of(connection, version, month)

    def listed(self) -> str:
        return f"(from {self._table(self._spec.view)} where {self._spec.where})"

    def matching(self, message: Message) -> list[Record]:
        rows = self._table(message.view) if message.view else self.listed()
        counts = "".join(f", {condition} as {identifier(name)}" for name, condition in message.counts.items())
        return records(self._connection, f"select *{counts} from {rows} where {message.where or 'true'} order by all")

    def say(self, messages: Sequence[Message]) -> list[str]:
        said = []
        for message in (each for each in messages if each.say):
            rows = self.matching(message)
            if rows or not (message.view or message.where):
                groups = [[row] for row in rows] if message.per_row else [rows]
                said += [message.say.format_map(self.facts | _facts_of(group, message)) for group in groups]
        return said

    def _table(self, view: str) -> str:
        if view not in self._tables:
            self._tables[view] = table = f"temp.main.listed_{len(self._tables)}"
            columns = one_column(self._connection, f"select column_name from (describe {view})")
            where = " and ".join(self._conditions(columns)) or "true"
            self._connection.execute(f"create or replace temp table {table} as from {view} where {where}")
        return self._tables[view]

    def _conditions(self, columns: Sequence[str]) -> list[str]:
        chosen, report, conditions = self._choices.selection, self._choices.report, []
        # A row of no account concerns all of them. A closed version keeps an account's ID, and perhaps not its code.
        if chosen.account and "customer_id" in columns:
            conditions.append(f"coalesce(customer_id = {chosen.account.customer_id}, true)")
        elif chosen.account and "customer_code" in columns:
            conditions.append(f"coalesce(customer_code = {literal(chosen.account.code)}, true)")
        days = self._spec.day_columns
        if days and set(days) <= set(columns):
            conditions += [Selection(end=chosen.end).where_on(days[0]), Selection(chosen.start).where_on(days[-1])]
        elif "month" in columns:
            bounds = ((">=", chosen.start), ("<=", chosen.end))
            conditions += [f"left(month::varchar, 7) {sign} '{day:%Y-%m}'" for sign, day in bounds if day]
        for name in {"report", "reports"}.intersection(columns) if report else ():
            conditions.append(f"list_contains(string_split({name}, ', '), {literal(report)})")
        matches = self._choices.matches
        return conditions + [f"{name} = {literal(matches[name])}" for name in columns if matches.get(name)]


def _facts_of(rows: Sequence[Record], message: Message) -> dict[str, Any]:
    """A column stands for its distinct values."""
    values = {name: sorted({str(row[name]) for row in rows if row[name] is not None}) for name in (rows or [{}])[0]}
    counts = {name: _Count(sum(bool(row[name]) for row in rows)) for name in message.counts}
    return {**{name: ", ".join(texts) for name, texts in values.items()}, **counts, "rows": _Count(len(rows))}
