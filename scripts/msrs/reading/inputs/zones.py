"""The zone of a file's times. It may stand in a name, in the row of units, in a column of its own or in a title."""

import re
from contextlib import suppress
from datetime import datetime, time, timedelta

from msrs.messages import Question, RefusedError, quote
from msrs.reading.inputs.cell_table import Cells
from msrs.reading.inputs.layout import DAY_COLUMNS, Layout
from msrs.reading.inputs.options import Options
from msrs.reading.inputs.typed_rows import TypedRows
from msrs.reading.spellings import BadCellError
from msrs.reading.times import EASTERN, OFFSETS, ZONES, has_offset, parse_day_of

_OFFSET = re.compile(r"(?:UTC|GMT)? ?([-+−])(\d\d?)(?::00|(?<=\d\d)00|\.0+)?", re.IGNORECASE)
# A title with a time of day only says when the file was made.
_STAMP = re.compile(r"(?<![-+\d])\d\d?:\d\d")


def settle_zone(typed: TypedRows, layout: Layout, options: Options) -> Cells | None:
    """Sets the layout's zone. Returns each row's hours from UTC, where a column gives them."""
    heading = layout.heading
    roles = [layout.start_role] if layout.start_role else ["hour_ending", *DAY_COLUMNS]
    sources = (*map(layout.sources.get, roles), *layout.hours.values(), *layout.days_of_clocks.values())
    columns = [each for each in sources if isinstance(each, int)]
    said = {text: zone for text in map(heading.described, columns) if (zone := layout.zone_in(text))}
    is_plainly_utc = layout.zone == "UTC" and set(said.values()) <= {"UTC"}
    if is_plainly_utc or (layout.start_role and any(has_offset(heading.examples[at]) for at in columns)):
        return None
    if chosen := options.constant("time_zone"):
        layout.zone = layout.zone_in(chosen) or chosen.strip().upper()
        return None

    index = layout.column_meaning("zone")
    values = [] if index is None else typed.raw.values(index)
    offsets = set(map(_offset_of, values))
    if index is not None and values and None not in offsets and not layout.hours:
        if len(offsets) == 1 and values[0].upper() in ("EST", "EDT"):
            _ask_unless_eastern(typed, layout, options, f"{layout.label(index)}: {values[0]}", values[0].upper())
        layout.zone = "UTC"
        return typed.use("offset", typed.raw.spelled(index, "time_zone", _offset_of, ["integer"]))
    if offsets != {OFFSETS["EST"], OFFSETS["EDT"]}:
        said |= {value: layout.zone_in(value) or "" for value in values}
    titles = (" ".join(cells).strip() for _, cells in heading.titles)
    said |= {title: zone for title in titles if not _STAMP.search(title) and (zone := layout.zone_in(title))}
    for text, zone in said.items():
        _ask_unless_eastern(typed, layout, options, text, zone)
    if said and layout.zone == "unknown":
        layout.zone = "EPT"
    return None


def _offset_of(text: str) -> int | None:
    if match := _OFFSET.fullmatch(text):
        return int(match[2]) * (1 if match[1] == "+" else -1) if int(match[2]) <= 14 else None
    return OFFSETS.get(text.upper())


def _ask_unless_eastern(typed: TypedRows, layout: Layout, options: Options, text: str, zone: str) -> None:
    """Some write EST for Eastern time, and some meters keep standard time all year."""
    if zone in ("EPT", "EST", "EDT") and layout.zone == "UTC":
        cause = "Eastern time, in a column for UTC"
    elif zone == "EPT" or (zone in ("EST", "EDT") and _offsets_of_days(typed, layout, options) <= {OFFSETS[zone]}):
        return
    elif zone in ("EST", "EDT"):
        cause = (
            "standard time, on a day of daylight time" if zone == "EST" else "daylight time, on a day of standard time"
        )
    else:
        cause = f"{zone or 'something'}, where PJM's time zone is expected"
    raise RefusedError(
        f"{typed.path}, line {layout.heading.line}: {quote(text)} says {cause}. If its times are so, load it with "
        f"--set time_zone={zone or 'ZONE'}. If they follow Eastern clocks, with --set time_zone=EPT",
        Question("--set", "time_zone", tuple(ZONES)),
    )


def _offsets_of_days(typed: TypedRows, layout: Layout, options: Options) -> set[int]:
    """Those that Eastern clocks have, from the file's first day to its last."""
    days = []
    for source in (layout.day_source, layout.sources.get("end_date")):
        for text in () if source is None else typed.raw.values(source):
            with suppress(BadCellError):
                days.append(parse_day_of(text, options.day_first))
    span = (min(days) + timedelta(later) for later in range(min((max(days) - min(days)).days + 1, 366))) if days else ()
    moments = (datetime.combine(day, time(hour), EASTERN) for day in span for hour in (0, 23))
    return {OFFSETS["EDT" if moment.dst() else "EST"] for moment in moments}
