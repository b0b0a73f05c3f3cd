"""The check of the invoice: checks.bill for a command's months, and its verdict."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from msrs.catalog import Catalog
from msrs.messages import RefusedError, counted
from msrs.queries.input_files import dependence_notices
from msrs.queries.listing import Listing
from msrs.queries.selection import DEFAULT_TOLERANCE, Selection, month_end
from msrs.queries.terms import Terms
from msrs.queries.versions import label_of, live_label
from msrs.sql import Connection, one_column
from msrs.store.variables import variables
from msrs.values import amounts_with_thousands, listed_text

COLUMNS = (
    "customer_code, month, line_item, name, source_month, billed, supported, ours, overbilled, findings, status, "
    "detail, arithmetic, adjusted, net_amount, proof"
)


class NoBillError(RefusedError):
    """There is nothing to check, which is not a pass."""


@dataclass(frozen=True)
class Verdict:
    """`sentences` say what was found, and how much was checked."""

    sentences: tuple[str, str]
    is_checked: bool
    to_look_into: int


@dataclass(frozen=True)
class CheckedBill:
    connection: Connection
    selection: Selection
    terms: Terms
    notices: list[str]

    @cached_property
    def wrong_totals(self) -> list[str]:
        return self.read("select problem from interface.bill_faults order by problem").column("problem")

    def lines(self, *, everything: bool = False, columns: str = COLUMNS) -> Listing:
        """What needs attention comes first, the largest at the top."""
        return self.read(
            f"""
            select {columns} from interface.bill_lines_chosen
            where {everything} or not is_empty
            order by
                least(position, 5), case when needs_attention then abs(overbilled) end desc,
                customer_code, month, source_month nulls first, line_item
            """,
        )

    @cached_property
    def shares(self) -> Listing:
        return self.read("select * exclude (position) from interface.bill_shares order by position")

    def total_overbilled(self) -> Decimal:
        ((total,),) = self.read("select coalesce(sum(overbilled), 0.00) from interface.bill_shares").rows
        return Decimal(total)

    @cached_property
    def verdict(self) -> Verdict:
        finding, sureness, *facts = self.read(
            "select finding, sureness, is_checked, to_look_into from interface.bill_verdict"
        ).rows[0]
        if self.terms.is_tolerance_chosen:
            finding += f" A difference {self.terms.small_difference} is not counted."
        return Verdict((amounts_with_thousands(finding), amounts_with_thousands(sureness)), *facts)

    @property
    def has_findings(self) -> bool:
        return bool(self.wrong_totals or self.read("from interface.bill_lines_chosen where needs_attention").rows)

    def subjects(self) -> list[str]:
        return self.read("select distinct subject from interface.bill_lines_chosen order by all").column("subject")

    def next_steps(self) -> list[str]:
        return self.read("from interface.bill_next_steps order by step").column("step")

    def closing_lines(self) -> list[str]:
        shares = [
            f"  {status:<13}{counted(lines, 'line'):>9}{percent or 0:>8}% of the dollars: {meaning}"
            for status, lines, percent, meaning in self.shares.only("status", "lines", "percent", "meaning").rows
        ]
        shares += [
            f"  Of those, {listed_text(row['only_summed'], grouped=True)} ({row['percent_only_summed']}%) "
            "was only summed: no formula checks it. You can load one as `rules`."
            for row in self.shares.records
            if row["only_summed"]
        ]
        endings = [f"{words}: {listed_text(amount, grouped=True)}." for words, amount in self.endings()]
        total = f"Total overbilled: {listed_text(self.total_overbilled(), grouped=True)} (positive when PJM owes you)."
        totals = [total] if self.verdict.is_checked else []
        return [*self.wrong_totals, *self.next_steps(), *totals, *shares, *endings]

    def endings(self) -> list[tuple[str, Decimal]]:
        """Each bill's net and the amount due, with their names."""
        bills = self.read("from interface.bill_endings order by customer_code, month").records
        names = {"net": "Net", "previous": "Billed weekly before", "due": "Amount due"}
        return [
            (name + f" ({bill['customer_code']}, {bill['month']})" * (len(bills) > 1), bill[total])
            for bill in bills
            for total, name in names.items()
            if bill[total] is not None and (bill[total] or total != "previous")
        ]

    def read(self, query: str) -> Listing:
        """From the views, which answer for these bills and terms only."""
        self.terms.apply(self.connection, self.selection)
        with self.selection.scope(self.connection, through=self.terms.through):
            return Listing.of(self.connection, query)


def check_bill(
    connection: Connection,
    catalog: Catalog,
    selection: Selection,
    tolerance: Decimal = DEFAULT_TOLERANCE,
    through: date | None = None,
) -> CheckedBill:
    """Of the months in `selection`, or else of every month that has a bill. Or the weekly bill that ends `through`."""
    with variables(connection, through=through):
        bills = f"from interface.bills where is_checked and {selection.where_on('month')}"
        chosen = one_column(connection, f"select distinct month {bills} order by month")
    if through and not chosen:
        ends = one_column(connection, "select distinct end_date::varchar from interface.bills where kind = 'weekly'")
        raise NoBillError(f"No weekly bill ends on {through}. Loaded: {', '.join(sorted(ends)) or 'none'}.")
    if not chosen:
        months = one_column(
            connection, "select distinct strftime(month, '%Y-%m') from interface.bills where is_checked"
        )
        raise NoBillError(
            f"There is no bill for that month and account. Bills are at hand for {', '.join(sorted(months))}."
            if months
            else "There is no bill to check. Download the Monthly Billing Statement, or the Month-to-Date Bill, as CSV."
        )
    terms, whole = Terms(tolerance, through=through), Selection(chosen[0], month_end(chosen[-1]), selection.account)
    terms.apply(connection, whole)
    with whole.scope(connection):
        notices = one_column(connection, "from interface.arithmetic_notices order by notice")
    notices += dependence_notices(connection, catalog, whole)
    notices += [
        f"{month:%Y-%m} has changed since it was first closed, and this uses today's inputs. "
        f"`msrs changes {month:%Y-%m} --from-version original` shows what moved."
        for month in one_column(
            connection, "select distinct month from store.closes where month in ? order by 1", [chosen]
        )
        if month in chosen and live_label(connection, month) != label_of(connection, "original", month)
    ]
    return CheckedBill(connection, whole, terms, notices)
