"""Dates, times and hour labels, in the spellings of PJM, Excel and ISO."""

import re
from collections.abc import Container
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone
from zoneinfo import ZoneInfo

from msrs.messages import Question
from msrs.reading.spellings import BadCellError

EASTERN = ZoneInfo("America/New_York")
# The sign of an Etc zone is the opposite of its offset's.
ZONES = {
    "EPT": "America/New_York", "EST": "Etc/GMT+5", "EDT": "Etc/GMT+4", "UTC": "UTC", "CPT": "America/Chicago",
    "CST": "Etc/GMT+6", "CDT": "Etc/GMT+5", "MPT": "America/Denver", "PPT": "America/Los_Angeles",
}  # fmt: skip
OFFSETS = {"Z": 0, "UTC": 0, "GMT": 0, "EST": -5, "EDT": -4, "CST": -6, "CDT": -5}
FIRST_YEAR, LAST_YEAR = 1998, 2099
ASK_ZONE = Question("--set", "time_zone", tuple(ZONES))
ASK_ORDER = Question("--set", "clock_change", ("in_order",), "in_order")
ONE_TIME = "one time, and not two times in one cell. Split it into a start and an end"
IN_ORDER = "If the rows follow the clock, load them with --set clock_change=in_order"

_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_DATES = [
    re.compile(rf"{day}(?:(?:T|,?\s+)(?P<rest>.+))?", re.IGNORECASE | re.ASCII)
    for day in (
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        r"(?P<month>\d\d?)(?P<either_way>[-/.])(?P<day>\d\d?)\2(?P<year>\d{4}|\d\d)",
        r"(?P<day>\d\d?)[- ](?P<month>[a-z]{3,9})[- ](?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<serial>[3-7]\d{4})(?P<fraction>[.,]\d{1,20})?",
    )
]
_TIME = re.compile(
    r"(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?\s*([AP]M)?\s*(Z|UTC|GMT|[EC][SD]T|[-+]\d\d(?::?\d\d)?)?",
    re.IGNORECASE | re.ASCII,
)
_HOUR_ENDING = re.compile(r"(?:HE ?)?(\d\d??)(?:\.0|:?00|:00:00)? ?([*X])?", re.IGNORECASE | re.ASCII)
_OFFSET = re.compile(r"(?:UTC|GMT)? ?([-+−])(\d\d?)(?::00|(?<=\d\d)00|\.0+)?", re.IGNORECASE)
_TERM = re.compile(
    r"(?:Q(?P<quarter>[1-4])|(?P<first>[1-4])Q|CAL|(?P<month>[A-Z]{3,9}))[-' ,]*(?P<year>(?:20)?[0-9]{2})"
)
_TWO_TIMES = re.compile(r"\d:\d\d ?([AP]M)? ?([-\u2013]|to) ?([0-9/-]+[ T])?\d\d?:\d\d", re.IGNORECASE)
_EXCEL_DAY_ZERO = date(1899, 12, 30)
# How Excel saves a time of 24:00 in a CSV file.
_EXCEL_HOUR_24 = re.compile(r"(1/1/1900|1900-01-01)( 0?0:00(:00)?| 12:00(:00)? AM)?")
_HOUR_24 = re.compile(r"(?<=[ T])24:?00(:00)?")
_A_DATE = "a date that exists, such as 2024-04-30 or 4/30/2024"
_A_TIME = "a time such as 2024-04-30 16:00 or 4/30/2024 4:00 PM"


class DayFirstError(BadCellError):
    """The whole column is suspect, since its other dates would read without complaint, and wrongly."""


class ClockChangeError(BadCellError):
    """A local time that happens twice, or never. `start` and `day` are those of its first time."""

    def __init__(self, expected: str, start: datetime, day: date, is_twice: bool) -> None:
        super().__init__(f"{expected}. {IN_ORDER}", ASK_ORDER)
        self.start, self.day, self.is_twice = start, day, is_twice


def zone_advice(zone: str) -> str:
    return f"If its times are so, load it with --set time_zone={zone or 'ZONE'}. Else with --set time_zone=EPT"


