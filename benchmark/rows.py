"""The SQL for each generated input.

Every value is a hash of the seed and the row's place, and every query reads one `range`, so neither the values nor
their order depend on the number of threads. The data is complete: it has no gaps.
"""

from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

from benchmark.sizes import Size

SEED = 2024
EPT = ZoneInfo("America/New_York")

MACROS = f"""
    create macro draw(stream, item, step, choices) as
        (hash((({SEED}::bigint * 32 + stream) * 100000 + item) * 1000000 + step) % choices::ubigint)::bigint;
    create macro around_zero(stream, item, step, reach) as draw(stream, item, step, 2 * reach + 1) - reach;
    create macro code(account) as 'ACC' || lpad((account + 1)::varchar, 3, '0');
    -- PJM has node IDs on both sides of 2^31.
    create macro pnode(node) as case when node % 4 = 3 then 2156100000 else 48000 end + node * 7;
    create macro megawatts(kilowatts) as (kilowatts::decimal(12, 0) * 0.001)::decimal(12, 3);
    create macro price(millionths, in_cents) as case
        when in_cents then ((millionths // 10000)::decimal(12, 0) * 0.01)::varchar
        else (millionths::decimal(12, 0) * 0.000001)::varchar
    end;
"""


def queries(size: Size) -> dict[str, str]:
    return {
        "accounts": _accounts(size),
        "prices": _both_markets(_prices(size, "DA"), _prices(size, "RT")),
        "positions": _both_markets(_positions(size, "DA"), _positions(size, "RT")),
        "energy_transactions": _both_markets(_transactions(size, "DA"), _transactions(size, "RT")),
    }


def _both_markets(day_ahead: str, real_time: str) -> str:
    return f"({day_ahead}) union all ({real_time})"


def _midnight_in_utc(size: Size, day: int) -> datetime:
    local = datetime.combine(size.first_day + timedelta(days=day), time(), EPT)
    return local.astimezone(UTC).replace(tzinfo=None)


def _grid(size: Size, market: str, items: int) -> str:
    """One row per interval and item, in order of time. `step` differs between the markets; `hour` does not."""
    minutes = 60 if market == "DA" else size.rt_minutes
    start = _midnight_in_utc(size, 0)
    intervals = (_midnight_in_utc(size, size.days) - start) // timedelta(minutes=minutes)
    return f"""(
        select
            '{market}' as market,
            timestamp '{start}' + to_minutes(i // {items} * {minutes}) as interval_start_utc,
            {minutes} as interval_minutes,
            i % {items} as item,
            i // {items} * 2 + {int(market == "RT")} as step,
            i // {items} * {minutes} // 60 as hour
        from range({intervals * items}) as numbers(i)
    )"""


def _accounts(size: Size) -> str:
    return f"""
        select 1001 + i as customer_id, code(i) as customer_code, 'Example Energy ' || (i + 1) as customer_name
        from range({size.accounts}) as numbers(i)
    """


def _prices(size: Size, market: str) -> str:
    in_cents = "interval_minutes = 5"
    return f"""
        select
            market, interval_start_utc, interval_minutes,
            pnode(item) as pnode_id,
            'STATION ' || item || ' 138 KV' as pnode_name,
            price(15000000 + draw(1, 0, step, 60000000), true) as energy_price,
            price(around_zero(2, item, 0, 6000000) + around_zero(3, item, step, 9000000), {in_cents})
                as congestion_price,
            price(around_zero(4, item, 0, 1000000) + around_zero(5, item, step, 500000), {in_cents}) as loss_price
        from {_grid(size, market, size.priced_nodes)}
    """


def _positions(size: Size, market: str) -> str:
    per_account = size.physical_series + size.virtual_series
    with_rows = per_account if market == "DA" else size.physical_series
    return f"""
        select
            code(account) as customer_code, market, interval_start_utc, interval_minutes,
            pnode((draw(6, account, 0, {size.traded_nodes}) + slot) % {size.traded_nodes}) as pnode_id,
            case
                when slot >= {size.physical_series} then ['increment', 'decrement'][slot % 2 + 1]
                else ['demand', 'demand', 'purchase', 'demand', 'generation', 'sale', 'generation', 'import',
                      'generation', 'export'][slot % 10 + 1]
            end as kind,
            megawatts(peak * (600 + draw(7, series, hour, 400)) // 1000 + around_zero(8, series, step, peak // 20))
                as mw
        from (
            select
                *,
                item // {with_rows} as account,
                item % {with_rows} as slot,
                account * {per_account} + slot as series,
                -- One series in ten passes 1,000 MW, where a spreadsheet writes a comma.
                case when series % 10 = 0 then 1200000 else 5000 end + draw(9, series, 0, 300000) as peak
            from {_grid(size, market, size.accounts * with_rows)}
        )
    """


def _transactions(size: Size, market: str) -> str:
    return f"""
        select
            'T' || (70001 + item) as transaction_id, market, interval_start_utc, interval_minutes,
            ['bilateral', 'import', 'export', 'wheel', 'up_to_congestion'][item % 5 + 1] as kind,
            case when kind = 'export' then 'OTHER' else code(item % {size.accounts}) end as buyer,
            case kind
                when 'export' then code(item % {size.accounts})
                when 'bilateral' then code((item + 1) % {size.accounts})
            end as seller,
            pnode(draw(10, item, 0, {size.traded_nodes})) as source_pnode_id,
            pnode((draw(10, item, 0, {size.traded_nodes}) + 5) % {size.traded_nodes}) as sink_pnode_id,
            megawatts(10000 + draw(11, item, hour, 90000) + around_zero(12, item, step, 5000)) as mw
        from {_grid(size, market, size.transactions)}
        where market = 'DA' or kind <> 'up_to_congestion'
    """
