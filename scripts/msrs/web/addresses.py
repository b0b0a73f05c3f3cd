"""Every page's address. They are a public contract, which docs/online-reports.md lists."""

import urllib.parse
from collections.abc import Mapping

from flask import request, url_for

from msrs.queries.selection import DEFAULT_TOLERANCE
from msrs.web.scope import Scope

Parameter = str | int | None


def overview(scope: Scope) -> str:
    return _address(url_for("overview.month"), _month(scope), _one_version(scope))


def bill(scope: Scope) -> str:
    return _address(url_for("bill.month"), _month(scope))


def bill_line(scope: Scope, line_item: int, source_month: str | None) -> str:
    return _address(url_for("bill.line", line_item=line_item), _month(scope), {"source_month": source_month})


def bill_workbook() -> str:
    """The bill on this page, as a download."""
    return _address(url_for("downloads.checked_bill"), request.args)


def estimate(scope: Scope) -> str:
    return _address(url_for("estimate.month"), _month(scope))


def estimate_workbook(scope: Scope) -> str:
    return _address(url_for("downloads.estimate"), _month(scope))


def line_items(scope: Scope) -> str:
    return _address(url_for("overview.line_items"), _rows(scope), _one_version(scope))


def reports(scope: Scope) -> str:
    return _address(url_for("reports.index"), _rows(scope))


def report(name: str, scope: Scope, **others: Parameter) -> str:
    return _address(url_for("reports.rows", name=name), _rows(scope), others)


def comparison(name: str, scope: Scope, **others: Parameter) -> str:
    return _address(url_for("comparison.rows", name=name), _rows(scope), _one_version(scope), others)


def download(name: str, scope: Scope, extension: str) -> str:
    return _address(url_for("downloads.report", name=name, extension=extension), _rows(scope))


def explanation(name: str, scope: Scope, **others: Parameter) -> str:
    return _address(url_for("explanation.amount", name=name), _rows(scope), others)


def gaps(scope: Scope, report: str | None = None) -> str:
    return _address(url_for("gaps.listing"), _rows(scope), {"report": report})


def reconciliation(scope: Scope, **others: Parameter) -> str:
    return _address(url_for("reconciliation.listing"), _rows(scope), _one_version(scope), others)


def statements(scope: Scope) -> str:
    return _address(url_for("statements.index"), _rows(scope))


def statement(name: str, scope: Scope, **others: Parameter) -> str:
    return _address(url_for("statements.rows", name=name), _rows(scope), others)


def repriced(name: str, scope: Scope, **others: Parameter) -> str:
    return _address(url_for("explanation.repriced", name=name), _rows(scope), others)


def statement_download(name: str, extension: str) -> str:
    """The rows on this page and its others."""
    path = url_for("downloads.statement", name=name, extension=extension)
    return _address(path, request.args, dict.fromkeys(("page", "row", "sort")))


def workbook() -> str:
    """The reconciliation on this page, as a download."""
    return _address(url_for("downloads.workbook"), request.args, {"page": None, "each": None})


def here(**changes: Parameter) -> str:
    """This page with other parameters. None drops one."""
    return _address(urllib.parse.quote(request.path), request.args, changes)


def here_for(scope: Scope) -> str:
    return _address(urllib.parse.quote(request.path), _rows(scope))


def _address(path: str, *groups: Mapping[str, Parameter]) -> str:
    parameters = {name: value for group in groups for name, value in group.items()}
    query = urllib.parse.urlencode({name: value for name, value in parameters.items() if value not in (None, "")})
    return f"{path}?{query}" if query else path


def _rows(scope: Scope) -> dict[str, Parameter]:
    if scope.is_month:
        return _month(scope)
    if scope.start == scope.end:
        return _scoped(scope, date=str(scope.start))
    return _scoped(scope, start=str(scope.start), end=str(scope.end))


def _month(scope: Scope) -> dict[str, Parameter]:
    return _scoped(scope, month=f"{scope.month:%Y-%m}")


def _scoped(scope: Scope, **days: str) -> dict[str, Parameter]:
    return {
        "account": scope.account.customer_id if scope.account else None,
        **days,
        "version": None if scope.version == "latest" else scope.version,
        "pjm_version": scope.pjm_version,
        "tolerance": None if scope.tolerance == DEFAULT_TOLERANCE else f"{scope.tolerance:f}",
    }


def _one_version(scope: Scope) -> dict[str, Parameter]:
    return {"version": None} if scope.version == "all" else {}
