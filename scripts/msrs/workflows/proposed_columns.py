"""What a proposal makes of each column, for a terminal or a page to show."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from msrs.messages import OPEN
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.flags import columns_named
from msrs.reading.spellings import folded
from msrs.workflows.refusals import Refusal

_MOST_CELLS = 6


@dataclass(frozen=True)
class ProposedColumn:
    """One may stand for many, as the hours of a day do. `ref` is what a flag calls it."""

    label: str
    ref: str
    cells: Sequence[str]
    role: str = ""
    note: str = ""
    is_open: bool = False
    choices: Sequence[str] = ()
    advice: str = ""
    is_for_rows: bool = False


def proposed_columns(refusal: Refusal) -> Iterator[ProposedColumn]:
    proposal, draft = refusal.proposal, refusal.draft
    assert proposal
    heading, hours = proposal.heading, list(draft.hours.values()) if draft else []
    choices = {(each.flag, each.name): each.choices for each in proposal.questions}
    said = [
        flag for flag in proposal.mapping.flags if flag.option in ("--ignore", "--map", "--where") and flag.name != "*"
    ]
    flags = {index: flag for flag in reversed(said) for index in columns_named(heading, flag.name)}
    shown = set()
    for index in range(len(heading.names)):
        label, ref, cells, flag = heading.label(index), heading.ref(index), heading.samples[index], flags.get(index)
        if index in hours:
            label, ref = f"{heading.label(hours[0])} to {heading.label(hours[-1])}", ""
        elif flag and len(columns_named(heading, flag.name)) > 1:
            label = ref = flag.name
        if ref in shown or not (cells or heading.folded[index]):
            continue
        shown.add(ref)
        cells = cells[:_MOST_CELLS]
        if flag and flag.value == OPEN:
            meaning = draft and draft.meaning_of(index)
            roles = choices.get(("--map", flag.name), ()) if flag.option == "--map" else ()
            note, advice = (meaning.tells, meaning.advice or "") if meaning and not roles else ("", "")
            yield ProposedColumn(label, ref, cells, "", note, True, roles, advice, flag.option == "--where")
        elif flag and flag.option == "--map":
            yield ProposedColumn(label, ref, cells, flag.value)
        else:
            yield ProposedColumn(label, ref, cells, *_use(draft, index))


def _use(draft: Draft | None, index: int) -> tuple[str, str]:
    """Its role, and what else there is to say."""
    if not draft:
        return "", ""
    roles = [role for role, source in draft.sources.items() if source == index]
    if index in draft.hours.values():
        return "", f"a column for each {'hour' if draft.minutes == 60 else f'{draft.minutes} minutes'}"
    if roles and draft.has_ends_only and roles[0] == draft.start_role:
        return "interval_end", ""
    if roles:
        unit = draft.units.get(index, "mw")
        role = roles[0].replace("@", "_").lower().replace("offset", "time_zone")
        return role.removesuffix("mw") + unit if role.endswith("mw") else role, ""
    if index in draft.days_of_clocks.values():
        return "date", ""
    if index in draft.wanted:
        return "", f"only the rows with {' or '.join(draft.wanted[index])}"
    if index in draft.parts:
        return "meter", ""
    if (meaning := draft.meaning_of(index)) and meaning.scales and index in draft.limited:
        return "", f"gives {meaning.tells}"
    is_empty = not draft.heading.samples[index]
    return "", "empty" if is_empty else "ignored" if folded(draft.names[index]) == "" else "changes no number"
