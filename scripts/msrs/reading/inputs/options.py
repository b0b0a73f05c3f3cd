"""What a user says about files: the flags of `load`, or the answers given on a page."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field

from msrs.reading.inputs.name_hints import folded
from msrs.sql import Connection


@dataclass(frozen=True)
class Options:
    as_input: str | None = None
    renames: Mapping[str, str] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    day_first: bool = False
    adds_up: bool = False
    ignored: Sequence[str] = ()

    def over(self, other: "Options") -> "Options":
        """Both together. Where they disagree, these win."""
        return Options(
            self.as_input or other.as_input,
            {**other.renames, **self.renames},
            {**other.constants, **self.constants},
            self.day_first or other.day_first,
            self.adds_up or other.adds_up,
            [*other.ignored, *self.ignored],
        )

    @property
    def flags(self) -> list[str]:
        """As the command line would say it."""
        return [
            *(["--as", self.as_input] if self.as_input else []),
            *(word for pair in self.renames.items() for word in ("--map", "=".join(pair))),
            *(word for pair in self.constants.items() for word in ("--set", "=".join(pair))),
            *(word for name in self.ignored for word in ("--ignore", name)),
            *["--sum"] * self.adds_up,
            *["--day-first"] * self.day_first,
        ]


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
