"""The comparison behind checks.reconciliation, with a command's choice of versions and tolerance."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from msrs.catalog import Catalog
from msrs.messages import RefusedError, counted
from msrs.queries.input_files import input_file_ids
from msrs.queries.listing import Listing
from msrs.queries.selection import DEFAULT_TOLERANCE, Selection
from msrs.queries.sharing import shared_steps
from msrs.queries.totals import strict_sum
from msrs.queries.versions import (
    closed_labels,
    is_live_label,
    left_out_notices,
    month_of,
    months_changed_since_close,
    no_such_version,
)
from msrs.sql import Connection, listed, one_column, one_row, one_value

COLUMNS = (
    "report, customer_code, date, key, column_number, pjm_version, "
    "pjm, ours, difference, overbilled, outcome, cause, detail"
)
_IS_EXCEPTION = "outcome not in ('match', 'rounding')"
_LARGEST_FIRST = "abs(difference) desc nulls last, report, customer_code, date, key, column_number"


class NothingComparedError(RefusedError):
    """No statement covers the days: that is not a match."""


@dataclass(frozen=True)
class Reconciliation:
    """Reads the temporary table `compared`, which `reconcile` fills."""

    connection: Connection
    selection: Selection
    notices: list[str]
    closed_labels: Sequence[str] = ()

    def results(
        self, *, everything: bool = False, with_operands: bool = False, limit: int | None = None, offset: int = 0
    ) -> Listing:
        return Listing.of(
            self.connection,
            f"""
            select {COLUMNS}{", customer_id, line_item, operands" * with_operands} from compared
            where {"outcome is not null" if everything else _IS_EXCEPTION}
            order by {_LARGEST_FIRST} limit {"all" if limit is None else limit} offset {offset}
            """,
        )

    def totals(self) -> Listing:
        return Listing.of(
            self.connection,
            f"""
            select
                customer_code, line_item, sum(coalesce(pjm, 0)) as pjm, {strict_sum("ours_counted")} as ours,
                {strict_sum("difference")} as difference, {strict_sum("overbilled")} as overbilled,
                count(*) filter ({_IS_EXCEPTION}) as exceptions
            from compared where outcome is not null
            group by customer_code, line_item
            having bool_or(pjm <> 0 or ours <> 0 or {_IS_EXCEPTION})
            order by customer_code, line_item
            """,
        )

    def outcomes(self) -> dict[str, int]:
        query = "select outcome, count(*) from compared where outcome is not null group by outcome order by outcome"
        return dict(self.connection.execute(query).fetchall())

    def exception_count(self) -> int:
        return int(one_value(self.connection, f"select count(*) from compared where {_IS_EXCEPTION}"))

    def unchecked_line_items(self) -> list[int]:
        """Those for which we have amounts on days that no statement covers."""
        query = "select distinct line_item from compared where outcome is null and ours is distinct from 0 order by 1"
        return one_column(self.connection, query)

    def subject(self) -> str:
        """What a reader who did not run the command needs to know."""
        first, last = one_row(self.connection, "select min(date), max(date) from compared where outcome is not null")
        start, end = self.selection.start or first, self.selection.end or last
        ours = f"closed version {', '.join(self.closed_labels)}" if self.closed_labels else "the latest inputs"
        tolerance = one_value(self.connection, "select getvariable('tolerance')")
        days = f"Operating days {start} to {end}. " if start and end else ""
        return f"{days}Our side is from {ours}. A difference up to {tolerance} counts as rounding."

    def closing_lines(self) -> list[str]:
        outcomes = self.outcomes()
        counts = ", ".join(f"{count:,} {outcome}" for outcome, count in outcomes.items())
        return [
            f"Compared {counted(sum(outcomes.values()), 'amount')}{': ' + counts if counts else ''}.",
            self.coverage(),
        ]

    def coverage(self) -> str:
        if unchecked := ", ".join(map(str, self.unchecked_line_items())):
            return f"Not compared where a statement is lacking: our amounts of line items {unchecked}."
        return "Every line item for which we have amounts has a statement."


def reconcile(
    connection: Connection,
    catalog: Catalog,
    selection: Selection,
    version: str = "latest",
    pjm_version: str | None = None,
    tolerance: Decimal = DEFAULT_TOLERANCE,
) -> Reconciliation:
    notices = [
        f"{month} has changed since it was closed. This compares version {version}; "
        f"`msrs changes {month}` shows what moved."
        for month in months_changed_since_close(connection, selection)
    ]
    notices += left_out_notices(connection, version, selection)
    where, labels = selection.where, []
    if version != "latest":
        # A closed version speaks for its own month only.
        labels = closed_labels(connection, version, selection)
        if not labels and not is_live_label(connection, version, selection):
            raise no_such_version(connection, version, selection)
        where += f" and date_trunc('month', date) in ({listed(month_of(label) for label in labels or [version])})"
        version = version if labels else "latest"
    for name, value in (("our_version", version), ("pjm_version", pjm_version), ("tolerance", str(tolerance))):
        connection.execute(f"set variable {name} = ?::varchar", [value])

    with shared_steps(connection, selection, version):
        connection.execute(f"create or replace temp table compared as from steps.comparisons where {where}")
    notices += _dependence_notices(connection, catalog, selection, labels)
    result = Reconciliation(connection, selection, notices, labels)
    billed = listed(report.abbreviation for report in catalog.reports if report.line_items)
    if not one_value(
        connection, f"select count(*) from steps.compared_statements where {where} and report in ({billed})"
    ):
        of_version = f" of version {pjm_version}" if pjm_version else ""
        coverage = f"\n{result.coverage()}" if result.unchecked_line_items() else ""
        raise NothingComparedError(
            f"Nothing was compared: no statement{of_version} with line items covers these days. "
            f"Load PJM's with `msrs load`.{coverage}"
        )
    return result


def _dependence_notices(
    connection: Connection, catalog: Catalog, selection: Selection, labels: Sequence[str]
) -> list[str]:
    notices = []
    taken = one_column(connection, "select distinct holds from store.files where is_from_statement")
    for table in (table for table in catalog.inputs if table.name in taken):
        files = f"file_id in ({input_file_ids([table], selection, labels)})"
        if table.from_statement and one_value(
            connection, f"select count(*) from store.files where is_from_statement and {files}"
        ):
            notices.append(
                f"Not independent: {table.name} came from PJM's own statement, "
                f"so {table.from_statement['cannot_check']} cannot check it."
            )
    return notices
