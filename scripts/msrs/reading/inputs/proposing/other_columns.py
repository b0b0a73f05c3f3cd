"""The columns that are none of the input's. Each is applied, is known to change no number, or stays unknown."""

import re
from collections.abc import Callable, Collection, Sequence
from decimal import Decimal

from msrs.catalog.meanings import OPPOSITE, USUAL, Meaning
from msrs.reading.inputs.layout import UNITS
from msrs.reading.inputs.mapping import MISSING, Flag
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.spellings import folded

_MAY_BE_AN_HOUR = re.compile(r"(h\w{0,3} ?|p)?\d[\d.*x -]*([ap]m)?|.*\d:\d\d.*", re.IGNORECASE)


def _accounts_in(draft: Draft, index: int, accounts: Collection[str]) -> set[str]:
    has_account = "customer_code" in draft.table.column
    return {cell.upper() for cell in draft.heading.samples[index] if has_account and cell.upper() in accounts}


def apply_meanings(draft: Draft, accounts: Collection[str]) -> None:
    table, unit = draft.table, draft.meanings["unit"]
    kinds = table.column["kind"].choices if "kind" in table.column else ()
    for index in draft.unused:
        meant, samples, role = draft.meant.get(index), draft.heading.samples[index], None
        is_unit = meant == "unit" and any(map(unit.read, samples))
        # A month may have no rows.
        is_account = _accounts_in(draft, index, accounts) or (
            "customer_code" in table.column and not any(draft.heading.samples)
        )
        if is_account and meant == "part" and re.search("account|acct", draft.names[index]):
            role = "customer_code"
        # Who keeps the rows of a unit has said what theirs is.
        elif is_unit or (index in draft.wanted and all(unit.read(each) in UNITS for each in draft.wanted[index])):
            role = "uom" if any(column.is_mw for column in table.columns) else None
        elif meant == "side" and any(column.is_signed_by_side for column in table.columns):
            role = "side"
        elif meant == "side" and "purchase" in kinds and not draft.mapping.constant("kind"):
            role = "kind"
        if role:
            draft.sources.setdefault(role, index)


def settle_unit(draft: Draft, is_unit: Callable[[str], object]) -> None:
    """A column Unit may name a generating unit. Beside an account and a node, it counts only if `units` has it."""
    table, sources, samples = draft.table, draft.sources, draft.heading.samples
    bare = draft.column_meaning("unit") if table.names_units else None
    if bare is not None and (not table.unit_gives or any(map(is_unit, samples[bare]))):
        sources.setdefault("unit_id", bare)
    named = draft.unit_source
    if isinstance(named, int) and set(table.unit_gives) <= set(sources) and not any(map(is_unit, samples[named])):
        del sources["unit_id"]


def account_for_the_rest(draft: Draft, accounts: Collection[str]) -> None:
    ignored = draft.flagged("--ignore") - draft.flagged("--map")
    has_star = Flag("--ignore", "*") in draft.mapping.flags
    for index in sorted(set(draft.unused).difference(draft.limited, draft.passed, ignored)):
        meant, has_name = draft.meant.get(index), bool(draft.heading.folded[index])
        is_factor = bool(meant and draft.meanings[meant].scales and _kept_cells(draft, index))
        is_chosen_by = index in draft.wanted or MISSING in draft.translations.get(index, {}).values()
        draft.parts += [index] * (meant == "part" and bool(draft.table.quantities))
        if meant == "revision" and draft.table.quantities and index in draft.wanted:
            draft.qualities += [index] * (draft.mapping.adds_up or bool(draft.mapping.setting("clock_change")))
        elif meant == "revision" and draft.table.quantities:
            cells, words = draft.heading.samples[index], draft.meanings[meant]
            draft.revisions += [index] * all(re.search(r"\d", cell) or words.read(cell) for cell in cells)
        if (is_chosen_by and not is_factor) or _is_harmless(draft, index, accounts) or (has_star and has_name):
            draft.passed.append(index)
        elif all(map(test := _test_of_usual(draft, index), _kept_cells(draft, index))) or not has_name:
            draft.limited[index] = test
            draft.multipliers += [index] * is_factor
        else:
            draft.unknown.append(index)
    draft.has_whole_days = _has_only_rows_of_zero(draft)


