"""The form that answers a refusal. Its fields are the flags of `msrs load`: for each header, and for each file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from werkzeug.datastructures import MultiDict

from msrs.catalog import Catalog
from msrs.messages import Question, RefusedError, quote
from msrs.reading.inputs.options import SETTINGS, Answers, Options, is_of_header
from msrs.reading.inputs.units import UNITS
from msrs.web.desk.state import Tray
from msrs.workflows.refusals import Refusal

_IGNORE = "-"
_LABELS = {
    "customer_code": "Account", "pnode_id": "Node, by ID or name", "uom": "Unit",
    "interval_minutes": "Minutes in a row", "hidden_rows": "Hidden rows", "sign": "The minus of a sale",
    "revision": "Of two readings",
}  # fmt: skip
_WORDS = {
    "DA": "Day-ahead", "RT": "Real-time", "skip": "Leave them out", "keep": "Keep as in the file", "drop": "Drop it",
    "latest": "Take the latest", "EPT": "Eastern clocks", "EST": "Eastern standard time all year",
    "EDT": "Eastern daylight time all year", "UTC": "UTC", "CPT": "Central clocks",
    "CST": "Central standard time all year", "CDT": "Central daylight time all year", "MPT": "Mountain clocks",
    "PPT": "Pacific clocks",
    **{unit: written for unit, (written, _) in UNITS.items()},
}  # fmt: skip


@dataclass(frozen=True)
class Field:
    """A value for --set or --where. One without choices is typed."""

    name: str
    label: str
    value: str
    choices: Mapping[str, str]
    is_asked: bool


@dataclass(frozen=True)
class Form:
    """The refused files that share a header, and the answers that they have so far."""

    header: str
    refusals: list[Refusal]
    answers: Options
    flags: set[str]
    # The inputs that the refusal names.
    inputs: Sequence[str]
    constants: list[Field]
    conditions: list[Field]
    # By each file's path.
    own: dict[str, list[Field]]


def forms(tray: Tray, remembered: Mapping[str, Options], catalog: Catalog, accounts: Sequence[str]) -> list[Form]:
    by_header: dict[str, list[Refusal]] = {}
    for refusal in tray.refusals:
        # Rows that were taken from a statement have no cells to ask about.
        by_header.setdefault(refusal.header if any(refusal.examples) else "", []).append(refusal)
    earlier = {} if "no_answers" in tray.choices else {header: each.of_header for header, each in remembered.items()}
    known = {**earlier, **tray.answers.by_header}
    return [
        _form(header, refusals, known.get(header, Options()), tray.answers, catalog, accounts)
        for header, refusals in by_header.items()
    ]


def _form(
    header: str, refusals: list[Refusal], given: Options, answers: Answers, catalog: Catalog, accounts: Sequence[str]
) -> Form:
    questions = [question for refusal in refusals for question in refusal.questions]
    inputs = [given.as_input] if given.as_input else []
    inputs += [name for question in questions if question.flag == "--as" for name in question.choices]
    tables = sorted(
        catalog.inputs,
        key=lambda table: (table.name not in inputs, not table.has_one_length, table.only_if_named or ""),
    )

    def fields(values: Mapping[str, str], asked: Sequence[Question], *, of_header: bool) -> list[Field]:
        offered = {each.name: each.offered for each in asked if each.flag == "--set"}
        found = []
        for name, value in (offered | dict(values)).items():
            column = next((table.column[name] for table in tables if name in table.column), None)
            choices = {**SETTINGS, "uom": UNITS, "customer_code": accounts}.get(name, column.choices if column else ())
            choices = next((each.choices for each in asked if each.name == name and each.choices), choices)
            words = {
                each: each if name == "customer_code" else _WORDS.get(each, each.capitalize())
                for each in map(str, choices)
            }
            label = _LABELS.get(name, name.replace("_", " ").capitalize())
            found += [Field(name, label, value, words, name in offered)] * (is_of_header(name) == of_header)
        return found

    chosen = {pair[0]: pair[1] for pair in given.where}
    offers = {each.name: each.choices for each in questions if each.flag == "--where"}
    conditions = [
        Field(
            name,
            f"Keep the rows whose {name} is",
            chosen.get(name, ""),
            {each: each for each in offers.get(name, ())},
            name in offers,
        )
        for name in {**offers, **chosen}
    ]
    own = {
        refusal.file: fields(
            {**given.constants, **answers.by_file.get(refusal.file, Options()).constants},
            refusal.questions,
            of_header=False,
        )
        for refusal in refusals
        if refusal.file
    }
    shared = fields(given.constants, questions, of_header=True)
    return Form(header, refusals, given, {each.flag for each in questions}, inputs, shared, conditions, own)


def read_answers(form: MultiDict[str, str], tray: Tray) -> Answers:
    """Those of the form, over the ones that the tray has."""
    by_header, by_file = dict(tray.answers.by_header), dict(tray.answers.by_file)
    for place, header in enumerate(form.getlist("header")):
        given = _read(form, place)
        by_header[header] = given.of_header
        # A value for all of these files is kept with each, so that a file that is dropped later does not get it.
        for_each = {name: value for name, value in given.constants.items() if not is_of_header(name)}
        for number, path in enumerate(form.getlist(f"file-{place}")):
            by_file[path] = Options(constants=for_each | _constants(form, f"{place}-{number}"))
    asked_units = {each.header for each in tray.refusals if Question("--set", "uom") in each.questions}
    return Answers(by_header, by_file, {*tray.answers.asked_units, *asked_units})


def _pairs(form: MultiDict[str, str], left: str, right: str, place: object) -> list[tuple[str, str]]:
    return list(zip(form.getlist(f"{left}-{place}"), form.getlist(f"{right}-{place}"), strict=False))


def _constants(form: MultiDict[str, str], place: object) -> dict[str, str]:
    constants: dict[str, str] = {}
    for name, value in _pairs(form, "set", "value", place):
        if value.strip() and (not name or name in constants):
            raise RefusedError(f"Choose the column that {quote(value)} is for, and each column once.")
        constants |= {name: value.strip()} if value.strip() else {}
    return constants


def _read(form: MultiDict[str, str], place: int) -> Options:
    columns, first = _pairs(form, "column", "means", place), form.get(f"first-{place}")
    return Options(
        as_input=form.get(f"as-{place}") or None,
        renames={name: target for name, target in columns if target not in ("", _IGNORE)},
        constants=_constants(form, place),
        day_first=first == "day",
        month_first=first == "month",
        adds_up=f"sum-{place}" in form,
        ignored=[name for name, target in columns if target == _IGNORE],
        where=[pair for pair in _pairs(form, "where", "is", place) if pair[1]],
    )
