"""What is missing or doubtful in today's inputs."""

from flask import Blueprint, render_template

from msrs.queries.gaps import Gap, across_reports, list_gaps
from msrs.queries.listing import Listing
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.paging import read_paging
from msrs.web.parameters import find_report, optional
from msrs.web.scope import DAYS, Scope

routes = Blueprint("gaps", __name__)


@routes.get("/gaps")
@page("account", *DAYS, "report", "page", title="Gaps")
def listing(database: Database, scope: Scope) -> str:
    report = optional("report", lambda name: find_report(database.catalog, name))
    gaps = gap_lines(list_gaps(database.connection, scope.selection, [report.abbreviation] if report else []), scope)
    return render_template("gaps.html", scope=scope, report=report, gaps=gaps, paging=read_paging(len(gaps)))


def gap_lines(found: Listing, scope: Scope) -> list[tuple[Gap, Scope]]:
    """Each with the scope of its own rows. Those are today's, since a closed version has no gaps."""
    return [(gap, scope.of(gap.customer_code).on(gap.start, gap.end).at("latest")) for gap in across_reports(found)]
