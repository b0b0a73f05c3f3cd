"""A repriced amount: its rule with the numbers, which of them are PJM's, and our quantity down to its input rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from msrs.catalog import Catalog, is_among
from msrs.queries.explanation import FILES, Step, origin
from msrs.queries.selection import Selection
from msrs.sql import Connection, Record, literal, one_column, records
from msrs.store.checked import use_checks
from msrs.store.database import Database
from msrs.values import shortest

_COLUMN = re.compile(r"[0-9]{4}\.[0-9]{2}b?")


@dataclass(frozen=True)
class RepricedRow:
    """`amounts` are by column number."""

    heading: str
    file_id: int
    line: int
    bill_month: date
    amounts: dict[str, Step]


def find_repriced_report(database: Database, name: str) -> str | None:
    names = [name, *(known.report for known in database.catalog.known_as(name))]
    reports = one_column(database.connection, "select distinct report from interface.rule_list where says = 'quantity'")
    return next((report for report in reports if is_among(report, names)), None)


def explain_repriced(
    connection: Connection,
    catalog: Catalog,
    report: str,
    day: Selection,
    hour: str | None = None,
    line: int | None = None,
) -> list[RepricedRow]:
    """Of the standing rows of one account and day. Any day of its month finds a monthly row."""
    assert day.start and day.account
    use_checks(connection)
    rows = records(
        connection,
        f"""
        select
            days.customer_code, days.date, days.bill_month, days.version, days.file_id, _file, stored.*, grain,
            column_numbers, column_names
        from interface.statement_coverage days
        join store.statements using (statement_id) join store.statement_rows stored using (day_id)
        join {FILES} files on files.file_id = days.file_id
        where is_standing and upper(days.report) = upper($1) and customer_id = $2 and coalesce(hour_ending = $4, true)
            and date = case when grain = 'month' then date_trunc('month', $3::date) else $3 end
            and (day_id, line) in (select (day_id, line) from checked.repricing_results)
        order by line
        """,
        [report, day.account.customer_id, day.start, hour],
    )
    return [_Row(connection, catalog, row).explained(report) for row in rows if line in (None, row["line"])]


class _Row:
    def __init__(self, connection: Connection, catalog: Catalog, row: Record) -> None:
        self._connection, self._catalog, self._row = connection, catalog, row
        own = f"where day_id = {row['day_id']} and line = {row['line']}"
        self._rules, self._cells = (
            {each["column_number"]: each for each in records(connection, query)}
            for query in (
                f"from checked.repricing_results {own} order by turn",
                f"from checked.repricing_our_figures {own}",
            )
        )

    def explained(self, report: str) -> RepricedRow:
        row = self._row
        names = [
            text
            for number, text in zip(row["column_numbers"], row["texts"], strict=True)
            if "4000.09" <= number <= "4001.29"
        ]
        time = f"{row['date']:%m/%d/%Y} {row['hour_ending'] or ''}".strip()
        heading = ", ".join(filter(None, [report, row["customer_code"], time, *names, f"version {row['version']}"]))
        operands = {number for rule in self._rules.values() for number in _COLUMN.findall(rule["formula"])}
        amounts = {number: self._step(number) for number in self._rules if number not in operands}
        return RepricedRow(heading, row["file_id"], row["line"], row["bill_month"], amounts)

    def _step(self, number: str) -> Step:
        at = self._row["column_numbers"].index(number)
        name, printed = self._row["column_names"][at], self._row["numbers"][at]
        pjm = "no number" if printed is None else shortest(printed, at_least=2 * ("($)" in name))
        ours = self._rules.get(number) or self._cells.get(number)
        if not ours:
            return Step(name, pjm, note=f"PJM's: {self._row['_file']}, line {self._row['line']}")
        value = "missing" if ours["ours"] is None else shortest(ours["ours"], at_least=2 * ("($)" in name))
        if number in self._cells:
            return self._quantity(ours, Step(name, value, note=f"ours; PJM prints {pjm}"))
        parts = {each: self._step(each) for each in _COLUMN.findall(ours["formula"])}
        formula = ours["formula"].replace("*", "×")
        doubts = ["the rule is an assumption"] * (ours["evidence"] == "reading")
        doubts += ["it does not fit this statement"] * (value == "missing" and not ours["unloaded"])
        return Step(
            name,
            value,
            formula=_COLUMN.sub(lambda found: parts[found[0]].name, formula),
            numbers=_COLUMN.sub(lambda found: re.sub("^-.*", r"(\g<0>)", parts[found[0]].value), formula),
            note="; ".join([f"repriced; PJM prints {pjm}", *doubts]),
            parts=tuple(parts.values()),
        )

    def _quantity(self, cell: Record, step: Step) -> Step:
        parts = tuple(self._input_rows(cell))
        formula = re.sub(r"\[?[0-9.]{7}\]?", lambda _: cell["area"], cell["formula"]).replace("_", " ")
        taken_off = f", less PJM's {shortest(cell['taken_off'])}" if cell["taken_off"] else ""
        numbers = f"from the rows below{taken_off}" if parts else f"no row in {' or '.join(cell['inputs'])}"
        return Step(step.name, step.value, formula=formula, numbers=numbers, note=step.note, parts=parts)

    def _input_rows(self, cell: Record) -> Iterator[Step]:
        days = Selection.of_month(cell["date"]) if cell["grain"] == "month" else Selection(cell["date"], cell["date"])
        sources = "from meta.quantity_sources where list_contains(?, quantity) order by position"
        cited = set()
        for source in records(self._connection, sources, [cell["quantities"]]):
            table = self._catalog.input(source["input"])
            account = "customer_code" if "customer_code" in table.column else "buyer"
            where = [days.where, source["rows"]]
            if cell["area_kind"] == "unit":
                own = ", ".join(table.unit_gives or ["unit_id"])
                where.append(f"({own}) in (select ({own}) from main.units where unit_id = {literal(cell['area'])})")
            else:
                where.append(f"{account} = upper({literal(self._row['customer_code'])})")
            if cell["interval_start"]:
                where.append(f"(interval_minutes = 60 or interval_start_utc = {literal(cell['interval_start'])})")
            if cell["hour_start"] and "interval_start_utc" in table.column:
                where.append(f"date_trunc('hour', interval_start_utc) = {literal(cell['hour_start'])}")
            if cell["area_kind"] == "node":
                where.append(f"pnode_id::varchar = {literal(cell['area'])}")
            elif cell["area_kind"] in ("zone", "region"):
                tie = "pnode_id" if "pnode_id" in table.column else "zone"
                places = f"select {tie} from main.nodes where {cell['area_kind']} = {literal(cell['area'])}"
                where.append(f"zone = {literal(cell['area'])}" if tie == cell["area_kind"] else f"{tie} in ({places})")
            query = f"from main.{table.name} left join {FILES} files using (file_id) where {' and '.join(where)}"
            for row in records(self._connection, f"{query} order by date, file_id, line"):
                minutes = f" for {row['interval_minutes']} minutes" if "interval_minutes" in row else ""
                name = source["column"].replace("_", " ").replace("mw", "MW") + minutes
                step = Step(name, shortest(row[source["column"]]), f"{row['date']}", note=origin(table, row))
                if step not in cited:
                    cited.add(step)
                    yield step
