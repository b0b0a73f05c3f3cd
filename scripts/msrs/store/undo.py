"""Takes a load back: its rows go, and the rows that it replaced or removed return."""

from msrs.catalog import Input
from msrs.messages import RefusedError, counted
from msrs.sql import Connection, one_column, one_value
from msrs.store.database import Database
from msrs.store.events import closed_month_notices, record_changed_months, record_event, transaction
from msrs.store.integrity import check_accounts_remain, check_agreements, same_key
from msrs.store.statements import remove_statements


def undo_load(database: Database, wanted: int | None) -> tuple[str, list[str]]:
    """Returns what was done, and notices."""
    connection, inputs = database.connection, database.catalog.inputs
    load_id = _standing_load(connection, wanted)
    files = f"select file_id from store.files where load_id = {load_id}"
    _check_no_later_load_relies(connection, inputs, load_id, files)

    with transaction(connection):
        event_id = record_event(connection, "undo", f"load {load_id}")
        removed = restored = 0
        for table in inputs:
            own = f"from main.{table.name} where file_id in ({files})"
            aside = f"from store.replaced_{table.name} where replaced_by = {load_id}"
            returning = f"select * exclude (replaced_by) {aside}"
            if not one_value(connection, f"select exists({own}) or exists({aside})"):
                continue
            record_changed_months(connection, event_id, table, (own, aside), inputs)
            removed += one_value(connection, f"delete {own}")
            restored += one_value(connection, f"insert into main.{table.name} by name {returning}")
            try:
                check_agreements(connection, table, returning)
            except RefusedError as error:
                raise RefusedError(f"Load {load_id} cannot be undone, since its rows would clash:\n{error}") from error
            connection.execute(f"delete {aside}")
        try:
            check_accounts_remain(connection, inputs)
        except RefusedError as error:
            raise RefusedError(
                f"Load {load_id} cannot be undone while later loads use its accounts:\n{error}"
            ) from error
        remove_statements(connection, files)
        statements = one_value(
            connection,
            f"select count(*) from store.files where load_id = {load_id}"
            " and holds not in (select name from meta.inputs)",
        )
        connection.execute("delete from store.repeats where load_id = ?", [load_id])
        connection.execute("update store.events set undone_by = ? where event_id = ?", [event_id, load_id])
        notices = closed_month_notices(connection, event_id)
    gone = counted(removed, "input row") + (f" and {counted(statements, 'statement')}" if statements else "")
    return f"Undid load {load_id}: removed {gone}, and brought back {counted(restored, 'row')}.", notices


def _standing_load(connection: Connection, wanted: int | None) -> int:
    loads = dict(connection.execute("select event_id, undone_by from store.events where action = 'load'").fetchall())
    standing = [int(load_id) for load_id, undone_by in loads.items() if undone_by is None]
    if wanted is None:
        if not standing:
            raise RefusedError("There is no load to undo.")
        return max(standing)
    if wanted not in standing:
        reason = "is already undone" if wanted in loads else "does not exist"
        raise RefusedError(f"Load {wanted} {reason}. `msrs history` lists the loads.")
    return wanted


def _check_no_later_load_relies(connection: Connection, inputs: list[Input], load_id: int, files: str) -> None:
    """A later load relies on this one if it replaced or repeated its rows, or filled a key that it emptied."""
    reliant = [f"select load_id from store.repeats where earlier_load_id = {load_id}"]
    for table in inputs:
        reliant.append(f"select replaced_by from store.replaced_{table.name} where file_id in ({files})")
        reliant.append(f"""
            select files.load_id from store.replaced_{table.name} aside
            join (from main.{table.name} union all by name from store.replaced_{table.name}) later
                on {same_key(table, "aside", "later")}
            join store.files on files.file_id = later.file_id
            where aside.replaced_by = {load_id} and files.load_id > {load_id}
        """)
    later = one_column(connection, f"select distinct * from ({' union all '.join(reliant)}) order by 1 desc")
    if later:
        names = ", ".join(f"load {each}" for each in later)
        raise RefusedError(f"Load {load_id} cannot be undone: {names} replaced or repeated its rows. Undo that first.")
