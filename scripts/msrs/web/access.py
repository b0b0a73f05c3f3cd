"""Lends a page the database for as long as it takes to answer."""

import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import wraps
from pathlib import Path

from flask import current_app, g, render_template
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import ServiceUnavailable

from msrs.messages import RefusedError
from msrs.progress import Watcher
from msrs.store.database import Database, reading, writing
from msrs.web.forms import as_sent, form_fields
from msrs.web.parameters import ParameterError, refuse_others
from msrs.web.scope import CARRIED, nearest_scope, read_scope
from msrs.workflows.refresh import refresh_after_write

View = Callable[..., ResponseReturnValue]

# POSIX file locks belong to the process: a request that closed the file would unlock it under another.
_ONE_AT_A_TIME = threading.Lock()


def page(*parameters: str, versions: tuple[str, ...] = (), title: str = "") -> Callable[[View], View]:
    """Calls the view with the open database and the scope, once the address has proved to hold only these parameters.

    `versions` are the names of our versions that it can show. A page with a `title` has a form, which a slip keeps.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def answer(**path_parts: str) -> ResponseReturnValue:
            refuse_others([*dict.fromkeys((*parameters, *CARRIED))])
            with lent_database() as database:
                g.database = database
                g.input_labels = dict(database.connection.execute("select name, label from meta.inputs").fetchall())
                try:
                    scope = g.scope = read_scope(database, versions)
                    g.fields = form_fields(database, scope, parameters, versions) if title else []
                    return view(database, scope, **path_parts)
                except ParameterError as error:
                    scope = nearest_scope(database)
                    g.fields = as_sent(form_fields(database, scope, parameters, versions), error)
                    if not title or not any(each.problem and each.label for each in g.fields):
                        raise
                    return render_template("slip.html", scope=scope, title=title.format(**path_parts), error=error), 400

        return answer

    return decorate


@contextmanager
def lent_database() -> Iterator[Database]:
    with _ONE_AT_A_TIME, ExitStack() as held:
        try:
            database = held.enter_context(reading(current_app.config["MSRS_DB"], may_upgrade=False))
        except RefusedError as error:
            raise ServiceUnavailable(str(error), retry_after=5) from error
        yield database


@contextmanager
def changing(db: Path | None = None) -> Iterator[Database]:
    """For `msrs open` alone. Outside a request, it needs the path."""
    with _ONE_AT_A_TIME, writing(db or current_app.config["MSRS_DB"]) as database:
        yield database


def refresh_checks(db: Path, watcher: Watcher | None = None) -> list[str]:
    with _ONE_AT_A_TIME:
        return refresh_after_write(db, watcher)
