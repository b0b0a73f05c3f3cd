"""What a user says about files: the flags of `load`, or the answers given on a page."""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace

from msrs.reading.inputs.name_hints import folded
from msrs.reading.times import ZONES
from msrs.sql import Connection

# What --set takes beside an input's columns, with the values of each.
SETTINGS = {
    "time_zone": tuple(ZONES),
    "hidden_rows": ("skip", "keep"),
    "sign": ("drop", "keep"),
    "revision": ("latest",),
}
# These hold for every file with a header. Any other value says whose a file is, or of which place or day.
_OF_A_HEADER = {folded(name) for name in (*SETTINGS, "kind", "market", "uom", "interval_minutes", "quantity", "per")}


@dataclass(frozen=True)
class Options:
    as_input: str | None = None
    renames: Mapping[str, str] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    day_first: bool = False
    adds_up: bool = False
    ignored: Sequence[str] = ()
    # Pairs of a column and a value. A row is kept if it has one of the values of each column.
    where: Sequence[Sequence[str]] = ()
    month_first: bool = False

    def over(self, other: "Options") -> "Options":
        """Both together. Where they disagree, these win."""
        return Options(
            self.as_input or other.as_input,
            {**other.renames, **self.renames},
            {name: value for name, value in other.constants.items() if self.constant(name) is None}
            | {**self.constants},
            self.day_first or (other.day_first and not self.month_first),
            self.adds_up or other.adds_up,
            [*other.ignored, *self.ignored],
            self.where or other.where,
            self.month_first or (other.month_first and not self.day_first),
        )

    def constant(self, name: str) -> str | None:
        return next((value for each, value in self.constants.items() if folded(each) == folded(name)), None)

    def setting(self, name: str) -> str:
        return (self.constant(name) or "").strip().lower()

    @property
    def of_header(self) -> "Options":
        return replace(self, constants={name: value for name, value in self.constants.items() if is_of_header(name)})

    @property
    def flags(self) -> list[str]:
        """As the command line would say it."""
        return [
            *(["--as", self.as_input] if self.as_input else []),
            *(word for pair in self.renames.items() for word in ("--map", "=".join(pair))),
            *(word for pair in self.constants.items() for word in ("--set", "=".join(pair))),
            *(word for pair in self.where for word in ("--where", "=".join(pair))),
            *(word for name in self.ignored for word in ("--ignore", name)),
            *["--sum"] * self.adds_up,
            *["--day-first"] * self.day_first,
            *["--month-first"] * self.month_first,
        ]


@dataclass(frozen=True)
class Answers:
    """A page's answers. Those of a header are by `header_key`, and those of a file by its sheet's path."""

    by_header: Mapping[str, Options] = field(default_factory=dict)
    by_file: Mapping[str, Options] = field(default_factory=dict)
    # The headers whose unit the user was asked for, so that the answer is no leftover of an earlier file.
    asked_units: Collection[str] = ()


def is_of_header(name: str) -> bool:
    return folded(name) in _OF_A_HEADER


def header_key(header: Sequence[str]) -> str:
    """What answers are remembered by."""
    return ",".join(filter(None, map(folded, header)))


def remembered_answers(connection: Connection) -> dict[str, Options]:
    """For each header, those of the newest load that stands."""
    rows = connection.execute("""
        select header, options from store.answers join store.events on event_id = load_id
        where undone_by is null order by load_id
    """).fetchall()
    return {header: Options(**json.loads(options)) for header, options in rows}


def remember_answers(connection: Connection, load_id: int, answers: Mapping[str, Options]) -> None:
    for header, options in answers.items():
        connection.execute("insert into store.answers values (?, ?, ?)", [load_id, header, json.dumps(asdict(options))])
