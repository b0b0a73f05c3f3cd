"""What happens to a row's text before it is read: --where, --value, and a day put before a time of day."""

import re

from msrs.reading import numbers
from msrs.reading.inputs.layout import Layout
from msrs.reading.inputs.mapping import MISSING
from msrs.sql import listed, literal

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,15})?")


def may_be_missing(layout: Layout) -> list[int]:
    return sorted({*layout.qualities, *(at for at, words in layout.translations.items() if MISSING in words.values())})


def rewritten(body: str, layout: Layout) -> str:
    """With --where it has a column `is_unwanted`, and for each column that `may_be_missing` one such as `missing3`."""
    amounts, cells = layout.numbers, []
    missing = {at: [_is_unwanted(layout, at)] if at in layout.qualities else [] for at in may_be_missing(layout)}
    for index, words in layout.translations.items():
        cases, stand_in = "", "'0'" if index in amounts else f"c{index}"
        for cell, value in words.items():
            test = _is_cell(f"c{index}", cell, index in amounts)
            if value == MISSING:
                missing[index].append(test)
            cases += f" when {test} then {stand_in if value == MISSING else literal(value)}"
        cells.append(f"case {cases} else c{index} end as c{index}")
    marks = [f"coalesce({' or '.join(tests)}, false) as missing{index}" for index, tests in missing.items()]
    if layout.wanted:
        unwanted = (_is_unwanted(layout, index) for index in layout.wanted if index not in layout.qualities)
        marks.append(f"{' or '.join(unwanted) or 'false'} as is_unwanted")
    if any("" in words for words in layout.translations.values()):
        every = ", ".join(f"c{index}" for index in range(len(layout.heading.names)))
        body = f"(select *, trim(concat({every})) <> '' as is_filled from {body})"
    return _selected(_selected(body, cells, marks), _with_days(layout), [])


def _is_unwanted(layout: Layout, index: int) -> str:
    """--where may give a cell as the file has it, or as --value translates it."""
    values = layout.wanted[index]
    own = [cell for cell, value in layout.translations.get(index, {}).items() if value.lower() in values]
    return f"lower(trim(c{index})) not in ({listed([*values, *own])})"


def _selected(body: str, cells: list[str], marks: list[str]) -> str:
    every = f"* replace ({', '.join(cells)})" if cells else "*"
    return f"(select {', '.join([every, *marks])} from {body})" if cells or marks else body


def _is_cell(text: str, cell: str, is_amount: bool) -> str:
    if not cell:
        return f"({numbers.is_blank(text)} and is_filled)"
    is_same = f"lower(trim({text})) = {literal(cell)}"
    if is_amount and _PLAIN_NUMBER.fullmatch(cell):  # However many zeros end it.
        return f"({is_same} or {numbers.exact(f'trim({text})')} = {cell})"
    return f"({is_same} and not {numbers.is_padded_dash(text)})" if is_amount else is_same


def _with_days(layout: Layout) -> list[str]:
    columns = []
    for clock, day in layout.days_of_clocks.items():
        text = f"trim({f'c{day}' if isinstance(day, int) else literal(day)})"
        # Excel drops the zeros that 0015 begins with.
        time = (
            f"case when regexp_full_match(c{clock}, '[0-9]{{1,3}}') then lpad(c{clock}, 4, '0') else trim(c{clock}) end"
        )
        dated = f"regexp_replace({text}, '[ T]+[0-9]?[0-9]:[0-9][0-9].*', '') || ' ' || {time}"
        columns.append(f"case when trim(c{clock}) = '' then '' else {dated} end as c{clock}")
    return columns