def offset_of(text: str) -> int | None:
    """In hours from UTC."""
    if match := _OFFSET.fullmatch(text):
        return int(match[2]) * (1 if match[1] == "+" else -1) if int(match[2]) <= 14 else None
    return OFFSETS.get(text.upper())


def parse_term(text: str) -> tuple[date, date]:
    """The first and last day. Excel turns a month into its first day."""
    try:
        if not (term := _TERM.fullmatch(text.upper())):
            first, months = parse_month(text), 1
        else:
            quarter, months = term["quarter"] or term["first"], 1 if term["month"] else 12
            month, months = (3 * int(quarter) - 2, 3) if quarter else (_month(term["month"] or "jan"), months)
            first = _within_limits(date(_year(term["year"]), month, 1))
    except (BadCellError, ValueError):
        raise BadCellError("a term such as Jul-24, Q3 2024 or Cal 25") from None
    return first, (first + timedelta(31 * months)).replace(day=1) - timedelta(1)


def parse_date(text: str, day_first: bool = False) -> date:
    day, rest = _split_date(text, day_first, _A_DATE)
    if rest and _parse_clock(rest, _A_DATE).replace(tzinfo=None) != time(0):
        raise BadCellError("a date without a time of day")
    return _within_limits(day)


def parse_day_of(text: str, day_first: bool) -> date:
    """Of a date or a time, in any year."""
    return _split_date(text, day_first, _A_DATE)[0]


def parse_month(text: str) -> date:
    """The month's first day, from 2024-04, April 2024, Excel's Apr-24, or that day itself."""
    expected = "a month such as 2024-04"
    if named := re.fullmatch(r"([A-Za-z]{3,9}),?[- ]([0-9]{4}|[0-9]{2})", text):
        text = f"1-{named[1]}-{named[2]}"
    day, _ = _split_date(f"{text}-01" if re.fullmatch(r"[0-9]{4}-[0-9]{1,2}", text) else text, False, expected)
    if day.day != 1:
        raise BadCellError(expected)
    return _within_limits(day)


def parse_time(text: str, zone: str, day_first: bool = False) -> tuple[datetime, date]:
    """The UTC time and its operating day. A time without an offset is in `zone`: one of ZONES, or unknown."""
    return _start(_parse_moment(text, zone, day_first), zone)


def parse_time_by_end(
    text: str, zone: str, day_first: bool, minutes: int, midnight_is_late: bool, ends: Container[datetime]
) -> tuple[datetime, date]:
    """As `parse_time`, for the start of the interval that ends then. A late midnight is that at the day's end."""
    end, length = end_on_the_clock(text, zone, day_first), timedelta(minutes=minutes)
    end += timedelta(days=midnight_is_late and end.time() == time(0) and not _HOUR_24.search(text))
    first, second = _instants(end - length, zone)
    # The interval before the clocks go forward ends at 03:00, unless the file ends it at 02:00.
    is_before_the_change = first > second and end.minute == 0 and end - timedelta(hours=1) not in ends
    return _start(end - length - timedelta(hours=is_before_the_change), zone)


def _start(moment: datetime, zone: str) -> tuple[datetime, date]:
    earlier, later = _instants(moment, zone)
    day = _within_limits(earlier.replace(tzinfo=UTC).astimezone(EASTERN).date())
    if earlier > later:
        raise ClockChangeError("a time that exists: the clocks skip this hour in spring", earlier, day, False)
    if earlier < later:
        expected = "a UTC time, an offset, or a column that says EDT or EST: this local hour happens twice"
        raise ClockChangeError(expected, earlier, day, True)
    return earlier, day


def parse_end(text: str, zone: str, day_first: bool, is_clock: bool) -> tuple[datetime, datetime]:
    """The two UTC times that an interval's end may be, of which its start tells."""
    moment = end_on_the_clock(text, zone, day_first)
    earlier, later = _instants(moment, zone)
    if moment.minute == 0 and re.search(r"\d:59", text):
        # The minute before the clocks change is of the time that it began in.
        earlier, later = (each + timedelta(minutes=1) for each in _instants(moment - timedelta(minutes=1), zone))
    elif is_clock and moment.time() == time(0):
        later = _instants(moment + timedelta(1), zone)[0]
    return earlier, later


