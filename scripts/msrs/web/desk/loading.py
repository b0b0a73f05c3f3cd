"""Takes dropped files, loads them as `msrs load` does, and asks what a refusal needs to know."""

import io
import logging
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path

from flask import Blueprint, current_app, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import NotFound

from msrs.messages import RefusedError
from msrs.progress import Watcher
from msrs.project import demo_files
from msrs.queries.history import list_files_with_totals, list_unloaded_accounts, month_of_load, standing_loads
from msrs.reading.inputs.headers import column_choices
from msrs.reading.inputs.options import Options, remembered_answers
from msrs.sql import one_column
from msrs.store.database import Database, unmerged_log_notices
from msrs.web.access import changing, lent_database, page, refresh_checks
from msrs.web.desk.answers import forms, read_answers
from msrs.web.desk.state import LIMIT, MOST_BYTES, MOST_FILES, Desk, this_desk
from msrs.web.scope import Scope
from msrs.workflows.load import Loaded, load_paths
from msrs.workflows.refusals import LoadRefusedError, Refusal
from msrs.writing.listings import listing_text
from msrs.writing.output import write_text
from msrs.writing.templates import template_files

routes = Blueprint("loading", __name__)

# A shorter load is over before its progress could be read.
_PATIENCE_SECONDS = 1.5


@routes.before_app_request
def begin_here_when_empty() -> ResponseReturnValue | None:
    if request.path == "/" and request.endpoint:
        with lent_database() as database:
            if not standing_loads(database.connection):
                return redirect(url_for("loading.tray"))
    return None


@routes.get("/load")
@page()
def tray(database: Database, _scope: Scope) -> str:
    desk, loads, inputs = this_desk(), standing_loads(database.connection), database.catalog.inputs
    accounts = one_column(database.connection, "select upper(customer_code) from main.accounts order by 1")
    return render_template(
        "load.html",
        loads=loads,
        files=list_files_with_totals(database.connection, desk.last_load) if desk.last_load in loads else None,
        month=desk.last_load and month_of_load(database.connection, desk.last_load),
        forms=forms(desk.tray, remembered_answers(database.connection), database.catalog, accounts),
        inputs=inputs,
        unloaded=list_unloaded_accounts(database.connection).column("customer_code"),
        targets=[(table, column_choices(table)) for table in sorted(inputs, key=lambda table: table.label)],
        limit={"text": LIMIT, "bytes": MOST_BYTES, "files": MOST_FILES},
    )


@routes.post("/load/files")
def upload() -> str:
    if not request.args.get("name"):
        raise RefusedError("A file needs a name.")
    this_desk().tray.add(request.args["name"], request.stream, request.content_length or 0)
    return ""


@routes.post("/load/discard")
def discard() -> str:
    this_desk().tray.clear()
    return ""


@routes.post("/load")
def load() -> str:
    desk, form = this_desk(), request.form
    tray = desk.tray
    tray.answers = read_answers(form, tray)
    tray.choices = form.to_dict()
    for name in form.getlist("leave_out"):
        tray.remove(name)
    if not tray.files:
        tray.clear()
        return ""
    names = {path: name for name, path in sorted(tray.files.items())}
    options = Options(form.get("as") or None, day_first="day_first" in form)
    lacking = form.get("lacking")
    load_them = partial(
        load_paths, replace=lacking == "replace", keep=lacking == "keep", uses_remembered="no_answers" not in form
    )

    def load_tray(database: Database, watcher: Watcher) -> Loaded:
        loaded = load_them(database, list(names), options, names=names, answers=tray.answers, watcher=watcher)
        tray.clear()
        return loaded

    return _start(load_tray)


@routes.post("/load/demo")
def demo() -> str:
    def load_demo(database: Database, watcher: Watcher) -> Loaded:
        if standing_loads(database.connection):
            raise RefusedError("The demo goes only into an empty database.")
        names = {path: f"demo/{path.name}" for path in demo_files()}
        return load_paths(database, list(names), Options(), is_demo=True, names=names, watcher=watcher)

    return _start(load_demo)


@routes.post("/load/accounts")
def accounts() -> str:
    path = this_desk().tray.folder / "accounts.csv"

    def load_accounts(database: Database, watcher: Watcher) -> Loaded:
        write_text(listing_text(list_unloaded_accounts(database.connection), "csv"), path)
        names = {path: "accounts named by PJM.csv"}
        return load_paths(database, [path], Options("accounts"), uses_remembered=False, names=names, watcher=watcher)

    return _start(load_accounts)


@routes.get("/load/templates/<name>")
@page()
def template(database: Database, _scope: Scope, name: str) -> ResponseReturnValue:
    files = {name: content for name, content in template_files(database.catalog).items() if name.endswith(".xlsx")}
    if name not in files:
        raise NotFound("There is no such template.")
    return send_file(io.BytesIO(files[name]), as_attachment=True, download_name=name)


def _start(work: Callable[[Database, Watcher], Loaded]) -> str:
    desk = this_desk()
    desk.progress, desk.last_load = (0.0, "opening files"), None
    # If the program is stopped meanwhile, the load's transaction is never committed.
    thread = threading.Thread(target=_run, args=(desk, current_app.config["MSRS_DB"], work), daemon=True)
    thread.start()
    thread.join(_PATIENCE_SECONDS)
    return ""


def _run(desk: Desk, db: Path, work: Callable[[Database, Watcher], Loaded]) -> None:
    def watch(part: float, label: str) -> None:
        desk.progress = part, label

    earlier, desk.tray.refusals = desk.tray.refusals, ()
    try:
        with changing(db) as database:
            loaded = work(database, watch)
    except LoadRefusedError as error:
        desk.tray.refuse(error.refusals, earlier)
    except Exception as error:
        if not isinstance(error, RefusedError):
            logging.getLogger(__name__).exception("The load failed.")
        desk.tray.refuse([Refusal(causes=str(error).splitlines() or [repr(error)])], earlier)
    else:
        desk.last_load = loaded.load_id
        desk.messages = [f"Stored as load {loaded.load_id}.", *unmerged_log_notices(db), *loaded.notices]
        desk.messages += refresh_checks(db, watch)
    finally:
        desk.progress = None
