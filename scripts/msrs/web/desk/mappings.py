"""The saved mappings, and their removal."""

from flask import Blueprint, render_template, request

from msrs.reading.inputs.saved import saved_mappings
from msrs.store.database import Database
from msrs.web.access import changing, page
from msrs.web.desk.state import this_desk
from msrs.web.scope import Scope
from msrs.workflows.typed_inputs import load_rows

routes = Blueprint("saved", __name__)


@routes.get("/load/mappings")
@page()
def listing(database: Database, _scope: Scope) -> str:
    saved = saved_mappings(database.connection)
    return render_template("saved.html", mappings=[saved[name] for name in sorted(saved)])


@routes.post("/load/mappings/remove")
def remove() -> str:
    """A row without a pattern takes its place, so the removal is a load that can be undone."""
    name = request.form.get("name", "")
    with changing() as database:
        loaded = load_rows(database, "mappings", [{"name": name, "pattern": ""}], f"removal of the mapping {name}")
    this_desk().messages = [f"Removed the mapping {name}, as load {loaded.load_id}. The rows that it read stay."]
    return ""
