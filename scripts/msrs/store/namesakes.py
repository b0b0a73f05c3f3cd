"""What a file says about the rows of earlier files: those of its name that it lacks, and others that it changes."""

from collections.abc import Sequence

from msrs.catalog import Input
from msrs.messages import Question, RefusedError, counted, quote
from msrs.sql import Connection, listed
from msrs.store.replay import is_of_accounts, is_of_one_mapping


def spare_other_periods(connection: Connection, load_id: int) -> None:
    """One path may hold January, and then February. A copy of February then takes the place of February alone."""
    connection.execute(f"""
        with loads as (
            select
                later.origin, list(distinct earlier.file_id) as file_ids,
                bool_or(
                    coalesce(earlier.first_day <= later.last_day and later.first_day <= earlier.last_day, true)
                    and coalesce(list_has_any(earlier.accounts, later.accounts), true)
                ) as is_copied
            from store.files earlier join store.files later using (origin)
            where later.load_id = {load_id} and earlier.load_id < {load_id} group by later.origin, earlier.load_id
        )
        update store.files set spared = others.file_ids
        from (
            select origin, flatten(list(file_ids) filter (not is_copied)) as file_ids from loads
            group by origin having bool_or(is_copied)
        ) others
        where load_id = {load_id} and files.origin = others.origin
    """)


def ask_about_lacking_rows(connection: Connection, table: Input, load_id: int) -> None:
    """After the merge: those rows still stand. Only the user knows whether they were deleted on purpose."""
    if table.is_download:
        return
    own = f"(from store.files where holds = '{table.name}' and not is_from_statement)"

    def spans(file: str) -> str:
        in_days = f"given.date between {file}.first_day and {file}.last_day" if table.is_dated else "true"
        is_later = f"{file}.name = earlier.name and {file}.load_id > earlier.load_id"
        return f"{is_later} and {in_days} and {is_of_accounts(table, file)} and {is_of_one_mapping(file)}"

    lacking = f"""
        select later.path, earlier.path, earlier.load_id, min(given.line), count(*)
        from main.{table.name} given
        join {own} earlier using (file_id)
        join {own} later on later.load_id = {load_id} and {spans("later")}
        anti join (from {own} join store.events on event_id = load_id where keeps and undone_by is null) kept
            on {spans("kept")}
        group by all order by all limit 1
    """
    for later, earlier, earlier_load, line, count in connection.execute(lacking).fetchall():
        raise RefusedError(
            f"{later}: it lacks {counted(count, 'row')} that {earlier} gave in load {earlier_load}, the first on line "
            f"{line}. If they were deleted, load it with --replace. If they still count, with --keep",
            Question("--replace"),
        )


def ask_about_other_files(
    connection: Connection, table: Input, of_accounts: Sequence[int], of_days: Sequence[int]
) -> None:
    """After the merge, for files whose mapping gives the account or the days. Another's file may fit it too."""
    changed = f"""
        select later.path, later.mapping, earlier.path, count(*), min(went.line)
        from went join store.files earlier using (file_id) join store.files later on later.file_id = by_file_id
        where differs and gives_way is null and went.load_id < by_load_id and (
            by_file_id in ({listed(of_days)}) or by_file_id in ({listed(of_accounts)})
            and coalesce(earlier.origin, '') not in (select origin from store.files where load_id = by_load_id)
        )
        group by all order by all limit 1
    """
    for later, mapping, earlier, count, line in (
        connection.execute(changed).fetchall() if of_accounts or of_days else ()
    ):
        raise RefusedError(
            f"{later}: by the mapping {quote(mapping)} it would give other values to {counted(count, 'row')} that "
            f"{earlier} gave, the first on line {line}. If it corrects them, load it with --as {table.name}. "
            "If it is of another account or other days, say so with --set",
            Question("--as", choices=(table.name,)),
        )
