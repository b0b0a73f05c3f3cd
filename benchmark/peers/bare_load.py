"""Stores files with DuckDB and checks nothing: `python bare_load.py DATABASE default|v1.0.0 FILE...`."""

import sys
from pathlib import Path

import duckdb


def literal(text: object) -> str:
    # Not a parameter: binding one imports pandas, which would be timed too.
    return "'" + str(text).replace("'", "''") + "'"


def main(database: str, storage_version: str, paths: list[Path]) -> None:
    options = "" if storage_version == "default" else f"(storage_version {literal(storage_version)})"
    with duckdb.connect() as connection:
        connection.execute(f"attach {literal(database)} as stored {options}")
        for path in paths:
            reader = "read_parquet" if path.suffix == ".parquet" else "read_csv"
            connection.execute(f'create table stored."{path.stem}" as from {reader}({literal(path)})')


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], [Path(name) for name in sys.argv[3:]])
