"""The files that the commands write, as downloads."""

import shutil
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from flask import Blueprint, Response, g, render_template, request, send_file
from werkzeug.exceptions import NotFound

from msrs.queries.gaps import list_gaps
from msrs.queries.reconciliation import NothingComparedError
from msrs.queries.selection import NAMED_VERSIONS, SINGLE_VERSIONS
from msrs.queries.versions import closed_labels
from msrs.scratch import scratch_folder
from msrs.store.database import Database
from msrs.web.access import page
from msrs.web.pages import bill, statements
from msrs.web.pages.reconciliation import PARAMETERS, chosen_narrowing, chosen_reconciliation
from msrs.web.parameters import find_report, flag
from msrs.web.scope import DAYS, Scope
from msrs.writing.bills import bill_sheets
from msrs.writing.dispute_workbook import dispute_sheets
from msrs.writing.exports import export, rows_to_export
from msrs.writing.listings import listing_text
from msrs.writing.output import write_text
from msrs.writing.report_text import file_name, file_stem, plain_name
from msrs.writing.workbooks import Sheet, write_workbook

routes = Blueprint("downloads", __name__)

_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".json": "application/json",
    ".xml": "application/xml",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@routes.get("/reports/<name>/download.<any(csv, xml, xlsx):extension>")
@page("account", *DAYS, "allow_gaps", versions=NAMED_VERSIONS)
def report(database: Database, scope: Scope, name: str, extension: str) -> Response | tuple[str, int]:
    chosen, allow_gaps = find_report(database.catalog, name), flag("allow_gaps")
    rows = rows_to_export(database.connection, chosen, extension, scope.selection, scope.version)
    if rows.first_gap_day and not allow_gaps:
        gaps = list_gaps(database.connection, scope.selection, [chosen.abbreviation], severity="error")
        return render_template("incomplete.html", scope=scope, rows=rows, extension=extension, gaps=gaps), 409
    ours = _versions(scope.as_billed().at(scope.version))
    name = file_name(rows, extension).removesuffix(f".{extension}") + f"{ours}.{extension}"
    return send_written(name, lambda path: export(database.connection, rows, extension, path))


@routes.get("/reconciliation/download.xlsx")
@page(*PARAMETERS, versions=SINGLE_VERSIONS)
def workbook(database: Database, scope: Scope) -> Response:
    everything = flag("all")
    try:
        result = chosen_reconciliation(database, scope, chosen_narrowing())
    except NothingComparedError as error:
        raise NotFound(str(error)) from None
    sheets = dispute_sheets(result, database.catalog, everything=everything)
    return _send_sheets(stem_of(scope, "reconciliation"), sheets)


@routes.get("/statements/<path:name>/download.<any(csv, xlsx):extension>")
@page(*statements.PARAMETERS)
def statement(database: Database, scope: Scope, name: str, extension: str) -> Response:
    stored, _ = statements.chosen_rows(database, scope, name)
    sheet = Sheet(stored.report, stored.listing(database.connection), [f"{stored.title}, as PJM printed it"])
    followed = scope.as_billed(None if flag("billed") else scope.pjm_version)
    return send_listing(stem_of(followed, f"{plain_name(stored.report)}_pjm"), [sheet], extension)


@routes.get("/bill/download.xlsx")
@page(*bill.PARAMETERS)
def checked_bill(database: Database, scope: Scope) -> Response:
    sheets = bill_sheets(bill.chosen_bill(database, scope), everything=flag("all"))
    return _send_sheets(stem_of(scope.as_billed(), "bill"), sheets)


def stem_of(scope: Scope, subject: str) -> str:
    """`scope` has only the versions that the download follows."""
    return f"{file_stem(scope.account, scope.start, scope.end)}_{subject}{_versions(scope)}"


def send_listing(stem: str, sheets: Sequence[Sheet], extension: str) -> Response:
    """CSV and JSON take only the first sheet."""
    if extension == "xlsx":
        return _send_sheets(stem, sheets)
    text = listing_text(sheets[0].listing, extension)
    return send_written(f"{stem}.{extension}", lambda path: write_text(text, path))


def _send_sheets(stem: str, sheets: Iterable[Sheet]) -> Response:
    return send_written(f"{stem}.xlsx", lambda path: write_workbook(sheets, path))


def _versions(scope: Scope) -> str:
    """The end of a file's name, so that one version's download does not pass for another's."""
    is_closed = scope.version not in ("latest", "all")
    labels = closed_labels(g.database.connection, scope.version, scope.selection) if is_closed else []
    ours = labels[-1] if len(labels) == 1 else scope.version
    said = [
        ours if ours != "latest" else "",
        f"pjm_{scope.pjm_version}" if scope.pjm_version else "",
        "as_billed" if flag("billed") else "",
        *(f"{end}_{version}" for end in ("from", "to") if (version := request.args.get(f"{end}_version"))),
    ]
    return "".join(f"_{each}" for each in said if each)


def send_written(name: str, write: Callable[[Path], None]) -> Response:
    """Writes the whole file first, so that a slow download never holds the database."""
    with scratch_folder() as folder:
        path = Path(folder, name)
        write(path)
        # The server closes this copy once it is sent or abandoned, and that removes it.
        copy = tempfile.TemporaryFile()  # noqa: SIM115
        with path.open("rb") as written:
            shutil.copyfileobj(written, copy)
    size = copy.tell()
    copy.seek(0)
    response = send_file(copy, _MEDIA_TYPES[path.suffix], as_attachment=True, download_name=name, conditional=False)
    response.content_length = size
    response.cache_control.no_store = True
    return response
