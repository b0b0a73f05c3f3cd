"""The rows of every public view, kept so that those of two databases can be compared."""

import duckdb

from msrs.sql import identifier, literal

# These say where a row came from or when it was checked, which is the history of the loads.
_HISTORY = {"file_id", "load_id", "statement_id", "file", "checked_at_utc"}


class PublicViews:
    """Each is a table of the schema that `keep` names, such as whole."checks.bill". New views are found unasked."""

    def __init__(self):
        self.connection = duckdb.connect()
        self.columns = {}

    def keep(self, schema, path):
        self.connection.execute(f"attach {literal(path)} as msrs (read_only); use msrs")
        self.columns = self.columns or self._list_columns()
        self.connection.execute(f"drop schema if exists memory.{schema} cascade; create schema memory.{schema}")
        for view, columns in self.columns.items():
            names = ", ".join(map(identifier, columns))
            self.connection.execute(f'create table memory.{schema}."{view}" as select {names} from {view}')
        self.connection.execute("use memory; detach msrs")

    def rows(self, query):
        return self.connection.execute(query).fetchall()

    def figures(self, view):
        """Its amounts, MWh, prices and costs per MWh."""
        return [name for name, type_ in self.columns[view].items() if type_.startswith("DECIMAL")]

    def differences(self, view, one, other, without=(), where="true"):
        """A few of the rows that only one of two schemas has."""
        columns = ", ".join(identifier(name) for name in self.columns[view] if name not in without)
        first, second = (f'(select {columns} from {schema}."{view}" where {where})' for schema in (one, other))
        return self.rows(f"""
            select '{view}', '{one}', * from ({first} except all {second})
            union all select '{view}', '{other}', * from ({second} except all {first}) order by all limit 3
        """)

    def _list_columns(self):
        columns = {}
        for view, name, type_ in self.rows("""
            select schema_name || '.' || table_name, column_name, data_type from duckdb_columns()
            where database_name = 'msrs' and schema_name in ('reports', 'checks', 'pjm', 'eschedules')
                and table_name <> 'calendar'
            order by 1, column_index
        """):
            if name not in _HISTORY:
                columns.setdefault(view, {})[name] = type_
        return columns
