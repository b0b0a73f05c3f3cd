"""A report's rows in pairs: PJM's, then ours."""

from dataclasses import dataclass
from itertools import groupby

from msrs.queries.report_rows import ReportRows
from msrs.queries.selection import Selection
from msrs.sql import Connection, Record, literal, one_value, records
from msrs.store.variables import variables


@dataclass(frozen=True)
class Pair:
    """A side that lacks the row is None."""

    number: int
    pjm: Record | None
    ours: Record | None


@dataclass(frozen=True)
class SideBySide:
    """Reads the temporary table `paired`, which `side_by_side` fills."""

    connection: Connection
    ours: ReportRows
    count: int

    def pairs(self, limit: int, offset: int) -> list[Pair]:
        rows = records(
            self.connection, "from paired where pair > ? and pair <= ? order by pair", [offset, offset + limit]
        )
        sides = (
            (number, {row["side"]: row for row in both}) for number, both in groupby(rows, lambda row: row["pair"])
        )
        return [Pair(number, side.get("PJM"), side.get("ours")) for number, side in sides]

    def find(self, hour: str | None, key: str | None) -> int | None:
        """The number of the first pair of this hour and key. A statement may spell a key in other capitals."""
        conditions = [f"ept_hour_ending[12:] = {literal(hour)}"] if hour else []
        if key and self.ours.report.key:
            conditions.append(f"upper(concat_ws('/', {', '.join(self.ours.report.key)})) = upper({literal(key)})")
        where = " and ".join(conditions) or "false"
        number: int | None = one_value(self.connection, f"select min(pair) from paired where {where}")
        return number

    def pjm_totals(self) -> Record:
        """An empty amount in a statement counts as 0."""
        sums = ", ".join(f"sum({column.name}) as {column.name}" for column in self.ours.report.totalled)
        return records(self.connection, f"select {sums} from paired where side = 'PJM'")[0]


def side_by_side(connection: Connection, ours: ReportRows, selection: Selection, pjm_version: str | None) -> SideBySide:
    """Only the accounts and days that a statement covers, so that the two totals are of the same thing."""
    report = ours.report
    is_text = {column.name: column.type == "varchar" for column in report.all_columns}
    key = ", ".join(f"upper({name})" if is_text[name] else name for name in report.order if name != "version")
    covered = f"interface.compared_statements where report = {literal(report.abbreviation)} and {selection.where}"
    with variables(connection, pjm_version=pjm_version):
        connection.execute(
            f"create or replace temp table covered_days as select customer_id, date, version from {covered}"
        )
    ours = ours.where("(customer_id, date) in (select (customer_id, date) from covered_days)")
    connection.execute(f"""
        create or replace temp table paired as
        select *, dense_rank() over (order by {key}) as pair from (
            select *, 'ours' as side from {ours.table}
            union all by name
            select *, 'PJM' as side from (from pjm.{report.view} where {selection.where}) printed
            semi join covered_days
                on printed.customer_id = covered_days.customer_id and printed.date = covered_days.date
                and printed.version is not distinct from covered_days.version
        )
    """)
    return SideBySide(connection, ours, one_value(connection, "select coalesce(max(pair), 0) from paired"))
