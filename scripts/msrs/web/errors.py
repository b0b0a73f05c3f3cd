"""A page for each way in which a request can fail."""

import duckdb
from flask import Blueprint, Response, current_app, render_template, request
from werkzeug.exceptions import BadRequest, HTTPException, InternalServerError, SecurityError
from werkzeug.wrappers import Response as AnyResponse

from msrs.messages import RefusedError

routes = Blueprint("errors", __name__)

_TITLES = {
    400: "This address cannot be shown",
    404: "Not found",
    405: "These pages only read",
    503: "The database is not available",
}


@routes.app_errorhandler(SecurityError)
def other_host(error: SecurityError) -> Response:
    # Plain text, since no link can be built for a host that was refused.
    return Response("msrs answers only as 127.0.0.1 or localhost.\n", 400, mimetype="text/plain")


@routes.app_errorhandler(HTTPException)
def failed(error: HTTPException) -> AnyResponse:
    response = error.get_response()
    title = _TITLES.get(response.status_code, "This page failed")
    response.set_data(render_template("error.html", title=title, error=error))
    return response


@routes.app_errorhandler(RefusedError)
def refused(error: RefusedError) -> AnyResponse:
    return failed(BadRequest(str(error)))


@routes.app_errorhandler(duckdb.Error)
def not_calculated(error: duckdb.Error) -> AnyResponse:
    current_app.logger.error("%s: %s", request.full_path, error)
    if isinstance(error, duckdb.OutOfMemoryException):
        return failed(InternalServerError("Out of memory. Choose fewer days or one account, or set MSRS_MEMORY_LIMIT."))
    return failed(InternalServerError(f"The database reported an error: {error}"))
