"""Adds one command's rows to an input, and has the replay decide the keys that have more than one."""

from collections.abc import Sequence
from dataclasses import dataclass

from msrs.catalog import Input
from msrs.sql import Connection, listed, one_column, one_row, one_value
from msrs.store import replay
from msrs.store.contents import count_repeats_once
from msrs.store.copies import hand_rows_to_copies
from msrs.store.integrity import FILE_FACTS, JOIN_ZERO_LINES, check_rows_of_one_key, check_sums, precedence


@dataclass(frozen=True)
class Merged:
    # Rows of this load that lost to one of a higher version or rank.
    outranked: int
    # Rows that an earlier --sum had added up, and that this load replaced with other values.
    replaced_sums: int
    # By the name of a file of this load: the rows of its earlier namesakes that it lacks.
    lacking: dict[str, int]
    brought_back: int


def merge(
    connection: Connection,
    table: Input,
    inputs: Sequence[Input],
    selects: Sequence[str],
    load_id: int,
    *,
    replace: bool,
) -> Merged:
    """`selects` give the table's stored columns and `ignored`, of files that store.files already has."""
    incoming = " union all ".join(selects) or f"select *, null as ignored from main.{table.name} where false"
    own = f"from store.files where load_id = {load_id} and holds = '{table.name}'"
    kinds = one_column(connection, f"select distinct is_summed {own}")
    _find_rivals(connection, table, incoming)
    check_rows_of_one_key(connection, table, "rivals")
    count_repeats_once(connection, table, incoming)
    if any(kinds):
        check_sums(connection, table, f"({incoming})")

    if copies := hand_rows_to_copies(connection, table, incoming, load_id):
        incoming = f"select * from ({incoming}) where file_id not in ({listed(copies)})"

    key, (first, last) = replay.key_of(table), one_row(connection, f"select min(first_day), max(last_day) {own}")
    stored = f"select {key} from main.{table.name}" + f" where date between '{first}' and '{last}'" * bool(first)
    keys = [f"select {key} from {f'({incoming})' if any(kinds) else 'rivals'}"]
    if one_value(connection, f"select count(*) from ({stored} limit 1)"):
        keys.append(f"select * from ({stored}) semi join (select {key} from ({incoming})) using (key)")
    replay.mark_keys(connection, keys + [replay.superseded_keys(table, load_id)] * replace)

    for is_summed in kinds:
        connection.execute(f"""
            insert into {"store.replaced_" if is_summed else "main."}{table.name} by name
            select {", ".join(table.stored_columns)} from ({incoming})
            {f"where file_id in (select file_id {own} and is_summed = {is_summed})" if len(kinds) > 1 else ""}
        """)
    replay.replay(connection, table, inputs, load_id)
    _count_by_file(connection, table, load_id)
    outranked, replaced_sums, brought_back = one_row(
        connection,
        f"""
        select
            count(*) filter (load_id = {load_id} and is_outranked),
            count(*) filter (is_summed and by_load_id = {load_id} and differs and not {any(kinds)}),
            count(*) filter (by_load_id < load_id and load_id < {load_id})
        from went
        """,
    )
    return Merged(outranked, replaced_sums, _count_lacking(connection, table, load_id, replace), brought_back)


def _find_rivals(connection: Connection, table: Input, incoming: str) -> None:
    """At least the rows that share their key with another, but for those that give way or are outranked."""
    # Sixty intervals share a bucket, one bit each, so the search for repeats holds a sixtieth of the rows.
    interval = "(epoch_us(interval_start_utc) // 300000000)" if table.has_intervals else "0"
    rest = [name for name in table.key if name != "interval_start_utc"]
    bucket = f"hash({', '.join(rest)}, {interval} // 60)"
    crowded = one_value(
        connection,
        f"""
        create or replace temp table crowded as
        select {bucket} as bucket from ({incoming}) group by bucket
        having count(*) > bit_count(bit_or(1::bigint << ({interval} % 60)))
        """,
    )
    rank = precedence(table)
    connection.execute(f"""
        create or replace temp table rivals as
        select incoming.*, is_summed from ({incoming}) incoming join {FILE_FACTS} using (file_id) {JOIN_ZERO_LINES}
        where {f"{bucket} in (from crowded)" if crowded else "false"}
        window same_key as (partition by {", ".join(table.key)})
        qualify ({rank} < max({rank}) over same_key or (gives_way and bool_or(gives_way is null) over same_key))
            is not true
    """)


def _count_by_file(connection: Connection, table: Input, load_id: int) -> None:
    """Every row counted as unchanged until now."""
    first_file = one_value(connection, f"select min(file_id) from store.files where load_id = {load_id}")
    connection.execute(f"""
        update store.files
        set added = counts.added, replaced = counts.replaced, unchanged = unchanged - counts.added - counts.replaced
        from (
            select file_id, standing - coalesce(displaced, 0) as added, coalesce(differing, 0) as replaced
            from (select file_id, count(*) as standing from main.{table.name} where file_id >= {first_file} group by 1)
            left join (
                select by_file_id as file_id, count(*) as displaced, count(*) filter (differs) as differing
                from went where load_id < {load_id} group by 1
            ) using (file_id)
        ) counts
        where files.file_id = counts.file_id and copy_of is null
    """)


def _count_lacking(connection: Connection, table: Input, load_id: int, are_removed: bool) -> dict[str, int]:
    gone = f"(from went where by_load_id is null or (by_load_id < {load_id} and differs))"
    rows = gone if are_removed else f"(from {replay.given_rows(table)} where stood)"
    counts = connection.execute(f"""
        select by_file_id, name, count(*) from (
            select min(later.by_file_id) as by_file_id, arg_min(later.name, later.by_file_id) as name
            from {rows} given join {replay.superseded_by(table, f"load_id = {load_id} and origin is not null")}
            group by given.row_id
        )
        group by all order by all
    """).fetchall()
    lacking: dict[str, int] = {}
    for file_id, name, count in counts:
        lacking[name] = lacking.get(name, 0) + count
        if are_removed:
            connection.execute("update store.files set removed = removed + ? where file_id = ?", [count, file_id])
    return lacking
