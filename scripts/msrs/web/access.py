"""Lends a page the database for as long as it takes to answer."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import wraps
from typing import TypeVar

from flask import current_app
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import ServiceUnavailable

from msrs.catalog import Catalog
from msrs.messages import RefusedError
from msrs.store.database import Database, reading
from msrs.web.parameters import refuse_others

View = Callable[..., ResponseReturnValue]
Result = TypeVar("Result")

# POSIX file locks belong to the process: a request that closed the file would unlock it under another.
_ONE_AT_A_TIME = threading.Lock()


def page(*parameters: str) -> Callable[[View], View]:
    """Calls the view with the open database, once the address has proved to hold only these parameters."""

    def decorate(view: View) -> View:
        @wraps(view)
        def answer(**path_parts: str) -> ResponseReturnValue:
            refuse_others(parameters)
            with _ONE_AT_A_TIME, ExitStack() as held:
                try:
                    database = held.enter_context(reading(current_app.config["MSRS_DB"], may_upgrade=False))
                except RefusedError as error:
                    raise ServiceUnavailable(str(error), retry_after=5) from error
                return view(database, **path_parts)

        return answer

    return decorate


@contextmanager
def meanwhile(database: Database, query: Callable[[Database], Result]) -> Iterator[Future[Result]]:
    """Runs a query on a second connection. Planning the views takes much of a page's time, and uses one core."""
    with database.connection.cursor() as connection, ThreadPoolExecutor(1) as thread:
        connection.execute("use msrs")
        yield thread.submit(query, Database(connection, Catalog(connection)))
