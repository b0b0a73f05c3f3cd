"""What describes a report, and the columns that all of them share."""

from collections import namedtuple
from collections.abc import Callable
from dataclasses import dataclass, field

from oracle.clock import ept_hour_ending, gmt_hour_ending, operating_day


@dataclass(frozen=True)
class Report:
    abbreviation: str
    view: str
    calculate: Callable
    # The account's own $ columns: an empty one is an error gap.
    amounts: list[str]
    # The columns that each line item adds up.
    line_items: dict[int, list[str]] = field(default_factory=dict)


def version(day):
    """The label of a month that was never closed."""
    return f"{day:%Y%m}01.000"


def daily_row_type(name, columns):
    return namedtuple(name, f"customer_id customer_code date {columns} version")


def daily_columns(inputs, code, day):
    return {"customer_id": inputs.customer_id(code), "customer_code": code, "date": day, "version": version(day)}


def hourly_row_type(name, columns):
    return namedtuple(
        name, f"customer_id customer_code ept_hour_ending gmt_hour_ending {columns} version date interval_start_utc"
    )


def hourly_columns(inputs, code, hour):
    return daily_columns(inputs, code, operating_day(hour)) | {
        "ept_hour_ending": ept_hour_ending(hour),
        "gmt_hour_ending": gmt_hour_ending(hour),
        "interval_start_utc": hour,
    }
