"""The estimate of a month, and the journal of its bill or of that estimate."""

from dataclasses import dataclass

from msrs.messages import counted
from msrs.queries.gaps import list_warnings
from msrs.queries.listing import Listing
from msrs.queries.selection import Selection
from msrs.queries.sharing import scoped, shared_steps
from msrs.queries.totals import coverage_notes, lines_with_nets
from msrs.sql import Connection, one_column, records


def estimate_lines(connection: Connection, selection: Selection, *, with_nets: bool = False) -> Listing:
    """`selection` is of whole months. It leaves the rows of reports.estimate in the temporary table month_estimate."""
    with shared_steps(connection, selection):
        connection.execute("create or replace temp table month_estimate as from reports.estimate")
    return lines_with_nets(connection, "month_estimate", "basis, detail", with_nets=with_nets)


def estimate_notes(connection: Connection, selection: Selection) -> list[str]:
    """How far the rows of the last `estimate_lines` go, and what they lack."""
    last_days = one_column(connection, "select distinct last_day::varchar from month_estimate order by 1")
    without_bill = one_column(
        connection,
        """
        select distinct customer_code from month_estimate
        semi join (from steps.estimated_months where last_bill_month is null) using (customer_id, last_day) order by 1
        """,
    )
    if not last_days:
        return []
    notes = [f"Estimated through {', '.join(last_days)}. {coverage_notes(connection, selection)[0]}"]
    if without_bill:
        notes.append(
            f"No earlier bill is loaded for {', '.join(without_bill)}, "
            "so line items that msrs does not calculate are left out unless they have a rate."
        )
    if warnings := list_warnings(connection, selection):
        notes.append(f"{counted(len(warnings), 'warning')} may affect these amounts. `msrs gaps` lists them.")
    return notes


@dataclass(frozen=True)
class Journal:
    """`unposted` says which bills are left out, and `warnings` what is wrong with the others."""

    entries: Listing
    unposted: list[str]
    warnings: list[str]

    @property
    def unbalanced_accounts(self) -> list[str]:
        """A row with neither a debit nor a credit is an unknown line of the estimate, or its payable."""
        return sorted({row["customer_code"] for row in self.entries.records if not (row["debit"] or row["credit"])})

    @property
    def may_be_posted(self) -> bool:
        return not (self.unposted or self.unbalanced_accounts)


def journal_of(connection: Connection, selection: Selection, *, is_accrual: bool = False) -> Journal:
    """`selection` is of whole months."""
    rows = f"""
        select posting_date, customer_code, source_month, line_item, ledger_account, debit, credit, memo
        from (select *, (month || '-01')::date as date from reports.{"accruals" if is_accrual else "journal"})
        where {selection.where}
        order by month, customer_code, posting_date, line_item nulls last, source_month nulls first
    """
    if is_accrual:
        with shared_steps(connection, selection):
            return Journal(Listing.of(connection, rows), [], [])
    query = f"from steps.bill_faults where not is_preliminary and {Selection(account=selection.account).where}"
    with scoped(connection, selection):
        faults = records(connection, f"{query} order by problem")
    return Journal(
        Listing.of(connection, rows),
        [f"Not posted: {each['problem']} Download it again." for each in faults if not each["is_complete"]],
        [f"Warning: {each['problem']}" for each in faults if each["is_complete"]],
    )
