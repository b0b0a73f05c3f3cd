"""What the name of a column that is not ours says about it: its unit, its zone, or that it is an end."""

import re

_UNIT = re.compile(r"(?:(?<![A-Za-z])|(?<=[a-z])(?=[KM]|kW))[kKmM][wW][hH]?(?![a-z])|(?i:[km]wh?$)")
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_ZONES = {
    **dict.fromkeys(("ept", "est", "edt", "et", "eastern", "local", "prevailing"), "eastern"),
    **dict.fromkeys(("utc", "gmt"), "utc"),
}
_END_WORDS = {"end", "ends", "ending", "he", "stop", "to", "until", "thru", "through"}


def unit_in(name: str) -> str | None:
    found = _UNIT.search(name)
    return found[0].lower() if found else None


def zone_in(name: str) -> str | None:
    zones = {_ZONES[word] for word in _words(name) if word in _ZONES}
    if not zones and name.lower().endswith("ept"):
        return "eastern"
    return zones.pop() if len(zones) == 1 else None


def is_an_end(name: str) -> bool:
    return bool(_END_WORDS & set(_words(name)) or re.search(r"(?i)^end|end(ing)?(utc|ept|time)?$", name.strip()))


def is_a_start(name: str) -> bool:
    return bool(re.search(r"(?i)start|begin", name) or "hb" in _words(name))


def is_bookkeeping(name: str) -> bool:
    """It tells when the row was written, not which interval it is about."""
    return bool(re.search(r"(?i)update|creat|modif|publish|post|insert|export|extract|retriev|as.?of", name))


def _words(name: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(name)]
