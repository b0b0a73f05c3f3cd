"""A refused load, taken apart by sheet, with a proposal for each that a mapping would settle."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count
from pathlib import PurePath

from msrs.messages import OPEN, ManyRefusedError, Question, RefusedError
from msrs.reading.containers.sheet import Beginning
from msrs.reading.inputs.mapping import DESCRIBING, Flag, Mapping
from msrs.reading.inputs.patterns import pattern_of
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.proposal import Proposal, propose
from msrs.reading.inputs.proposing.proposer import ASK_COLUMNS
from msrs.reading.inputs.reader import InputReader
from msrs.reading.inputs.readings import Reading
from msrs.reading.inputs.saved import header_key, nearest
from msrs.sql import one_value
from msrs.store.contents import Contents
from msrs.workflows.rehearsal import Rehearsed, rehearse

# Each takes up to a second. The other files keep their causes, and get theirs in a later round.
_MOST_PROPOSALS = 40


@dataclass
class Refusal:
    """Of the sheets that one mapping would read. Without any, of files that could not be opened, and of the command."""

    readings: list[Reading] = field(default_factory=list)
    causes: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    proposal: Proposal | None = None
    # Under the proposal, where its input is known.
    draft: Draft | None = None
    rehearsed: Rehearsed | None = None
    name: str = ""
    pattern: str = ""
    command: Mapping = field(default_factory=Mapping)
    # What a form offers.
    accounts: Sequence[str] = ()
    nodes: dict[int, str] = field(default_factory=dict)

    @property
    def paths(self) -> list[str]:
        return [reading.sheet.path for reading in self.readings]


class LoadRefusedError(RefusedError):
    """`first` are the paths of the load's mappings, accounts and nodes, which its proposals count on."""

    def __init__(self, error: RefusedError, refusals: Sequence[Refusal], first: Sequence[str]) -> None:
        super().__init__(f"{error}\nNothing was stored.")
        self.refusals, self.first = refusals, first


def refusals_of(error: RefusedError, reader: InputReader) -> list[Refusal]:
    """Every line of a refusal begins with its file."""
    found = {
        reading: Refusal([reading], str(its).splitlines(), [*its.questions]) for reading, its in reader.refused.items()
    }
    by_path, others = {reading.sheet.path: reading for reading in reader.drafts}, Refusal()
    known = {one for its in reader.refused.values() for one in getattr(its, "errors", [its])}
    for each in error.errors if isinstance(error, ManyRefusedError) else [error]:
        if each not in known:
            path = max((at for at in by_path if str(each).startswith((f"{at},", f"{at}:"))), key=len, default=None)
            refusal = found.setdefault(by_path[path], Refusal([by_path[path]])) if path else others
            refusal.causes += str(each).splitlines()
            refusal.questions += each.questions
    # A sheet that has answers keeps its form, also while the trouble is another's.
    for reading in reader.drafts if reader.page else ():
        if reader.page and reading.key in reader.page.answers:
            found.setdefault(reading, Refusal([reading]))
    groups = _grouped(reader, found.values())
    asking = [each for each in groups if reader.page or any(map(_needs_a_mapping, each.questions))]
    for refusal in [each for each in asking if not each.readings[0].sheet.is_derived][:_MOST_PROPOSALS]:
        add_proposal(reader, refusal, groups)
    return [*groups, others] if others.causes else groups


