"""Prints the seconds that one query takes, start-up apart: `python timed_query.py DATABASE SQL`."""

import sys
import time

import duckdb


def main(database: str, query: str) -> None:
    with duckdb.connect(database, read_only=True) as connection:
        connection.execute("set enable_progress_bar = false")
        start = time.perf_counter()
        # Kept in DuckDB: making Python objects of many rows would flatter a query for a few.
        [(rows,)] = connection.execute(f"create temporary table result as {query}").fetchall()
        seconds = time.perf_counter() - start
    if not rows:
        sys.exit("The query found no rows.")
    print(seconds)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2])
