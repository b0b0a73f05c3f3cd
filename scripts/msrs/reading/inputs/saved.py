"""Saved mappings. Each is for the files that have its header and a name that fits its pattern."""

import re
import shlex
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from msrs.messages import RefusedError, quote
from msrs.reading.containers.sheet import HEAD_ROWS, Sheet
from msrs.reading.inputs.mapping import Flag, Mapping
from msrs.reading.inputs.patterns import fits_path
from msrs.reading.inputs.proposing.hour_columns import is_extra_hour
from msrs.reading.spellings import folded
from msrs.sql import Connection


@dataclass(frozen=True)
class Saved:
    """A row of the input `mappings`."""

    name: str
    pattern: str
    header: str
    flags: str

    @classmethod
    def of(cls, name: str, pattern: str, names: Sequence[str], mapping: Mapping) -> "Saved":
        header = ", ".join(" ".join(each.replace(",", " ").split()) for each in names).rstrip(", ")
        return cls(name, pattern, header, shlex.join(mapping.words))

    @cached_property
    def mapping(self) -> Mapping:
        try:
            return Mapping.parse(shlex.split(self.flags))
        except ValueError as error:
            raise RefusedError("a quote is not closed") from error

    @cached_property
    def names(self) -> list[str]:
        return [name.strip() for name in self.header.split(",")]

    @property
    def target(self) -> set[Flag]:
        """Where its rows go."""
        return set(self.mapping.given("--as", "--set"))

    def reads_another_part(self, other: "Saved") -> bool:
        """Of the columns that both know, they take different ones, or different rows."""
        shared = set(header_key(self.names)) & set(header_key(other.names))
        one, two = (
            {at for at in each.mapping.given("--map", "--ignore", "--where") if _may_be_among(at.name, shared)}
            for each in (self, other)
        )
        return one != two and self.target != other.target

    def fits_name(self, sheet: Sheet) -> bool:
        return is_named_like(self.pattern, sheet)

    def fits_header(self, sheet: Sheet) -> bool:
        # A flag that counts the columns needs them in their places.
        key = _in_order if re.search(r"(^|[ '])(#|column )\d", self.flags) else header_key
        own, least = key(self.names), len(header_key(self.names))
        return any(key(cells) == own for _, cells in sheet.head[:HEAD_ROWS] if len(cells) >= least > 0)

    def is_like(self, header: Iterable[str]) -> bool:
        """The header has most of its columns."""
        return 2 * len(set(header_key(header)) & set(own := header_key(self.names))) >= len(set(own))

    def changes(self, header: Iterable[str]) -> str:
        new, old = ({_key(name): quote(name) for name in names if header_key([name])} for names in (header, self.names))
        came, went = (", ".join(one[at] for at in one if at not in other) for one, other in ((new, old), (old, new)))
        changes = "; ".join(filter(None, (came and f"{came} came", went and f"{went} went"))) or "they moved"
        return f"the mapping {quote(self.name)} fits its name, but not its columns: {changes}"


def saved_mappings(connection: Connection) -> dict[str, Saved]:
    return {row[0]: Saved(*row) for row in connection.execute("from interface.saved_mappings").fetchall()}


def is_named_like(pattern: str, sheet: Sheet) -> bool:
    """A pattern may end with a sheet's title, in brackets."""
    titles = ("", sheet.path.removeprefix(sheet.file.path))
    return any(fits_path(pattern, path + title) for path in (sheet.file.path, sheet.file.origin) for title in titles)


def header_key(names: Iterable[str]) -> tuple[str, ...]:
    """The same in any order and letter case, and with or without autumn's extra hour."""
    return tuple(sorted(_key(name) for name in names if folded(name) and not is_extra_hour(name)))


def _key(name: str) -> str:
    return folded(name.replace("¢", "cents"))


def _may_be_among(name: str, keys: Collection[str]) -> bool:
    return _key(name) in keys or "*" in name or name.startswith("#")


def _in_order(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(",".join(map(folded, names)).rstrip(",").split(","))


def nearest(saved: Collection[Saved], sheet: Sheet, header: Sequence[str]) -> tuple[Saved | None, Mapping, list[str]]:
    """Where none fits: the mapping of the sheet's name, the flags that its proposal begins with, and what to say."""
    named = [each for each in saved if each.fits_name(sheet)]
    named = [each for each in named if each.is_like(header)] or named
    causes = [f"{sheet.path}: {each.changes(header)}" for each in named]
    for each in (each for each in saved if each.fits_header(sheet)):
        cause = f"it has the header of the mapping {quote(each.name)}, which is only for {quote(each.pattern)}"
        return None, each.mapping.for_another_file(), [f"{sheet.path}: {cause}", *causes]
    for each in (each for each in named if each.is_like(header)):
        stay = {folded(name) for name in header if _key(name) in map(_key, each.names)}
        gone = {*map(folded, each.names), *map(str, range(len(each.names) + 1))} - stay
        kept = [at for at in each.mapping.flags if at.option == "--set" or folded(at.name.split(":")[0]) not in gone]
        return each, Mapping(kept), causes
    return None, Mapping(), causes
