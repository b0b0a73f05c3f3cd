"""The reader's reference data: what files call their columns, what those mean, and which numbers to doubt."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

USUAL, OPPOSITE = "usual", "opposite"
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
# Est. is an estimate, and no zone.
_NO_ZONE = re.compile(r"\bEst(?=[./]| \w)")


@dataclass(frozen=True)
class OtherName:
    role: str
    input: str | None = None
    names: str | None = None
    hints: str | None = None


@dataclass(frozen=True)
class ValueDoubt:
    setting: str
    about: str
    finds: str
    problem: str
    not_found: str | None = None


@dataclass(frozen=True)
class Value:
    pattern: str
    stands_for: str


@dataclass(frozen=True)
class Meaning:
    meaning: str
    tells: str
    names: str
    values: Sequence[Value]
    opposite_kinds: str = ""
    scales: str | None = None
    advice: str | None = None

    def read(self, cell: str) -> str | None:
        """What a cell stands for."""
        text = re.sub(r"[\s_()\[\]-]", "", cell[:100].casefold())
        return next((value.stands_for for value in self.values if re.fullmatch(value.pattern, text)), None)

    def factor(self, cell: str) -> Decimal | None:
        """Of a meaning that `scales`. `read` passes over a minus, which only a power may begin with."""
        found = None if "-" in cell[1:] else self.read(cell)
        if found == "itself":
            return None if "-" in cell else Decimal(re.sub(r"[^0-9.]", "", cell))
        return Decimal(found) ** (-1 if "-" in cell else 1) if found else None

    def found_in(self, text: str) -> str | None:
        """Among the words of a name, a title or a cell."""
        words = " ".join(words_of(_NO_ZONE.sub("", text[:500])))
        return next((value.stands_for for value in self.values if re.search(value.pattern, words)), None)


def words_of(name: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(name)]
