"""Tries rules on the statements that are stored, in a scratch database, before the user keeps them."""

from dataclasses import dataclass
from pathlib import Path

from msrs.queries.selection import Selection
from msrs.scratch import scratch_folder
from msrs.sql import Connection, Record, listed, literal, one_column, one_row, records
from msrs.store.database import scratch_copy
from msrs.store.freshness import check_months, forget_changed_months
from msrs.workflows.typed_inputs import load_rows
from msrs.workflows.verify import ARITHMETIC

_MOST_SHOWN = 5
_TRIED = "the formula"


@dataclass(frozen=True)
class Trial:
    """`misses` are the largest of the rows in which the rule does not give PJM's figure."""

    rows: int
    hits: int
    misses: list[Record]
    notices: list[str]


def try_rule(connection: Connection, rule: Record, selection: Selection) -> Trial:
    """On the statements of the rule's report that the selection's bills rest on."""
    days = f"from interface.statement_coverage where report = ? and is_billed and {selection.where_on('listed_on')}"
    statements = listed(one_column(connection, f"select distinct statement_id {days}", [rule["report"]]))
    day_ids = listed(one_column(connection, f"select day_id {days} and day_id is not null", [rule["report"]]))
    with scratch_folder() as folder, scratch_copy(Path(folder, "trial.duckdb")) as scratch:
        for table in ("statements", "statement_days", "statement_rows"):
            copy = literal(folder / f"{table}.parquet")
            connection.execute(f"copy (from store.{table} where statement_id in ({statements})) to {copy}")
            scratch.connection.execute(f"insert into store.{table} by name from read_parquet({copy})")
        # The user's other rules may take its place in some rows, or close a circle with it. File 0 is the oldest.
        own = "select * replace (0 as file_id) from main.rules where upper(report) = upper(?) order by file_id, line"
        for row in connection.execute(own, [rule["report"]]).fetchall():
            scratch.connection.execute(f"insert into main.rules values ({', '.join('?' * len(row))})", row)
        load_rows(scratch, "rules", [rule], _TRIED)
        tried = scratch.connection
        check_months(tried, forget_changed_months(tried), wanted=ARITHMETIC)
        results = f"""
            from checked.arithmetic_results join store.statement_days using (day_id)
            where day_id in ({day_ids}) and starts_with(origin, {literal(_TRIED)})
        """
        rows, hits = one_row(tried, f"select count(*), count(*) filter (outcome <> 'wrong') {results}")
        misses = f"select date, line, printed, expected {results} and outcome = 'wrong'"
        largest = records(tried, f"{misses} order by abs(printed - expected) desc, line limit {_MOST_SHOWN}")
        notices = one_column(tried, "select distinct notice from checked.arithmetic_misfits where notice is not null")
    return Trial(rows, hits, largest, notices)
