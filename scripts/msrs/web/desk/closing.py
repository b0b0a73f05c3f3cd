"""The close of a month, and its journal."""

from flask import Blueprint, Response, render_template, request

from msrs.messages import RefusedError
from msrs.queries.accounting import journal_of
from msrs.queries.gaps import list_gaps
from msrs.queries.selection import Selection, parse_month
from msrs.queries.totals import our_changes
from msrs.queries.versions import closed_labels, months_changed_since_close
from msrs.store.database import Database
from msrs.web.access import changing, page
from msrs.web.desk.state import this_desk
from msrs.web.pages.downloads import send_listing
from msrs.web.pages.gaps import gap_lines
from msrs.web.parameters import flag
from msrs.web.scope import Scope
from msrs.workflows.close import MonthHasGapsError, close_month
from msrs.writing.workbooks import Sheet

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
        changes=our_changes(connection, scope.month, None, "closed", "latest") if has_changed else None,
        gaps=gap_lines(list_gaps(connection, days), scope),
    )


@routes.post("/close")
def close() -> str:
    with changing() as database:
        try:
            this_desk().messages = [close_month(database, parse_month(request.form["month"]))]
        except MonthHasGapsError:
            raise RefusedError("The month was not closed, since gaps leave amounts empty. See the gaps.") from None
    return ""


@routes.get("/journal")
@page("account", "month", "accrual", title="Journal")
def journal(database: Database, scope: Scope) -> str:
    found = journal_of(database.connection, scope.selection, is_accrual=flag("accrual"))
    return render_template("journal.html", scope=scope, journal=found, is_accrual=flag("accrual"))


@routes.get("/journal/download.<any(csv, xlsx):extension>")
@page("account", "month", "accrual")
def download(database: Database, scope: Scope, extension: str) -> Response:
    found = journal_of(database.connection, scope.selection, is_accrual=flag("accrual"))
    if found.unposted:
        raise RefusedError("\n".join(found.unposted))
    if not found.entries.rows or found.unbalanced_accounts:
        raise RefusedError("There is no entry to post: the bill is not loaded, or the estimate has unknown lines.")
    return send_listing(scope, "accrual" if flag("accrual") else "journal", Sheet("Journal", found.entries), extension)
