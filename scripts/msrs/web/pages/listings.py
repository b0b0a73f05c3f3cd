"""The page and the downloads of each listing. One with a template of its name in templates/listings uses that."""

from collections.abc import Mapping
from string import Formatter
from urllib.parse import quote

from flask import Blueprint, Response, render_template

from msrs.catalog.listings import ListingSpec, listing_names, listing_spec
from msrs.messages import RefusedError
from msrs.queries.listed import Choices, Listed, charted, list_rows
from msrs.queries.selection import SINGLE_VERSIONS, Selection, parse_version
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.chart import stacked_chart
from msrs.web.pages.downloads import send_listing, stem_of
from msrs.web.paging import read_paging
from msrs.web.parameters import find_report, flag, optional
from msrs.web.scope import DAYS, Scope
from msrs.writing.listing_workbook import listing_sheets

routes = Blueprint("listings", __name__)

_PARAMETERS = {"days": DAYS, "one_month": ("month",)}


def _add_routes(described: ListingSpec) -> None:
    filters = [name for each in described.filters for name in _PARAMETERS.get(each, (each,))]
    parameters = (*filters, *described.versions, *described.flags, *described.matches)
    versions = SINGLE_VERSIONS if "version" in described.versions else ()

    @routes.get(f"/{described.name}", endpoint=described.name)
    @page(*parameters, "page", versions=versions, title=described.title)
    def show(database: Database, scope: Scope) -> str:
        listed = _chosen_rows(database, scope, described, for_people=True, with_totals=True)
        spec = listed.spec
        charts = charted(database.connection, spec, scope.selection)
        return render_template(
            [f"listings/{spec.name}.html", "listing.html"],
            scope=scope,
            listed=listed,
            paging=read_paging(len(listed.records)),
            charts={name: stacked_chart(months, scope.month) for name, months in charts.items()},
            catalog=database.catalog,
        )

    @routes.get(f"/{described.name}/download.<any(csv, json, xlsx):extension>", endpoint=f"{described.name}_download")
    @page(*parameters, versions=versions)
    def download(database: Database, scope: Scope, extension: str) -> Response:
        listed = _chosen_rows(database, scope, described, for_people=False, with_totals=extension == "xlsx")
        if listed.is_withheld:
            raise RefusedError("\n".join(listed.findings or listed.notes))
        sheets = listing_sheets(listed, charted(database.connection, listed.spec, scope.selection))
        subject = "_".join(_chosen_flags(described)) or described.name
        followed = scope.as_billed().at(scope.version if "version" in listed.spec.versions else "latest")
        return send_listing(stem_of(followed, subject) if listed.spec.takes_days else subject, sheets, extension)


def _chosen_flags(spec: ListingSpec) -> list[str]:
    return [name for name in spec.flags if flag(name)]


def _chosen_rows(
    database: Database, scope: Scope, described: ListingSpec, *, for_people: bool, with_totals: bool
) -> Listed:
    spec = described.varied(_chosen_flags(described), for_people=for_people)
    versions = {name: optional(name, lambda text: parse_version(text, SINGLE_VERSIONS)) for name in spec.versions}
    report = optional("report", lambda name: find_report(database.catalog, name).abbreviation)
    selection = scope.selection if spec.takes_days else Selection(account=scope.account)
    choices = Choices(selection, versions, report, {name: optional(name, str) for name in spec.matches})
    return list_rows(database.connection, spec, choices, with_totals=with_totals)


@routes.app_template_filter("address_of")
def _address_of(link: str, row: Mapping[str, object]) -> str:
    """Empty where the row lacks a value that the link needs."""
    values = {name: row[name] for _, name, _, _ in Formatter().parse(link) if name}
    if None in values.values():
        return ""
    return link.format_map({name: quote(str(value), safe="") for name, value in values.items()})


for _name in listing_names():
    if not listing_spec(_name).parent:
        _add_routes(listing_spec(_name))
