"""Disputes as events of the history."""

from dataclasses import dataclass
from datetime import date

from msrs.sql import Connection
from msrs.store.events import record_event


@dataclass(frozen=True)
class Dispute:
    """store.disputes has a row for each of its line items."""

    name: str
    is_accepted: bool
    customer_id: int
    customer_code: str
    line_items: list[int]
    start_date: date
    end_date: date
    note: str | None

    def __str__(self) -> str:
        lines = f"line item{'s' * (len(self.line_items) > 1)} {', '.join(map(str, self.line_items))}"
        return f"{self.customer_code}, {lines}, {self.start_date} to {self.end_date}"


def store_dispute(connection: Connection, dispute: Dispute) -> int:
    detail = f"{'accepted' if dispute.is_accepted else 'opened'} {dispute.name}: {dispute}"
    event_id = record_event(connection, "dispute", detail)
    connection.execute(
        """
        insert into store.disputes select
            $event_id, $name, $is_accepted, $customer_id, $customer_code, unnest($line_items),
            $start_date, $end_date, $note
        """,
        {"event_id": event_id, **vars(dispute)},
    )
    return event_id
