"""The comparison behind checks.reconciliation, with a command's choice of versions and tolerance."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from msrs.catalog import Catalog
from msrs.messages import RefusedError, counted, unknown_name_error
from msrs.queries.input_files import dependence_notices
from msrs.queries.listing import Listing
from msrs.queries.selection import DEFAULT_TOLERANCE, Selection
from msrs.queries.terms import Terms
from msrs.queries.versions import (
    closed_labels,
    left_out_notices,
    month_of,
    months_changed_since_close,
    resolve_version,
)
from msrs.sql import Connection, Record, listed, one_value
from msrs.store.database import Database
from msrs.store.variables import variables
from msrs.values import listed_text

COLUMNS = (
    "report, customer_code, date, key, column_number, pjm_version, "
    "pjm, ours, difference, overbilled, outcome, cause, detail, customer_id, line_item, dispute"
)
_MOST_RUNS = 10
_NOT_REPRICED = "A closed version is not repriced, so amounts at PJM's rates are left out. The latest has those."
_LARGEST_FIRST = "abs(difference) desc nulls last, report, customer_code, date, key, column_number"


class NothingComparedError(RefusedError):
    """No statement covers the days: that is not a match."""


@dataclass(frozen=True)
class Narrowing:
    """Beyond days and account. `only_new` leaves out what a dispute covers.

    With `by_bill`, a row that bills an earlier month counts on the first day of its bill's month, as in a dispute.
    """

    line_items: Sequence[int] = ()
    reports: Sequence[str] = ()
    only_new: bool = False
    by_bill: bool = False

    def variables(self, catalog: Catalog) -> dict[str, object]:
        """As interface.reconciliation_rows reads them."""
        return {
            "line_items": ",".join(map(str, self.line_items)) or None,
            "reports": ",".join(_abbreviation(catalog, name) for name in self.reports) or None,
            "only_new": self.only_new or None,
            "by_bill": self.by_bill or None,
        }


_EVERYTHING = Narrowing()


@dataclass(frozen=True)
class Reconciliation:
    connection: Connection
    selection: Selection
    terms: Terms
    narrowed: dict[str, object]
    notices: list[str]
    closed_labels: Sequence[str] = ()

    def results(
        self,
        *,
        everything: bool = False,
        with_operands: bool = False,
        calculated_only: bool = False,
        limit: int | None = None,
        offset: int = 0,
    ) -> Listing:
        return self.read(
            f"""
            select {COLUMNS}{", operands, is_repriced, file_id, line, month" * with_operands}
            from interface.reconciliation_rows
            where {"outcome is not null" if everything else "is_exception"}
                {"and outcome <> 'not_calculated'" * calculated_only}
            order by {_LARGEST_FIRST} limit {"all" if limit is None else limit} offset {offset}
            """,
        )

    def causes(self, columns: str = "*") -> Listing:
        """The rows of checks.causes, largest first."""
        order = "abs(overbilled) desc nulls last, report, customer_code, first_date, key, column_number, outcome, cause"
        return self.read(f"select {columns} from checks.causes order by {order}")

    def largest_of(self, cause: Record) -> Record:
        """The amount that stands for a cause, with its operands."""
        query = """
            from interface.reconciliation_rows where report = ? and customer_id = ? and column_number = ? and date = ?
            and outcome = ? and key is not distinct from ? order by abs(difference) desc limit 1
        """
        names = ("report", "customer_id", "column_number", "largest_date", "outcome", "largest_key")
        return self.read(query, [cause[name] for name in names]).records[0]

    def not_compared(self) -> Listing:
        return self.read("from interface.reconciliation_days_lacking order by customer_code, start_date, end_date")

    def read(self, query: str, parameters: Sequence[object] = ()) -> Listing:
        """From the views, which answer for this reconciliation only."""
        self.terms.apply(self.connection, self.selection, list(map(month_of, self.closed_labels)))
        with self.selection.scope(self.connection, **self.narrowed):
            return Listing.of(self.connection, query, parameters)

    def totals(self, *, calculated_only: bool = False) -> Listing:
        lacking = not calculated_only and "not_calculated" in self.outcomes()
        return self.read(f"""
            select * exclude (has_calculated_amount{", not_calculated" * (not lacking)})
            from interface.reconciliation_totals where has_calculated_amount or not {calculated_only}
            order by customer_code, line_item
        """)

    @cached_property
    def _summary(self) -> Record:
        return self.read("from interface.reconciliation_summary").records[0]

    def total_overbilled(self) -> Decimal:
        return Decimal(self._summary["overbilled"])

    def outcomes(self) -> dict[str, int]:
        return dict(self._summary["outcomes"] or {})

    def exception_count(self) -> int:
        return int(self._summary["exceptions"])

    def difference_count(self) -> int:
        return int(self._summary["differences"])

    def unpriced_count(self) -> int:
        """The findings whose amount is not known."""
        return int(self._summary["unpriced"])

    def unchecked_line_items(self) -> list[int]:
        return list(self._summary["unchecked_line_items"] or [])

    def subject(self) -> str:
        """What a reader who did not run the command needs to know."""
        start, end = self.selection.start or self._summary["first_day"], self.selection.end or self._summary["last_day"]
        ours = f"closed version {', '.join(self.closed_labels)}" if self.closed_labels else "the latest inputs"
        small = f"A difference up to {self.terms.tolerance} is {self.terms.small_difference}."
        days = f"Operating days {start} to {end}. " if start and end else ""
        return f"{days}Our side is from {ours}. {small}"

    def telling_outcomes(self) -> dict[str, int]:
        """With no figure of ours, the only matches are PJM's amounts of 0, and those must not pass for a check."""
        outcomes = self.outcomes()
        if outcomes.keys() == {"match", "not_calculated"} and not any(self.totals().column("ours")):
            del outcomes["match"]
        return outcomes

    def closing_lines(self) -> list[str]:
        outcomes, runs = self.telling_outcomes(), self.not_compared().records
        words = {"rounding": self.terms.small_difference}
        counts = ", ".join(f"{count:,} {words.get(outcome, outcome)}" for outcome, count in outcomes.items())
        lacking = [
            f"  {run['customer_code']}, {run['start_date']} to {run['end_date']}: {run['line_items']}" for run in runs
        ]
        if len(lacking) > _MOST_RUNS:
            lacking[_MOST_RUNS:] = [f"  ... and {len(lacking) - _MOST_RUNS:,} more. Choose an account or a month."]
        total = listed_text(self.total_overbilled(), grouped=True)
        if unpriced := self.unpriced_count():
            total += f", and more for {counted(unpriced, 'row')} that PJM lacks"
        covers = (
            "That is only the differences above. The bill's total is the whole, with the lines that have no statement."
        )
        return [
            f"Compared {counted(sum(outcomes.values()), 'amount')}{': ' + counts if counts else ''}.",
            self.coverage(),
            *lacking,
            "We have no figure to compare with yet."
            if outcomes.keys() == {"not_calculated"}
            else f"Overbilled in these statements: {total}. {covers}",
        ]

    def coverage(self) -> str:
        if unchecked := ", ".join(map(str, self.unchecked_line_items())):
            return f"Not compared where a statement is lacking: our amounts of line items {unchecked}."
        return "Every line item for which we have amounts has a statement."


