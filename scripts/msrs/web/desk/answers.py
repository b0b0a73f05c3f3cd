"""A proposal as a form, and the form read back as a mapping. A field's name or option holds its flag, as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from werkzeug.datastructures import MultiDict

from msrs.catalog import Input
from msrs.messages import OPEN, RefusedError, quote
from msrs.reading.inputs.layout import LENGTHS, UNITS
from msrs.reading.inputs.mapping import SETTINGS, Flag, Mapping, Told
from msrs.reading.inputs.proposing.names import column_choices
from msrs.web.desk.words import answer_in_words, name_in_words
from msrs.workflows.proposed_columns import ProposedColumn, proposed_columns
from msrs.workflows.refusals import Refusal

_MOST_VALUES_TO_PICK = 12
_WITH_VALUES = ("--set", "--value", "--scale")
# Another name stands for the same.
_NOT_OFFERED = ("datetime_beginning_utc", "interval_start_ept", "row_is_current", "effective_date")


@dataclass(frozen=True)
class Option:
    value: str
    text: str
    is_chosen: bool = False


@dataclass(frozen=True)
class Field:
    """One without options is typed."""

    about: str
    label: str
    value: str
    options: Sequence[Option]
    is_node: bool = False


@dataclass(frozen=True)
class ColumnField:
    column: ProposedColumn
    roles: Sequence[Option]
    # The values whose rows can be kept.
    kept: Sequence[Option]


def column_fields(refusal: Refusal) -> Iterator[ColumnField]:
    assert refusal.proposal
    heading, mapping = refusal.proposal.heading, refusal.proposal.mapping
    cells = {heading.ref(index): values for index, values in enumerate(heading.samples)}
    offered = [at for at in column_choices(refusal.draft.table) if at not in _NOT_OFFERED] if refusal.draft else []
    for column in proposed_columns(refusal):
        said = [flag for flag in mapping.given("--map", "--ignore", "--where") if flag.name == column.ref]
        flags = [
            Flag("--map", column.ref, role) for role in dict.fromkeys([*column.choices, *offered]) if role != "ignore"
        ]
        flags = [
            *dict.fromkeys([*flags, *(flag for flag in said if flag.option == "--map")]),
            Flag("--ignore", column.ref),
        ]
        is_mapped = any(flag in said for flag in flags)
        own = (
            "Choose"
            if column.is_open
            else "As its name says"
            if is_mapped
            else name_in_words(column.role or column.note)
        )
        roles = [_option(at, name_in_words(at.value) or "It means nothing", said) for at in flags] if column.ref else []
        values = cells.get(column.ref, ())
        is_few = 1 < len(values) <= _MOST_VALUES_TO_PICK and not (
            refusal.draft and column.role.endswith((*UNITS, "date", "price"))
        )
        kept = {each.lower(): Flag("--where", column.ref, each) for each in values if is_few}
        kept |= {flag.value.lower(): flag for flag in said if flag.option == "--where"}
        yield ColumnField(column, [Option("", own), *roles], [_option(at, at.value, said) for at in kept.values()])


def value_fields(refusal: Refusal, asked: dict[tuple[str, str], Sequence[str]]) -> Iterator[Field]:
    """`asked` has the choices of every question so far, since one that is answered is not asked again."""
    assert refusal.proposal
    columns = refusal.draft.table.column if refusal.draft else {}
    usual = {**SETTINGS, "uom": list(UNITS), "interval_minutes": LENGTHS, "customer_code": refusal.accounts}
    flags = [flag for flag in refusal.proposal.mapping.flags if flag.option in _WITH_VALUES]
    places = {name: place for place, name in enumerate(columns)}
    for flag in sorted(
        flags, key=lambda at: (_WITH_VALUES.index(at.option), places.get(at.name, len(places)), at.name)
    ):
        name, _, cell = flag.name.partition(":")
        choices: Sequence[object] = asked.get((flag.option, flag.name), ())
        if flag.option == "--set":
            choices = usual.get(name) or (columns[name].choices if name in columns else ())
        label = {
            "--set": name_in_words(name),
            "--scale": f"Multiply {flag.name} by",
            "--value": f"{quote(cell) if cell else 'An empty cell'} in {name} stands for",
        }[flag.option]
        value = "" if flag.value == OPEN else flag.value
        answers = {each.lower(): each for each in (value, *map(str, choices)) if each and choices}
        in_order = sorted(answers.values(), key=[*map(str, choices), value].index)
        options = [Option(at, answer_in_words(at), at.lower() == value.lower()) for at in in_order]
        is_node = not options and (flag.option == "--value" or name.endswith("pnode_id"))
        yield Field(json.dumps(flag[:2]), label, value, options, is_node)


def correction_choices(names: Sequence[str], inputs: Sequence[Input]) -> dict[str, str]:
    """The last of `names` is the input whose rows would change."""
    labels = {table.name: table.label for table in inputs}
    return {name: "A correction of the stored rows" if name == names[-1] else labels[name] for name in names}


def other_fields(refusal: Refusal) -> list[Option]:
    """What a user may add unasked."""
    assert refusal.draft
    table, amounts = refusal.draft.table, [at for at in refusal.draft.numbers if isinstance(at, int)]
    refs = ["mw"] if refusal.draft.hours else map(refusal.draft.heading.ref, amounts)
    scales = [Option(json.dumps(["--scale", ref]), f"Multiply {ref}") for ref in refs]
    names = [at.name for at in table.columns if at.type != "timestamp"] + ["start_date", "end_date"] * table.is_dated
    names += ["uom"] * any(at.is_mw for at in table.columns) + ["time_zone", "clock_change"] * table.has_intervals
    lacking = [name for name in names if name not in refusal.draft.sources and not refusal.draft.mapping.constant(name)]
    return [*(Option(json.dumps(["--set", name]), name_in_words(name)) for name in lacking), *scales]


def hidden_flags(refusal: Refusal) -> list[str]:
    """Those that no field shows, as of a saved mapping."""
    assert refusal.proposal
    shown = {column.ref for column in proposed_columns(refusal)}
    return [
        json.dumps(at) for at in refusal.proposal.mapping.given("--map", "--ignore", "--where") if at.name not in shown
    ]


def read_answers(form: MultiDict[str, str]) -> dict[str, Told]:
    """By the key of each reading."""
    return {key: _read(form, place) for place in form.getlist("place") for key in form.getlist(f"reading-{place}")}


def _option(flag: Flag, text: str, said: Sequence[Flag]) -> Option:
    return Option(json.dumps(flag), text, flag in said)


def _read(form: MultiDict[str, str], place: str) -> Told:
    holds, correction, name, pattern = (
        form.get(f"{at}-{place}", "").strip() for at in ("holds", "correction", "name", "pattern")
    )
    typed = dict(zip(form.getlist(f"about-{place}"), map(str.strip, form.getlist(f"value-{place}")), strict=False))
    flags = [_flag(text) for text in form.getlist(f"flag-{place}") if text]
    # What was left empty is asked again if it is still needed. Nothing would ask again for a multiplier.
    for flag, value in ((_flag(about), value) for about, value in typed.items() if about):
        flags += [flag._replace(value=value or OPEN)] if value or flag.option == "--scale" else []
    if holds != form.get(f"held-{place}", holds):
        flags = [
            flag for flag in flags if flag.option not in ("--map", "--set", "--value") or flag.name == "customer_code"
        ]
    flags += [Flag("--as", value=correction or holds)] if correction or holds else []
    mapping = Mapping.parse(word for flag in flags for word in flag.words)
    # That rows are final is said of this load alone.
    is_saved = name and pattern and correction in ("", holds)
    return Told(mapping, name if is_saved else "", pattern if is_saved else "", is_meant=bool(correction))


def _flag(text: str) -> Flag:
    try:
        return Flag(*map(str, json.loads(text)))
    except (ValueError, TypeError):
        raise RefusedError("The form is damaged. Open the page again.") from None
