"""Brings a stored database up to this release. An earlier format is migrated, and our views and `meta` are replaced."""

import re
from graphlib import TopologicalSorter

from msrs.messages import notice
from msrs.sql import Connection, identifier, literal, one_column
from msrs.store.engine import attach
from msrs.store.events import transaction
from msrs.store.freshness import forget_changed_months
from msrs.store.template import template_path

# These follow from the release and the data, so they are made anew.
_DERIVED = ("meta.", "working.", "checked.", "store.checked_months")


def upgrade(connection: Connection) -> None:
    attach(connection, template_path(), read_only=True, alias="release")
    with transaction(connection):
        for schema in one_column(
            connection, "select schema_name from duckdb_schemas() where database_name = 'release'"
        ):
            connection.execute(f"create schema if not exists msrs.{schema}")
        _migrate(connection)
        _add_tables(connection)
        _replace_views(connection)
        _copy_comments(connection)
        for table in ("store.info", "store.release_views"):
            connection.execute(f"create or replace table {table} as from release.{table}")
        forget_changed_months(connection)
    connection.execute("detach release")


def _migrate(connection: Connection) -> None:
    due = "from release.meta.migrations where from_format >= (select format_version from store.info)"
    for script in one_column(connection, f"select sql {due} order by from_format"):
        connection.execute(script)


def _add_tables(connection: Connection) -> None:
    """Tables of data only ever gain columns, which are empty in the rows that they already hold."""
    stored = _table_columns(connection, "msrs")
    for table, columns in _table_columns(connection, "release").items():
        if table.startswith(_DERIVED) or table not in stored:
            connection.execute(f"create or replace table {table} as from release.{table}")
            continue
        for name, column_type in columns.items():
            if name not in stored[table]:
                connection.execute(f"alter table {table} add column {identifier(name)} {column_type}")


def _table_columns(connection: Connection, database: str) -> dict[str, dict[str, str]]:
    tables: dict[str, dict[str, str]] = {}
    query = """
        select schema_name || '.' || table_name, column_name, data_type
        from duckdb_columns() semi join duckdb_tables() using (database_name, schema_name, table_name)
        where database_name = ? order by column_index
    """
    for table, name, column_type in connection.execute(query, [database]).fetchall():
        tables.setdefault(table, {})[name] = column_type
    return tables


def _views(connection: Connection, database: str) -> dict[str, str]:
    query = "select schema_name || '.' || view_name, sql from duckdb_views() where database_name = ? and not internal"
    return dict(connection.execute(query, [database]).fetchall())


def _replace_views(connection: Connection) -> None:
    stored, released = _views(connection, "msrs"), _views(connection, "release")
    # A database that dbt built has no list, and its views under our names are ours.
    ours = set(one_column(connection, "from store.release_views")) or set(released)
    for view in ours & set(stored):
        connection.execute(f"drop view {view}")
    for view in (set(released) & set(stored)) - ours:
        connection.execute(f"alter view {view} rename to {view.partition('.')[2]}_yours")
        notice(f"This release has a view {view}, so yours of that name is now {view}_yours.")

    uses = {
        view: (set(re.findall(r"\w+\.\w+", statement.replace('"', ""))) & set(released)) - {view}
        for view, statement in released.items()
    }
    for view in TopologicalSorter(uses).static_order():
        connection.execute(released[view])


def _copy_comments(connection: Connection) -> None:
    comments = connection.execute("""
        select 'view', schema_name || '.' || view_name, comment from duckdb_views() where database_name = 'release'
        union all
        select 'table', schema_name || '.' || table_name, comment from duckdb_tables() where database_name = 'release'
        union all
        select 'column', schema_name || '.' || table_name || '."' || column_name || '"', comment
        from duckdb_columns() where database_name = 'release'
    """).fetchall()
    for kind, name, comment in comments:
        if comment:
            connection.execute(f"comment on {kind} {name} is {literal(comment)}")
