"""How to read a file, as a user says it: by flags of `load`, by a row of `mappings`, or in the Load page's form."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from msrs.messages import OPEN, RefusedError, quote
from msrs.reading.spellings import folded
from msrs.reading.times import ZONES

# What --set takes beside an input's columns, with the values of each.
SETTINGS = {
    "time_zone": tuple(ZONES),
    "hidden_rows": ("skip", "keep"),
    "sign": ("drop", "keep"),
    "revision": ("latest",),
    "clock_change": ("in_order",),
    "end": ("month", "exclusive", "day"),
    "sum_row": ("skip", "keep"),
    "readings": ("interval",),
}
MISSING = "missing"
# With any of these, the command line alone says how to read a file.
DESCRIBING = {
    "--map": "FILE_COLUMN=INPUT_COLUMN", "--set": "COLUMN=VALUE", "--where": "COLUMN=VALUE",
    "--value": "COLUMN:CELL=VALUE", "--scale": "COLUMN=NUMBER", "--ignore": "COLUMN",
}  # fmt: skip
SWITCHES = ("--sum", "--day-first", "--month-first")
_ORDER = ("--as", *DESCRIBING, *SWITCHES)
_FACTOR = re.compile(r"-?(?=.*[1-9])[0-9]{0,9}(\.[0-9]{1,9})?")


class Flag(NamedTuple):
    option: str
    name: str = ""
    value: str = ""

    @classmethod
    def of(cls, option: str, text: str) -> "Flag":
        if option in ("--as", "--ignore"):
            return cls(option, value=text) if option == "--as" else cls(option, text)
        # A file's column or cell may hold an equals sign, and so may the value of a column.
        name, sign, value = text.partition("=") if option in ("--set", "--where") else text.rpartition("=")
        is_bad = {"--value": ":" not in name, "--scale": value != OPEN and not _FACTOR.fullmatch(value)}.get(option)
        if is_bad or not sign or not name.strip():
            raise RefusedError(f"{option}: found {quote(text)}, expected {DESCRIBING[option]}")
        name = name.strip().lower() if option == "--set" else name
        return cls("--ignore", name) if (option, value) == ("--map", "ignore") else cls(option, name, value)

    @property
    def subject(self) -> tuple[str, str]:
        """What it answers. Of two flags with one subject, one is too many."""
        if self.option in ("--day-first", "--month-first"):
            return "--day-first", ""
        return self.option, folded(self.name) if self.option == "--set" else self.name.strip().casefold()

    @property
    def is_of_a_sheet(self) -> bool:
        return self.option == "--ignore" and self.name.startswith("[") and self.name.endswith("]")

    @property
    def words(self) -> list[str]:
        text = f"{self.name}={self.value}" if self.name and self.option != "--ignore" else self.name or self.value
        return [self.option, text] if self.option not in SWITCHES else [self.option]


@dataclass(frozen=True)
class Mapping:
    """A flag whose value is still OPEN says nothing."""

    flags: Sequence[Flag] = ()

    @classmethod
    def parse(cls, words: Iterable[str]) -> "Mapping":
        rest, flags = iter(words), dict[tuple[str, ...], Flag]()
        for option in rest:
            if option not in _ORDER:
                raise RefusedError(f"found {quote(option)}, expected one of {', '.join(_ORDER)}")
            flag = Flag(option) if option in SWITCHES else Flag.of(option, next(rest, ""))
            if flags.setdefault(flag if option == "--where" else flag.subject, flag) != flag:
                raise RefusedError(f"Give either {' '.join(flags[flag.subject].words)} or {' '.join(flag.words)}")
        return cls(tuple(flags.values()))

    @property
    def words(self) -> list[str]:
        return [word for flag in sorted(self.flags, key=lambda flag: _ORDER.index(flag.option)) for word in flag.words]

    def plus(self, *flags: Flag) -> "Mapping":
        """Where they disagree, the new ones win."""
        subjects = {flag.subject for flag in flags}
        return Mapping((*(flag for flag in self.flags if flag.subject not in subjects), *dict.fromkeys(flags)))

    def given(self, *options: str) -> list[Flag]:
        return [flag for flag in self.flags if flag.option in (options or _ORDER) and flag.value != OPEN]

    def for_another_file(self) -> "Mapping":
        """With every answer open again that says whose a file is, or of what kind, place, day or multiplier."""
        of_a_header = set(map(folded, (*SETTINGS, "uom", "interval_minutes")))
        own = [flag for flag in self.given("--set", "--scale") if folded(flag.name) not in of_a_header]
        return self.plus(*(flag._replace(value=OPEN) for flag in own))

    def constant(self, name: str) -> str:
        return next((flag.value.strip() for flag in self.given("--set") if folded(flag.name) == folded(name)), "")

    def setting(self, name: str) -> str:
        return self.constant(name).lower()

    @property
    def as_input(self) -> str | None:
        return next((flag.value for flag in self.given("--as")), None)

    @property
    def changes_numbers(self) -> bool:
        return bool(self.given("--where", "--value", "--scale", "--day-first")) or any(
            map(self.setting, ("uom", *SETTINGS))
        )

    @property
    def day_first(self) -> bool:
        return bool(self.given("--day-first"))

    @property
    def adds_up(self) -> bool:
        return bool(self.given("--sum"))


@dataclass(frozen=True)
class Told:
    """What the user says in this very load. `is_meant` is true where that includes which input the rows are."""

    mapping: Mapping = Mapping()
    save_as: str = ""
    pattern: str = ""
    is_meant: bool = False

    @classmethod
    def of(cls, *words: str, save_as: str = "", pattern: str = "") -> "Told":
        mapping = Mapping.parse(words)
        return cls(mapping, save_as, pattern, is_meant=bool(mapping.as_input))
