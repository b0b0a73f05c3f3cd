"""The check of the invoice: checks.bill for a command's months, with what stands behind each line."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from msrs.catalog import Catalog
from msrs.messages import RefusedError, counted
from msrs.queries.listing import Listing
from msrs.queries.selection import DEFAULT_TOLERANCE, Selection
from msrs.queries.sharing import copy_of, kept_steps
from msrs.queries.statement_steps import compare_in_parts, dependence_notices
from msrs.queries.versions import label_of, live_label
from msrs.sql import Connection, Record, literal, one_column, one_value
from msrs.store.variables import variables
from msrs.values import listed_text

COLUMNS = (
    "customer_code, month, line_item, name, source_month, billed, supported, ours, overbilled, findings, status, detail"
)
_STEPS = ("checked_bills", "report_results", "billed_comparisons", "supporting_rows", "line_findings", "line_figures")
# Temporary tables of these names keep the steps' rows of all months.
_KEPT = ("checked_lines", "supporting_rows", "line_findings", "billed_comparisons")


class NoBillError(RefusedError):
    """There is nothing to check, which is not a pass."""


@dataclass(frozen=True)
class CheckedBill:
    """Reads the temporary tables that `check_bill` fills."""

    connection: Connection
    notices: list[str]
    wrong_totals: list[str]

    def lines(self, *, everything: bool = False, columns: str = COLUMNS) -> Listing:
        """What needs attention comes first, the largest at the top."""
        return Listing.of(
            self.connection,
            f"""
            select {columns} from checked_lines join meta.bill_statuses using (status)
            where {everything} or not is_empty
            order by
                least(position, 4), case when needs_attention then abs(overbilled) end desc,
                customer_code, month, source_month nulls first, line_item
            """,
        )

    @cached_property
    def shares(self) -> Listing:
        return self._view("select * exclude (position) from steps.bill_shares order by position")

    def total_overbilled(self) -> Decimal:
        ((total,),) = self._view("select coalesce(sum(overbilled), 0.00) from steps.bill_shares").rows
        return Decimal(total)

    def total_line(self) -> str:
        return f"Total overbilled: {listed_text(self.total_overbilled(), grouped=True)} (positive when PJM owes you)."

    @property
    def has_findings(self) -> bool:
        lines = one_value(self.connection, "select count_if(needs_attention) from checked_lines")
        return bool(self.wrong_totals or lines)

    def subjects(self) -> list[str]:
        return one_column(
            self.connection,
            """
            select distinct customer_code || ', ' || month || case
                when is_preliminary then ': the month-to-date bill, which is preliminary' else ': the monthly bill'
            end from checked_lines order by all
            """,
        )

    def next_steps(self) -> list[str]:
        return self._view("from steps.bill_next_steps order by step").column("step")

    def closing_lines(self) -> list[str]:
        shares = [
            f"  {status:<13}{counted(lines, 'line'):>9}{percent or 0:>8}% of the dollars: {meaning}"
            for status, lines, percent, meaning in self.shares.only("status", "lines", "percent", "meaning").rows
        ]
        return [*self.wrong_totals, *self.next_steps(), self.total_line(), *shares]

    def support(self, line: Record) -> Listing:
        """A line's amounts, summed by report, column and version. `line` is a row of `lines`, with customer_id."""
        return Listing.of(
            self.connection,
            f"""
            select report, column_number, version, count(*) as rows, sum(amount) as amount
            from supporting_rows where {_under(line)} and is_billed and stands_for is null
            group by all order by all
            """,
        )

    def findings(self, line: Record) -> Listing:
        return Listing.of(
            self.connection,
            f"""
            select report, date, file_id, line, key, column_number, pjm, expected, overbilled, outcome, detail
            from line_findings where {_under(line)}
            order by abs(overbilled) desc nulls last, report, date, line, column_number
            """,
        )

    def supporting_rows(self, line: Record) -> Listing:
        return self._view(f"""
            select * exclude (customer_id, month, line_item, source_month) from steps.line_amounts where {_under(line)}
            order by report, date, line, key, column_number
        """)

    def _view(self, query: str) -> Listing:
        with kept_steps(self.connection, *_KEPT):
            return Listing.of(self.connection, query)


def _under(line: Record) -> str:
    source = f"date {literal(line['source_month'] + '-01')}" if line["source_month"] else "null"
    return (
        f"customer_id = {line['customer_id'] or 'null'} and month = date {literal(line['month'] + '-01')}"
        f" and line_item = {int(line['line_item'])} and source_month is not distinct from {source}"
    )


def check_bill(
    connection: Connection, catalog: Catalog, selection: Selection, tolerance: Decimal = DEFAULT_TOLERANCE
) -> CheckedBill:
    """Of the months in `selection`, or else of every month that has a bill."""
    bills = f"from steps.bills where is_checked and {selection.where_on('month')}"
    if not (chosen := one_column(connection, f"select distinct month {bills} order by month")):
        months = one_column(connection, "select distinct strftime(month, '%Y-%m') from steps.bills where is_checked")
        raise NoBillError(
            f"There is no bill for that month and account. Bills are at hand for {', '.join(sorted(months))}."
            if months
            else "There is no bill to check. Download the Monthly Billing Statement, or the Month-to-Date Bill, as CSV."
        )
    where = f"where {Selection(account=selection.account).where}"
    tables = {
        "checked_lines": f"from steps.line_checks {where}",
        "supporting_rows": f"from {copy_of(connection, 'supporting_rows')} {where}",
        "line_findings": f"from {copy_of(connection, 'line_findings')} {where}",
        "billed_comparisons": f"select * exclude (operands) from {copy_of(connection, 'billed_comparisons')} {where}",
        "bill_faults": f"from steps.bill_faults {where} order by problem",
        "unfit": "from steps.unfit_checks",
    }
    parts = [Selection.of_month(month, selection.account) for month in chosen]
    with variables(connection, tolerance=tolerance):
        compare_in_parts(connection, parts, lambda _: tables, *_STEPS)
    notices = one_column(connection, "select distinct notice from unfit order by notice")
    notices += dict.fromkeys(each for days in parts for each in dependence_notices(connection, catalog, days))
    notices += [
        f"{month:%Y-%m} has changed since it was first closed, and this uses today's inputs. "
        f"`msrs changes {month:%Y-%m} --from-version original` shows what moved."
        for month in chosen
        if live_label(connection, month) != label_of(connection, "original", month)
    ]
    return CheckedBill(connection, notices, one_column(connection, "select problem from bill_faults"))
