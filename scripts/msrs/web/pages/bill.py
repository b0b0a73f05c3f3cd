"""The invoice, line by line, and what stands behind one line."""

from dataclasses import dataclass

from flask import Blueprint, render_template
from werkzeug.exceptions import NotFound

from msrs.queries.bill import COLUMNS, CheckedBill, NoBillError, Verdict, check_bill
from msrs.queries.bill_line import BillLine
from msrs.queries.bill_trend import nets_by_line_item, nets_by_month
from msrs.queries.selection import parse_month
from msrs.sql import Record
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.chart import Scale, monthly_chart
from msrs.web.paging import read_paging
from msrs.web.parameters import flag, optional, required
from msrs.web.scope import Scope

routes = Blueprint("bill", __name__)

PARAMETERS = ("account", "month", "tolerance", "all")
_MOST_CHARTED = 8


@dataclass(frozen=True)
class BillSummary:
    """What outlives the connection that checked the bill."""

    lines: list[Record]
    verdict: Verdict
    shares: list[Record]
    wrong_totals: list[str]
    notices: list[str]
    next_steps: list[str]

    @property
    def attention(self) -> list[Record]:
        """Those that a dispute covers come last."""
        return sorted((line for line in self.lines if line["needs_attention"]), key=lambda line: bool(line["disputes"]))

    @property
    def accounts(self) -> list[str]:
        return sorted({line["customer_code"] for line in self.lines})

    @property
    def is_preliminary(self) -> bool:
        return any(line["is_preliminary"] for line in self.lines)


@routes.get("/bill")
@page(*PARAMETERS, title="Bill")
def month(database: Database, scope: Scope) -> str:
    nets = nets_by_month(database.connection, scope.account)
    earlier = max((each for each in nets if each < scope.month), default=None)
    items = nets_by_line_item(database.connection, scope.account, scope.month, earlier, _MOST_CHARTED)
    return render_template(
        "bill.html",
        scope=scope,
        bill=summarize_bill(database, scope, everything=flag("all")) if scope.month in nets else None,
        nets=nets,
        earlier=earlier,
        by_month=monthly_chart(nets, scope.month),
        items=items.records,
        scale=Scale.of([*items.column("net"), *items.column("earlier_net")]),
    )


@routes.get("/bill/<int:line_item>")
@page("account", "month", "source_month", "page")
def line(database: Database, scope: Scope, line_item: int) -> str:
    required("account", str)
    source = optional("source_month", parse_month)
    checked = chosen_bill(database, scope)
    wanted = (line_item, source and f"{source:%Y-%m}")
    found = next((each for each in _lines(checked, True) if (each["line_item"], each["source_month"]) == wanted), None)
    if found is None:
        raise NotFound(f"The bill of {scope.account_text} for {scope.days_text} has no such line of {line_item}.")
    behind = BillLine(checked, found)
    findings = behind.findings()
    paging = read_paging(len(findings))
    return render_template(
        "bill_line.html",
        scope=scope,
        line=found,
        source=source,
        behind=behind,
        terms=checked.terms,
        findings=findings[paging.offset : paging.stop],
        paging=paging,
        report=database.catalog.reports_by_line_item.get(line_item),
    )


def chosen_bill(database: Database, scope: Scope) -> CheckedBill:
    try:
        return check_bill(database.connection, database.catalog, scope.selection, scope.tolerance)
    except NoBillError as error:
        raise NotFound(str(error)) from None


def summarize_bill(database: Database, scope: Scope, *, everything: bool = False) -> BillSummary:
    checked = chosen_bill(database, scope)
    return BillSummary(
        _lines(checked, everything),
        checked.verdict,
        checked.shares.records,
        checked.wrong_totals,
        checked.notices,
        checked.next_steps(),
    )


def _lines(checked: CheckedBill, everything: bool) -> list[Record]:
    return checked.lines(
        everything=everything,
        columns=f"{COLUMNS}, customer_id, needs_attention, is_preliminary, meaning, is_disproved, is_in_doubt, "
        "dispute_status, disputes",
    ).records
