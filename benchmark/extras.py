"""Writes what a supplier adds to its year: `extras.py DATABASE FOLDER`. Each file is the same every time."""

import sys
from pathlib import Path

import duckdb

FILES = {
    # Three are on statements that are stored, and the rest on reports that are not.
    "rules": """
        select 'BalCongCr' as report, '[2215.01] = [2215.11] * ([3000.38] + [2215.12]) / [2215.13]' as formula
        union all select 'LossCr', '[2220.01] = [2220.11] * ([3000.38] + [2220.13] + [2220.16]) / [2220.17]'
        union all select 'InadvCh', '[1230.01] = [3000.50] * [3000.02] * [3000.38] / [3000.41]'
        union all
        select 'Report ' || n // 5, format('[{0}.01] = max([{0}.11] * [{0}.12] / [{0}.13] - {1}, 0)', 1900 + n % 5, n)
        from range(497) as rules (n)
    """,
    # Each is a quarter's block, and two in three are physical.
    "deals": """
        select
            make_date(2024, 3 * (n % 4)::integer + 1, 1) as start_date, last_day(start_date + 70) as end_date,
            (select list(customer_code order by customer_code) from accounts)[n % 10 + 1] as customer_code,
            'D' || n as deal_id,
            ['purchase', 'sale'][n % 2 + 1] as kind,
            (select list(distinct pnode_id order by pnode_id) from prices)[n // 4 % 20 + 1] as pnode_id,
            ['7x24', '5x16', '2x16', '7x8'][n // 80 % 4 + 1] as shape, 5 + n % 20 as mw, 40 + n % 9 as price,
            n % 3 = 0 as is_financial
        from range(2000) as deals (n) order by n
    """,
    "final_loads": """
        with series as (
            select customer_code, pnode_id, row_number() over (order by customer_code, pnode_id) - 1 as place
            from positions where kind = 'demand' group by customer_code, pnode_id
        )
        select
            'M' || meter as meter, customer_code, pnode_id,
            timestamp '2024-07-01 04:00' + to_hours(hour) as interval_start_utc,
            ((meter * 7919 + hour * 104729) % 900000)::decimal(9, 0) * 0.001 as kwh
        from range(5000) as meters (meter), range(744) as hours (hour), series
        where place = meter % (select count(*) from series) order by meter, hour
    """,
}

if __name__ == "__main__":
    database, folder = sys.argv[1:]
    Path(folder).mkdir()
    with duckdb.connect(database, read_only=True) as connection:
        for name, query in FILES.items():
            connection.sql(query).write_csv(f"{folder}/{name}.csv")
