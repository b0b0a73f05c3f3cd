"""The events, and their undo."""

from itertools import groupby

from flask import Blueprint, current_app, render_template

from msrs.queries.history import list_history, list_loaded_files
from msrs.store.database import Database
from msrs.store.undo import undo_event
from msrs.web.access import changing, page, refresh_checks
from msrs.web.desk.state import this_desk
from msrs.web.paging import read_paging
from msrs.web.scope import Scope

routes = Blueprint("history", __name__)

_PAGE_SIZE = 20


@routes.get("/history")
@page("page")
def listing(database: Database, _scope: Scope) -> str:
    connection = database.connection
    events = [next(rows) for _, rows in groupby(reversed(list_history(connection).records), lambda row: row["id"])]
    paging = read_paging(len(events), _PAGE_SIZE)
    shown = events[paging.offset : paging.stop]
    files = {event["id"]: list_loaded_files(connection, event["id"]) for event in shown if event["action"] == "load"}
    return render_template("history.html", events=shown, files=files, paging=paging)


@routes.post("/history/<int(max=2147483647):event_id>/undo")
def undo(event_id: int) -> str:
    with changing() as database:
        done, notices = undo_event(database, event_id)
    this_desk().messages = [done, *notices, *refresh_checks(current_app.config["MSRS_DB"])]
    return ""
