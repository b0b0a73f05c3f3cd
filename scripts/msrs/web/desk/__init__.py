"""`msrs open`: the online reports, and pages that run the commands that write."""

from pathlib import Path

from flask import Blueprint, Flask

from msrs.web.app import create_app
from msrs.web.desk import answers, closing, disputes, guard, history, loading, mappings, teaching, words
from msrs.web.desk.state import MOST_BYTES, Desk, is_of_file


def create_desk(db: Path, token: str, desk: Desk) -> Flask:
    app = create_app(db, token)
    app.config.update(MSRS_DESK=desk, MAX_CONTENT_LENGTH=MOST_BYTES)
    app.config["MSRS_CONTENT_POLICY"] += "; connect-src 'self'"
    app.jinja_env.globals.update(desk=desk, answers=answers, words=words, is_of_file=is_of_file)
    app.jinja_env.filters.update(flag_in_words=words.flag_in_words)
    app.jinja_env.tests.update(startswith=str.startswith)
    files = Blueprint("desk", __name__, template_folder="templates", static_folder="static", url_prefix="/desk")
    for routes in (
        files,
        guard.routes,
        loading.routes,
        mappings.routes,
        history.routes,
        disputes.routes,
        closing.routes,
        teaching.routes,
    ):
        app.register_blueprint(routes)
    return app
