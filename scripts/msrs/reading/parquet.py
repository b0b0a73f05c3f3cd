"""Parquet files, which DuckDB reads itself."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import duckdb

from msrs.messages import RefusedError
from msrs.reading.containers import SourceFile
from msrs.reading.sheet import Body, NumberedRow, Sheet, plain_path
from msrs.sql import literal, one_value
from msrs.store.engine import engine


class ParquetSheet(Sheet):
    """Its rows count from 1, and stand in for lines."""

    def __init__(self, file: SourceFile, scratch: Path) -> None:
        super().__init__(file, scratch)
        source = f"read_parquet({literal(plain_path(file.local, scratch))}, hive_partitioning = false)"
        try:
            with engine() as connection:
                self._header = [row[0] for row in connection.execute(f"describe from {source}").fetchall()]
                # The cast gives a float its shortest decimal form, and a time with a zone its offset.
                texts = ", ".join(
                    f"coalesce(#{index + 1}::varchar, '') as c{index}" for index in range(len(self._header))
                )
                self._body = Body(
                    f"(select {texts} from {source})", 1, one_value(connection, f"select count(*) from {source}")
                )
                self._first_rows = connection.execute(f"from {self._body.sql} limit 1").fetchall()
        except (duckdb.Error, UnicodeDecodeError) as error:
            raise RefusedError(f"{self.path}: it is damaged or cut short, and cannot be read as Parquet") from error

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        """The header and the first row only, which is all that telling its input takes."""
        yield from enumerate([self._header, *map(list, self._first_rows)])

    def bodies(self, header_line: int, header: Sequence[str]) -> Iterator[Body]:
        yield self._body
