"""Patterns for names: `*` fits any text, `?` one letter, and `{date}` a day or a month."""

import re
from functools import lru_cache

_LONGEST_NAME, _LONGEST_DATE = 500, 20
_FULL = "january|february|march|april|may|june|july|august|september|october|november|december"
# A letter for each part of a date. N is a year that no separator sets off, and ~ a separator that may be left out.
_PARTS = {
    "Y": "(?:199|20[0-9])[0-9]", "N": "20[1-3][0-9]", "y": "[0-9]{2}", "M": "(?:0[1-9]|1[0-2])",
    "m": "(?:0?[1-9]|1[0-2])", "D": "(?:0[1-9]|[12][0-9]|3[01])", "d": "(?:0?[1-9]|[12][0-9]|3[01])",
    "B": f"(?:{_FULL}|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)", "-": "[-_. ]", "~": ",?[-_. ]?",
    "F": f"(?:{_FULL})",
}  # fmt: skip
# Only these are plainly dates, the surest first. In the others, digits or letters may name an account.
_PLAIN = ("Y-M-D", "M-D-Y", "Y-M", "NMD", "MDN", "DBY", "D-B-Y", "B~d-~Y", "B~Y", "Y~B", "M-Y", "NM", "B~y", "F")
_OTHERS = ("Y-m-d", "m-d-Y", "d-m-Y", "m-d-y", "Y-m", "m-Y", "YMD", "MDY", "DMY", "YM", "MY", "d~B~Y", "d~B~y", "B")


def _spelled(form: str) -> str:
    return "".join(map(_PARTS.__getitem__, form))


def fits(pattern: str, name: str) -> bool:
    """It keeps every place that the pattern may have reached, so it never goes back and cannot take long."""
    name, places = name.casefold(), {0} if len(name) <= _LONGEST_NAME else set()
    for token in re.findall(r"\{date\}|.", pattern.casefold(), re.DOTALL):
        if token == "*":
            places = set(range(min(places, default=len(name) + 1), len(name) + 1))
        elif token == "{date}":
            places = {end for start, end in _dates_in(name) if start in places}
        else:
            places = {place + 1 for place in places if place < len(name) and token in ("?", name[place])}
    return len(name) in places


def fits_path(pattern: str, path: str) -> bool:
    """A pattern may begin with the folders that the file is in."""
    wanted, names = (re.split(r"[/\\]", each) for each in (pattern, path))
    return len(wanted) <= len(names) and all(map(fits, reversed(wanted), reversed(names)))


def pattern_of(name: str) -> str:
    # A sheet's whole title may be a month.
    name = re.sub(rf"(?i) \[{_PARTS['B']}\]$", " [{date}]", name.replace("*", "?"))
    for form in _PLAIN:
        # Beside a date, more digits are rather an account's.
        if "N" in form and "{date}" in name:
            continue
        # A word may end where the next begins with a capital.
        start = "(?<![0-9])" if form[0] not in "BF" else "(?:(?<![A-Za-z])|(?<=[a-z])(?=[A-Z]))"
        name = re.sub(f"{start}(?i:{_spelled(form)})(?![0-9]{'a-z' * (form[-1] in 'BF')})", "{date}", name)
    return name


@lru_cache(64)
def _dates_in(name: str) -> list[tuple[int, int]]:
    date = re.compile("|".join(map(_spelled, (*_PLAIN, *_OTHERS))))
    spans = ((start, start + size) for start in range(len(name)) for size in range(3, _LONGEST_DATE))
    return [span for span in spans if span[1] <= len(name) and date.fullmatch(name, *span)]
