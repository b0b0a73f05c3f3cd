"""`msrs open`: the online reports, and pages that run the commands that write."""

from pathlib import Path

from flask import Blueprint, Flask

from msrs.web.app import create_app
from msrs.web.desk import closing, disputes, guard, history, loading, teaching
from msrs.web.desk.state import MOST_BYTES, Desk


def create_desk(db: Path, token: str, desk: Desk) -> Flask:
    app = create_app(db, token)
    app.config.update(MSRS_DESK=desk, MAX_CONTENT_LENGTH=MOST_BYTES)
    app.config["MSRS_CONTENT_POLICY"] += "; connect-src 'self'"
    app.jinja_env.globals.update(desk=desk)
    app.jinja_env.tests.update(startswith=str.startswith)
    files = Blueprint("desk", __name__, template_folder="templates", static_folder="static", url_prefix="/desk")
    for routes in (
        files,
        guard.routes,
        loading.routes,
        history.routes,
        disputes.routes,
        closing.routes,
        teaching.routes,
    ):
        app.register_blueprint(routes)
    return app
