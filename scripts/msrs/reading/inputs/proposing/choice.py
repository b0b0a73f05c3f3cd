"""Which input a sheet holds."""

import re
from collections.abc import Sequence

from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.spellings import folded

# A column that finds its place outweighs several that are missing, since a file need not say whose it is.
_WEIGHT = 4


def candidates(drafts: Sequence[Draft]) -> list[Draft]:
    """Those that fit best, and alike."""
    named = [each for each in drafts if each.table.only_if_named and _is_named(each) and "mw" not in each.missing]
    possible = named or [each for each in drafts if len(drafts) == 1 or not each.needs_naming]
    best = max(possible, key=_fit)
    meant = [other for other in possible if _is_meant(other, rather_than=best)]
    best = max(meant, key=_fit, default=best)
    return [each for each in meant or possible if _fit(each) == _fit(best)]


def _fit(draft: Draft) -> tuple[int, int]:
    known = len(draft.used) + len(draft.parts)
    return _WEIGHT * known - len(draft.missing) - len(draft.unknown) - draft.guessed, len(draft.filled)


def _is_named(draft: Draft) -> bool:
    names = (draft.sheet.file.name, draft.sheet.title or "")
    return any(folded(draft.table.only_if_named or "") in folded(name) for name in names)


def _is_meant(other: Draft, rather_than: Draft) -> bool:
    """A --set may be for another file of the command, so it does not outweigh columns that leave no doubt."""
    best, words = rather_than, rather_than.table.sure_with
    is_sure = any(re.search(words, name) for name in best.names) if words else not best.filled
    gain = len(other.filled) - len(best.filled)
    return not is_sure and gain > 0 and 0 <= len(best.used) - len(other.used) <= min(gain, 2, len(best.used) - 1)
