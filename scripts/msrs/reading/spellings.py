"""What one cell means. Each distinct spelling in a column is read once, however many rows have it."""

import re
import unicodedata
from collections.abc import Callable, Collection
from decimal import Decimal

from msrs.catalog import InputColumn
from msrs.messages import Question, one_of

Parser = Callable[[str], object]

_LONGEST_TEXT = 4000
_BOOLEANS = dict.fromkeys(("true", "yes", "y", "1", "1.0"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "0.0"), False
)
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0_]+!)")
# What XML cannot hold, and what would steer a terminal.
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_WHOLE_NUMBER = re.compile(r"[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.0*)?", re.ASCII)
_EXPONENT = re.compile(r"\d(\.\d+)?[eE]\+?\d{1,2}", re.ASCII)
_LARGE_FLOAT = re.compile(r"\d(\.\d+)?[eE]\+\d\d|\d{8,}\.0e\+00", re.ASCII)
_LOST_DIGITS = "all of its digits, which a float or Excel has cut. Get the file again, and keep the column as text"


class BadCellError(Exception):
    """Its message completes "expected ..."."""

    def __init__(self, expected: str, *questions: Question) -> None:
        super().__init__(expected)
        self.questions = questions


def translation(*choices: str) -> Question:
    """For a cell that may be the file's own word for a value. Whoever knows its column gives the question its name."""
    return Question("--value", choices=choices)


def folded(name: str) -> str:
    """A name, whatever its case, spacing and punctuation."""
    return re.sub(r"[^\w*]|_", "", unicodedata.normalize("NFKC", name[:200]).casefold())


def trimmed(text: str) -> str:
    """Without padding. A database's NULL is an empty cell."""
    text = text.strip().strip("\u200b\ufeff")
    return "" if text in ("NULL", "null") else text


def parser_of(column: InputColumn, accounts: Collection[str] = (), *, may_have_decimal_commas: bool = False) -> Parser:
    """For every type but dates, times and numbers with decimals."""
    if column.type == "boolean":
        return parse_boolean
    if column.type != "varchar":
        return lambda text: _parse_integer(text, column, may_have_decimal_commas)
    if column.choices:
        return lambda text: _parse_choice(text, column)
    return lambda text: _parse_text(text, column, accounts)


def parse_boolean(text: str) -> bool:
    if text.lower() not in _BOOLEANS:
        raise BadCellError("true or false, yes or no, y or n, 1 or 0", translation("true", "false"))
    return _BOOLEANS[text.lower()]


def parse_version_label(text: str) -> str:
    """Excel drops the zeros at the end, so 20180201 is 20180201.000."""
    match = re.fullmatch(r"([0-9]{8})(?:[.,]([0-9]{0,3}))?", text)
    if not match:
        raise BadCellError("a version such as 20240401.000")
    return f"{match[1]}.{(match[2] or '').ljust(3, '0')}"


def _parse_integer(text: str, column: InputColumn, may_have_decimal_commas: bool) -> int:
    if may_have_decimal_commas and not column.choices and re.fullmatch(r"[1-9][0-9]{0,2}[.,]000", text):
        raise BadCellError("digits only: in a file with semicolons this could be thousands or decimals")
    limit = 10 ** column.digits[0] if column.digits else 2 ** (63 if column.type == "bigint" else 31)
    lowest = -limit + 1 if column.min is None else column.min
    limit = limit if column.max is None else column.max + 1
    expected = one_of(column.choices) if column.choices else f"a whole number from {lowest} to {limit - 1}"
    if len(text) > 60 or not (_WHOLE_NUMBER.fullmatch(text) or _EXPONENT.fullmatch(text)):
        raise BadCellError(_LOST_DIGITS if _LARGE_FLOAT.fullmatch(text) else expected)
    number = Decimal(text.replace(",", ""))
    if _EXPONENT.fullmatch(text) and int(number.as_tuple().exponent) > 0 and not column.choices:
        raise BadCellError(_LOST_DIGITS)
    if number != int(number) or not lowest <= number < limit or (column.choices and number not in column.choices):
        raise BadCellError(expected)
    return int(number)


def _parse_choice(text: str, column: InputColumn) -> str:
    word = re.sub(r"[ -]+", "_", text).upper()
    word = column.spellings.get(word, word)
    for choice in map(str, column.choices):
        if choice.upper() == word:
            return choice
    raise BadCellError(one_of(column.choices), translation(*map(str, column.choices)))


def _parse_text(text: str, column: InputColumn, accounts: Collection[str]) -> str:
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise BadCellError("text, not a spreadsheet's error")
    if _CONTROL.search(text):
        raise BadCellError("text without control characters")
    if column.name.endswith("_id") and _LARGE_FLOAT.fullmatch(text):
        raise BadCellError(_LOST_DIGITS)
    text = unicodedata.normalize("NFC", text)
    if column.capitals:
        # Letter by letter, as SQL's upper does: Python would turn ß into SS.
        text = "".join(letter.upper() if len(letter.upper()) == 1 else letter for letter in text)
    text = column.spellings.get(text, text)
    if column.is_account and text not in accounts:
        expected = "a customer_code that is in accounts. Load accounts first, or in the same command"
        raise BadCellError(expected, translation(*sorted(accounts)))
    if len(text) > (limit := column.max_length or _LONGEST_TEXT):
        raise BadCellError(f"at most {limit} characters")
    return text
