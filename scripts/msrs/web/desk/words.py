"""What the Load page calls columns and answers. It has fields where a command has flags, so it names no flag."""

import re

from msrs.reading.inputs.layout import UNITS
from msrs.reading.inputs.mapping import Flag

_NAMES = {
    "customer_code": "Account", "pnode_id": "Node", "pnode_name": "Node's name", "source_pnode_id": "Source node",
    "sink_pnode_id": "Sink node", "uom": "Unit", "interval_minutes": "Minutes in a row", "hidden_rows": "Hidden rows",
    "sign": "The minus of a sale", "revision": "Which reading is the later", "meter": "Meter or deal",
    "interval_start": "Start of the interval", "interval_end": "End of the interval", "class_type": "Shape",
    "interval_start_utc": "Start, in UTC", "datetime_beginning_ept": "Start, in Eastern time", "side": "Buy or sell",
    "is_financial": "Financial or not", "clock_change": "When the clocks change", "deal_id": "Deal",
    "end": "An end on the first of a month", "sum_row": "A sum among its parts", "readings": "Numbers that only rise",
}  # fmt: skip
_ANSWERS = {
    "DA": "Day-ahead", "RT": "Real-time", "skip": "Leave out", "keep": "Keep as in the file", "drop": "Drop it",
    "latest": "Take the latest", "EPT": "Eastern clocks", "EST": "Eastern standard time all year",
    "EDT": "Eastern daylight time all year", "UTC": "UTC", "CPT": "Central clocks",
    "CST": "Central standard time all year", "CDT": "Central daylight time all year", "MPT": "Mountain clocks",
    "PPT": "Pacific clocks", "in_order": "The rows follow the clock", "month": "That whole month counts",
    "exclusive": "The day before is the last", "interval": "Each is of its own interval", "true": "Yes", "false": "No",
    "missing": "No reading: leave its row out", **{unit: written for unit, (written, _) in UNITS.items()},
}  # fmt: skip
_FLAG = re.compile(r"(?<![\w-])--[a-z]|`msrs ")
# A quoted text is the user's, whatever it holds.
_SENTENCE = re.compile(r'(?:"[^"]*"|[^.]|\.(?! ))+\.?')


def name_in_words(name: str) -> str:
    *words, last = name.split("_")
    if last in UNITS:
        return f"{' '.join(words).capitalize() or 'Amount'}, in {UNITS[last][0]}".replace("Ucap", "UCAP")
    return _NAMES.get(name, name.replace("_", " ").capitalize())


def answer_in_words(answer: str) -> str:
    return _ANSWERS.get(answer, answer.replace("_", " ").capitalize() if answer.islower() else answer)


def flag_in_words(flag: Flag) -> str:
    return {
        "--as": f"It holds {flag.value.replace('_', ' ')}",
        "--map": f"{flag.name}: {name_in_words(flag.value)}",
        "--set": f"{name_in_words(flag.name)}: {answer_in_words(flag.value)}",
        "--where": f"Rows whose {flag.name} is {flag.value} are kept",
        "--value": f"{flag.name} stands for {flag.value}",
        "--scale": f"{flag.name} is multiplied by {flag.value}",
        "--ignore": f"{flag.name} means nothing",
        "--sum": "Deals or meters add up",
        "--day-first": "The day comes first",
        "--month-first": "The month comes first",
    }[flag.option]


def without_flags(message: str) -> str:
    """Its sentences, less those that say which flag to pass."""
    first, *others = _SENTENCE.findall(
        re.sub(r", --set (\w+):", lambda at: f", {name_in_words(str(at[1]))}:", message)
    ) or [""]
    return "".join([first, *(each for each in others if not _FLAG.search(re.sub(r'"[^"]*"', "", each)))])
