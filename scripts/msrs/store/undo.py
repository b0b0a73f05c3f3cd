"""Takes back a dispute, or a load: then the inputs become what the other loads give."""

from collections.abc import Sequence

from msrs.catalog import Input
from msrs.messages import RefusedError, counted, quote
from msrs.sql import Connection, one_column, one_row, one_value
from msrs.store import replay
from msrs.store.checked import use_checks
from msrs.store.copies import hand_rows_back
from msrs.store.database import Database
from msrs.store.events import closed_month_notices, record_event, transaction
from msrs.store.freshness import forget_changed_months
from msrs.store.integrity import differ, same_key
from msrs.store.statements import remove_statements

_DISPUTES = "from store.disputes join store.events using (event_id)"


def undo_event(database: Database, wanted: int | None) -> tuple[str, list[str]]:
    """By default the newest that stands. Returns what was done, and notices."""
    newest = "select max(event_id) from store.events where action in ('load', 'dispute') and undone_by is null"
    query = f"select event_id, name, detail, undone_by {_DISPUTES} where event_id = coalesce(?, ({newest}))"
    if dispute := database.connection.execute(query, [wanted]).fetchone():
        return _undo_dispute(database.connection, *dispute), []
    return undo_load(database, wanted)


def _undo_dispute(connection: Connection, event_id: int, name: str, detail: str, undone_by: int | None) -> str:
    if undone_by:
        raise RefusedError(f"Event {event_id} is already undone. `msrs history` lists the events.")
    last = one_value(connection, f"select max(event_id) {_DISPUTES} where name = ? and undone_by is null", [name])
    if last != event_id:
        raise RefusedError(f"Event {event_id} cannot be undone: event {last} accepted that dispute. Undo that first.")
    _check_no_rival_is_open(connection, event_id)
    with transaction(connection):
        _record_undo(connection, "dispute", event_id)
    return f"Undid event {event_id}, which {detail}."


def _check_no_rival_is_open(connection: Connection, event_id: int) -> None:
    """Undoing the acceptance of a dispute that was open makes it claim its days again."""
    reopened = f"(from interface.standing_disputes where last_event_id = {event_id} and event_id < last_event_id)"
    if not one_value(connection, f"select count(*) from {reopened}"):
        return
    use_checks(connection)
    rivals = f"""
        select rival.name from {reopened} own join checks.disputes rival using (customer_code, line_item)
        where rival.status = 'open' and rival.start_date <= own.end_date and rival.end_date >= own.start_date
        order by rival.name
    """
    if names := one_column(connection, rivals):
        raise RefusedError(
            f"Event {event_id} cannot be undone: the open dispute {quote(names[0])} has some of the same days, "
            "and both would claim the money. Undo that first."
        )


def _record_undo(connection: Connection, action: str, event_id: int) -> int:
    undo_id = record_event(connection, "undo", f"{action} {event_id}")
    connection.execute("update store.events set undone_by = ? where event_id = ?", [undo_id, event_id])
    return undo_id


def undo_load(database: Database, wanted: int | None) -> tuple[str, list[str]]:
    connection, inputs = database.connection, database.catalog.inputs
    load_id = _standing_load(connection, wanted)
    files = f"select file_id from store.files where load_id = {load_id}"
    names = replay.inputs_touched(connection, load_id)
    touched = [table for table in inputs if table.name in names]
    is_demo = one_value(connection, "select is_demo from store.events where event_id = ?", [load_id])
    if is_demo:
        _check_only_the_demo_stands(connection, load_id)
    _check_no_later_load_replaced(connection, touched, load_id, files)

    with transaction(connection):
        event_id = _record_undo(connection, "load", load_id)
        try:
            counts = [_replay_without(connection, table, inputs, load_id, event_id) for table in touched]
        except RefusedError as error:
            raise RefusedError(f"Load {load_id} cannot be undone, since its rows would clash:\n{error}") from error
        try:
            replay.check_names(connection, inputs, touched)
        except RefusedError as error:
            raise RefusedError(
                f"Load {load_id} cannot be undone while later loads use its accounts or units:\n{error}"
            ) from error
        statements = remove_statements(connection, files)
        connection.execute("delete from store.repeats where load_id = ?", [load_id])
        connection.execute(f"delete from store.file_parts where file_id in ({files})")
        if is_demo:
            _remove_work_on_the_demo(connection, load_id, event_id)
        notices = closed_month_notices(connection, event_id)
        forget_changed_months(connection)
    removed, restored = (sum(count[place] for count in counts) for place in (0, 1))
    gone = counted(removed, "input row") + (f" and {counted(statements, 'statement')}" if statements else "")
    return f"Undid load {load_id}: removed {gone}, and brought back {counted(restored, 'row')}.", notices


