"""Messages name commands between backticks. Where a page does a command's job, they link to that page instead."""

from contextlib import suppress

from flask import current_app, g, url_for

from msrs.catalog.listings import listing_spec
from msrs.messages import RefusedError
from msrs.queries.selection import parse_month
from msrs.web.addresses import to

_PAGES = {
    "bill": ("bill.month", "Bill"),
    "reconcile": ("reconciliation.listing", "Reconciliation"),
    "verify": ("statements.index", "Statements"),
}
_OF_THE_DESK = {
    "load": ("loading.tray", "the Load page"),
    "history": ("history.listing", "History"),
    "close": ("closing.month", "Close"),
}


def page_for(command: str) -> tuple[str, str] | None:
    """Its address and its name."""
    program, name, *words = [*command.split(), "", ""]
    if program != "msrs":
        return None
    if name in _OF_THE_DESK:
        endpoint, title = _OF_THE_DESK[name]
        return (url_for(endpoint), title) if endpoint in current_app.view_functions else None
    if name in _PAGES:
        endpoint, title = _PAGES[name]
        return to(endpoint, g.scope.as_billed()) if "scope" in g else url_for(endpoint), title
    if f"listings.{name}" not in current_app.view_functions or "scope" not in g:
        return None
    spec, scope = listing_spec(name), g.scope.as_billed()
    with suppress(RefusedError):
        scope = scope.in_month(parse_month(words[0]))
    # A user's own text may hold backticks too, so only the listing's parameters are handed on.
    options = {f"--{each.replace('_', '-')}": each for each in (*spec.flags, *spec.versions)}
    given = {options[word]: words[at + 1] for at, word in enumerate(words) if word in options}
    flags = [flag for flag in spec.flags if flag in given]
    return to(f"listings.{name}", scope, **given | dict.fromkeys(flags, "1")), spec.varied(flags).title