def end_on_the_clock(text: str, zone: str, day_first: bool) -> datetime:
    """24:00 is the next day's 00:00, and 00:59 ends at 01:00."""
    text, days = _HOUR_24.subn("00:00", text)
    moment = _parse_moment(text, zone, day_first) + timedelta(days)
    if moment.minute % 5 == 4:
        return moment.replace(second=0, microsecond=0) + timedelta(minutes=1)
    return moment


def parse_instants(text: str, zone: str, day_first: bool) -> tuple[datetime, datetime]:
    """The two UTC times that a local time may be."""
    return _instants(_parse_moment(text, zone, day_first), zone)


def has_offset(text: str) -> bool:
    return is_time(text, "unknown")


def is_time(text: str, zone: str = "UTC") -> bool:
    """With the month first or the day."""
    for day_first in (False, True):
        with suppress(BadCellError):
            return bool(_parse_moment(text.replace("24:00", "00:00"), zone, day_first))
    return False


def has_two_times(text: str) -> bool:
    """As in 12:00 to 12:15. An offset is no second time."""
    return bool(_TWO_TIMES.search(text[:200])) and not re.fullmatch(
        r".*[0-9]([ T][0-9:]+ ?-0[04-8]|(T|:..:)[0-9:.]+-..):[03]0", text[:200]
    )


def is_clock(text: str) -> bool:
    """A time of day without a date."""
    return bool(_TIME.fullmatch(text.replace("\u202f", " ")) or re.fullmatch(r"[0-2][0-9][0-5][0-9]", text))


def minutes_of_clock(text: str) -> int | None:
    """Since midnight, up to the 1440 of 24:00. Excel drops the zeros that 0015 begins with."""
    text = text.zfill(4) if text.isdigit() else text
    with suppress(BadCellError):
        clock = _parse_clock(text, "")
        return None if clock.second or clock.tzinfo else clock.hour * 60 + clock.minute
    return 1440 if _HOUR_24.fullmatch(f" {text}", 1) else None


def _parse_moment(text: str, zone: str, day_first: bool) -> datetime:
    if has_two_times(text):
        raise BadCellError(ONE_TIME)
    day, rest = _split_date(text.replace("\u202f", " "), day_first, _A_TIME)
    if not FIRST_YEAR - 1 <= day.year <= LAST_YEAR + 1:
        _within_limits(day)
    if rest and rest.startswith("24"):
        raise BadCellError("an interval's start, which 24:00 is not. Hours that end at 1 to 24 are hour_ending")
    moment = datetime.combine(day, _parse_clock(rest, _A_TIME) if rest else time(0))
    if moment.tzinfo is None and zone == "unknown":
        expected = "a time with a UTC offset. Or give its zone, with --set time_zone=EPT or --set time_zone=UTC"
        raise BadCellError(expected, ASK_ZONE)
    if zone == "EPT" and moment.utcoffset() == timedelta(0) and not text.endswith("-00:00"):
        raise BadCellError(
            "Eastern time, as the column's name says, and not a time marked as UTC. One of them is wrong"
        )
    return moment


def _instants(moment: datetime, zone: str) -> tuple[datetime, datetime]:
    """In UTC. They differ for a local time that is repeated or skipped."""
    tzinfo = moment.tzinfo or ZoneInfo(ZONES[zone])
    first, second = (moment.replace(tzinfo=tzinfo, fold=fold).astimezone(UTC).replace(tzinfo=None) for fold in (0, 1))
    return first, second


def parse_hour_ending(text: str) -> tuple[int, bool]:
    """The hour, and whether it is the repeated one."""
    if match := _HOUR_ENDING.fullmatch("24" if _EXCEL_HOUR_24.fullmatch(text) else text):
        hour, is_repeated = int(match[1]), bool(match[2])
        if hour == 2 or (1 <= hour <= 24 and not is_repeated):
            return hour, is_repeated
    # Files that count to 25 disagree on where the extra hour goes.
    raise BadCellError("1 to 24, or 2* for the repeated hour")


def parse_hour_beginning(text: str) -> tuple[int, bool]:
    """As `parse_hour_ending`, of the same hour."""
    if match := re.fullmatch(r"(?i)(?:HB ?)?(?:([01]?[0-9]|2[0-3])(?:\.0)?|0?1([*x]))", text):
        return int(match[1] or 1) + 1, bool(match[2])
    raise BadCellError("0 to 23, or 1* for the repeated hour")


