"""Refuses a command for the rows that a query finds."""

from collections.abc import Callable

from msrs.messages import MOST_PROBLEMS, Question, problems_error
from msrs.sql import Connection, one_value


def refuse_any(connection: Connection, query: str, describe: Callable[..., str], *questions: Question) -> None:
    """`query` has its order, and `describe` takes the columns of one of its rows."""
    found = connection.execute(f"{query} limit {MOST_PROBLEMS + 1}").fetchall()
    if found:
        total = len(found) if len(found) <= MOST_PROBLEMS else one_value(connection, f"select count(*) from ({query})")
        raise problems_error([describe(*row) for row in found], total, *questions)
