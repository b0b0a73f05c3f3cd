"""Calculates the steps that several reports read once, rather than once for each."""

from collections.abc import Iterator
from contextlib import contextmanager

from msrs.queries.selection import Selection
from msrs.sql import Connection


@contextmanager
def shared_steps(connection: Connection, selection: Selection, version: str = "latest") -> Iterator[None]:
    """Inside it, the views answer for `selection` only. A closed version calculates nothing, and needs no copy."""
    is_live = version in ("latest", "all")
    steps = connection.execute("select name, relation from meta.shared_steps").fetchall() if is_live else []
    for name, relation in steps:
        connection.execute(f"""
            create or replace temp table shared_{name} as select * from {relation} where {selection.where};
            set variable {name} = 'temp.main.shared_{name}'
        """)
    try:
        yield
    finally:
        for name, _ in steps:
            connection.execute(f"reset variable {name}")
