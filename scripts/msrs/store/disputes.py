"""Disputes as events of the history."""

from dataclasses import astuple, dataclass
from datetime import date

from msrs.messages import RefusedError
from msrs.sql import Connection, one_value
from msrs.store.database import Database
from msrs.store.events import record_event, transaction
from msrs.store.undo import undo_load


@dataclass(frozen=True)
class Dispute:
    """Its fields are the columns of store.disputes."""

    name: str
    is_accepted: bool
    customer_id: int
    customer_code: str
    line_item: int
    start_date: date
    end_date: date
    note: str | None

    def __str__(self) -> str:
        return f"{self.customer_code}, line item {self.line_item}, {self.start_date} to {self.end_date}"


def store_dispute(connection: Connection, dispute: Dispute) -> int:
    detail = f"{'accepted' if dispute.is_accepted else 'opened'} {dispute.name}: {dispute}"
    event_id = record_event(connection, "dispute", detail)
    connection.execute("insert into store.disputes values (?, ?, ?, ?, ?, ?, ?, ?, ?)", [event_id, *astuple(dispute)])
    return event_id


def undo_event(database: Database, wanted: int | None) -> tuple[str, list[str]]:
    """A dispute or a load, by default the newest that stands. Returns what was done, and notices."""
    connection = database.connection
    newest = "select max(event_id) from store.events where action in ('load', 'dispute') and undone_by is null"
    events = "from store.disputes join store.events using (event_id)"
    found = connection.execute(
        f"select event_id, name, detail, undone_by {events} where event_id = coalesce(?, ({newest}))", [wanted]
    ).fetchone()
    if found is None:
        return undo_load(database, wanted)
    event_id, name, detail, undone_by = found
    if undone_by:
        raise RefusedError(f"Event {event_id} is already undone. `msrs history` lists the events.")
    last = one_value(connection, f"select max(event_id) {events} where name = ? and undone_by is null", [name])
    if last != event_id:
        raise RefusedError(f"Event {event_id} cannot be undone: event {last} accepted that dispute. Undo that first.")
    with transaction(connection):
        undo_id = record_event(connection, "undo", f"dispute {event_id}")
        connection.execute("update store.events set undone_by = ? where event_id = ?", [undo_id, event_id])
    return f"Undid event {event_id}, which {detail}.", []
