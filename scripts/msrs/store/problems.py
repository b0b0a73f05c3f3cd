"""Refuses a command for the rows that a query finds."""

from collections.abc import Callable

from msrs.messages import MOST_PROBLEMS, problems_error
from msrs.sql import Connection


def refuse_any(connection: Connection, query: str, describe: Callable[..., str] = str) -> None:
    """`query` has its order, and `describe` takes the columns of one of its rows."""
    found = connection.execute(f"{query} limit {MOST_PROBLEMS + 1}").fetchall()
    if found:
        is_all = len(found) <= MOST_PROBLEMS
        total = len(found) if is_all else connection.execute(f"select count(*) from ({query})").fetchall()[0][0]
        raise problems_error([describe(*row) for row in found], total)
