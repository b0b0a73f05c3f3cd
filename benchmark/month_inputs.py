"""Writes one month of a database's inputs as files: `month_inputs.py DATABASE YYYY-MM FOLDER`."""

import sys
from pathlib import Path

import duckdb

if __name__ == "__main__":
    database, month, folder = sys.argv[1:]
    Path(folder).mkdir()
    with duckdb.connect(database, read_only=True) as connection:
        connection.sql("select * exclude (file_id, line) from accounts").write_csv(f"{folder}/accounts.csv")
        for name in ("prices", "positions", "energy_transactions"):
            query = f"select * exclude (date, file_id, line) from {name} where strftime(date, '%Y-%m') = '{month}'"
            connection.sql(f"{query} order by line").write_csv(f"{folder}/{name}.csv")
