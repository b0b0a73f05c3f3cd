"""PJM's statements beside our calculation."""

from flask import Blueprint, render_template

from msrs.queries.overview import line_item_names
from msrs.queries.reconciliation import Narrowing, NothingComparedError, Reconciliation, reconcile
from msrs.queries.selection import SINGLE_VERSIONS
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.compared import cause_of, cause_of_one, causes_apart
from msrs.web.paging import read_paging
from msrs.web.parameters import flag, optional, parse_line_item
from msrs.web.scope import DAYS, Scope

routes = Blueprint("reconciliation", __name__)

PARAMETERS = ("account", *DAYS, "pjm_version", "tolerance", "all", "new", "line_item", "by_bill")
_PAGE_SIZE = 50


@routes.get("/reconciliation")
@page(*PARAMETERS, "each", "page", versions=SINGLE_VERSIONS, title="Reconciliation")
def listing(database: Database, scope: Scope) -> str:
    everything, narrowing = flag("all"), chosen_narrowing()
    is_grouped = not (flag("each") or everything)
    try:
        result = chosen_reconciliation(database, scope, narrowing)
    except NothingComparedError as error:
        return render_template("reconciliation.html", scope=scope, narrowing=narrowing, result=None, reason=str(error))
    outcomes, (differing, lacking) = result.telling_outcomes(), causes_apart(result)
    if is_grouped:
        paging = read_paging(len(differing), _PAGE_SIZE)
        shown = differing[paging.offset : paging.stop]
        causes = [cause_of(each, result.largest_of(each), database.catalog, scope) for each in shown]
    else:
        paging = read_paging(sum(result.outcomes().values()) if everything else result.difference_count(), _PAGE_SIZE)
        amounts = result.results(
            everything=everything,
            with_operands=True,
            calculated_only=not everything,
            limit=paging.size,
            offset=paging.offset,
        )
        causes = [cause_of_one(each, database.catalog, scope) for each in amounts.records]
    return render_template(
        "reconciliation.html",
        scope=scope,
        narrowing=narrowing,
        everything=everything,
        is_grouped=is_grouped,
        result=result,
        outcomes=outcomes,
        names=line_item_names(database.connection),
        causes=causes,
        lacking=lacking,
        paging=paging,
    )


def chosen_narrowing() -> Narrowing:
    line_item = optional("line_item", parse_line_item)
    return Narrowing(line_items=[line_item] if line_item else [], only_new=flag("new"), by_bill=flag("by_bill"))


def chosen_reconciliation(database: Database, scope: Scope, narrowing: Narrowing) -> Reconciliation:
    return reconcile(database, scope.selection, scope.version, scope.pjm_version, scope.tolerance, narrowing)
