"""Operating days and hour labels. An hour is its start in UTC, without a zone."""

from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

EPT = ZoneInfo("America/New_York")
HOUR = timedelta(hours=1)


def eastern(moment):
    return moment.replace(tzinfo=UTC).astimezone(EPT)


def operating_day(moment):
    return eastern(moment).date()


def hour_of(row):
    return row.interval_start_utc.replace(minute=0)


def hours_of(day):
    midnight = datetime.combine(day, time(), EPT).astimezone(UTC).replace(tzinfo=None)
    return [midnight + n * HOUR for n in range(25) if operating_day(midnight + n * HOUR) == day]


def intervals_of(hour):
    return [hour + timedelta(minutes=minute) for minute in range(0, 60, 5)]


def ept_hour_ending(hour):
    start = eastern(hour)
    return f"{start:%m/%d/%Y} {start.hour + 1:02}{'*' if start.fold else ''}"


def gmt_hour_ending(hour):
    return f"{hour + HOUR:%m/%d/%Y %H}"
