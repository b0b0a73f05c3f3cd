"""Who may write. No page holds the token: the browser gets it once, and sends it in a header of each write.

A cookie would also go to every other port of this computer.
"""

import threading

from flask import Blueprint, g, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import Conflict, Forbidden

from msrs.web.desk.state import this_desk
from msrs.web.token import is_token

routes = Blueprint("guard", __name__)

_ONE_WRITE = threading.Lock()


@routes.before_app_request
def check() -> ResponseReturnValue | None:
    if request.routing_exception:
        return None
    desk = this_desk()
    if request.method in ("GET", "HEAD", "OPTIONS"):
        progress = desk.progress
        if progress and not str(request.endpoint).endswith("static"):
            return render_template("busy.html", progress=progress), 202, {"Refresh": "1"}
        return None
    own = request.host_url.removesuffix("/")
    if request.headers.get("Origin", own) != own or request.headers.get("Sec-Fetch-Site", "none") not in (
        "same-origin",
        "none",
    ):
        raise Forbidden("This request came from another site's page, so nothing was changed.")
    if not g.get("has_token") and not is_token(request.headers.get("X-Msrs-Key", "")):
        raise Forbidden("This browser may only read. To make changes, go to the address that `msrs open` printed.")
    g.is_writing = _ONE_WRITE.acquire()
    if desk.progress:
        raise Conflict("A load is running. Try again when it has ended.")
    return None


@routes.teardown_app_request
def end_write(_error: BaseException | None) -> None:
    if g.pop("is_writing", False):
        _ONE_WRITE.release()
