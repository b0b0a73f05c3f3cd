"""Which input a sheet holds."""

import re
from collections.abc import Sequence

from msrs.messages import Question, RefusedError, quote
from msrs.reading.containers.sheet import NotCoveredError, Sheet
from msrs.reading.inputs import name_hints
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.options import Options
from msrs.reading.times import has_clock

_OTHER_WAYS = {"interval_start_utc": " (or datetime_beginning_ept, or date with hour_ending)"}


def ranked(layouts: Sequence[Layout]) -> list[Layout]:
    """Those that lack nothing first, and among them the one that matches most."""
    possible = [layout for layout in layouts if len(layouts) == 1 or not _is_ruled_out(layout)]
    return sorted(possible, key=lambda layout: (bool(layout.missing), -_matches(layout), len(layout.missing)))


def choose(sheet: Sheet, layouts: Sequence[Layout], options: Options) -> Layout | NotCoveredError:
    named = [each for each in layouts if each.table.only_if_named and _is_named(sheet, each.table.only_if_named)]
    best, *others = layouts = ranked(named if any("mw" not in each.missing for each in named) else layouts)
    where = f"{sheet.path}, line {best.heading.line}"
    if best.missing or not best.used:
        return _fits_none(sheet, where, max(layouts, key=_resemblance), options)
    if meant := [other for other in others if other.missing and _is_meant(other, rather_than=best)]:
        nearest = max(meant, key=_resemblance)
        raise RefusedError(f"{where}: {_needs(nearest)}, or --as {best.table.name} if it is that", *_questions(nearest))
    if tied := [each.table.name for each in others if not each.missing and _matches(each) == _matches(best)]:
        raise RefusedError(
            f"{where}: its columns fit {best.table.name} and {' and '.join(tied)} alike. Choose with --as",
            Question("--as", choices=(best.table.name, *tied)),
        )
    if best.faults:
        raise RefusedError(f"{where}: {best.faults[0]}")
    return best


def _is_named(sheet: Sheet, word: str) -> bool:
    return any(name_hints.folded(word) in name_hints.folded(name) for name in (sheet.file.name, sheet.title or ""))


def _matches(layout: Layout) -> int:
    return len(layout.used) + layout.options_used


def _resemblance(layout: Layout) -> tuple[int, int]:
    return 2 * _matches(layout) - len(layout.missing), len(layout.used)


def _names_match(layout: Layout, pattern: str) -> bool:
    return any(re.search(pattern, name_hints.folded(name)) for name in layout.heading.names)


def _is_ruled_out(layout: Layout) -> bool:
    if not layout.table.never_with:
        return bool(layout.table.only_if_named)
    heading = layout.heading
    return _names_match(layout, layout.table.never_with) or any(
        has_clock(heading.examples[index]) and not name_hints.is_bookkeeping(heading.names[index])
        for index in layout.ignored
    )


def _is_meant(other: Layout, rather_than: Layout) -> bool:
    """A file that lacks a column of its input must not pass for another input that happens to fit."""
    best = rather_than
    if len(other.missing) == 1 and len(other.used) > len(best.used) + 1:
        return True
    # A --set may be for another file of the command, so it does not outweigh columns that leave no doubt.
    is_sure = _names_match(best, best.table.sure_with) if best.table.sure_with else not best.filled
    is_as_close = _matches(other) >= _matches(best) and len(other.used) >= max(len(best.used) - 2, 1)
    return other.options_used > best.options_used and is_as_close and (not is_sure or other.mapped > best.mapped)


def _fits_none(sheet: Sheet, where: str, nearest: Layout, options: Options) -> NotCoveredError:
    """A table may hold money, so only notes are passed over: on another sheet, or in a file of a general kind."""
    found, lacking = len(nearest.used), len(nearest.missing)
    if lacking and (
        found > lacking or (options.constants and found == lacking == 1) or (options.as_input and sheet.title is None)
    ):
        raise RefusedError(f"{where}: {_needs(nearest)}", *_questions(nearest))
    advice = f"It most resembles {_needs(nearest, ', which')}" if found else "--as, --map and --set adapt a file"
    names = ", ".join(filter(None, nearest.heading.names))
    cause = f"{where}: its columns are not those of any input: found {quote(names)}. {advice}"
    if sheet.title is None and not sheet.file.name.lower().endswith((".txt", ".json")):
        raise RefusedError(f"{cause}. `msrs templates` shows the inputs", Question("--as"), Question("--map"))
    return NotCoveredError(cause)


def _questions(layout: Layout) -> list[Question]:
    """An amount or a time is in some column. Whose the rows are, and of what kind, the user may have to say."""
    columns = [layout.table.column[name] for name in layout.missing if name in layout.table.column]
    constants = [each for each in columns if not each.scale and each.type != "timestamp"]
    return [
        Question("--as", choices=(layout.table.name,)),
        *[Question("--map")] * (len(constants) < len(layout.missing)),
        *(Question("--set", each.name, tuple(map(str, each.choices))) for each in constants),
    ]


def _needs(layout: Layout, link: str = "") -> str:
    columns = " and the column ".join(name + _OTHER_WAYS.get(name, "") for name in layout.missing)
    return (
        f"{layout.table.name}{link} needs the column {columns}. "
        "Use --map if the file calls it something else, or --set to give all rows one value"
    )
