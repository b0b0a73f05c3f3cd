"""The page on which a member teaches msrs a report's arithmetic, or confirms msrs's assumption, or removes a rule."""

from urllib.parse import urlencode

from flask import Blueprint, current_app, render_template, request

from msrs.messages import RefusedError
from msrs.queries import stored_rows
from msrs.queries.stored_reports import select_stored_report
from msrs.sql import Connection, Record, records
from msrs.store.database import Database
from msrs.web.access import changing, page, refresh_checks
from msrs.web.desk.state import this_desk
from msrs.web.parameters import optional, parse_line_item, required
from msrs.web.scope import Scope
from msrs.workflows.refusals import LoadRefusedError
from msrs.workflows.rule_trial import try_rule
from msrs.workflows.typed_inputs import load_rows

routes = Blueprint("teaching", __name__)

_TYPED = ("formula", "when", "start_date")


@routes.get("/teach")
@page("account", "month", "report", "column", "line_item", *_TYPED)
def form(database: Database, scope: Scope) -> str:
    connection, column = database.connection, required("column", str)
    stored = select_stored_report(connection, database.catalog, required("report", str), scope.selection, "billed")
    amount = next((each.name for each in stored.columns if each.number == column and each.decimals is not None), None)
    if amount is None:
        raise RefusedError(f"{stored.report} has no such column of numbers in {scope.days_text}.")
    typed = {name: request.args.get(name, "").strip() for name in _TYPED}
    example = stored_rows.largest_row(connection, stored, amount)
    trial, problems = None, []
    try:
        if typed["formula"]:
            trial = try_rule(connection, {"report": stored.report, "column_number": column, **typed}, scope.selection)
    except LoadRefusedError as error:
        problems = [cause.split(", ", 2)[-1] for refusal in error.refusals for cause in refusal.causes]
    return render_template(
        "teach.html",
        scope=scope,
        stored=stored,
        column=column,
        line_item=optional("line_item", parse_line_item),
        example=example,
        in_force=_formulas(connection, stored.report, column),
        typed=typed,
        trial=trial,
        problems=problems,
    )


@routes.post("/teach")
def keep() -> str:
    sent = request.form
    about = {"report": sent["report"], "column_number": sent["column"]}
    with changing() as database:
        if "confirm" in sent:
            readings = [each for each in _formulas(database.connection, *about.values()) if each["origin"] is None]
            rules = [about | {name: each[name] for name in (*_TYPED, "end_date")} for each in readings]
        else:
            rules = [about | {name: sent.get(name, "").strip() for name in _TYPED}]
        if not rules:
            raise RefusedError("msrs has no formula of its own for this column.")
        loaded = load_rows(database, "rules", rules, f"the page of column {sent['column']}")
    notices = [each for each in loaded.notices if not each.startswith("Kept")]
    done = f"Stored the rule as load {loaded.load_id}."
    this_desk().messages = [done, *notices, *refresh_checks(current_app.config["MSRS_DB"])]
    return "/bill?" + urlencode({name: sent[name] for name in ("account", "month") if sent.get(name)})


@routes.post("/rules/remove")
def remove() -> str:
    """A row that says nothing takes its place, so the removal is a load that can be undone."""
    key = {name: request.form.get(name, "") for name in ("report", "column_number", "start_date", "when")}
    with changing() as database:
        row = key | {"formula": "", "note": "removed"}
        loaded = load_rows(database, "rules", [row], f"removal of the rule for column {key['column_number']}")
    done = f"Removed the rule, as load {loaded.load_id}."
    this_desk().messages = [done, *refresh_checks(current_app.config["MSRS_DB"])]
    return "/rules"


def _formulas(connection: Connection, report: str, column: str) -> list[Record]:
    query = "from reports.rules where report = ? and column_number = ? and formula is not null order by all"
    return records(connection, query, [report, column])
