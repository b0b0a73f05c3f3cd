"""Remembers which deals or meters a file's rows are of, so that those of another never take their place."""

from collections.abc import Sequence

from msrs.catalog import Input
from msrs.messages import Question, RefusedError, quote
from msrs.sql import Connection
from msrs.system import shell_words


def series_of(table: Input) -> str:
    """As text, since a hash may change with DuckDB's version."""
    return f"concat_ws('|', {', '.join(table.series)})"


def hour_bit(table: Input) -> str:
    return "(1 << hour(interval_start_utc))::integer" if table.has_intervals else "1"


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
            Question("--sum"),
            Question("--ignore", column),
        )
