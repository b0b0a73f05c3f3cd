"""The loads, undos and closes."""

from msrs.queries.listing import Listing
from msrs.sql import Connection


def list_history(connection: Connection) -> Listing:
    """A load has a row for each of its files."""
    return Listing.of(
        connection,
        """
        select
            event_id as id, happened_at_utc, action, detail, undone_by,
            path as file, holds, added, replaced, unchanged, removed, sha256
        from store.events left join store.files on files.load_id = events.event_id
        order by event_id, file_id
        """,
    )


def list_loaded_files(connection: Connection, load_id: int) -> Listing:
    query = "select path as file, holds, added, replaced, unchanged from store.files where load_id = ? order by file_id"
    return Listing.of(connection, query, [load_id])
