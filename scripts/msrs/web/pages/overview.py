"""The first page: a month at a glance. And the line items of any days, where its chart leads."""

from contextlib import suppress

from flask import Blueprint, render_template

from msrs.queries.bill_trend import nets_by_month
from msrs.queries.gaps import list_gaps
from msrs.queries.overview import awaited_reconciliations, has_statements, next_payments, sum_line_items
from msrs.queries.reconciliation import Narrowing, NothingComparedError, Reconciliation
from msrs.queries.selection import SINGLE_VERSIONS
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.chart import daily_chart
from msrs.web.compared import Cause, cause_of, causes_apart
from msrs.web.pages.bill import summarize_bill
from msrs.web.pages.reconciliation import chosen_reconciliation
from msrs.web.scope import DAYS, Scope, version_notices

routes = Blueprint("overview", __name__)

_MOST_LISTED = 5


@routes.get("/")
@page("account", "month", versions=SINGLE_VERSIONS, title="Overview")
def month(database: Database, scope: Scope) -> str:
    nets = nets_by_month(database.connection, scope.account)
    bill = summarize_bill(database, scope) if scope.month in nets else None
    sums = sum_line_items(database.connection, scope.selection, scope.version)
    gaps = list_gaps(database.connection, scope.selection)
    comparison, largest = _compare(database, scope)
    notices = comparison.notices if comparison else version_notices(database, scope)
    return render_template(
        "overview.html",
        scope=scope,
        notices=dict.fromkeys([*(bill.notices if bill else []), *notices]),
        bill=bill,
        payments=next_payments(database.connection, scope.selection),
        awaited=awaited_reconciliations(database.connection, scope.selection),
        nets=nets,
        sums=sums,
        report_of=database.catalog.reports_by_line_item,
        chart=daily_chart(sums.net_by_day, scope.start, scope.end),
        gaps=gaps,
        most_listed=_MOST_LISTED,
        comparison=comparison,
        outcomes=comparison.telling_outcomes() if comparison else {},
        largest=largest,
    )


@routes.get("/line-items")
@page("account", *DAYS, versions=SINGLE_VERSIONS, title="Line items")
def line_items(database: Database, scope: Scope) -> str:
    return render_template(
        "line_items.html",
        scope=scope,
        notices=version_notices(database, scope),
        sums=sum_line_items(database.connection, scope.selection, scope.version),
        report_of=database.catalog.reports_by_line_item,
    )


def _compare(database: Database, scope: Scope) -> tuple[Reconciliation | None, list[Cause]]:
    """With its largest causes."""
    if has_statements(database.connection, scope.selection):
        with suppress(NothingComparedError):
            result = chosen_reconciliation(database, scope, Narrowing())
            largest = causes_apart(result)[0][:_MOST_LISTED]
            return result, [cause_of(each, result.largest_of(each), database.catalog, scope) for each in largest]
    return None, []
