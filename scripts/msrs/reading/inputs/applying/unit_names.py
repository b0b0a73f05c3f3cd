"""A unit by its ID or its name, among those that are stored or come in the same command."""

from copy import copy
from typing import NamedTuple

from msrs.catalog import InputColumn
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import Layout
from msrs.reading.spellings import BadCellError, parser_of, translation
from msrs.sql import Connection

_parse_id = parser_of(InputColumn("unit_id", "bigint"))


class Unit(NamedTuple):
    unit_id: int
    unit_name: str
    customer_code: str
    pnode_id: int


class UnitNames:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._units: dict[object, Unit] = {}
        self.learn("from main.units")

    def learn(self, rows: str) -> None:
        query = f"select {', '.join(Unit._fields)} from ({rows}) where unit_id is not null and unit_name is not null"
        self._units |= {row[0]: Unit(*row) for row in self._connection.execute(query).fetchall()}

    def with_stand_in(self, name: str) -> "UnitNames":
        """For rows that are tried while their unit is still to be said."""
        wider = copy(self)
        wider._units = {**self._units, name: Unit(-1, name, name, 0)}
        return wider

    @property
    def names(self) -> list[str]:
        return sorted(unit.unit_name for unit in self._units.values() if unit.unit_id >= 0)

    def called(self, text: str) -> list[Unit]:
        """An ID comes before a name of the same digits."""
        try:
            return [self._units[_parse_id(text)]]
        except (BadCellError, KeyError):
            words = text.casefold().split()
            return [unit for unit in self._units.values() if unit.unit_name.casefold().split() == words]

    def parse(self, text: str) -> Unit:
        if not (found := self.called(text)):
            expected = "the ID or name of a unit that is in units. Load units first, or in the same command"
            raise BadCellError(expected, translation(*self.names))
        if len(found) > 1:
            ids = [str(unit.unit_id) for unit in found]
            raise BadCellError(f"a unit's ID, since this name is that of {' and '.join(ids)}", translation(*ids))
        return found[0]


def add_unit(typed: TypedRows, layout: Layout, units: UnitNames) -> None:
    """With the columns that it gives. Where the file has those too, they must be the unit's."""
    types = ["bigint", "varchar", "varchar", "bigint"]
    cells = typed.use("unit_id", typed.raw.spelled(layout.sources["unit_id"], "unit_id", units.parse, types))
    given = dict(zip(Unit._fields, cells.values, strict=True))
    for name in layout.table.unit_gives:
        typed.unit = f"upper({given['unit_name']})"
        if own := typed.cells.get(name):
            typed.cells[name] = own.refused_where(f"{own.value} <> {given[name]}", "what units has for the row's unit")
        else:
            typed.values[name] = given[name]
