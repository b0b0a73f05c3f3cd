"""The history's events, and what each load brought."""

from msrs.queries.listing import Listing
from msrs.sql import Connection
from msrs.values import listed_text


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


def list_files_with_totals(connection: Connection, load_id: int) -> Listing:
    """A bill's quantity is its net, and that of a statement of one version what it bills under each line item."""
    files = list_loaded_files(connection, load_id)
    totals: dict[str, list[str]] = {}
    for path, line_item, amount in connection.execute(
        "select path, line_item, amount from steps.file_totals join store.files using (file_id)"
        f" where load_id = {load_id} and amount <> 0 order by line_item"
    ).fetchall():
        totals.setdefault(path, []).append(f"{line_item or 'net'}: {listed_text(amount, grouped=True)}")
    rows = [(*row[:-1], row[-1] or "; ".join(totals.get(row[0], ())) or None) for row in files.rows]
    return Listing(files.columns, rows)


def list_unloaded_accounts(connection: Connection) -> Listing:
    """Those that only PJM's statements name, as rows of the input."""
    return Listing.of(
        connection,
        """
        select customer_id, customer_code, coalesce(customer_name, customer_code) as customer_name
        from steps.billed_accounts anti join main.accounts using (customer_id)
        where customer_id > 0 and customer_code is not null order by customer_code
        """,
    )
