"""The close of a month."""

from flask import Blueprint, render_template, request

from msrs.catalog.listings import listing_spec
from msrs.messages import RefusedError
from msrs.queries.disputes import open_disputes
from msrs.queries.gaps import list_gaps
from msrs.queries.listed import Choices, list_rows
from msrs.queries.overview import months_with_our_rows
from msrs.queries.selection import Selection, parse_month
from msrs.queries.versions import closed_labels, months_changed_since_close
from msrs.store.database import Database
from msrs.web.access import changing, page
from msrs.web.desk.state import this_desk
from msrs.web.scope import Scope
from msrs.workflows.close import MonthHasGapsError, close_month

routes = Blueprint("closing", __name__)


@routes.get("/close")
@page("month", title="Close")
def month(database: Database, scope: Scope) -> str:
    connection, days = database.connection, Selection.of_month(scope.month)
    has_changed = months_changed_since_close(connection, days)
    return render_template(
        "close.html",
        scope=scope,
        labels=closed_labels(connection, "all", days),
        changes=list_rows(connection, listing_spec("changes"), Choices(days)) if has_changed else None,
        gaps=list_gaps(connection, days),
        disputes=open_disputes(connection, days),
        closable=months_with_our_rows(connection),
    )


@routes.post("/close")
def close() -> str:
    with changing() as database:
        try:
            this_desk().messages = [close_month(database, parse_month(request.form["month"]))]
        except MonthHasGapsError:
            raise RefusedError("The month was not closed, since gaps leave amounts empty. See the gaps.") from None
    return ""
