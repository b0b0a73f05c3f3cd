"""Which mappings read a sheet: the command line's, those that are saved for it, or the Load page's."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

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

    @property
    def key(self) -> str:
        return f"{self.sheet.path}|{self.name}"

    @property
    def pattern(self) -> str:
        """A mapping that gives the days is for no other month's file."""
        name = self.sheet.file.name + self.sheet.file.only
        is_dated = any(flag.option == "--set" and flag.name in DAY_COLUMNS for flag in self.mapping.flags)
        return self.told.pattern or (self.saved.pattern if self.saved else name if is_dated else pattern_of(name))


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
