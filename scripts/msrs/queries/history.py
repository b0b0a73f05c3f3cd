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


def standing_loads(connection: Connection) -> dict[int, bool]:
    """Whether each is the demo."""
    query = "select event_id, is_demo from store.events where action = 'load' and undone_by is null"
    return dict(connection.execute(query).fetchall())


def list_loaded_files(connection: Connection, load_id: int) -> Listing:
    """Most statements of a whole download have no rows, and take one line together."""
    return Listing.of(
        connection,
        """
        with loaded as (
            select
                file_id, path as file, holds, added, replaced, unchanged, coalesce(first_day, start_date) as first_day,
                coalesce(last_day, end_date) as last_day, nullif(days, 0) as days, quantity,
                coalesce(row_count = 0 and count(*) filter (row_count = 0) over () > 3, false) as is_folded
            from store.files left join store.statements using (file_id) where load_id = ?
        )
        select * exclude (file_id, is_folded) from (
            from loaded where not is_folded
            union all by name
            select count(*) || ' statements without rows' as file, 0 as added, 0 as replaced, 0 as unchanged
            from loaded where is_folded having count(*) > 0
        )
        order by file_id nulls last
        """,
        [load_id],
    )
