"""The pages put together, with what every answer shares."""

from pathlib import Path

from flask import Flask, Response
from jinja2 import StrictUndefined

from msrs.messages import counted
from msrs.queries.selection import DEFAULT_TOLERANCE
from msrs.values import listed_text
from msrs.web import addresses, errors
from msrs.web.pages import downloads, explanation, gaps, overview, reconciliation, reports
from msrs.writing.report_text import online_text

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; "
        "base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}


def create_app(db: Path) -> Flask:
    app = Flask(__name__)
    # Any other name in the Host header is a site that has pointed its own name at this computer.
    app.config.update(MSRS_DB=db, TRUSTED_HOSTS=["127.0.0.1", "localhost"])
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(
        to=addresses, online_text=online_text, counted=counted, default_tolerance=DEFAULT_TOLERANCE
    )
    app.jinja_env.filters.update(
        money=lambda amount: listed_text(amount, grouped=True), day=lambda day: f"{day:%m/%d/%Y}"
    )
    for module in (overview, reports, explanation, gaps, reconciliation, downloads, errors):
        app.register_blueprint(module.routes)
    app.after_request(_add_headers)
    return app


def _add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    # A load may change any page at any time.
    response.headers.setdefault("Cache-Control", "no-store")
    return response
