"""Inputs that only PJM knows, taken from its statements with `--as`."""

from dataclasses import replace

from msrs.catalog import Input
from msrs.messages import counted
from msrs.reading.containers.formats import NotCoveredError
from msrs.reading.inputs.staged import StagedFile, TypedRows
from msrs.reading.statements.files import Statement
from msrs.reading.statements.rows import statement_table, type_statement_rows
from msrs.sql import Connection


def type_taken_rows(connection: Connection, statement: Statement, table: Input, day_first: bool) -> TypedRows:
    assert statement.header
    report, taken = statement.header.report, table.from_statement
    if not taken or taken["report"] != report.abbreviation:
        raise NotCoveredError(
            f"{statement.sheet.path}: {table.name} cannot be taken from a {report.abbreviation} statement"
        )
    columns = {printed: table.column[name] for name, printed in taken["columns"].items()}
    columns["version"] = statement_table(report).column["version"]
    return type_statement_rows(connection, statement, columns, day_first)


def note_versions(connection: Connection, typed: TypedRows, table: Input, file_id: int) -> None:
    """An input has no column for the version, so it waits beside the staged rows."""
    rows = typed.select(table, file_id, f", {typed.values['version']} as version")
    connection.execute(f"""
        create temp table if not exists taken_versions as {rows} limit 0;
        insert into taken_versions {rows}
    """)


def keep_highest_versions(connection: Connection, files: list[StagedFile]) -> tuple[list[StagedFile], list[str]]:
    """Of the rows with one key, in whichever files, only the highest version's stay. Also returns notices."""
    table = next((file.table for file in files if file.is_from_statement), None)
    if table is None:
        return files, []
    connection.execute(f"""
        create temp table superseded as select file_id, line from taken_versions
        qualify version < max(version) over (partition by {", ".join(table.key)})
    """)
    dropped = dict(connection.execute("select file_id, count(*) from superseded group by file_id").fetchall())
    kept = [
        replace(
            file,
            rows=f"select * from ({file.rows}) anti join superseded using (file_id, line)",
            count=file.count - dropped.get(file.file_id, 0),
        )
        for file in files
    ]
    return kept, [f"Left out {counted(sum(dropped.values()), 'row')} of a lower version."] if dropped else []
