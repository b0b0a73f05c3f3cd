"""The addresses of pages. They are a public contract, which docs/reference/addresses.md lists."""

from typing import Any
from urllib.parse import quote, urlencode

from flask import g, request, url_for

from msrs.catalog import Report
from msrs.catalog.listings import listing_spec
from msrs.queries.report_rows import days_billed
from msrs.queries.selection import DEFAULT_TOLERANCE
from msrs.web.scope import Scope

_OF_A_MONTH = ("overview.month", "bill.month", "bill.line", "teaching.form")
_OF_ONE_VERSION = ("overview.month", "overview.line_items", "comparison.rows", "reconciliation.listing")


def to(endpoint: str, scope: Scope, **others: Any) -> str:
    """A page, for as much of `scope` as it takes. `others` are the parts of its path, and further parameters."""
    days: dict[str, object] = {"start": scope.start, "end": scope.end}
    listing = listing_spec(endpoint.removeprefix("listings.")) if endpoint.startswith("listings.") else None
    if listing and not listing.filters:
        return url_for(endpoint, **_given(others))
    if listing and not listing.takes_days:
        days = {}
    elif scope.is_month or endpoint in _OF_A_MONTH or (listing and listing.is_by_month):
        days = {"month": f"{scope.month:%Y-%m}"}
    elif scope.start == scope.end:
        days = {"date": scope.start}
    is_latest = scope.version == "latest" or (scope.version == "all" and endpoint in _OF_ONE_VERSION)
    parameters = {
        "account": scope.account and scope.account.customer_id,
        **days,
        "version": None if is_latest else scope.version,
        "pjm_version": scope.pjm_version,
        "tolerance": None if scope.tolerance == DEFAULT_TOLERANCE else f"{scope.tolerance:f}",
    }
    return url_for(endpoint, **_given(parameters | others))


def rows_billed(report: Report, scope: Scope) -> str:
    """Our rows behind a line item of these days, which may be of an earlier month. Empty where there are none."""
    days = days_billed(g.database.connection, report, scope.selection)
    if days is None or days.start is None:
        return ""
    own = scope if days == scope.selection else scope.on(days.start, days.end).at("latest")
    return to("reports.rows", own, name=report.abbreviation)


def here(path: str = "", /, **changes: object) -> str:
    """This page, or its download at `path`, with other parameters. None drops one."""
    # Not url_for, which would obey a visitor's _scheme.
    query = urlencode(_given(request.args.to_dict() | changes))
    return (path or quote(request.path)) + (query and f"?{query}")


def _given(parameters: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in parameters.items() if value not in (None, "")}
