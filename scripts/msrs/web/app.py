"""The pages put together, with what every answer shares."""

import importlib
import pkgutil
from pathlib import Path

from flask import Flask, Response, current_app
from jinja2 import StrictUndefined

from msrs.messages import counted
from msrs.values import amounts_with_thousands, figure_text, listed_text, with_thousands
from msrs.web import addresses, errors, pages
from msrs.web.command_links import page_for
from msrs.web.token import routes as token_routes
from msrs.writing.report_text import online_text

_CONTENT_POLICY = (
    "default-src 'none'; style-src 'self'; img-src 'self'; script-src 'self'; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'"
)


def create_app(db: Path, token: str) -> Flask:
    app = Flask(__name__)
    # Any other name in the Host header is a site that has pointed its own name at this computer.
    app.config.update(MSRS_DB=db, MSRS_CONTENT_POLICY=_CONTENT_POLICY, TRUSTED_HOSTS=["127.0.0.1", "localhost"])
    app.config["MSRS_TOKEN"] = token
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(to=addresses.to, here=addresses.here, online_text=online_text, counted=counted)
    app.jinja_env.globals.update(rows_billed=addresses.rows_billed, page_for=page_for)
    app.jinja_env.filters.update(
        money=lambda amount: listed_text(amount, grouped=True),
        figure=figure_text,
        thousands=with_thousands,
        amounts=amounts_with_thousands,
        day=lambda day: f"{day:%m/%d/%Y}",
    )
    # First, so that nothing else answers a stranger.
    app.register_blueprint(token_routes)
    for module in pkgutil.iter_modules(pages.__path__):
        app.register_blueprint(importlib.import_module(f"{pages.__name__}.{module.name}").routes)
    app.register_blueprint(errors.routes)
    app.after_request(_add_headers)
    return app


def _add_headers(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = current_app.config["MSRS_CONTENT_POLICY"]
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    # A load may change any page at any time.
    response.headers.setdefault("Cache-Control", "no-store")
    return response
