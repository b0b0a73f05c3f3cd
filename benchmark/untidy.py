"""Writes positions as Excel or an internal system saves them."""

from pathlib import Path

import duckdb

TOP = (
    "\ufeffPosition Extract,,,,,,,,\r\n"
    '"Prepared by Settlements, for internal use",,,,,,,,\r\n'
    ",,,,,,,,\r\n"
    "Customer Code,Market,Interval Start UTC,Interval Minutes,Pnode ID,Kind,MW,,\r\n"
)
BLOCK_BYTES = 1 << 16
BLOCKS_BETWEEN_EMPTY_LINES = 2000


def write_untidy(connection: duckdb.DuckDBPyConnection, positions: str, path: Path) -> None:
    body = path.with_suffix(".body")
    connection.sql(f"""
        copy (
            select
                ' ' || lower(customer_code) || '  ', market, strftime(interval_start_utc, '%-m/%-d/%Y %-I:%M:%S %p'),
                interval_minutes, pnode_id, kind,
                regexp_replace(mw::varchar, '(\\d)(\\d{{3}}\\.)', '\\1,\\2'), null as padding, null as more_padding
            from ({positions})
        ) to $path (format csv, header false, new_line '\\r\\n')
    """, params={"path": str(body)})  # fmt: skip
    with body.open("rb") as source, path.open("wb") as target:
        target.write(TOP.encode())
        for number, block in enumerate(iter(lambda: source.read(BLOCK_BYTES) + source.readline(), b"")):
            target.write(block)
            if number % BLOCKS_BETWEEN_EMPTY_LINES == 0:
                target.write(b"\r\n")
    body.unlink()
