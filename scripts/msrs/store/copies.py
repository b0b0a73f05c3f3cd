"""A file that is loaded again unchanged takes over its own standing rows, so that they are not stored twice.

The replay gives the same either way: the copy comes later, and whatever supersedes one supersedes the other.
"""

from msrs.catalog import Input
from msrs.sql import Connection, listed


def hand_rows_to_copies(connection: Connection, table: Input, incoming: str, load_id: int) -> list[int]:
    """Returns the files of this load that need no storing. Those with rows in `rivals` always do."""
    pairs = connection.execute(f"""
        select earlier.file_id, later.file_id, coalesce(earlier.copy_of, earlier.file_id)
        from store.files earlier join store.files later using (origin, sha256, holds, is_summed, is_from_statement)
        where later.load_id = {load_id} and earlier.load_id < {load_id} and holds = '{table.name}' and not is_summed
            and earlier.rank is not distinct from later.rank and later.file_id not in (select file_id from rivals)
    """).fetchall()
    if not pairs:
        return []
    # The same bytes may give other rows under other flags.
    prints = f"""
        select file_id, (count(*), sum(hash({", ".join(table.column)}, line))) from (
            select {", ".join(table.stored_columns)} from main.{table.name}
            where file_id in ({listed({pair[0] for pair in pairs})})
            union all by name
            select * from ({incoming}) where file_id in ({listed({pair[1] for pair in pairs})})
        )
        group by file_id
    """
    found, copies = dict(connection.execute(prints).fetchall()), []
    for earlier, later, first in pairs:
        if later in found and found.get(earlier) == found[later]:
            connection.execute(f"""
                update main.{table.name} set file_id = {later} where file_id = {earlier};
                update store.files set copy_of = {first} where file_id = {later}
            """)
            del found[earlier]
            copies.append(later)
    return copies


def hand_rows_back(connection: Connection, table: Input, load_id: int) -> None:
    """From the copies in a load that is being undone, to the newest earlier ones that stand."""
    heirs = connection.execute(f"""
        select later.file_id, max(earlier.file_id) from store.files later
        join store.files earlier on later.copy_of in (earlier.copy_of, earlier.file_id) and earlier.load_id < {load_id}
        join store.events on events.event_id = earlier.load_id and undone_by is null
        where later.load_id = {load_id} and later.holds = '{table.name}' group by 1
    """).fetchall()
    for later, earlier in heirs:
        for rows in (f"main.{table.name}", f"store.replaced_{table.name}"):
            connection.execute(f"update {rows} set file_id = {earlier} where file_id = {later}")
