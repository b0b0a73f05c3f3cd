"""Stores the statements that wait in the tables new_*. Rows are only added: the views decide which ones stand."""

from collections.abc import Iterator
from contextlib import contextmanager

from msrs.messages import counted
from msrs.sql import Connection, one_column, one_value
from msrs.store.problems import refuse_any

_NAMED_AT_MOST = 3


def add_statements(connection: Connection, load_id: int) -> None:
    connection.execute(f"""
        insert into store.files by name
        select
            file_id, {load_id} as load_id, name, path, sha256, report as holds, false as is_from_statement,
            0 as added, 0 as replaced, row_count as unchanged, 0 as removed
        from new_files;
        insert into store.statement_copies select statement_id, file_id from new_files
    """)
    if _has_new(connection):
        connection.execute("""
            insert into store.statements by name select * exclude (whole_digits, has_other_columns) from new_statements;
            insert into store.statement_days by name from new_days;
            insert into store.statement_rows by name
            select * exclude (digits), list_transform(digits, lambda number: case
                -- Beyond any amount, and too large to add up. Only an ID in a calculated report may be so long.
                when key is not null or abs(try_cast(number as double)) < 1e15 then try_cast(number as decimal(38, 13))
            end) as numbers
            from new_rows
        """)
    _follow_copies(connection)


def load_statements(connection: Connection, load_id: int) -> list[str]:
    """As `add_statements`, with the checks and counts of a load. Returns notices."""
    add_statements(connection, load_id)
    if not _has_new(connection):
        return []
    _refuse_conflicts(connection)
    _refuse_edited_versions(connection)
    _count_changes(connection)
    return [*_repeated_row_notices(connection), *_stranger_notices(connection), *_empty_notices(connection)]


def remove_statements(connection: Connection, files: str) -> int:
    """A statement stays while any file that held it does. Returns how many went."""
    connection.execute(f"delete from store.statement_copies where file_id in ({files})")
    unheld = "statement_id not in (select statement_id from store.statement_copies)"
    gone: int = one_value(connection, f"delete from store.statements where {unheld}")
    for table in ("statement_days", "statement_rows"):
        connection.execute(f"delete from store.{table} where {unheld}")
    _follow_copies(connection)
    return gone


@contextmanager
def alone_in_the_store(connection: Connection) -> Iterator[None]:
    """Inside it the views answer for the staged statements alone. Nothing is kept."""
    connection.execute("begin")
    try:
        add_statements(connection, load_id=0)
        connection.execute(
            "delete from store.statements where statement_id not in (select statement_id from new_files)"
        )
        yield
    finally:
        connection.execute("rollback")


def _has_new(connection: Connection) -> bool:
    return bool(one_value(connection, "select count(*) from new_statements"))


def _follow_copies(connection: Connection) -> None:
    connection.execute("""
        update store.statements set file_id = newest.file_id
        from (select statement_id, max(file_id) as file_id from store.statement_copies group by all) as newest
        where statements.statement_id = newest.statement_id and statements.file_id <> newest.file_id
    """)


def _refuse_conflicts(connection: Connection) -> None:
    """Nothing says which of two rows holds, if they have one key, one version and one time of download."""
    conflicts = """
        select max((file_id, line, path)) as later, min((file_id, line, path)) as earlier
        from new_rows join new_days using (day_id, statement_id) join new_statements using (statement_id)
        join new_files using (file_id)
        where is_keyed
        group by title, column_numbers, downloaded_at, customer_id, date, version, upper(key)
        having count(*) > 1 and count(distinct hash(try_cast(digits as decimal(38, 13)[]))) > 1
        order by earlier
    """
    problem = "{0[2]}, line {0[1]} and {1[2]}, line {1[1]}: two rows of one key and version differ"
    refuse_any(connection, conflicts, problem.format)


