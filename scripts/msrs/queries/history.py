"""The history's events, and what each load brought."""

import hashlib
from datetime import date
from pathlib import Path

from msrs.queries.listing import Listing
from msrs.sql import Connection, one_value
from msrs.values import listed_text


def list_history(connection: Connection) -> Listing:
    return Listing.of(connection, "select * exclude (file_id) from interface.history order by id, file_id")


def standing_loads(connection: Connection) -> dict[int, bool]:
    """Whether each is the demo."""
    query = "select event_id, is_demo from store.events where action = 'load' and undone_by is null"
    return dict(connection.execute(query).fetchall())


def was_loaded(connection: Connection, path: Path) -> bool:
    """From this place, or with these bytes: a page does not learn where a dropped file lies."""
    with path.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    places = [str(path.resolve()), str(path.parent.resolve() / path.name)]
    query = "select count(*) from store.files where sha256 = $1 or origin in $2 or starts_with(origin, $2[2] || '/')"
    return bool(one_value(connection, query, [sha256, places]))


def list_loaded_files(connection: Connection, load_id: int) -> Listing:
    query = (
        "select * exclude (load_id, file_id) from interface.loaded_files where load_id = ? order by file_id nulls last"
    )
    return Listing.of(connection, query, [load_id])


def list_files_with_totals(connection: Connection, load_id: int) -> Listing:
    """A bill's quantity is its net, and that of a statement of one version what it bills under each line item."""
    files = list_loaded_files(connection, load_id)
    totals: dict[str, list[str]] = {}
    for path, line_item, amount in connection.execute(
        "select path, line_item, amount from interface.file_totals join store.files using (file_id)"
        f" where load_id = {load_id} and amount <> 0 order by line_item"
    ).fetchall():
        totals.setdefault(path, []).append(f"{line_item or 'net'}: {listed_text(amount, grouped=True)}")
    rows = [(*row[:-1], row[-1] or "; ".join(totals.get(row[0], ())) or None) for row in files.rows]
    return Listing(files.columns, rows)


def month_of_load(connection: Connection, load_id: int) -> date | None:
    """That of its latest bill, or else of its last day."""
    query = """
        select coalesce(max(bills.month), date_trunc('month', max(last_day))::date)
        from interface.loaded_files left join (select file_id, month from interface.bills) bills using (file_id)
        where load_id = ?
    """
    month: date | None = one_value(connection, query, [load_id])
    return month


def list_unloaded_accounts(connection: Connection) -> Listing:
    return Listing.of(connection, "from interface.unloaded_accounts order by customer_code")
