"""The SQL that stands for one of a file's columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from msrs.sql import literal


@dataclass(frozen=True)
class Cells:
    """SQL for one column. None stands for a condition that no row meets."""

    label: str
    values: tuple[str, ...]
    found: str
    is_blank: str | None = None
    problem: str | None = None
    was_rounded: str | None = None

    @property
    def value(self) -> str:
        return self.values[0]

    def refused_where(self, condition: str, expected: str) -> "Cells":
        problem = f"case when {condition} then {literal(expected)} end"
        return replace(self, problem=f"coalesce({self.problem}, {problem})" if self.problem else problem)


def either(selector: str, choices: Sequence[Cells]) -> Cells:
    """The cells of choices[selector]: how several columns of a row become several rows."""
    if len(choices) == 1:
        return choices[0]

    def chosen(expressions: Sequence[str | None], otherwise: str) -> str:
        cases = " ".join(f"when {place} then {each or otherwise}" for place, each in enumerate(expressions))
        return f"case {selector} {cases} end"

    def chosen_if_any(expressions: Sequence[str | None], otherwise: str) -> str | None:
        return chosen(expressions, otherwise) if any(expressions) else None

    return Cells(
        label=chosen([each.label for each in choices], "null"),
        values=tuple(chosen(values, "null") for values in zip(*(each.values for each in choices), strict=True)),
        found=chosen([each.found for each in choices], "null"),
        is_blank=chosen_if_any([each.is_blank for each in choices], "false"),
        problem=chosen_if_any([each.problem for each in choices], "null"),
        was_rounded=chosen_if_any([each.was_rounded for each in choices], "false"),
    )
