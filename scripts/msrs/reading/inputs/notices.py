"""What a load says of how it read its files. No column and no flag is dropped without a word."""

from collections.abc import Iterable, Iterator, Sequence

from msrs.messages import RefusedError, counted, quote
from msrs.reading.inputs.mapping import SETTINGS, Mapping
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.readings import Reading
from msrs.reading.inputs.saved import Saved
from msrs.reading.spellings import folded

_MOST_NAMED = 10


def about_reading(reading: Reading, draft: Draft, saved: Iterable[Saved]) -> Iterator[str]:
    sheet, heading = draft.sheet, draft.heading
    if reading.is_by_saved:
        yield f"{sheet.path}: read by the mapping {quote(reading.name)}."
    for each in (each for each in saved if each.name != reading.told.save_as.lower() and each.fits_name(sheet)):
        if not reading.saved and each.fits_header(sheet):
            yield f"{sheet.path}: the mapping {quote(each.name)} fits it too, and was not applied."
    expected = {"", *map(folded, draft.table.unused_columns)}
    has_a_use = {*draft.wanted, *draft.translations, *draft.parts * draft.mapping.adds_up}
    passed = [at for at in draft.passed if heading.folded[at] not in expected and at not in has_a_use]
    if passed and not reading.is_by_saved:
        names = ", ".join(quote(draft.label(index)) for index in passed[:_MOST_NAMED]) + ", ..." * bool(
            passed[_MOST_NAMED:]
        )
        yield f"{sheet.path}: ignored {counted(len(passed), 'column')}: {names}."
    for flag in draft.overruled:
        yield f"{sheet.path} has its own {flag.name}, so {quote(flag.value)} does not apply to it."
    if sum(len([cell for cell in cells if cell.strip()]) > 2 for _, cells in heading.titles) > 1:
        yield f"{sheet.path}: took line {heading.line} for the header, and skipped the rows above it."


def about_flags(mapping: Mapping, drafts: Sequence[Draft]) -> Iterator[str]:
    """Of the command line. Raises for a flag that would have changed numbers, had it found its column."""
    used = {flag for draft in drafts for flag, columns in draft.named.items() if columns}
    used |= {flag for draft in drafts for flag in (*draft.filled, *draft.overruled)}
    for flag in (flag for flag in mapping.given() if flag not in used and not flag.is_of_a_sheet and flag.name != "*"):
        if flag.option in ("--map", "--where", "--value", "--scale"):
            name = flag.name.rpartition(":")[0] if flag.option == "--value" else flag.name
            raise RefusedError(f"{flag.option}: no file has a column {quote(name)}")
        is_idle = flag.option == "--sum" and not any(draft.table.quantities for draft in drafts)
        if is_idle or (flag.option in ("--set", "--ignore") and folded(flag.name) not in map(folded, SETTINGS)):
            yield f"No file had a use for {' '.join(flag.words)}, so it was ignored."
