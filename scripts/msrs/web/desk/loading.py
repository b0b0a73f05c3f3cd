"""Takes dropped files, loads them as `msrs load` does, and asks what a refusal needs to know."""

import io
import logging
import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from flask import Blueprint, current_app, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import NotFound

from msrs.messages import RefusedError
from msrs.progress import Watcher
from msrs.project import demo_files
from msrs.queries.history import list_files_with_totals, list_unloaded_accounts, month_of_load, standing_loads
from msrs.reading.inputs.mapping import Flag, Told
from msrs.sql import one_column
from msrs.store.database import Database, unmerged_log_notices
from msrs.web.access import changing, lent_database, page, refresh_checks
from msrs.web.desk.answers import read_answers
from msrs.web.desk.state import LIMIT, MOST_BYTES, MOST_FILES, Desk, Tray, this_desk
from msrs.web.desk.words import without_flags
from msrs.web.scope import Scope
from msrs.workflows.load import Loaded, load_paths
from msrs.workflows.refusals import LoadRefusedError, Refusal
from msrs.workflows.review import review
from msrs.workflows.typed_inputs import write_rows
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
    return render_template(
        "load.html",
        loads=loads,
        files=list_files_with_totals(database.connection, desk.last_load) if desk.last_load in loads else None,
        month=desk.last_load and month_of_load(database.connection, desk.last_load),
        inputs=inputs,
        unloaded=list_unloaded_accounts(database.connection).column("customer_code"),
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
    """A drop sends the waiting form too, so that what was typed is kept. Only the button makes it count."""
    tray, form = _with_form(), request.form
    for path in form.getlist("leave_out"):
        tray.left_out |= set() if path in tray.files else {path}
        tray.remove(path)
    if not tray.files:
        tray.clear()
        return ""
    told = Told.of(*["--as", form.get("as", "")] * bool(form.get("as")), *["--day-first"] * ("day_first" in form))
    names, answers, lacking = tray.names(), tray.page(is_pressed="pressed" in form), form.get("lacking")

    def load_tray(database: Database, watcher: Watcher) -> Loaded:
        removes, keeps = (answers.is_pressed and lacking == each for each in ("replace", "keep"))
        loaded = load_paths(
            database, list(names), told, replace=removes, keep=keeps, names=names, page=answers, watcher=watcher
        )
        tray.clear()
        return loaded

    return _start(load_tray)


@routes.post("/load/review/<int:place>")
def review_one(place: int) -> str:
    """The form of one proposal anew, after a change in it."""
    tray = _with_form()
    with lent_database() as database:
        _review(database, tray, place)
        return render_template(
            "proposal.html", refusal=tray.refusals[place], place=place, inputs=database.catalog.inputs
        )


@routes.post("/load/account/<int:place>")
def add_account(place: int) -> str:
    """It waits as a file, and is stored with the others."""
    tray = _with_form()
    account = {
        name: request.form.get(f"{name}-{place}", "").strip()
        for name in ("customer_id", "customer_code", "customer_name")
    }
    code = account["customer_code"].upper()
    if not account["customer_id"].isdecimal() or not 0 < len(code) <= 6:
        raise RefusedError("An account needs PJM's ID, in digits, and its short name of up to 6 letters.")
    with lent_database() as database:
        if one_column(
            database.connection, "select 1 from main.accounts where customer_id::varchar = ?", [account["customer_id"]]
        ):
            raise RefusedError("One of your accounts has this ID already.")
        with write_rows(tray.folder / "account", [account]).open("rb") as file:
            tray.add(name := f"account {code.replace('/', ' ')}.csv", file, 0)
        tray.defining.append(name)
        for key in request.form.getlist(f"reading-{place}"):
            told = tray.answers[key]
            tray.answers[key] = replace(told, mapping=told.mapping.plus(Flag("--set", "customer_code", code)))
        for each in range(len(tray.refusals)):
            _review(database, tray, each)
    return ""


def _with_form() -> Tray:
    tray = this_desk().tray
    tray.answer(read_answers(request.form))
    tray.choices = request.form.to_dict()
    return tray


def _review(database: Database, tray: Tray, place: int) -> None:
    if place >= len(tray.refusals):
        raise NotFound("That file no longer waits.")
    if (earlier := tray.refusals[place]).proposal:
        found = review(database, tray.names([*earlier.paths, *tray.defining]), tray.page(), earlier)
        tray.refuse([found if each is earlier else each for each in tray.refusals])


@routes.post("/load/demo")
def demo() -> str:
    def load_demo(database: Database, watcher: Watcher) -> Loaded:
        if standing_loads(database.connection):
            raise RefusedError("The demo goes only into an empty database.")
        names = {path: f"demo/{path.name}" for path in demo_files()}
        return load_paths(database, list(names), Told(), is_demo=True, names=names, watcher=watcher)

    return _start(load_demo)


@routes.post("/load/accounts")
def accounts() -> str:
    path = this_desk().tray.folder / "accounts.csv"

    def load_accounts(database: Database, watcher: Watcher) -> Loaded:
        write_text(listing_text(list_unloaded_accounts(database.connection), "csv"), path)
        names = {path: "accounts named by PJM.csv"}
        return load_paths(database, [path], Told.of("--as", "accounts"), names=names, watcher=watcher)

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

    desk.tray.refusals = []
    try:
        with changing(db) as database:
            loaded = work(database, watch)
    except LoadRefusedError as error:
        desk.tray.refuse(error.refusals)
        desk.tray.defining = list(error.first)
    except Exception as error:
        if not isinstance(error, RefusedError):
            logging.getLogger(__name__).exception("The load failed.")
        desk.tray.refuse([Refusal(causes=str(error).splitlines() or [repr(error)])])
    else:
        desk.last_load = loaded.load_id
        desk.messages = [
            f"Stored as load {loaded.load_id}.",
            *unmerged_log_notices(db),
            *map(without_flags, loaded.notices),
        ]
        desk.messages += refresh_checks(db, watch)
    finally:
        desk.progress = None
