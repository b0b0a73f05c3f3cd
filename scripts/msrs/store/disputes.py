"""Disputes as events of the history."""

from dataclasses import astuple, dataclass
from datetime import date

from msrs.sql import Connection
from msrs.store.events import record_event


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
