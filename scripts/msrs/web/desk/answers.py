"""The form that answers a refusal. Its fields are the flags of `msrs load`, once for each header."""

from collections.abc import Mapping
from dataclasses import dataclass

from werkzeug.datastructures import MultiDict

from msrs.messages import RefusedError, quote
from msrs.reading.inputs.options import Options
from msrs.web.desk.state import Tray
from msrs.workflows.refusals import Refusal

_IGNORE = "-"


@dataclass(frozen=True)
class Question:
    """The refused files that share a header, and the answers that it has so far."""

    header: str
    refusals: list[Refusal]
    answers: Options


def questions(tray: Tray, remembered: Mapping[str, Options]) -> list[Question]:
    known = {**({} if "no_answers" in tray.choices else remembered), **tray.answers}
    found: dict[str, Question] = {}
    for refusal in tray.refusals:
        # Rows that were taken from a statement have no cells to ask about.
        header = refusal.header if any(refusal.examples) else ""
        found.setdefault(header, Question(header, [], known.get(header, Options()))).refusals.append(refusal)
    return list(found.values())


def read_answers(form: MultiDict[str, str]) -> dict[str, Options]:
    return {header: _read(form, place) for place, header in enumerate(form.getlist("header"))}


def _read(form: MultiDict[str, str], place: int) -> Options:
    def pairs(left: str, right: str) -> list[tuple[str, str]]:
        return list(zip(form.getlist(f"{left}-{place}"), form.getlist(f"{right}-{place}"), strict=False))

    constants: dict[str, str] = {}
    for name, value in pairs("set", "value"):
        if value.strip() and (not name or name in constants):
            raise RefusedError(f"Choose the column that {quote(value)} is for, and each column once.")
        constants |= {name: value.strip()} if value.strip() else {}
    columns = pairs("column", "means")
    return Options(
        form.get(f"as-{place}") or None,
        {name: target for name, target in columns if target not in ("", _IGNORE)},
        constants,
        f"day_first-{place}" in form,
        f"sum-{place}" in form,
        [name for name, target in columns if target == _IGNORE],
    )
