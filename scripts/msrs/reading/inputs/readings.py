"""Which mappings read a sheet: the command line's, those that are saved for it, or the Load page's."""

from collections.abc import Collection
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


def to_save(told: Told, drafts: Collection[tuple[Reading, Draft]]) -> list[Saved]:
    """A mapping for each name that the load saves. Its other files may have had no use for the flags."""
    found: dict[str, Saved] = {}
    for name in filter(None, dict.fromkeys([told.save_as, *(reading.told.save_as for reading, _ in drafts)])):
        own = [pair for pair in drafts if pair[0].told.save_as == name and not pair[0].sheet.is_derived]
        fitting = [pair for pair in own if is_named_like(pair[0].pattern, pair[0].sheet)]
        flagged = [pair for pair in fitting if pair[1].filled or any(pair[1].named.values())] or fitting
        if not flagged:
            cause = (
                f"its pattern, {quote(own[0][0].pattern)}, fits no file of this load" if own else "no file needs one"
            )
            raise RefusedError(f"The mapping {quote(name)} cannot be saved: {cause}")
        reading, draft = flagged[0]
        flags = [flag for flag in reading.mapping.given() if flag not in draft.overruled]
        mapping = Mapping(flags).plus(Flag("--as", value=draft.table.name))
        for other, its in flagged:
            if (other.pattern, header_key(its.heading.names), other.mapping) != (
                reading.pattern, header_key(draft.heading.names), reading.mapping,
            ):  # fmt: skip
                raise RefusedError(
                    f"{other.sheet.path}: one mapping, {quote(name)}, cannot be for both this and {reading.sheet.path}. "
                    "Save one for each. If only their names differ, give a pattern for both with --for"
                )
        found[name] = Saved.of(name.strip().lower(), reading.pattern, draft.heading.names, mapping)
    return list(found.values())