def reconcile(
    database: Database,
    selection: Selection,
    version: str = "latest",
    pjm_version: str | None = None,
    tolerance: Decimal = DEFAULT_TOLERANCE,
    narrowing: Narrowing = _EVERYTHING,
) -> Reconciliation:
    """Refuses when no statement covers what is asked for."""
    connection, catalog = database.connection, database.catalog
    result = compare(
        connection, catalog, selection, version, pjm_version, tolerance, replace(narrowing, only_new=False)
    )
    if not result.outcomes() and not _is_covered(result, catalog, narrowing, pjm_version):
        of_version = f" of version {pjm_version}" if pjm_version else ""
        which = "those amounts" if narrowing.line_items or narrowing.reports else "line items"
        coverage = f"\n{result.coverage()}" if result.unchecked_line_items() else ""
        coverage += f"\n{_NOT_REPRICED}" * (_NOT_REPRICED in result.notices)
        raise NothingComparedError(
            f"Nothing was compared: no statement{of_version} with {which} covers these days. "
            f"Load PJM's with `msrs load`.{coverage}"
        )
    if narrowing.only_new:
        covered = "from interface.reconciliation_rows where dispute is not null and is_exception"
        for name, count in result.read(f"select dispute, count(*) {covered} group by dispute order by dispute").rows:
            result.notices.append(f"Left out: {counted(count, 'exception')} under dispute {name}.")
        return replace(result, narrowed=narrowing.variables(catalog))
    return result


def compare(
    connection: Connection,
    catalog: Catalog,
    selection: Selection,
    version: str = "latest",
    pjm_version: str | None = None,
    tolerance: Decimal = DEFAULT_TOLERANCE,
    narrowing: Narrowing = _EVERYTHING,
) -> Reconciliation:
    notices = [
        f"{month} has changed since it was closed. This compares version {version}; "
        f"`msrs changes {month}` shows what moved."
        for month in months_changed_since_close(connection, selection)
    ]
    notices += left_out_notices(connection, version, selection)
    version, selection = resolve_version(connection, version, selection)
    labels = closed_labels(connection, version, selection)
    repriced = """
        select count(*) from store.statements join interface.rule_list on upper(statements.report) = report_key
        where says = 'quantity'
    """
    if labels and one_value(connection, repriced):
        notices.append(_NOT_REPRICED)
    terms = Terms(tolerance, pjm_version, version)
    result = Reconciliation(connection, selection, terms, narrowing.variables(catalog), notices, labels)
    notices += result.read("from interface.arithmetic_notices order by notice").column("notice")
    notices += dependence_notices(connection, catalog, selection, labels)
    return result


def _is_covered(result: Reconciliation, catalog: Catalog, narrowing: Narrowing, pjm_version: str | None) -> bool:
    """A statement without rows, on days when we have none either, is a match."""
    chosen = [_abbreviation(catalog, name) for name in narrowing.reports]
    reports = [
        report.abbreviation
        for report in catalog.reports
        if any(int(each) in (narrowing.line_items or [int(each)]) for each in report.line_items)
        and report.abbreviation in (chosen or [report.abbreviation])
    ]
    months = listed(map(month_of, result.closed_labels))
    where = result.selection.where + f" and date_trunc('month', date) in ({months})" * bool(result.closed_labels)
    query = f"select count(*) from interface.compared_statements where {where} and report in ({listed(reports)})"
    with variables(result.connection, pjm_version=pjm_version):
        return bool(one_value(result.connection, query))


def _abbreviation(catalog: Catalog, name: str) -> str:
    """Of a report that we calculate, or of one that we only reprice."""
    with suppress(RefusedError):
        return catalog.report(name).abbreviation
    if known := catalog.known_as(name):
        return known[0].report
    raise unknown_name_error("report", name, (known.report for known in catalog.known_reports))