def _is_harmless(draft: Draft, index: int, accounts: Collection[str]) -> bool:
    name, samples, sources = draft.names[index], draft.heading.samples[index], draft.sources
    whose = sources.get("customer_code", "")
    if isinstance(whose, str) and _accounts_in(draft, index, accounts) - {whose.upper()}:
        return index in draft.flagged("--map") and index in draft.parts
    node = re.fullmatch("(source|sink|)(p?node|location|)name", name)
    return (
        name in map(folded, draft.table.unused_columns)
        # Beside a deal's own ID, a column of words says what kind of deal it is.
        or (index in draft.parts and (not draft.table.runs_ahead or all(re.search(r"\d", cell) for cell in samples)))
        or bool(re.fullmatch(draft.meanings["note"].names, name))
        or (index in draft.revisions and draft.mapping.setting("revision") == "latest")
        # pandas numbers the rows in a first column without a name.
        or ((draft.meant.get(index) == "row_number" or not (index or name)) and "".join(samples).isdigit())
        or (draft.meant.get(index) == "trade_date" and draft.day_source is not None)
        or (name == "date" and "term" in sources and draft.table.runs_ahead)
        or (name == "unitname" and isinstance(sources.get("unit_id"), int))
        or bool(node and isinstance(sources.get(f"{node[1]}_pnode_id".lstrip("_")), int))
    )


def scaled_by(draft: Draft, meaning: Meaning) -> list[int]:
    """The columns that one of this meaning multiplies."""
    numbers = ((at, column.name in draft.table.quantities) for at, column in draft.numbers.items())
    return [at for at, is_quantity in numbers if isinstance(at, int) and is_quantity == (meaning.scales == "quantity")]


def factor_of(draft: Draft, meaning: Meaning) -> Decimal | None:
    """The product of all columns that multiply what one of this meaning does. None unless each has one value."""
    product = Decimal(1)
    for index in set(draft.unused) & set(draft.meant):
        if (its := draft.meanings[draft.meant[index]]).scales == meaning.scales:
            factor, *others = {its.factor(cell) for cell in _kept_cells(draft, index)} or {Decimal(1)}
            if others or not factor:
                return None
            product *= factor
    return product


def _kept_cells(draft: Draft, index: int) -> Sequence[str]:
    return draft.wanted.get(index) or draft.heading.samples[index]


def _test_of_usual(draft: Draft, index: int) -> Callable[[str], bool]:
    """No value passes in a column without a meaning, which must be empty."""
    meaning = draft.meaning_of(index)
    if not meaning:
        return lambda _: False
    if meaning.scales:
        scales = {draft.scales.get(source, 1) for source in scaled_by(draft, meaning)}
        own, is_applied = meaning.factor([*_kept_cells(draft, index), "1"][0]), scales == {factor_of(draft, meaning)}
        return lambda cell: is_applied and (meaning.factor(cell) if cell else 1) == own
    kind = draft.sources.get("kind", "")
    is_opposite = isinstance(kind, str) and kind and kind.lower() in meaning.opposite_kinds.split("|")
    agreeing = None if isinstance(kind, int) and meaning.opposite_kinds else OPPOSITE if is_opposite else USUAL
    return lambda cell: bool(agreeing) and meaning.read(cell) == agreeing


def _has_only_rows_of_zero(draft: Draft) -> bool:
    """Of a file without hours. A column that is passed over and holds a number may be the hour, under another name."""
    source, samples = draft.sources.get("mw"), draft.heading.samples
    if not draft.table.takes_rows_of_zero or source is None or "interval_start_utc" not in draft.missing:
        return False
    amounts = samples[source] if isinstance(source, int) else [source]
    others = [text for index in draft.unused for text in samples[index]]
    return (
        draft.day_source is not None
        and bool(amounts)
        and not re.search("[1-9]", "".join(amounts))
        and not any(map(_MAY_BE_AN_HOUR.fullmatch, others))
    )
