"""Rows with named columns: the result of every command that lists something."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from msrs.sql import Connection, Row


@dataclass(frozen=True)
class Order:
    column: str
    is_descending: bool = False

    def of(self, expression: str) -> str:
        """The first term of an `order by`. Empty cells come last either way."""
        return f"{expression} {'desc' if self.is_descending else 'asc'} nulls last"


@dataclass(frozen=True)
class Listing:
    columns: Sequence[str]
    rows: Sequence[Row]

    @classmethod
    def of(cls, connection: Connection, query: str, parameters: Sequence[object] = ()) -> "Listing":
        rows = connection.execute(query, parameters).fetchall()
        return cls([column[0] for column in connection.description], rows)

    @property
    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]

    def column(self, name: str) -> list[Any]:
        return [row[self.columns.index(name)] for row in self.rows]

    def only(self, *names: str) -> "Listing":
        return Listing(names, list(zip(*map(self.column, names), strict=True)))
