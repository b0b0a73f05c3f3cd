"""Parquet files, which DuckDB reads itself."""

from collections.abc import Iterator
from pathlib import Path

import duckdb

from msrs.messages import RefusedError
from msrs.reading.containers.finder import SourceFile
from msrs.reading.containers.sheet import MOST_COLUMNS, Body, NumberedRow, Sheet, plain_path
from msrs.sql import Connection, literal, one_value
from msrs.store.engine import engine

# From these sizes on, a float cannot hold every whole number.
_EXACT_BELOW = {"FLOAT": 2**24, "DOUBLE": 2**53}


class ParquetSheet(Sheet):
    """Its rows count from 1, and stand in for lines."""

    def __init__(self, file: SourceFile, scratch: Path) -> None:
        super().__init__(file, scratch)
        source = f"read_parquet({literal(plain_path(file.local, scratch))}, hive_partitioning = false)"
        try:
            with engine() as connection:
                columns = connection.execute(f"describe from {source}").fetchmany(MOST_COLUMNS + 1)
                if len(columns) > MOST_COLUMNS:
                    raise RefusedError(f"{self.path}: it has over {MOST_COLUMNS:,} columns")
                self._header = [column[0] for column in columns]
                texts = ", ".join(
                    f"coalesce({_text(connection, source, f'#{index + 1}', column[1])}, '') as c{index}"
                    for index, column in enumerate(columns)
                )
                self._body = Body(
                    f"(select {texts} from {source})", 1, one_value(connection, f"select count(*) from {source}")
                )
                self._first_rows = connection.execute(f"from {self._body.sql} limit 100").fetchall()
        except (duckdb.Error, UnicodeDecodeError) as error:
            raise RefusedError(f"{self.path}: it is damaged or cut short, and cannot be read as Parquet") from error

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        """The header and the first rows only, which is all that telling its input takes."""
        yield from enumerate([self._header, *map(list, self._first_rows)])

    def bodies(self, *_: object, **__: object) -> Iterator[Body]:
        yield self._body


def _text(connection: Connection, source: str, value: str, type_: str) -> str:
    """A float takes its shortest form, and a whole one no decimals, since it may be an ID."""
    if type_ == "TIMESTAMP WITH TIME ZONE":
        # RFC 3339's offset for an instant whose local zone is not known. Z would say that the writer meant UTC.
        return (
            f"case when isfinite({value}) then make_timestamp(epoch_us({value})) || '-00:00' else {value}::varchar end"
        )
    # A column with fractions holds no IDs, and the plain cast is much quicker.
    has_fractions = f"select bool_or(x <> trunc(x)) from (select {value} as x from {source} limit 2048)"
    if type_ not in _EXACT_BELOW or one_value(connection, has_fractions):
        return f"{value}::varchar"
    # The exponent marks a number that is good as an amount, but not as an ID.
    return rf"""case
        when {value} <> trunc({value}) then {value}::varchar
        when abs({value}) < {_EXACT_BELOW[type_]} then {value}::bigint::varchar
        else regexp_replace({value}::varchar, '\.0$', '.0e+00')
    end"""
