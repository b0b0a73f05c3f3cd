"""What a month will cost, before PJM has billed it."""

from flask import Blueprint, render_template

from msrs.queries.accounting import estimate_lines, estimate_notes
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.scope import Scope

routes = Blueprint("estimate", __name__)


@routes.get("/estimate")
@page("account", "month", title="Estimate")
def month(database: Database, scope: Scope) -> str:
    lines = estimate_lines(database.connection, scope.selection, with_nets=True)
    return render_template(
        "estimate.html",
        scope=scope,
        lines=lines.records,
        notes=estimate_notes(database.connection, scope.selection),
        report_of=database.catalog.reports_by_line_item,
    )
