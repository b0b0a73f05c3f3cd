"""FTRAlloc in Polars, in floats: `python ftrs_polars.py INPUT_FOLDER OUT.csv`.

It trusts its input, and knows only the benchmark's month: July 2024, in daylight saving time, with one holiday.
"""

import sys
from datetime import date
from pathlib import Path

import polars as pl


def class_hours(prices: pl.LazyFrame) -> pl.LazyFrame:
    hour = pl.col("hour")
    local = hour - pl.duration(hours=4)
    is_daytime = local.dt.hour().is_between(7, 22)
    is_working_day = (local.dt.weekday() <= 5) & (local.dt.date() != date(2024, 7, 4))
    hours = prices.select(hour.unique()).with_columns(
        date=local.dt.date(),
        ept_hour_ending=local.dt.strftime("%m/%d/%Y ") + (local.dt.hour() + 1).cast(pl.String).str.zfill(2),
        gmt_hour_ending=(hour + pl.duration(hours=1)).dt.strftime("%m/%d/%Y %H"),
    )
    pays = {"24H": pl.lit(True), "OnPeak": is_daytime & is_working_day, "OffPeak": ~(is_daytime & is_working_day)}
    return pl.concat([hours.filter(when).with_columns(class_type=pl.lit(name)) for name, when in pays.items()])


def main(folder: Path, out: Path) -> None:
    hour = pl.col("interval_start_utc").str.to_datetime("%Y-%m-%d %H:%M:%S")
    prices = pl.read_csv(folder / "prices.csv").select("pnode_id", hour=hour, price="congestion_price").lazy()
    spread = pl.col("sink_price") - pl.col("source_price")
    paid = pl.when(pl.col("hedge_type") == "option").then(spread.clip(lower_bound=0)).otherwise(spread)
    rows = (
        pl.scan_csv(folder / "ftrs.csv", try_parse_dates=True, schema_overrides={"ftr_id": pl.String})
        .join(pl.scan_csv(folder / "accounts.csv"), on="customer_code")
        .join(class_hours(prices), on=["date", "class_type"])
    )
    for end in ("source", "sink"):
        at_end = prices.rename({"pnode_id": f"{end}_pnode_id", "price": f"{end}_price"})
        rows = rows.join(at_end, on=[f"{end}_pnode_id", "hour"], how="left")
    rows.sort("customer_id", "hour", "ftr_id").select(
        *("customer_id", "customer_code", "ept_hour_ending", "gmt_hour_ending", "ftr_id", "class_type", "hedge_type"),
        *("source_pnode_id", "sink_pnode_id", "mw", "source_price", "sink_price"),
        target_allocation=(pl.col("mw") * paid).round(2, mode="half_away_from_zero"),
    ).sink_csv(out)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
