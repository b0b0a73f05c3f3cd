"""The mapping that msrs proposes for a sheet, with everything that is still open."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from msrs.catalog import Input
from msrs.messages import OPEN, Question, quote
from msrs.reading.containers.sheet import Beginning
from msrs.reading.inputs.layout import Heading
from msrs.reading.inputs.mapping import MISSING, Flag, Mapping
from msrs.reading.inputs.proposing.choice import candidates
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.flags import columns_named
from msrs.reading.inputs.proposing.guesses import (
    factors_unknown,
    guess_amount,
    guess_clock_change,
    guess_columns,
    guess_lacking_values,
    guess_scales,
)
from msrs.reading.inputs.proposing.other_columns import scaled_by
from msrs.reading.inputs.proposing.proposer import Proposer
from msrs.reading.times import ASK_ORDER, ONE_TIME, has_two_times

# It stands in for an account, or any other text, while the rows are tried.
SOMETHING = "(?)"
_MOST_CODES = 12
_IN_A_MAPPING = ("--map", "--set", "--where", "--value", "--scale")


@dataclass
class Proposal:
    """`inputs` has several where the user must choose."""

    sheet: Beginning
    heading: Heading
    mapping: Mapping
    inputs: Sequence[Input] = ()
    questions: list[Question] = field(default_factory=list)
    causes: list[str] = field(default_factory=list)

    def ask(self, *questions: Question) -> bool:
        """Adds each that is new to the mapping, with msrs's answer or an open one. False if none is."""
        before = self.mapping
        if (
            ASK_ORDER in questions and ASK_ORDER not in self.questions
        ):  # An empty cell may be that of the hour that spring skips.
            questions = tuple(each for each in questions if each.flag != "--value")
        for each in (each for each in questions if each not in self.questions):
            self.questions.append(each)
            flag = Flag(each.flag, each.name, each.answer)
            is_flag = bool(each.name) if each.flag in _IN_A_MAPPING else each.answer != OPEN
            if is_flag and flag.subject not in [given.subject for given in self.mapping.flags]:
                self.mapping = self.mapping.plus(flag)
        return self.mapping != before

    def rescale(self, draft: Draft) -> bool:
        """A file's own multiplier takes the place of one that was given, as for an earlier month."""
        asked = list(guess_scales(draft))
        scaled = set(chain(*(scaled_by(draft, meaning) for meaning in factors_unknown(draft))))
        stale = [flag for flag in self.mapping.given("--scale") if scaled.intersection(draft.named.get(flag, ()))]
        self.causes += [f"{draft.where}: its columns give another factor than {' '.join(at.words)}" for at in stale]
        self.mapping = Mapping([flag for flag in self.mapping.flags if flag not in stale])
        return self.ask(*asked)

    def draft(self, proposer: Proposer, table: Input) -> Draft:
        """With a stand-in for each open answer, so that what lies behind it shows too."""
        choices = {Flag(each.flag, each.name).subject: each.choices for each in self.questions}
        tried = [
            flag._replace(value=_stand_in(flag, table, choices.get(flag.subject, ()))) if flag.value == OPEN else flag
            for flag in self.mapping.flags
        ]
        mapping = Mapping(tried).plus(Flag("--as", value=table.name))
        return proposer.matcher.draft(self.sheet, self.heading, mapping, table)


