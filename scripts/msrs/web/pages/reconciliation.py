"""PJM's statements beside our calculation."""

from flask import Blueprint, render_template

from msrs.catalog import Catalog, Report
from msrs.queries.listing import Listing
from msrs.queries.reconciliation import NothingComparedError, Reconciliation, reconcile
from msrs.queries.selection import SINGLE_VERSIONS
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.compared import ComparedAmount, compared_amount
from msrs.web.paging import read_paging
from msrs.web.parameters import flag
from msrs.web.scope import DAYS, Scope

routes = Blueprint("reconciliation", __name__)

PARAMETERS = ("account", *DAYS, "pjm_version", "tolerance", "all")
_PAGE_SIZE = 50


@routes.get("/reconciliation")
@page(*PARAMETERS, "page", versions=SINGLE_VERSIONS, title="Reconciliation")
def listing(database: Database, scope: Scope) -> str:
    everything = flag("all")
    try:
        result = chosen_reconciliation(database, scope)
    except NothingComparedError as error:
        return render_template("reconciliation.html", scope=scope, result=None, reason=str(error))
    paging = read_paging(sum(result.outcomes().values()) if everything else result.exception_count(), _PAGE_SIZE)
    results = result.results(everything=everything, with_operands=True, limit=paging.size, offset=paging.offset)
    return render_template(
        "reconciliation.html",
        scope=scope,
        everything=everything,
        result=result,
        report_of=reports_by_line_item(database.catalog),
        differences=differences(results, database.catalog, scope),
        paging=paging,
    )


def chosen_reconciliation(database: Database, scope: Scope) -> Reconciliation:
    return reconcile(
        database.connection, database.catalog, scope.selection, scope.version, scope.pjm_version, scope.tolerance
    )


def differences(results: Listing, catalog: Catalog, scope: Scope) -> list[ComparedAmount]:
    return [compared_amount(result, catalog, scope) for result in results.records]


def reports_by_line_item(catalog: Catalog) -> dict[int, Report]:
    return {int(line_item): report for report in catalog.reports for line_item in report.line_items}
