"""The form that chooses what a page shows. Its fields follow from the parameters that the page takes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from flask import request

from msrs.queries.selection import DEFAULT_TOLERANCE, Selection
from msrs.queries.versions import active_months, closed_labels
from msrs.store.database import Database
from msrs.web.parameters import ParameterError
from msrs.web.scope import Scope

_VERSION_NAMES = {"latest": "Latest", "closed": "Last closed", "original": "First closed", "all": "All versions"}
# Without a field of their own, these outlast a change of account or days.
_KEPT = (
    "version",
    "tolerance",
    "sort",
    "billed",
    "line_item",
    "source_month",
    "new",
    "each",
    "accrual",
    "by_book",
    "pjm",
)


@dataclass(frozen=True)
class Field:
    """A list where it has choices, and hidden where it has no label."""

    name: str
    label: str
    value: str
    choices: Mapping[str, str] = field(default_factory=dict)
    attributes: Mapping[str, object] = field(default_factory=dict)
    problem: str = ""


def form_fields(database: Database, scope: Scope, parameters: Sequence[str], versions: Sequence[str]) -> list[Field]:
    shown = [*_scope_fields(database, scope, parameters, versions), *_other_fields(database, parameters)]
    unseen = [name for name in _KEPT if request.args.get(name) and name not in (each.name for each in shown)]
    return [*shown, *(Field(name, "", request.args[name]) for name in unseen)]


def as_sent(fields: Sequence[Field], error: ParameterError) -> list[Field]:
    """With what the user typed, and the problem beside its field."""
    sent = []
    for each in fields:
        value = each.value if each.name == "account" else request.args.get(each.name) or each.value
        sent.append(replace(each, value=value, problem=error.problem if each.name == error.name else ""))
    return sent


def _scope_fields(
    database: Database, scope: Scope, parameters: Sequence[str], versions: Sequence[str]
) -> Iterator[Field]:
    accounts = {str(each.customer_id): " · ".join(filter(None, (each.code, each.name))) for each in scope.accounts}
    chosen = str(scope.account.customer_id) if scope.account else ""
    if "account" in parameters:
        yield Field("account", "Account", chosen, {"": "All accounts", **accounts})
    if "start" in parameters:
        yield Field("start", "Start date", str(scope.start), attributes={"type": "date"})
        yield Field("end", "End date", str(scope.end), attributes={"type": "date"})
    elif "month" in parameters:
        months = sorted({scope.month, *active_months(database.connection, Selection(), ahead=True)}, reverse=True)
        yield Field("month", "Month", f"{scope.month:%Y-%m}", {f"{each:%Y-%m}": f"{each:%B %Y}" for each in months})
    if versions:
        labels = closed_labels(database.connection, "all", scope.selection)
        offered = [*versions, *labels] if labels else ["latest"]
        asked = request.args.get("version", "")
        offered += [asked] if asked in versions else []
        yield Field("version", "Version", scope.version, {each: _VERSION_NAMES.get(each, each) for each in offered})


def _other_fields(database: Database, parameters: Sequence[str]) -> Iterator[Field]:
    sent = request.args.get
    if "report" in parameters:
        reports = {each.abbreviation: each.short_name for each in database.catalog.reports}
        yield Field("report", "Report", sent("report", ""), {"": "All reports", **reports})
    if "pjm_version" in parameters:
        look = {"placeholder": "Latest", "size": 11}
        yield Field("pjm_version", "PJM's version", sent("pjm_version", ""), attributes=look)
    if "tolerance" in parameters:
        look = {"placeholder": DEFAULT_TOLERANCE, "size": 6, "inputmode": "decimal"}
        yield Field("tolerance", "Tolerance ($)", sent("tolerance", ""), attributes=look)
    if "all" in parameters:
        usual = "Differences" if "pjm_version" in parameters else "Lines other than 0"
        yield Field("all", "List", "1" if sent("all") == "1" else "", {"": usual, "1": "Everything"})
