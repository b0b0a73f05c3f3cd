"""The unit of each column of numbers, wherever it stands: in a name, a row of units, a column `uom` or --set."""

from collections.abc import Iterator
from decimal import Decimal

from msrs.catalog import Input, InputColumn
from msrs.messages import Question, one_of, quote
from msrs.reading.inputs.layout import UNITS, Source
from msrs.reading.inputs.proposing import name_hints
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.spellings import folded


def allowed(table: Input) -> list[str]:
    return [unit for unit in UNITS if table.has_intervals or not unit.endswith("h")]


def settle_units(draft: Draft, asks: bool) -> None:
    """With `asks`, MW is never assumed."""
    unnamed = False
    for source, column in draft.numbers.items():
        if column.is_mw:
            unnamed |= not _settle_unit(draft, column, source)
        elif isinstance(source, int) and source not in draft.scales:
            _check_other_unit(draft, column, source)
    for index in (index for index in draft.scales if index not in draft.numbers):
        draft.fault("it holds no amounts, so it cannot be multiplied", index=index)
    if not unnamed or "uom" in draft.sources or draft.sheet.is_derived:
        return
    said = {unit: text.strip() for text in _texts_around(draft) for unit in name_hints.units_in(text)}
    draft.says_mwh, question = said.get("mwh", ""), Question("--set", "uom", allowed(draft.table))
    if other := next((unit for unit in said if unit not in ("mw", "mwh")), None):
        draft.fault(
            f"its numbers have no unit of their own, and {quote(said[other])} suggests that they are not in MW. "
            f"Say which with --set uom={other if other in UNITS else 'kw'} or --set uom=mw",
            question,
        )
    elif asks and not said and not draft.flagged("--map").issuperset(draft.numbers):
        draft.fault("nothing says which unit its numbers are in", question)


def _settle_unit(draft: Draft, column: InputColumn, source: Source) -> bool:
    """False where nothing names one. Our own name of a column ends in mw whatever a file keeps in it."""
    heading, by_role = draft.heading, "" if draft.hours else draft.found_as.get(column.name, "")
    target = next((unit for unit in UNITS if by_role.endswith(unit)), None)
    named = {target} - {"mw"}
    if isinstance(source, int):
        own, below = name_hints.unit_in(heading.names[source]), heading.units[source]
        scale = draft.scales.get(source)
        if scale and target and (own not in UNITS or scale == Decimal(UNITS[own][1]) / Decimal(UNITS[target][1])):
            own = target
        if own and target and own != target:
            better = f"Use --map {quote(f'{heading.ref(source)}={own}')}, and it is converted"
            scaled = Question("--scale", heading.ref(source))
            advice = better if own in UNITS else f"Multiply it into {UNITS[target][0]} with --scale"
            draft.fault(f"it would read {own} as {target}. {advice}", *[scaled] * (own not in UNITS), index=source)
            return True
        named |= {own} if heading.folded[source] != folded(column.name) else set()
        if not scale or name_hints.unit_in(below) in UNITS:
            named |= {name_hints.unit_in(below) or (quote(below) if folded(below) else None)}
    found = " or ".join(sorted(filter(None, named)))
    if found and found not in allowed(draft.table) and isinstance(source, int):
        expected = one_of(UNITS[unit][0] for unit in allowed(draft.table))
        draft.fault(f"found {found}, expected {expected}", index=source)
    elif found:
        draft.units[source] = found
    return bool(found or isinstance(source, str) or name_hints.unit_in(heading.described(source)))


def _texts_around(draft: Draft) -> Iterator[str]:
    heading = draft.heading
    yield draft.sheet.title or ""
    yield from (cell for _, cells in heading.titles for cell in cells)
    # Beside the hours may stand the day's total, or what the row's numbers are.
    for index in draft.unused if draft.hours else ():
        yield from (heading.described(index), heading.examples[index])


def _check_other_unit(draft: Draft, column: InputColumn, source: int) -> None:
    """Only MW are converted, so any other number must be in the unit of its column."""
    text, period = draft.heading.described(source), name_hints.period_in(column.description)
    is_per_other = name_hints.period_in(text) not in (None, period or name_hints.period_in(text))
    if is_per_other or name_hints.names_other_money(text) or set(name_hints.units_in(text)) - {"mw", "mwh"}:
        draft.fault(
            f"found {quote(text)}, expected the unit of {column.name}. {column.description} "
            "Multiply it into that with --scale, as by 1000 for a price per kWh",
            Question("--scale", draft.heading.ref(source)),
            index=source,
        )
