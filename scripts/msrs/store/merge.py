"""Merges one command's rows into an input by key, and sets what they displace aside for undo."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from msrs.catalog import Input
from msrs.sql import Connection, listed, one_column, one_value
from msrs.store.integrity import check_conflicts, same_key


@dataclass
class Merged:
    added: dict[int, int] = field(default_factory=dict)
    replaced: dict[int, int] = field(default_factory=dict)
    outdated: int = 0
    # Rows of earlier files of the same name that this command lacks, by that name.
    lacking: dict[str, int] = field(default_factory=dict)


def merge(connection: Connection, table: Input, incoming: str, load_id: int, *, replace: bool) -> Merged:
    """`incoming` selects the table's stored columns."""
    connection.execute(f"create or replace temp view incoming as {_one_row_per_key(connection, table, incoming)}")
    has_matches = _match_stored_rows(connection, table)
    merged = Merged(
        replaced=dict(
            connection.execute("select file_id, count(*) from matches where is_replaced group by 1").fetchall()
        ),
        outdated=one_value(connection, "select count(*) from matches where is_outdated"),
        lacking=_find_lacking_rows(connection, table, load_id),
    )
    connection.execute(f"""
        insert into store.repeats
        select distinct {load_id}, files.load_id from matches join store.files on files.file_id = matches.stored_file_id
        where not is_displaced
    """)
    displaced = dict(
        connection.execute("select file_id, count(*) from matches where is_displaced group by 1").fetchall()
    )
    if displaced:
        _set_aside(connection, table, load_id, "select stored_row from matches where is_displaced")
    if merged.lacking and replace:
        _set_aside(connection, table, load_id, "select stored_row from lacking")

    new_rows = f"anti join ({_stored_in_range(table)}) stored on {same_key(table, 'incoming', 'stored')}"
    connection.execute(
        f"insert into main.{table.name} by name select incoming.* from incoming {new_rows * has_matches}"
    )
    inserted = connection.execute(f"""
        select file_id, count(*) from main.{table.name}
        where file_id >= (select min(file_id) from store.files where load_id = {load_id}) group by 1
    """).fetchall()
    merged.added = {file_id: count - displaced.get(file_id, 0) for file_id, count in inserted}
    return merged


def _one_row_per_key(connection: Connection, table: Input, incoming: str) -> str:
    """Rows that agree are one row, the higher version wins, and rows that differ are refused. Notes their days."""
    # Sixty intervals share a bucket, one bit each, so the search for repeats holds a sixtieth of the rows.
    interval = "(epoch_us(interval_start_utc) // 300000000)" if table.has_intervals else "0"
    rest = [name for name in table.key if name != "interval_start_utc"]
    bucket = f"hash({', '.join(rest)}, {interval} // 60)"
    day = "date" if table.is_dated else "null::date"
    connection.execute(f"""
        create or replace temp table buckets as
        select
            {bucket} as bucket, min({day}) as first_day, max({day}) as last_day,
            count(*) > bit_count(bit_or(1::bigint << ({interval} % 60))) as is_crowded
        from ({incoming}) group by bucket;
        create or replace temp table crowded as select bucket from buckets where is_crowded;
        set variable first_day = (select min(first_day) from buckets);
        set variable last_day = (select max(last_day) from buckets)
    """)
    if not one_value(connection, "select count(*) from crowded"):
        return incoming

    key, version = ", ".join(table.key), table.version_column or "null::integer"
    connection.execute(f"""
        create or replace temp table rivals as
        select * from ({incoming}) where {bucket} in (from crowded)
        qualify ({version} < max({version}) over (partition by {key})) is not true
    """)
    check_conflicts(connection, table, "rivals")
    connection.execute(f"""
        create or replace temp table winners as
        select * from rivals
        qualify row_number() over (partition by {key} order by {version} nulls last, file_id, line) = 1
    """)
    return f"select * from ({incoming}) where {bucket} not in (from crowded) union all from winners"


def _stored_in_range(table: Input) -> str:
    in_range = "where date between getvariable('first_day') and getvariable('last_day')" if table.is_dated else ""
    return f"select *, rowid as stored_row from main.{table.name} {in_range}"


def _match_stored_rows(connection: Connection, table: Input) -> bool:
    has_rivals = one_value(connection, f"select exists({_stored_in_range(table)})")
    version = table.version_column
    differs = " or ".join(f"incoming.{name} is distinct from stored.{name}" for name in table.column.keys() - table.key)
    connection.execute(f"""
        create or replace temp table matches as
        select
            incoming.file_id, stored.file_id as stored_file_id, stored.stored_row,
            {f"coalesce(incoming.{version} < stored.{version}, false)" if version else "false"} as is_outdated,
            not is_outdated and ({differs}) as is_replaced,
            -- An equal row passes to a file of another name, or --replace on its first file would take it away.
            is_replaced or (not is_outdated and new_file.name is distinct from old_file.name) as is_displaced
        from incoming join ({_stored_in_range(table)}) stored on {same_key(table, "incoming", "stored")}
        join store.files new_file on new_file.file_id = incoming.file_id
        left join store.files old_file on old_file.file_id = stored.file_id
        where {has_rivals}
    """)
    return bool(one_value(connection, "select count(*) from matches"))


def earlier_namesakes(connection: Connection, load_id: int) -> Sequence[tuple[int, str]]:
    """The ID and input of each earlier file that has the name of one in this load.

    A statement does not supersede the inputs that were taken from it.
    """
    return connection.execute(f"""
        select file_id, holds from store.files
        semi join (from store.files where load_id = {load_id}) as these using (name, is_from_statement)
        where load_id < {load_id}
    """).fetchall()


def _find_lacking_rows(connection: Connection, table: Input, load_id: int) -> dict[str, int]:
    earlier = [file_id for file_id, holds in earlier_namesakes(connection, load_id) if holds == table.name]
    if not earlier:
        return {}
    connection.execute(f"""
        create or replace temp table lacking as
        select rowid as stored_row, file_id from main.{table.name}
        where file_id in ({listed(earlier)}) and rowid not in (select stored_row from matches)
    """)
    return dict(
        one_column(connection, "select (name, count(*)) from lacking join store.files using (file_id) group by name")
    )


def _set_aside(connection: Connection, table: Input, load_id: int, stored_rows: str) -> None:
    connection.execute(f"""
        insert into store.replaced_{table.name} by name
        select *, {load_id} as replaced_by from main.{table.name} where rowid in ({stored_rows});
        delete from main.{table.name} where rowid in ({stored_rows})
    """)
