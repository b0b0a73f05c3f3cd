"""Which rows a version stands for: today's, from the views, or frozen ones, from schema `closed`."""

from datetime import date

from msrs.catalog import Catalog
from msrs.messages import RefusedError
from msrs.queries.selection import NAMED_VERSIONS, Selection, month_end
from msrs.sql import Connection, listed, one_column, one_value


def closed_labels(connection: Connection, version: str, selection: Selection) -> list[str]:
    return one_column(
        connection,
        "select version from interface.closed_versions where list_contains(selected_by, ?)"
        " and last_day(month) >= coalesce(?, month) and month <= coalesce(?, month) order by version",
        [version, selection.start, selection.end],
    )


def live_label(connection: Connection, month: date) -> str:
    count = one_value(connection, "select max(version_count) from interface.month_versions where month = ?", [month])
    return version_label(month, count or 0)


def version_label(month: date, count: int) -> str:
    return f"{month:%Y%m%d}.{count:03}"


def versioned_rows(connection: Connection, live: str, closed: str, version: str, selection: Selection) -> str:
    """SQL for one version of a pair of relations that have the same columns."""
    if version == "latest":
        return f"select * from {live} where {selection.where}"
    labels = closed_labels(connection, version, selection)
    frozen = f"select * from {closed} where {selection.where} and version in ({listed(labels)})"
    if version == "all":
        not_frozen = f"select * from {live} where {selection.where} and (version in ({listed(labels)})) is not true"
        return f"{frozen} union all by name {not_frozen}"
    version, selection = resolve_version(connection, version, selection)
    return f"select * from {live} where {selection.where}" if version == "latest" else frozen


def resolve_version(connection: Connection, version: str, selection: Selection) -> tuple[str, Selection]:
    """A label that no close has frozen yet is the latest version, of its own month alone."""
    if version == "latest" or closed_labels(connection, version, selection):
        return version, selection
    if not is_live_label(connection, version, selection):
        raise no_such_version(connection, version, selection)
    first, last = month_of(version), month_end(month_of(version))
    start, end = max(first, selection.start or first), min(last, selection.end or last)
    return "latest", Selection(start, end, selection.account)


def month_of(label: str) -> date:
    return date(int(label[:4]), int(label[4:6]), 1)


def is_live_label(connection: Connection, version: str, selection: Selection) -> bool:
    if version in NAMED_VERSIONS or not ("1998" <= version[:4] <= "2099" and "01" <= version[4:6] <= "12"):
        return False
    first, last = month_of(version), month_end(month_of(version))
    is_in_range = (selection.start or last) <= last and first <= (selection.end or first)
    return is_in_range and live_label(connection, first) == version


def no_such_version(connection: Connection, version: str, selection: Selection) -> RefusedError:
    if version in NAMED_VERSIONS:
        return RefusedError("No month of these days is closed. `msrs close YYYY-MM` closes one.")
    labels = ", ".join(closed_labels(connection, "all", selection)) or "none"
    return RefusedError(f"These days have no version {version}. Closed versions: {labels}.")


def months_changed_since_close(connection: Connection, selection: Selection) -> list[str]:
    last_closed = closed_labels(connection, "closed", selection)
    return [f"{month_of(label):%Y-%m}" for label in last_closed if live_label(connection, month_of(label)) != label]


def _months_left_out(connection: Connection, version: str, selection: Selection) -> list[str]:
    """The months that a version says nothing about: of a given range, or else of those with activity."""
    if version in ("latest", "all"):
        return []
    if selection.start and selection.end:
        query = (
            "select month::date from generate_series(date_trunc('month', ?::date), ?::date, interval 1 month) _(month)"
        )
        months = one_column(connection, query, [selection.start, selection.end])
    else:
        months = active_months(connection, selection)
    if version in NAMED_VERSIONS:
        covered = {f"{month:%Y%m}" for month in one_column(connection, "select month from store.closes")}
    else:
        covered = {version[:6]}
    return [f"{month:%Y-%m}" for month in months if f"{month:%Y%m}" not in covered]


def active_months(connection: Connection, selection: Selection, *, ahead: bool = False) -> list[date]:
    """Those in which an account did something, was billed, or was closed. With `ahead`, also those of its deals."""
    inputs = Catalog(connection).inputs
    tables = [f"main.{table.name}" for table in inputs if table.is_activity or (ahead and table.runs_ahead)]
    tables += ["(select bill_month as date from store.statement_days)", "(select month as date from store.closes)"]
    whole_months = Selection(selection.start and selection.start.replace(day=1), selection.end).where
    days = " union all ".join(f"select distinct date from {table} where {whole_months}" for table in tables)
    return one_column(connection, f"select distinct date_trunc('month', date)::date from ({days}) order by 1")


def left_out_notices(connection: Connection, version: str, selection: Selection) -> list[str]:
    months = _months_left_out(connection, version, selection)
    reason = "they are not closed" if version in NAMED_VERSIONS else f"version {version} is of another month"
    return [f"Left out, since {reason}: {', '.join(months)}."] if months else []


def label_of(connection: Connection, version: str, month: date) -> str:
    """The label that one version of one month goes by."""
    labels = closed_labels(connection, version, Selection.of_month(month))
    return labels[0] if labels else live_label(connection, month)
