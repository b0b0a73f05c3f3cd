"""The zone of a file's times. It may stand in a name, in the row of units, in a column of its own or in a title."""

import re

from msrs.messages import quote
from msrs.reading.inputs.layout import DAY_COLUMNS, HOUR_COLUMNS
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.times import ASK_ZONE, OFFSETS, has_offset, offset_of, zone_advice

# A title with a time of day only says when the file was made.
_STAMP = re.compile(r"(?<![-+\d])\d\d?:\d\d")


def settle_zone(draft: Draft) -> None:
    heading, index = draft.heading, draft.column_meaning("zone")
    roles = [draft.start_role] if draft.start_role else [*HOUR_COLUMNS, *DAY_COLUMNS]
    sources = (*map(draft.sources.get, roles), *draft.hours.values(), *draft.days_of_clocks.values())
    columns = [each for each in sources if isinstance(each, int)]
    said = {text: zone for text in map(heading.described, columns) if (zone := draft.zone_in(text))}
    is_plainly_utc = draft.zone == "UTC" and set(said.values()) <= {"UTC"}
    is_certain = is_plainly_utc or (draft.start_role and any(has_offset(heading.examples[at]) for at in columns))
    chosen, end = draft.mapping.constant("time_zone"), draft.sources.get("interval_end")
    if isinstance(end, int) and not chosen and index is None:
        draft.zone_of_ends = {"UTC": "UTC", "EPT": "EPT"}.get(draft.zone_in(heading.described(end)) or "")
    if is_certain or chosen:
        draft.zone = draft.zone if is_certain else draft.zone_in(chosen) or chosen.upper()
        draft.passed += [] if index is None else [index]
        return

    values = () if index is None else heading.samples[index]
    offsets = set(map(offset_of, values))
    if index is not None and values and None not in offsets and not draft.hours:
        draft.zone, draft.sources["offset"] = "UTC", index
        return
    if index is not None:
        draft.limited[index] = lambda cell: cell in values or draft.zone_in(cell) == "EPT"
    if offsets != {OFFSETS["EST"], OFFSETS["EDT"]}:
        said |= {value: draft.zone_in(value) or "" for value in values}
    titles = (" ".join(cells).strip() for _, cells in heading.titles)
    said |= {title: zone for title in titles if not _STAMP.search(title) and (zone := draft.zone_in(title))}
    for text, zone in said.items():
        if zone not in ("EPT", "EST", "EDT"):
            cause = f"{zone or 'something'}, where PJM's time zone is expected"
        elif draft.zone == "UTC":
            cause = "Eastern time, in a column for UTC"
        else:
            draft.fixed_zones |= {text: zone} if zone != "EPT" else {}
            continue
        draft.fault(f"{quote(text)} says {cause}. {zone_advice(zone)}", ASK_ZONE)
        break
    if said and draft.zone == "unknown":
        draft.zone = "EPT"