def parse_ept_label(text: str) -> tuple[str, date, datetime | None]:
    """A statement's EPT hour ending: the label as PJM writes it, its day, and its start if the day has that hour."""
    day, rest = _split_date(text, False, "an hour such as 04/30/2024 24")
    hour, is_repeated = parse_hour_ending(rest or "")
    local = datetime.combine(_within_limits(day), time(hour - 1), EASTERN).replace(fold=is_repeated)
    start = local.astimezone(UTC)
    back = start.astimezone(EASTERN)
    exists = (back.hour, back.fold) == (local.hour, local.fold)
    return f"{day:%m/%d/%Y} {hour:02}{'*' * is_repeated}", day, start.replace(tzinfo=None) if exists else None


def parse_gmt_label(text: str) -> tuple[str, datetime]:
    """A statement's GMT hour ending: the label as PJM writes it, and the hour's start."""
    expected = "an hour such as 04/30/2024 00, from 00 to 23"
    day, rest = _split_date(text, False, expected)
    hour = re.fullmatch(r"([01]?[0-9]|2[0-3])(:00){0,2}", rest or "")
    if not hour or not FIRST_YEAR <= day.year <= LAST_YEAR + 1:
        raise BadCellError(expected)
    end = datetime.combine(day, time(int(hour[1])))
    return f"{end:%m/%d/%Y %H}", end - timedelta(hours=1)


def _split_date(text: str, day_first: bool, expected: str) -> tuple[date, str | None]:
    parts = next((match.groupdict() for form in _DATES if (match := form.fullmatch(text))), None)
    if not parts:
        raise BadCellError(expected)
    if "serial" in parts:
        days, seconds = divmod(_seconds(parts["fraction"] or "0"), 86_400)
        clock = str(timedelta(seconds=seconds)) if seconds else None
        return _EXCEL_DAY_ZERO + timedelta(int(parts["serial"]) + days), parts["rest"] or clock
    month, day = int(parts["month"]) if parts["month"].isdigit() else _month(parts["month"]), int(parts["day"])
    if "either_way" in parts and day_first:
        month, day = day, month
    elif "either_way" in parts and ((12 < month <= 31 and day <= 12) or parts["either_way"] == "."):
        raise DayFirstError(
            "the month first, as PJM writes it. If this column has the day first, load it with --day-first",
            Question("--day-first", answer=""),
        )
    try:
        return date(_year(parts["year"]), month, day), parts["rest"]
    except ValueError:
        raise BadCellError(expected) from None


def _year(digits: str) -> int:
    return int(digits) + (0 if len(digits) == 4 else 1900 if int(digits) >= FIRST_YEAR % 100 else 2000)


def _month(name: str) -> int:
    return next((number for number, month in enumerate(_MONTHS, 1) if month.startswith(name.lower())), 0)


def _seconds(fraction_of_day: str) -> int:
    return round(float(fraction_of_day.replace(",", ".")) * 86_400)


def _parse_clock(text: str, expected: str) -> time:
    match = _TIME.fullmatch(re.sub(r"^([0-9]{2})([0-9]{2})$", r"\1:\2", text))
    if not match:
        raise BadCellError(expected)
    hours, minutes, seconds, fraction, half, offset = match.groups()
    if half and not 1 <= int(hours) <= 12:
        raise BadCellError(expected)
    hour = int(hours) % 12 + 12 * (half.upper() == "PM") if half else int(hours)
    try:
        microseconds = int((fraction or "").ljust(6, "0")[:6])
        return time(hour, int(minutes), int(seconds or 0), microseconds, _offset(offset.upper()) if offset else None)
    except ValueError:
        raise BadCellError(expected) from None


def _offset(text: str) -> timezone:
    if text in OFFSETS:
        return timezone(timedelta(hours=OFFSETS[text]))
    size = timedelta(hours=int(text[1:3]), minutes=int(text[3:].lstrip(":") or 0))
    return timezone(-size if text[0] == "-" else size)


def _within_limits(day: date) -> date:
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise BadCellError(f"a date from {FIRST_YEAR} to {LAST_YEAR}")
    return day
