"""Remembers which deals or meters a file's rows are of, so that those of another never take their place."""

from collections.abc import Sequence

from msrs.catalog import Input
from msrs.messages import Question, RefusedError, quote
from msrs.sql import Connection, listed, one_value
from msrs.store.integrity import same_key
from msrs.system import shell_words


def series_of(table: Input) -> str:
    """As text, since a hash may change with DuckDB's version."""
    return f"concat_ws('|', {', '.join(table.series)})"


def hour_bit(table: Input) -> str:
    return "(1 << hour(interval_start_utc))::integer" if table.has_intervals else "1"


def create_new_parts(connection: Connection) -> None:
    """The parts of a load's files wait there until they are stored."""
    connection.execute("create temp table if not exists new_parts as from store.file_parts limit 0")


def store_parts(connection: Connection, table: Input, columns: dict[int, str], *, replace: bool) -> None:
    """After the merge, whose `went` has the rows that were replaced. `columns` names each file's column of parts."""
    files: Sequence[int] = list(columns)
    connection.execute("insert into store.file_parts by name from new_parts where file_id in ?", [files])
    lost = f"""
        with replaced as (
            select
                went.file_id, load_id, is_summed, by_file_id, {series_of(table)} as series, date,
                bit_or({hour_bit(table)}) as hours
            from went where by_file_id in $1 and load_id < by_load_id group by all
        )
        select by_file_id, later.path, earlier.path, parts.part, replaced.date
        from replaced
        join store.files earlier
            on earlier.load_id = replaced.load_id and (replaced.is_summed or earlier.file_id = replaced.file_id)
        join store.file_parts parts
            on parts.file_id = earlier.file_id and parts.series = replaced.series and parts.date = replaced.date
        join store.files later on later.file_id = by_file_id
        anti join new_parts on new_parts.part = parts.part and new_parts.series = parts.series
            and new_parts.date = parts.date
        where parts.hours & replaced.hours <> 0 and not ({replace} and later.name = earlier.name)
        order by all limit 1
    """
    for file_id, later, earlier, part, day in connection.execute(lost, [files]).fetchall():
        column = columns[file_id]
        raise RefusedError(
            f"{later}, {column}: its rows for {day} would replace those that {earlier} gave for another deal or meter, "
            f"{quote(part)}. If both count, load both files together with --sum. If this file takes the other's "
            f"place, pass {shell_words(['--ignore', column])}",
            Question("--ignore", column),
        )


def ask_about_lacking_files(connection: Connection, table: Input, load_id: int) -> None:
    """After the merge. Where each meter has a file of its own, one corrected file must not replace the sum of all."""
    if not one_value(connection, f"select count(*) from went where is_summed and by_load_id = {load_id}"):
        return
    lacking = f"""
        with parts as (
            select went.by_file_id, went.load_id, files.name, files.path
            from went
            join store.replaced_{table.name} part on {same_key(table, "went", "part")}
            join store.files on files.file_id = part.file_id and files.load_id = went.load_id
            where went.is_summed and went.by_load_id = {load_id}
            qualify count(distinct part.file_id) over (partition by went.row_id) > 1
        )
        select later.path, parts.load_id, parts.path from parts join store.files later on later.file_id = by_file_id
        where parts.name not in (select name from store.files where load_id = {load_id}) order by all limit 1
    """
    for later, earlier_load, earlier in connection.execute(lacking).fetchall():
        raise RefusedError(
            f"{later}: its rows would replace sums of load {earlier_load}, of which {earlier} is a part. "
            "To correct one part, load all of them again with --sum. If this is the whole, load it with --replace",
            Question("--replace"),
        )


def check_files_count_once(
    connection: Connection, table: Input, rows: str, by_saved: Sequence[int], of_one_account: Sequence[int]
) -> None:
    """Before the merge. A folder may hold a file and its correction, or two accounts' files that one mapping fits."""
    create_new_parts(connection)
    of_one_part = f"""
        with given as (
            from new_parts join store.files using (file_id) where is_summed and file_id in ({listed(by_saved)})
        )
        select one.path, other.path, mapping, date
        from given one join given other using (mapping, holds, part, series, date)
        where one.file_id < other.file_id and one.hours & other.hours <> 0
        order by all limit 1
    """
    # Meters that the mapping has read before are its account's.
    namesakes = f"""
        with read_before as (select mapping, part from store.file_parts join store.files using (file_id)),
        own as (
            select file_id, bool_and(read_before.part is not null) as is_known, mapping, name, path, sha256
            from store.files left join new_parts using (file_id)
            left join (select distinct * from read_before) read_before using (mapping, part)
            where file_id in ({listed(of_one_account)}) group by all
        )
        select one.file_id as one_id, other.file_id as other_id, one.path as one_path, other.path, mapping
        from own one join own other using (mapping, name)
        where one.path < other.path and one.sha256 <> other.sha256 and not (one.is_known and other.is_known)
    """
    of_one_key = f"""
        select one_path, path, mapping, one.date
        from ({rows}) one join ({rows}) other on {same_key(table, "one", "other")} and one.file_id <> other.file_id
        join ({namesakes}) on one.file_id = one_id and other.file_id = other_id order by all limit 1
    """
    found = connection.execute(of_one_part).fetchall()
    if not found and table.is_dated and one_value(connection, f"select count(*) from ({namesakes})"):
        found = connection.execute(of_one_key).fetchall()
    for one, other, mapping, day in found:
        raise RefusedError(
            f"{other}: the mapping {quote(mapping)} reads both this and {one} for {day}, and one may be an earlier "
            "copy or another account's. Leave one out, or save the mapping again for a narrower pattern. "
            f"If both count, load them with --as {table.name} --sum"
        )