def add_proposal(reader: InputReader, refusal: Refusal, others: Sequence[Refusal] = ()) -> None:
    reading, proposer = refusal.readings[0], reader.proposer
    sheet, mapping, saved, causes = Beginning(reading.sheet), reading.mapping, reading.saved, list[str]()
    is_plain = not saved and not any(flag.option in DESCRIBING for flag in mapping.flags)
    if (is_plain and (not reader.page or reader.page.uses_saved)) or (saved and not saved.fits_header(sheet)):
        header = proposer.heading(sheet, mapping).names
        saved, earlier, causes = nearest([saved] if saved else reader.saved.values(), sheet, header)
        mapping = earlier.plus(*reading.told.mapping.flags)
    # A choice of rows that leaves none is open again.
    mapping = mapping.plus(*(Flag(at.flag, at.name, OPEN) for at in refusal.questions if at.flag == "--where"))
    proposal = refusal.proposal = propose(proposer, sheet, mapping)
    # The proposal itself says what the columns lack.
    proposal.causes += causes + ([] if ASK_COLUMNS in refusal.questions else refusal.causes)
    proposal.ask(*refusal.questions)
    if len(proposal.inputs) == 1:
        refusal.draft, refusal.rehearsed = rehearse(reader, proposal)
    refusal.accounts, refusal.nodes = sorted(reader.accounts), reader.nodes.names() if reader.page else {}
    refusal.pattern = reading.told.pattern or (saved.pattern if saved else _pattern(refusal, proposal, others))
    taken = {*reader.saved, *(each.name for each in others)}
    refusal.name = reading.told.save_as or (saved.name if saved else _name(refusal.pattern, taken))
    is_unconfirmed = replace(reading, mapping=proposal.mapping, saved=saved).takes_from_its_mapping(["customer_code"])
    # Where the question is whose the rows are, its answer must not become that of the mapping's own files.
    if saved and is_unconfirmed and refusal.rehearsed and refusal.rehearsed.replaces_other_files:
        refusal.name = ""
        proposal.causes.append(f"{sheet.path}: it would replace rows that another file gave, so check whose it is")
        if not (reader.page and reading.saved):
            proposal.mapping = proposal.mapping.plus(Flag("--set", "customer_code", OPEN))
    if not proposal.mapping.flags or any(question.flag == "--as" for question in refusal.questions):
        refusal.name = ""
    proposal.causes = list(dict.fromkeys(proposal.causes))
    refusal.command = _for_the_command(reader, refusal, proposal)


def _for_the_command(reader: InputReader, refusal: Refusal, proposal: Proposal) -> Mapping:
    """With --as a load may change what PJM has billed, so where it could, that is left for the user to add."""
    table, *others = proposal.inputs
    if others or refusal.readings[0].told.is_meant:
        return proposal.mapping
    days = refusal.rehearsed.contents if refusal.rehearsed and proposal.sheet.is_whole else Contents(0)
    stored = f"select count(*) from main.{table.name} where date between coalesce(?, date) and coalesce(?, date)"
    if table.guarded_by and one_value(reader.connection, stored, [days.first_day, days.last_day]):
        return Mapping([flag for flag in proposal.mapping.flags if flag.option != "--as"])
    return proposal.mapping.plus(Flag("--as", value=table.name))


def _needs_a_mapping(question: Question) -> bool:
    return question.flag in ("--map", "--set", "--where", "--value", "--scale", "--sum") or question.answer != OPEN


def _grouped(reader: InputReader, refusals: Iterable[Refusal]) -> list[Refusal]:
    """A month of daily files takes one answer."""
    groups: dict[object, Refusal] = {}
    for refusal in refusals:
        (reading,) = refusal.readings
        header = header_key(reader.proposer.heading(reading.sheet, reading.mapping).names)
        asked = tuple(sorted({(each.flag, each.name) for each in refusal.questions}))
        group = groups.setdefault(
            (pattern_of(reading.sheet.path), header, reading.name, *reading.mapping.flags, asked), refusal
        )
        if group is not refusal:
            group.readings += refusal.readings
            group.causes += refusal.causes
            group.questions += refusal.questions
    return list(groups.values())


def _pattern(refusal: Refusal, proposal: Proposal, others: Sequence[Refusal]) -> str:
    """With the sheet's title or the folder, where another refused sheet would fit it too."""
    reading = refusal.readings[0]
    sheet, pattern = reading.sheet, Reading(reading.sheet, proposal.mapping, reading.told).pattern
    rivals = [at.readings[0].sheet for at in others if at is not refusal and at.readings[0].pattern == reading.pattern]
    if any(each.file.path == sheet.file.path for each in rivals) and not pattern.endswith("]"):
        return pattern + pattern_of(sheet.path.removeprefix(sheet.file.path))
    folder = PurePath(sheet.file.path).parent.name
    is_one_of_several = any(PurePath(each.file.path).parent.name != folder for each in rivals)
    return f"{pattern_of(folder)}/{pattern}" if folder and is_one_of_several else pattern


def _name(pattern: str, taken: set[str]) -> str:
    stem = "_".join(re.findall(r"[^\W_]+", re.sub(r"\{date\}|\.[a-z]{2,7}\b", " ", pattern.lower())))[:60] or "mapping"
    return next(name for name in chain([stem], (f"{stem}_{number}" for number in count(2))) if name not in taken)
