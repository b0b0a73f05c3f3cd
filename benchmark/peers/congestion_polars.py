"""CongCh in Polars, in floats: `python congestion_polars.py INPUT_FOLDER OUT.csv`.

It trusts its input: nothing is missing, five-minute quantities have five-minute prices, and no hour of a series has
rows of both lengths. It expands no hourly row, as Σ (RT − DA) × price = Σ RT × price − DA × Σ price.
"""

import sys
from pathlib import Path

import polars as pl

WITHDRAWALS = ["demand", "decrement", "sale", "export"]
START = pl.col("interval_start_utc")
HOUR = START.dt.truncate("1h").alias("hour")
IS_DA = pl.col("market") == "DA"
IS_HOURLY = pl.col("interval_minutes") == 60


def scan_intervals(path: Path, number: str) -> pl.LazyFrame:
    # The reader's own parsing of times is five times slower than a stated format.
    rows = pl.scan_csv(path, schema_overrides={"interval_minutes": pl.Int8, number: pl.Float64})
    return rows.with_columns(START.str.to_datetime("%Y-%m-%d %H:%M:%S"))


def cents(amount: pl.Expr) -> pl.Expr:
    return amount.round(2, mode="half_away_from_zero")


def price_table(prices: pl.LazyFrame) -> pl.LazyFrame:
    """The DA and RT price of each node and interval. An hour's RT price is its average."""
    price = pl.col("congestion_price")
    # Collected, here and in `main`, so that the file is read and averaged once.
    prices = prices.select("market", START, "interval_minutes", "pnode_id", price).collect().lazy()
    hourly = prices.group_by("pnode_id", HOUR).agg(
        da_price=pl.when(IS_DA).then(price).max(), rt_price=pl.when(~IS_DA).then(price).mean()
    )
    return pl.concat(
        [
            hourly.rename({"hour": "interval_start_utc"}).with_columns(interval_minutes=pl.lit(60, pl.Int8)),
            prices.filter(~IS_HOURLY).select("pnode_id", START, "interval_minutes", rt_price=price),
        ],
        how="diagonal",
    )


def priced(rows: pl.LazyFrame, prices: pl.LazyFrame, node: str, suffix: str = "_right") -> pl.LazyFrame:
    time = ["interval_start_utc", "interval_minutes"]
    return rows.join(prices, left_on=[node, *time], right_on=["pnode_id", *time], how="left", suffix=suffix)


def hourly_sums(rows: pl.LazyFrame, *keys: str | pl.Expr) -> pl.LazyFrame:
    mwh = pl.col("mw") * pl.col("interval_minutes") / 60
    da_mwh = pl.when(IS_DA).then(mwh).otherwise(0.0)
    deviation = pl.when(IS_DA).then(-mwh).otherwise(mwh)
    return (
        rows.group_by("customer_code", HOUR, *keys)
        .agg(
            da_mwh=da_mwh.sum(),
            da=(da_mwh * pl.col("da_price")).sum(),
            bal_mwh=deviation.sum(),
            bal=(deviation * pl.col("rt_price")).sum(),
        )
        .with_columns(cents(pl.col("da", "bal")))
    )


def implicit(positions: pl.LazyFrame, prices: pl.LazyFrame) -> pl.LazyFrame:
    sides = hourly_sums(priced(positions, prices, "pnode_id"), pl.col("kind").is_in(WITHDRAWALS).alias("withdraws"))
    figures = pl.col("da_mwh", "da", "bal_mwh", "bal")
    return sides.group_by("customer_code", "hour").agg(
        figures.filter("withdraws").sum().name.suffix("_withdrawal"),
        figures.filter(~pl.col("withdraws")).sum().name.suffix("_injection"),
    )


def explicit(transactions: pl.LazyFrame, prices: pl.LazyFrame) -> pl.LazyFrame:
    nodes = pl.concat([transactions.select(pnode_id=end) for end in ("source_pnode_id", "sink_pnode_id")]).unique()
    prices = prices.join(nodes, on="pnode_id", how="semi")
    spreads = priced(priced(transactions, prices, "sink_pnode_id"), prices, "source_pnode_id", "_source").with_columns(
        pl.col("da_price") - pl.col("da_price_source"),
        pl.col("rt_price") - pl.col("rt_price_source"),
        customer_code=pl.when(pl.col("kind") == "export").then("seller").otherwise("buyer"),
    )
    return (
        hourly_sums(spreads, "transaction_id")
        .group_by("customer_code", "hour")
        .agg(pl.col("da", "bal").sum().name.suffix("_explicit"))
    )


def eastern(utc: pl.Expr) -> pl.Expr:
    return utc.dt.replace_time_zone("UTC").dt.convert_time_zone("America/New_York").dt.replace_time_zone(None)


def calendar(charges: pl.LazyFrame) -> pl.LazyFrame:
    """Every hour that a charge's day could have, with PJM's labels."""
    hour, one_hour, one_day = pl.col("hour"), pl.duration(hours=1), pl.duration(days=1)
    local = eastern(hour)
    ending = (local.dt.hour() + 1).cast(pl.String).str.zfill(2)
    repeated = pl.when(local == eastern(hour - one_hour)).then(pl.lit("*")).otherwise(pl.lit(""))
    return charges.select(hour=pl.datetime_range(hour.min() - one_day, hour.max() + one_day, "1h")).with_columns(
        date=local.dt.date(),
        ept_hour_ending=local.dt.strftime("%m/%d/%Y ") + ending + repeated,
        gmt_hour_ending=(hour + one_hour).dt.strftime("%m/%d/%Y %H"),
    )


def printed(market: str) -> list[pl.Expr]:
    def dollars(amount: pl.Expr) -> pl.Expr:
        return cents(amount).cast(pl.Decimal(22, 2))

    withdrawal, injection = pl.col(f"{market}_withdrawal"), pl.col(f"{market}_injection")
    return [
        pl.col(f"{market}_mwh_withdrawal"),
        dollars(withdrawal),
        pl.col(f"{market}_mwh_injection"),
        dollars(injection),
        dollars(withdrawal - injection).alias(f"{market}_implicit"),
        dollars(pl.col(f"{market}_explicit")),
    ]


def main(folder: Path, out: Path) -> None:
    prices = price_table(scan_intervals(folder / "prices.csv", "congestion_price")).collect().lazy()
    charges = (
        implicit(scan_intervals(folder / "positions.csv", "mw"), prices)
        .join(
            explicit(scan_intervals(folder / "energy_transactions.csv", "mw"), prices),
            on=["customer_code", "hour"],
            how="full",
            coalesce=True,
        )
        .collect(engine="streaming")
        .lazy()
    )
    hours = calendar(charges)
    (
        charges.join(hours, on="hour")
        .select("customer_code", "date")
        .unique()
        .join(pl.scan_csv(folder / "accounts.csv"), on="customer_code")
        .join(hours, on="date")
        .join(charges, on=["customer_code", "hour"], how="left")
        .with_columns(pl.col(pl.Float64).fill_null(0.0))
        .sort("customer_id", "hour")
        .select("customer_id", "customer_code", "ept_hour_ending", "gmt_hour_ending", *printed("da"), *printed("bal"))
        .sink_csv(out, float_precision=9)
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
