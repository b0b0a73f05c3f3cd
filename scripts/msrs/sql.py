"""Small helpers for talking to DuckDB."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from duckdb import DuckDBPyConnection

Connection = DuckDBPyConnection
Row = tuple[Any, ...]
Record = dict[str, Any]


def literal(text: object) -> str:
    """A SQL string, for the statements that cannot take a bound parameter."""
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def listed(values: Iterable[object]) -> str:
    """The inside of an `in (...)`, which may be empty."""
    return ", ".join(str(value) if isinstance(value, int) else literal(value) for value in values) or "null"


def one_row(connection: Connection, query: str, parameters: Sequence[object] = ()) -> Row:
    (row,) = connection.execute(query, parameters).fetchall()
    return row


def one_value(connection: Connection, query: str, parameters: Sequence[object] = ()) -> Any:
    return one_row(connection, query, parameters)[0]


def one_column(connection: Connection, query: str, parameters: Sequence[object] = ()) -> list[Any]:
    return [row[0] for row in connection.execute(query, parameters).fetchall()]


def records(connection: Connection, query: str, parameters: Sequence[object] = ()) -> list[Record]:
    rows = connection.execute(query, parameters).fetchall()
    names = [column[0] for column in connection.description]
    return [dict(zip(names, row, strict=True)) for row in rows]


def batches(connection: Connection, query: str) -> Iterator[list[Row]]:
    """The connection must run nothing else until the last one."""
    connection.execute(query)
    while batch := connection.fetchmany(2048):
        yield batch


def stream(connection: Connection, query: str) -> Iterator[Row]:
    return chain.from_iterable(batches(connection, query))


def strict_sum(amount: str) -> str:
    """SQL's sum skips the NULL that marks a gap."""
    return f"case when count({amount}) = count(*) then sum({amount}) end"
