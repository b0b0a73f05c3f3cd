"""Writes a file of unknown columns, or of many distinct cells: `python -m benchmark.wordy NAME FILE`."""

import sys

import duckdb

FILES = {
    # A gigabyte: a month of 43,000 meters.
    "usage": """
        select
            strftime(date '2024-07-01' + (n // 24 // 43000)::integer, '%m/%d/%Y') as "Usage Day", n % 24 + 1 as "Hr",
            'M' || (100000 + n // 24 % 43000) as "Meter", (n * 7919 % 900000)::decimal(9, 0) * 0.001 as "Settled kWh",
            case when n % 97 = 0 then 'E' else 'A' end as "Read Quality"
        from range(31 * 24 * 43000) as readings (n)
    """,
    # As Data Miner lists them. Every fifth has an earlier row too.
    "nodes": """
        select
            50000 + n as pnode_id, 'STATION ' || n || ' 138 KV' as pnode_name, 'BUS' as pnode_type,
            ['LOAD', 'GEN'][n % 2 + 1] as pnode_subtype, ['AEP', 'PECO', 'DOM'][n % 3 + 1] as zone,
            '138 KV' as voltage_level,
            strftime(date '2020-06-01' - (n % 400 + 1500 * age)::integer, '%-m/%-d/%Y 12:00:00 AM') as effective_date,
            ['12/31/9999', '6/1/2019'][age + 1] || ' 12:00:00 AM' as termination_date
        from range(13000) as nodes (n), range(2) as ages (age) where age = 0 or n % 5 = 0 order by n, age
    """,
    "names": "select 50000 + n as pnode_id, 'STATION ' || n as pnode_name from range(100000) as nodes (n)",
    "times": """
        select
            'RT' as market, timestamp '2024-01-01 05:00' + to_minutes(5 * n) as interval_start_utc, 48000 as pnode_id,
            n % 977 as congestion_price
        from range(100000) as intervals (n)
    """,
}

if __name__ == "__main__":
    name, path = sys.argv[1:]
    with duckdb.connect() as connection:
        connection.sql(FILES[name]).write_csv(path)