def _refuse_edited_versions(connection: Connection) -> None:
    """A version speaks for its whole day, so one row with a later one would make the others vanish."""
    mixed = """
        with keys as (
            select statement_id, customer_id, bill_month, date, count(distinct version) as versions,
                min((version, line)) as first, max((version, line)) as last
            from new_rows join new_days using (day_id, statement_id) join new_statements using (statement_id)
            where is_keyed group by statement_id, customer_id, bill_month, date, upper(key)
        )
        select path, date, min(first), max(last)
        from keys join new_statements using (statement_id) join new_files using (file_id)
        group by file_id, path, customer_id, bill_month, date
        having max(versions) = 1 and min(first)[1] <> max(last)[1] order by file_id, date
    """
    problem = (
        "{0}, line {3[1]} and line {2[1]}: the rows of {1} have the versions {3[0]} and {2[0]}, and no key in common. "
        "The later version would take the place of the whole day. If a row was edited, download the report again"
    )
    refuse_any(connection, mixed, problem.format)


def _count_changes(connection: Connection) -> None:
    """Against the newest earlier statement with rows of the same account, day and version."""
    connection.execute("""
        with days as (
            select day_id, statement_id, title, customer_id, bill_month, date, version, file_id
            from store.statement_days join store.statements using (statement_id)
        ),
        earlier as (
            select day_id, statement_id, lag(day_id) over (
                partition by title, customer_id, bill_month, date, version order by file_id
            ) as earlier_id
            from days qualify earlier_id is not null and day_id in (select day_id from new_days)
        ),
        cells as (
            select day_id, upper(coalesce(key, '')) as key, hash(numbers, case when key is null then texts end) as cells
            from store.statement_rows where day_id in (select unnest([day_id, earlier_id]) from earlier)
        ),
        counts as (
            select statement_id, count(old.day_id) as known, count_if(list_contains(old.cells, new.cells)) as same
            from earlier join cells as new using (day_id)
            left join (select day_id, key, list(cells) as cells from cells group by all) as old
                on old.day_id = earlier_id and old.key = new.key
            group by statement_id
        )
        update store.files
        set
            added = row_count - coalesce(known, 0), replaced = coalesce(known - coalesce(same, 0), 0),
            unchanged = coalesce(same, 0)
        from new_statements left join counts using (statement_id)
        where files.file_id = new_statements.file_id
    """)


def _repeated_row_notices(connection: Connection) -> list[str]:
    """An exact repeat is compared once, which would hide a double charge from `reconcile`."""
    repeats = connection.execute("""
        select path, count(*), min(line)
        from new_rows join new_statements using (statement_id) join new_files using (file_id)
        where is_repeat and is_keyed group by file_id, path order by file_id
    """).fetchall()
    return [
        f"Warning: {path} repeats {counted(count, 'row')}, from line {line}. Each is compared once, "
        "so check that PJM did not bill it twice. `msrs verify` lists them."
        for path, count, line in repeats
    ]


def _stranger_notices(connection: Connection) -> list[str]:
    return one_column(
        connection,
        """
        select min(path) || ': ' || min(customer_code) || ' (ID ' || customer_id || ') is not in accounts, '
            || 'so we have no rows to compare with.'
        from new_days join new_statements using (statement_id) join new_files using (file_id)
        where is_keyed and customer_id not in (select customer_id from main.accounts)
        group by customer_id order by customer_id
        """,
    )


def _empty_notices(connection: Connection) -> list[str]:
    empty = "from new_statements join new_files using (file_id) where is_keyed and new_files.row_count = 0"
    if not one_value(connection, f"select count(*) {empty}"):
        return []
    outranked = connection.execute(f"""
        select
            path, (select bool_or(not is_standing) from interface.statement_coverage where file_id = new_files.file_id)
        {empty} order by file_id
    """).fetchall()
    endings = {
        None: "no rows, and a header that names none of your accounts, so it covers nothing.",
        True: "no rows, and so no version. Days that another statement covers are still compared with that one: "
        "undo its load if this one replaces it.",
    }
    named = {state: [path for path, is_outranked in outranked if is_outranked is state] for state in endings}
    return [f"{_some(paths)} has {endings[state]}" for state, paths in named.items() if paths]


def _some(paths: list[str]) -> str:
    others = len(paths) - _NAMED_AT_MOST
    return (
        ("Each of " if len(paths) > 1 else "")
        + ", ".join(paths[:_NAMED_AT_MOST])
        + f" and {others} more" * (others > 0)
    )
