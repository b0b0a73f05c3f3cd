"""One value as text. Decimals are formatted digit for digit, never by way of a float."""

import re
from decimal import Decimal

# A spreadsheet would run text that starts with one of these.
FORMULA_START = r"[=+\-@\t\r]"
SHADOW_MARK = " (shadow)"


def shortest(number: Decimal | int, at_least: int = 0, *, grouped: bool = False) -> str:
    """Without trailing zeros, but with `at_least` decimals."""
    whole, _, fraction = format(Decimal(number), ",f" if grouped else "f").partition(".")
    fraction = fraction.rstrip("0").ljust(at_least, "0")
    return f"{whole}.{fraction}" if fraction else whole


def listed_text(value: object, *, grouped: bool = False) -> str:
    """A cell of a listing. Its decimals are money, so they keep their cents."""
    if isinstance(value, Decimal):
        return shortest(value, at_least=2, grouped=grouped)
    return "" if value is None else str(value)


def figure_text(value: object) -> str:
    """A number in a column of a page. It keeps up to four decimals whatever they are, so that the points line up."""
    if not isinstance(value, Decimal):
        return str(value)
    return shortest(value, at_least=min(-int(value.as_tuple().exponent), 4), grouped=True)


def with_thousands(formula: str) -> str:
    """Each number in it with separators."""
    return re.sub(r"(?<![0-9.])[0-9]{4,}", lambda whole: f"{int(whole[0]):,}", formula)


def amounts_with_thousands(sentence: str) -> str:
    """Its amounts with separators. Years, IDs, versions and PJM's column numbers stay as they are."""
    formula = r"should be .*?(?=, (?:by|which) |\.\s|$)|rule, .*?, gives|lacks [0-9.b, ]+, so|so [0-9. and]+ of "
    amount = r"(?<![\w./\[])(?<![Cc]olumn )([0-9]{4,}\.[0-9]{2})\b(?! (?:adds up|is not checked|should be))"
    return re.sub(f"{formula}|{amount}", lambda found: with_thousands(found[0]) if found[1] else found[0], sentence)


def guarded(text: str) -> str:
    return f"'{text}" if re.match(FORMULA_START, text) else text
