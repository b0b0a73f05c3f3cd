"""The columns that change what a file's numbers mean, and the words by which they are known."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

USUAL, OPPOSITE = "usual", "opposite"
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
# Est. is an estimate, and no zone.
_NO_ZONE = re.compile(r"\bEst(?=[./]| \w)")


@dataclass(frozen=True)
class Value:
    pattern: str
    stands_for: str
    needs_name: bool


@dataclass(frozen=True)
class Meaning:
    meaning: str
    tells: str
    values: Sequence[Value]
    applies_to: str | None = None
    names: str | None = None
    opposite_kinds: str = ""
    advice: str | None = None

    def is_named(self, folded_name: str) -> bool:
        return bool(self.names and re.fullmatch(self.names, folded_name))

    def read(self, cell: str, *, is_named: bool = True) -> str | None:
        """What a cell stands for, in a column that has one of the meaning's names or not."""
        text = re.sub(r"[\s_()\[\]-]", "", cell[:100].casefold())
        known = (value for value in self.values if is_named or not value.needs_name)
        return next((value.stands_for for value in known if re.fullmatch(value.pattern, text)), None)

    def knows_all(self, cells: Iterable[str]) -> bool:
        return None not in (read := {self.read(cell, is_named=False) for cell in cells}) and bool(read)

    def found_in(self, text: str) -> str | None:
        """Among the words of a name, a title or a cell."""
        words = " ".join(words_of(_NO_ZONE.sub("", text[:500])))
        return next((value.stands_for for value in self.values if re.search(value.pattern, words)), None)


def words_of(name: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(name)]