def propose(proposer: Proposer, sheet: Beginning, mapping: Mapping) -> Proposal:
    """Each input gets its guesses, and the one that then fits best is proposed, unless that rests on too little."""
    heading = proposer.heading(sheet, mapping)
    proposals, drafts, blind = dict[str, Proposal](), list[Draft](), set[str]()
    for named in proposer.drafts(sheet, mapping, heading):
        table = named.table
        proposal = proposals[table.name] = Proposal(sheet, heading, mapping, [table])
        proposal.ask(*guess_columns(named, proposer))
        draft = proposal.draft(proposer, table)
        if proposal.ask(*guess_amount(draft, proposer.matcher.is_known)):
            draft = proposal.draft(proposer, table)
            # Many inputs are a number for each day and zone.
            blind |= {table.name} if not table.has_intervals and len(draft.used) < 5 else set()
        if proposal.rescale(draft):
            draft = proposal.draft(proposer, table)
        drafts.append(replace(draft, filled=named.filled, guessed=len(draft.used - named.used)))
        proposal.ask(*guess_lacking_values(draft, proposer.accounts), *guess_clock_change(draft) * bool(named.needs))
    best, *tied = candidates(drafts)
    alike = [each for each in drafts if each.used and not each.lacking and each.unknown == best.unknown]
    alike = [each for each in alike if each is best or not each.needs_naming]
    if best.table.name in blind:
        best, *tied = candidates(
            [each for each in alike if each.table.name not in blind and len(each.missing) < 3] or [best]
        )
    is_told = len(best.used) + len(best.filled) > len(best.missing) and len(best.used) > len(best.unknown)
    is_told |= best.table.is_dated and any(each is best for each in alike)
    # A meter's file may have a column Energy too.
    is_told &= not best.missing or bool(re.search(best.table.sure_with or "", " ".join(best.names)))
    if len(drafts) == 1 or (is_told and not tied and best.table.name not in blind):
        return proposals[best.table.name]
    possible = [best, *tied] if tied and is_told else [each for each in alike if len(each.missing) < 3]
    shared = Proposal(sheet, heading, mapping.plus(Flag("--as", value=OPEN)), proposer.catalog.inputs)
    if len(possible) > 1:
        shared.inputs = [each.table for each in possible]
        shared.ask(*_in_common([proposals[table.name].questions for table in shared.inputs]))
        ask_about_columns(shared, best)
    return shared


def ask_about_columns(proposal: Proposal, draft: Draft) -> None:
    """About those that are still unknown. Many that differ only in their digits take one flag."""
    heading = draft.heading
    said = [flag.name for flag in proposal.mapping.flags if flag.option in ("--map", "--where")]
    for index in sorted(set(draft.unknown).difference(*(columns_named(heading, name) for name in said))):
        meaning, cells = draft.meaning_of(index), heading.samples[index]
        starred = re.sub(r"[0-9][0-9:.]*\*?", "*", heading.label(index))
        is_one_of_many = len(found := columns_named(heading, starred)) > 3 and set(found) <= set(draft.unknown)
        if meaning and 1 < len(cells) <= _MOST_CODES:
            proposal.ask(Question("--where", heading.ref(index), cells))
        else:
            proposal.ask(Question("--map", starred if is_one_of_many else heading.ref(index)))
        if has_two_times(cells[0]):
            proposal.causes.append(f"{draft.where}, {draft.label(index)}: found {quote(cells[0])}, expected {ONE_TIME}")


def _in_common(asked: Sequence[Sequence[Question]]) -> Iterator[Question]:
    """Whichever input it is, these hold, and most have an account."""
    by_subject: dict[tuple[str, str], list[Question]] = {}
    for question in chain(*asked):
        by_subject.setdefault((question.flag, question.name), []).append(question)
    for (flag, name), found in by_subject.items():
        if len(found) == len(asked) or name == "customer_code":
            choices = tuple(dict.fromkeys(choice for each in found for choice in each.choices))
            yield found[0] if len(set(found)) == 1 else Question(flag, name, choices)


def _stand_in(flag: Flag, table: Input, choices: Sequence[str]) -> str:
    choices = [each for each in choices if each != MISSING]
    if flag.option != "--set" or not (flag.name in table.column or flag.name.endswith("date")):
        return next(iter(choices), {"--value": "0", "--scale": "1", "--map": "ignore"}.get(flag.option, OPEN))
    if flag.name.endswith("date"):
        return "2024-01-02"
    column = table.column[flag.name]
    # Only real time has rows of every length.
    own = ["RT"] if "RT" in column.choices else column.choices
    return str(next(iter(own), SOMETHING if column.type == "varchar" or column.is_unit else column.min or 1))
