"""Operating days and hour labels. An hour is its start in UTC, without a zone."""

from calendar import MONDAY, SUNDAY, THURSDAY, Calendar
from datetime import UTC, date, datetime, time, timedelta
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


def holidays(year):
    def days_of(month, weekday):
        return [day for day in Calendar().itermonthdates(year, month) if (day.month, day.weekday()) == (month, weekday)]

    fixed = [date(year, 1, 1), date(year, 7, 4), date(year, 12, 25)]
    observed = [day + timedelta(days=day.weekday() == SUNDAY) for day in fixed]
    return {*observed, days_of(5, MONDAY)[-1], days_of(9, MONDAY)[0], days_of(11, THURSDAY)[3]}


def is_daytime(hour):
    return 7 <= eastern(hour).hour <= 22


def is_on_peak(hour):
    day = operating_day(hour)
    return is_daytime(hour) and day.isoweekday() <= 5 and day not in holidays(day.year)
