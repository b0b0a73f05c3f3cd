"""Which mappings read a sheet: the command line's, those that are saved for it, or the Load page's."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from msrs.messages import RefusedError, quote
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs.layout import DAY_COLUMNS
from msrs.reading.inputs.mapping import DESCRIBING, Flag, Mapping, Told
from msrs.reading.inputs.patterns import pattern_of
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.saved import Saved, header_key, is_named_like


@dataclass(frozen=True)
class Page:
    """The Load page's answers, by the `key` of each reading, and the paths of the sheets that it leaves out."""

    answers: dict[str, Told] = field(default_factory=dict)
    left_out: Collection[str] = ()
    uses_saved: bool = True
    # Answers count only when the user presses Load, and not when more files are dropped.
    is_pressed: bool = True


@dataclass(frozen=True, eq=False)
class Reading:
    sheet: Sheet
    mapping: Mapping
    told: Told
    # The saved mapping that fits the sheet. `is_by_saved` unless an answer has taken its place.
    saved: Saved | None = None
    is_by_saved: bool = False

    @property
    def name(self) -> str:
        return self.saved.name if self.saved else ""

    def takes_from_its_mapping(self, names: Collection[str]) -> bool:
        """One of these values, unconfirmed for this file. A form that is sent as it came confirms nothing."""
        flags = self.saved.mapping.given("--set") if self.saved and not self.told.is_meant else ()
        return any(flag.name in names and self.mapping.setting(flag.name) == flag.value.lower() for flag in flags)

    @property
    def key(self) -> str:
        return f"{self.sheet.path}|{self.name}"

    @property
    def pattern(self) -> str:
        if self.told.pattern or self.saved:
            return self.saved.pattern if self.saved and not self.told.pattern else self.told.pattern
        file = self.sheet.file
        # A sum must not take in a new sheet.
        name = file.name + (self.sheet.path.removeprefix(file.path) if self.mapping.adds_up else file.only)
        if any(flag.option == "--set" and flag.name in DAY_COLUMNS for flag in self.mapping.flags):
            return name  # It is for no other month's file.
        # A name that is only a date tells nothing, but its folder may.
        is_bare = re.fullmatch(r"\{date\}\.\w+", pattern_of(name))
        return pattern_of(PurePath(*PurePath(file.path).parts[-2:]).as_posix() if is_bare else name)


def readings_of(sheet: Sheet, told: Told, saved: Collection[Saved], page: Page | None) -> list[Reading]:
    """Empty for a sheet that --ignore names, as in [Summary]."""
    named = [each for each in saved if each.fits_name(sheet) and not sheet.is_derived and (not page or page.uses_saved)]
    is_described = any(flag.option in DESCRIBING and not flag.is_of_a_sheet for flag in told.mapping.flags)
    fitting = [] if is_described else [each for each in named if each.fits_header(sheet)]
    if sheet.title is not None and not fitting:
        of_workbook = [each.mapping for each in saved if is_named_like(each.pattern.partition(" [")[0], sheet)]
        ignored = [flag.name.casefold() for each in (told.mapping, *of_workbook) for flag in each.given("--ignore")]
        if f"[{sheet.title}]".casefold() in ignored:
            return []
    # Where the header has changed and one mapping was saved anew, the others must not drop out unseen.
    others = [each for each in named if fitting and all(map(each.reads_another_part, fitting))]
    fitting += [each for each in others if any(each.is_like(cells) for _, cells in sheet.head)]
    found = [Reading(sheet, each.mapping.plus(*told.mapping.flags), told, each, True) for each in fitting]
    return [
        replace(each, mapping=answer.mapping, told=answer, is_by_saved=False)
        if page and (answer := page.answers.get(each.key))
        else each
        for each in found or [Reading(sheet, told.mapping, told)]
    ]


def to_save(told: Told, drafts: Collection[tuple[Reading, Draft]]) -> Iterator[Saved]:
    """A mapping for each name that the load saves. Its other files may have had no use for the flags."""
    for name in filter(None, dict.fromkeys([told.save_as, *(reading.told.save_as for reading, _ in drafts)])):
        own = [(at, its) for at, its in drafts if at.told.save_as == name and is_named_like(at.pattern, at.sheet)]
        own = [(at, its) for at, its in own if not at.sheet.is_derived]
        own = [(at, its) for at, its in own if its.filled or any(its.named.values())] or own
        kinds = {(at.pattern, header_key(its.heading.names), at.mapping): (at, its) for at, its in own}
        if len(kinds) != 1:
            paths = " and ".join(reading.sheet.path for reading, _ in list(kinds.values())[:2])
            advice = "Save one for each. If only their names differ, give a pattern for both with --for"
            cause = f"it cannot be for both {paths}. {advice}" if kinds else "it fits none of this load's inputs"
            raise RefusedError(f"The mapping {quote(name)} cannot be saved: {cause}")
        reading, draft = own[0]
        mapping = Mapping([flag for flag in reading.mapping.given() if flag not in draft.overruled])
        yield Saved.of(
            name.lower(), reading.pattern, draft.heading.names, mapping.plus(Flag("--as", value=draft.table.name))
        )
