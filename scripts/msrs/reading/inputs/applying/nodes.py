"""A node by its name, where the nodes and prices that are stored, or come in the same command, give it one ID."""

from collections import defaultdict

from msrs.catalog import Catalog
from msrs.reading.spellings import BadCellError, Parser, translation
from msrs.sql import Connection


class NodeNames:
    def __init__(self, connection: Connection, catalog: Catalog) -> None:
        self._connection = connection
        self._ids: dict[str, set[int]] = defaultdict(set)
        self._names: dict[int, str] = {}
        # Queries that wait until a name is asked for, since most files give IDs.
        self._unread = [
            f"select pnode_name, pnode_id from main.{table.name}"
            for table in catalog.inputs
            if "pnode_name" in table.column
        ]

    def learn(self, names_and_ids: str) -> None:
        self._unread.append(names_and_ids)

    def parser(self, parse_id: Parser, *, is_name: bool) -> Parser:
        def parse(text: str) -> object:
            try:
                return self._id_of(text) if is_name else parse_id(text)
            except BadCellError:
                if is_name or not any(map(str.isalpha, text.upper().replace("E+", ""))):
                    raise
                return self._id_of(text)

        return parse

    def ids_of(self, name: str) -> list[int]:
        self.names()
        return sorted(self._ids.get(_plain(name), ()))

    def names(self) -> dict[int, str]:
        while self._unread:
            for known, pnode_id in self._connection.execute(
                f"select distinct * from ({self._unread.pop()})"
            ).fetchall():
                if known and pnode_id is not None:
                    self._ids[_plain(known)].add(pnode_id)
                    self._names[pnode_id] = known
        return self._names

    def _id_of(self, name: str) -> int:
        ids = self.ids_of(name)
        if not ids:
            expected = "a node's ID, or a name that is in nodes or prices. Load those first, or along with it"
            raise BadCellError(expected, translation())
        if len(ids) > 1:
            some = list(map(str, ids[:5]))
            raise BadCellError(f"a node's ID, since this name is that of {' and '.join(some)}", translation(*some))
        return ids[0]


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())
