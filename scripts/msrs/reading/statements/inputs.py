"""Inputs that `--as` takes from PJM's statements. A view of the dbt project says what each one's rows are."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from msrs.catalog import Input
from msrs.messages import counted
from msrs.reading.containers.finder import new_scratch_file
from msrs.sql import Connection, literal, one_column, one_value
from msrs.store.problems import refuse_any
from msrs.store.statements import alone_in_the_store

ACCOUNT_COLUMNS = ("customer_id", "customer_code", "customer_name")


def take_rows(connection: Connection, table: Input, scratch: Path) -> tuple[str, Sequence[str], list[str]]:
    """From the staged statements. Returns the rows as SQL with file_id and line, their other columns, and notices."""
    assert table.from_statement
    taken = new_scratch_file(scratch)
    with alone_in_the_store(connection):
        connection.execute(f"copy (from interface.{table.from_statement['step']}) to {literal(taken)} (format parquet)")
        left_out = one_value(
            connection,
            """
            select count(*) from store.statement_rows semi join store.statements using (statement_id)
            where day_id not in (
                select day_id from interface.statement_coverage where is_standing and day_id is not null
            )
            """,
        )
    rows = f"read_parquet({literal(taken)})"
    problems = f"select distinct file_id, line, path, problem from {rows} join new_files using (file_id)"
    refuse_any(connection, f"{problems} where problem is not null order by all", "{2}, line {1}: {3}".format)
    names = [column[0] for column in connection.execute(f"from {rows} limit 0").description]
    notices = [f"Left out {counted(left_out, 'row')} of a lower version."] if left_out else []
    return rows, [name for name in names if name in table.column], notices


def unknown_accounts(connection: Connection, rows: str) -> Iterator[tuple[int, str]]:
    """So that a member can start with no data of its own: a file's ID, and the accounts that it names first."""
    if "customer_id" not in [column[0] for column in connection.execute(f"from {rows} limit 0").description]:
        return
    given = "from main.accounts left join store.files using (file_id) where is_from_statement is not true"
    accounts = f"""
        from (select distinct on (customer_id) * from {rows} where problem is null order by file_id, line)
        where customer_id not in (select customer_id {given})
            and upper(customer_code) not in (select upper(customer_code) {given})
    """
    for file_id in one_column(connection, f"select distinct file_id {accounts}"):
        yield file_id, f"select {', '.join(ACCOUNT_COLUMNS)}, line {accounts} and file_id = {file_id}"
