"""What a column's name or a title says: its unit, or that it is an end."""

import re
from collections.abc import Sequence

from msrs.catalog.meanings import words_of
from msrs.reading.spellings import folded

_UNIT = re.compile(
    r"""(?:(?<![A-Za-z])|(?<=[a-z])(?=[KM]|kW)) [kKmMG](?:[ _](?=[wW][hH]\b))?[wW][hH]? (?![a-z])
    | (?<![A-Za-z]) [wW]h (?![a-z]) | (?<![^(_]) WH (?![^)_]) | (?<=\() W (?=\)) | (?i:[km]wh?$)
    | (?i: \b (?:kilo|mega|giga) watts? (?:[ -]?hours?)? \b | \b watt [ -]? hours? \b )""",
    re.VERBOSE,
)
_PER_UNIT = re.compile(r"(?i)(/|(?<![a-z])per)[ _]?[km]?wh?(?![a-z])")
_OTHER_MONEY = re.compile(r"(?i)(/|(?<![a-z])per)[ _]?kw|¢|\bcents\b|\$ ?000|thousands")
_END_WORDS = {"end", "ends", "ending", "he", "stop", "to", "until", "thru", "through", "close"}
_INTERVAL_END = re.compile(
    r"(interval|period|read(ing)?|usage|date|time|stamp)*(end(s|ing)?|stop|to|until)"
    r"(date|time|stamp|at|dt|ts|utc|gmt|e[psd]?t|eastern|local)*"
)


def are_numbers(cells: Sequence[str]) -> bool:
    """Most of them, since some may mark a reading that is none."""
    return (
        2 * sum(bool(re.fullmatch(r"[-+$( ]*[0-9.][0-9., ]*([eE][-+]?[0-9]+)?[-)% ]*", at)) for at in cells)
        >= len(cells)
        > 0
    )


def units_in(text: str) -> list[str]:
    """In lower case, as kwh. The unit of a price, as in $/MWh, is none."""
    found = (folded(unit) for unit in _UNIT.findall(_PER_UNIT.sub(" ", text[:500].strip())))
    return [re.sub(r"(?<=[kmgwh])(ilo|ega|iga|atts?|ours?)", "", unit) for unit in found]


def unit_in(name: str) -> str | None:
    return next(iter(units_in(name)), None)


def names_other_money(name: str) -> bool:
    """Cents, thousands, or a price per kW."""
    return bool(_OTHER_MONEY.search(name))


def period_in(text: str) -> str | None:
    """Of a rate, as in $/MW-day."""
    found = re.search(r"(?i)(?:/|mw[ -]|\bper )(day|mo|y(?:ea)?r)(?:nth)?\b", text)
    return found[1][0].lower() if found else None


def is_an_end(name: str) -> bool:
    return bool(_END_WORDS & set(words_of(name)) or re.search(r"(?i)^end|end(ing)?(utc|ept|time)?$", name.strip()))


def is_an_intervals_end(name: str) -> bool:
    """Unlike the end of a contract."""
    return bool(_INTERVAL_END.fullmatch(folded(name)))


def is_a_start(name: str) -> bool:
    return bool(re.search(r"(?i)start|begin", name) or {"hb", "from"} & set(words_of(name)))


def is_bookkeeping(name: str) -> bool:
    """It tells when the row was written, not which interval it is about."""
    return bool(re.search(r"(?i)update|creat|modif|publish|post|insert|export|extract|retriev|as.?of", name))
