"""Stores PJM's statements. Rows are only ever added: the views decide which file speaks for a day."""

from msrs.catalog import Report
from msrs.messages import counted
from msrs.reading.inputs.staged import StagedFile
from msrs.sql import Connection, one_column, one_row
from msrs.store.integrity import check_conflicts


def add_statement(connection: Connection, file: StagedFile, *, as_printed: bool = False) -> None:
    """`as_printed` keeps repeated rows, which are findings for `verify`."""
    assert file.statement
    header, report = file.statement, file.statement.report
    once = (
        "" if as_printed else f"qualify row_number() over (partition by {', '.join(file.table.key)} order by line) = 1"
    )
    connection.execute(f"insert into store.pjm_{report.view} by name select * from ({file.rows}) {once} order by line")
    connection.execute(
        "insert into store.statements values (?, ?, ?, ?, ?)",
        [file.file_id, report.abbreviation, header.account_name, header.start, header.end],
    )
    connection.execute(f"""
        insert into store.statement_days
        select distinct file_id, customer_id, customer_code, date, version from ({file.rows})
    """)


def check_statements_agree(connection: Connection, files: list[StagedFile]) -> None:
    for name in dict.fromkeys(file.table.name for file in files):
        alike = [file for file in files if file.table.name == name]
        check_conflicts(connection, alike[0].table, f"({' union all '.join(file.rows for file in alike)})")


def count_changes(connection: Connection, file: StagedFile) -> tuple[int, int]:
    """The rows that the file adds to, and replaces in, what is stored under their versions."""
    assert file.statement
    report = file.statement.report
    added, new = one_row(
        connection,
        "select "
        + ", ".join(
            f"(select count(*) from (select {names} from ({file.rows}) except select {names} from pjm.{report.view}))"
            for names in (", ".join(file.table.key), ", ".join(file.table.column))
        ),
    )
    return added, new - added


def coverage_notices(connection: Connection, file: StagedFile) -> list[str]:
    assert file.statement
    strangers = one_column(
        connection,
        "select distinct customer_code || ' (ID ' || customer_id || ')' from store.statement_days"
        " where file_id = ? and customer_id not in (select customer_id from main.accounts) order by 1",
        [file.file_id],
    )
    notices = [f"{file.path}: {name} is not in accounts, so we have no rows to compare with." for name in strangers]
    return notices if file.count else _empty_statement_notices(connection, file)


def _empty_statement_notices(connection: Connection, file: StagedFile) -> list[str]:
    covered, compared = one_row(
        connection,
        "select (select count(*) from steps.statement_coverage where file_id = $1),"
        " (select count(*) from steps.compared_statements where file_id = $1)",
        [file.file_id],
    )
    if not covered:
        return [f"{file.path} has no rows and its header names none of your accounts, so it covers nothing."]
    if compared < covered:
        return [
            f"{file.path} has no rows, and so no version. Days that another statement covers are still compared with "
            "that one: undo its load if this one replaces it."
        ]
    return []


def remove_statements(connection: Connection, reports: list[Report], files: str) -> None:
    tables = ["statements", "statement_days", *(f"pjm_{report.view}" for report in reports if report.has_pjm_layout)]
    for table in tables:
        connection.execute(f"delete from store.{table} where file_id in ({files})")


def repeated_row_notices(connection: Connection, file: StagedFile) -> list[str]:
    """An exact repeat is stored once, which would hide a double charge from `reconcile`."""
    lines = one_column(
        connection,
        f"select line from ({file.rows})"
        f" qualify row_number() over (partition by {', '.join(file.table.key)} order by line) > 1 order by line",
    )
    if not lines:
        return []
    return [
        f"Warning: {file.path} repeats {counted(len(lines), 'row')}, from line {lines[0]}. Each is stored once, "
        "so check that PJM did not bill it twice. `msrs verify` lists them."
    ]
