"""The listings, each described by one file of models/listings. docs/reference/listings.md has the keys.

They are read from the project and not from a database, since `msrs --help` has none.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from msrs.project import LISTINGS

_MESSAGES = ("refusals", "notices", "notes", "findings")


@dataclass(frozen=True)
class ListedColumn:
    name: str
    header: str
    link: str = ""
    style: str = ""


@dataclass(frozen=True)
class Message:
    """About the rows of `view`, or else the listed ones, that meet `where`."""

    say: str = ""
    view: str = ""
    where: str = ""
    counts: Mapping[str, str] = field(default_factory=dict)
    per_row: bool = False
    # With this flag, a finding is only said.
    unless: str = ""


@dataclass(frozen=True)
class VersionOption:
    """It reaches the view as a variable. Without a default it is a label of PJM's."""

    variable: str
    help: str = ""
    default: str | None = None


@dataclass(frozen=True)
class Chart:
    """Of a column by month, with a chart for each value of `per`."""

    value: str
    stacked_by: str
    per: str


@dataclass(frozen=True)
class ListingSpec:
    name: str
    title: str
    help: str
    view: str
    columns: Sequence[ListedColumn]
    order: str
    where: str = "true"
    filters: Sequence[str] = ()
    day_columns: Sequence[str] = ()
    scoped: bool = False
    is_live: bool = False
    versions: Mapping[str, VersionOption] = field(default_factory=dict)
    totals_per: Sequence[str] = ()
    totals: Mapping[str, str] = field(default_factory=dict)
    refusals: Sequence[Message] = ()
    notices: Sequence[Message] = ()
    notes: Sequence[Message] = ()
    findings: Sequence[Message] = ()
    empty: str = ""
    is_for_posting: bool = False
    chart: Chart | None = None
    # Columns that a page's address may narrow to one value.
    matches: Sequence[str] = ()
    is_page_only: bool = False
    parent: str = ""
    for_people: Mapping[str, Any] = field(default_factory=dict)
    flags: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    @property
    def chart_title(self) -> str:
        headers = {column.name: column.header for column in self.columns}
        return f"{headers[self.chart.value]} by {headers[self.chart.stacked_by].lower()}" if self.chart else ""

    @property
    def is_command(self) -> bool:
        return not (self.parent or self.is_page_only)

    @property
    def is_by_month(self) -> bool:
        return "month" in self.filters or "one_month" in self.filters

    @property
    def takes_days(self) -> bool:
        return self.is_by_month or "days" in self.filters

    def varied(self, flags: Sequence[str] = (), *, for_people: bool = False) -> "ListingSpec":
        """With the keys that these flags, and a table or a page, give in place of its own."""
        spec = self
        for keys in [*(self.flags[flag] for flag in flags), self.for_people if for_people else {}]:
            spec = replace(spec, **_parsed(keys) | {"view": keys.get("view", "{view}").format(view=spec.view)})
        waived = [each for each in spec.findings if each.unless in flags]
        findings = [each for each in spec.findings if each.unless not in flags]
        return replace(spec, findings=findings, notices=[*spec.notices, *waived])


@cache
def listing_names() -> list[str]:
    return sorted(path.stem for path in LISTINGS.glob("[a-z]*.yml"))


@cache
def listing_spec(name: str) -> ListingSpec:
    import yaml

    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    (exposure,) = yaml.load((LISTINGS / f"{name}.yml").read_bytes(), loader)["exposures"]
    return ListingSpec(name, exposure["label"], exposure["description"], **_parsed(exposure["config"]["meta"]))


def _parsed(keys: Mapping[str, Any]) -> dict[str, Any]:
    parsed = dict(keys)
    if "columns" in keys:
        parsed["columns"] = [
            ListedColumn(name, column) if isinstance(column, str) else ListedColumn(name, **column)
            for name, column in keys["columns"].items()
        ]
    if "chart" in keys:
        parsed["chart"] = Chart(**keys["chart"])
    if "versions" in keys:
        parsed["versions"] = {name: VersionOption(**option) for name, option in keys["versions"].items()}
    return parsed | {kind: [Message(**each) for each in keys[kind]] for kind in _MESSAGES if kind in keys}
