"""Who may read: whoever has the token, which only the user who started the pages is told."""

import hashlib
import secrets
from urllib.parse import urlencode

from flask import Blueprint, Response, current_app, g, redirect, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import ImmutableMultiDict
from werkzeug.exceptions import SecurityError

from msrs.web.addresses import here

routes = Blueprint("token", __name__)

_WHERE = (
    "These pages are only for the user who started them.\n"
    "Go to the address with ?token= that `msrs serve` or `msrs open` printed in its terminal.\n"
)


@routes.before_app_request
def admit() -> ResponseReturnValue | None:
    if isinstance(request.routing_exception, SecurityError) or str(request.endpoint).endswith("static"):
        return None
    g.has_token = is_token(request.args.get("token", ""))
    if not g.has_token and not _is_same(request.cookies.get(_cookie_name(), ""), _cookie_value()):
        return Response(_WHERE, 403, mimetype="text/plain")
    g.is_admitted = True
    if "token" in request.args:
        # So that no page takes it for a filter, or copies it into a link.
        request.args = ImmutableMultiDict([pair for pair in request.args.items(multi=True) if pair[0] != "token"])
    if g.has_token and request.method == "GET" and request.headers.get("Sec-Fetch-Mode") == "navigate":
        # Out of the address bar. The script of `msrs open` takes it from the fragment, and sends it with each write.
        key = f"#{urlencode({'key': current_app.config['MSRS_TOKEN']})}" if "MSRS_DESK" in current_app.config else ""
        return redirect(here() + key)
    return None


@routes.after_app_request
def set_cookie(response: Response) -> Response:
    if g.get("has_token"):
        # Strict would withhold it from the first page, which a local file leads to.
        response.set_cookie(_cookie_name(), _cookie_value(), httponly=True, samesite="Lax")
    return response


def is_token(given: str) -> bool:
    return _is_same(given, current_app.config["MSRS_TOKEN"])


def _cookie_name() -> str:
    """A browser keeps one set of cookies for all ports."""
    return f"msrs-{request.host.rpartition(':')[2]}"


def _cookie_value() -> str:
    """Not the token itself, which also allows writes: other programs on this computer are sent the cookie too."""
    return hashlib.sha256(f"read {current_app.config['MSRS_TOKEN']}".encode()).hexdigest()


def _is_same(given: str, expected: str) -> bool:
    return secrets.compare_digest(given.encode(), expected.encode())