def _check_only_the_demo_stands(connection: Connection, load_id: int) -> None:
    others = (
        "select event_id from store.events where action = 'load' and undone_by is null and event_id <> ? order by 1"
    )
    if loads := one_column(connection, others, [load_id]):
        raise RefusedError(
            f"The demo cannot be removed, since data of yours is mixed in: load {', '.join(map(str, loads))}. "
            "Undo that first, or load your files into a new database."
        )


def _remove_work_on_the_demo(connection: Connection, load_id: int, undo_id: int) -> None:
    """Its disputes and closed months are of invented companies too."""
    later = f"action in ('dispute', 'close') and undone_by is null and event_id > {load_id}"
    closes = f"from store.closes where event_id > {load_id}"
    frozen = f"select version {closes} except select version from store.closes where event_id < {load_id}"
    tables = "select table_name from duckdb_tables() where database_name = 'msrs' and schema_name = 'closed'"
    for table in one_column(connection, tables):
        connection.execute(f"delete from closed.{table} where version in ({frozen})")
    connection.execute(f"delete {closes}; update store.events set undone_by = {undo_id} where {later}")


def _replay_without(
    connection: Connection, table: Input, inputs: Sequence[Input], load_id: int, event_id: int
) -> tuple[int, ...]:
    """Counts the rows that it removed, and those that it brought back."""
    is_own = f"file_id in (select file_id from store.files where load_id = {load_id})"
    own = f"select {replay.key_of(table)} from {replay.given_rows(table)} where {is_own}"
    replay.mark_keys(connection, [own, replay.superseded_keys(table, load_id)])
    hand_rows_back(connection, table, load_id)
    connection.execute(f"delete from store.replaced_{table.name} where {is_own}")
    replay.replay(connection, table, inputs, event_id)
    return one_row(connection, f"select (select count(*) from went where {is_own}), (select count(*) from came)")


def _standing_load(connection: Connection, wanted: int | None) -> int:
    loads = dict(connection.execute("select event_id, undone_by from store.events where action = 'load'").fetchall())
    standing = [int(load_id) for load_id, undone_by in loads.items() if undone_by is None]
    if wanted is None:
        if not standing:
            raise RefusedError("There is no load to undo.")
        return max(standing)
    action = "select action from store.events where event_id = ?"
    if wanted not in loads and (other := one_column(connection, action, [wanted])):
        raise RefusedError(f"Event {wanted} is no load or dispute ({other[0]}), so it cannot be undone.")
    if wanted not in standing:
        reason = "is already undone" if wanted in loads else "does not exist"
        raise RefusedError(f"Load {wanted} {reason}. `msrs history` lists the loads.")
    return wanted


def _check_no_later_load_replaced(connection: Connection, inputs: Sequence[Input], load_id: int, files: str) -> None:
    """An undo would leave those rows as they are, which is not what the user expects of it."""
    replacing = [f"select load_id from store.repeats where earlier_load_id = {load_id}"]
    replacing += [
        f"""
        select coalesce(load_id, replaced_by) from store.replaced_{table.name} given
        left join main.{table.name} standing on {same_key(table, "given", "standing")}
        left join store.files on files.file_id = standing.file_id
        where given.file_id in ({files}) and replaced_by is distinct from {load_id}
            and (standing.line is null or {differ(table, "given", "standing")})
        """
        for table in inputs
    ]
    later = one_column(
        connection,
        f"""
        select event_id from store.events
        where event_id in ({" union all ".join(replacing)}) and event_id > {load_id}
            and action = 'load' and undone_by is null
        order by 1 desc
        """,
    )
    if later:
        names = ", ".join(f"load {each}" for each in later)
        raise RefusedError(f"Load {load_id} cannot be undone: {names} replaced its rows. Undo that first.")
