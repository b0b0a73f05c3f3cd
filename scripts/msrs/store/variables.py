"""A connection's variables, which the views read with getvariable. Each is text."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from msrs.sql import Connection, literal


@contextmanager
def variables(connection: Connection, **values: object) -> Iterator[None]:
    """Afterwards each is what it was before."""
    before = read_variables(connection)
    changed = {name: value for name, value in values.items() if value is not None or name in before}
    set_variables(connection, changed)
    try:
        yield
    finally:
        set_variables(connection, {name: before.get(name) for name in changed})


def read_variables(connection: Connection) -> dict[str, str]:
    return dict(connection.execute("select name, value from duckdb_variables() where type = 'VARCHAR'").fetchall())


def set_variables(connection: Connection, values: Mapping[str, object]) -> None:
    texts = {name: "null" if value is None else literal(value) for name, value in values.items()}
    if texts:
        connection.execute("".join(f"set variable {name} = {text};" for name, text in texts.items()))
