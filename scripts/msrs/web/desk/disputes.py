"""The disputes, and the form that records one."""

from flask import Blueprint, Response, render_template, request, url_for

from msrs.catalog.listings import listing_spec
from msrs.queries.bill_trend import billed_months
from msrs.queries.disputes import find_dispute
from msrs.queries.listed import Choices, list_rows
from msrs.queries.overview import line_item_names
from msrs.queries.selection import Selection, find_account, parse_day
from msrs.store.database import Database
from msrs.web.access import changing, page
from msrs.web.desk.state import this_desk
from msrs.web.pages.downloads import send_written
from msrs.web.parameters import optional, parse_line_item, required
from msrs.web.scope import DAYS, Scope
from msrs.workflows.disputes import DisputeRequest, record_dispute, write_workbook_of
from msrs.writing.report_text import plain_name

routes = Blueprint("disputes", __name__)


@routes.get("/disputes")
@page("account", *DAYS, "line_item", "all")
def listing(database: Database, scope: Scope) -> str:
    return render_template(
        "disputes.html",
        scope=scope,
        disputes=list_rows(database.connection, listing_spec("disputes"), Choices(Selection())).records,
        line_item=optional("line_item", parse_line_item),
        billed=billed_months(database.connection),
        names=line_item_names(database.connection),
    )


@routes.post("/disputes")
def record() -> str:
    form = request.form
    with changing() as database:
        account = find_account(database.connection, form["account"]) if form.get("account") else None
        start, end = (parse_day(form[name]) if form.get(name) else None for name in ("start", "end"))
        line_items = [parse_line_item(each) for each in form.getlist("line_item") if each]
        asked = DisputeRequest(
            form["name"], "accept" in form, Selection(start, end, account), line_items, form.get("note")
        )
        done, notices = record_dispute(database, asked)
    this_desk().messages = [done, *notices]
    return url_for("disputes.listing", start=start, end=end) if start else ""


@routes.get("/disputes/download.xlsx")
@page("name")
def workbook(database: Database, _scope: Scope) -> Response:
    dispute = find_dispute(database.connection, required("name", str))
    name = f"{plain_name(dispute.customer_code)}_dispute_{plain_name(dispute.name)}.xlsx"
    return send_written(name, lambda path: write_workbook_of(database, dispute, path))
