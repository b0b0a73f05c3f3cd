"""CongCh in pandas, in floats: `python congestion_pandas.py INPUT_FOLDER OUT.csv`.

It trusts its input: nothing is missing, five-minute quantities have five-minute prices, and no hour of a series has
rows of both lengths. It expands no hourly row, as Σ (RT − DA) × price = Σ RT × price − DA × Σ price.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

WITHDRAWALS = ["demand", "decrement", "sale", "export"]
TIME = ["interval_start_utc", "interval_minutes"]
ACCOUNT_HOUR = ["customer_code", "hour"]
CATEGORY = pa.dictionary(pa.int32(), pa.string())
TYPES = {
    "market": CATEGORY,
    "interval_start_utc": pa.timestamp("s"),
    "interval_minutes": pa.int8(),
    "customer_code": CATEGORY,
    "kind": CATEGORY,
    "mw": pa.float64(),
    "congestion_price": pa.float64(),
}


def read(path: Path, columns: list[str] | None = None) -> pd.DataFrame:
    # pandas' own pyarrow engine converts types after reading, which is slower.
    options = csv.ConvertOptions(column_types=TYPES, include_columns=columns)
    return csv.read_csv(path, convert_options=options).to_pandas()


def cents(amounts: pd.DataFrame) -> pd.DataFrame:
    """Round half away from zero: `round` goes to the even cent."""
    return np.sign(amounts) * np.floor(amounts.abs() * 100 + 0.5) / 100


def price_table(prices: pd.DataFrame) -> pd.DataFrame:
    """The DA and RT price of each node and interval. An hour's RT price is its average."""
    is_da, price = prices["market"] == "DA", prices["congestion_price"]
    prices = prices[["pnode_id", *TIME]].assign(da_price=price.where(is_da), rt_price=price.mask(is_da))
    hours = prices.groupby(["pnode_id", prices["interval_start_utc"].dt.floor("h")], sort=False)
    hourly = hours[["da_price", "rt_price"]].mean().reset_index().assign(interval_minutes=np.int8(60))
    return pd.concat([hourly, prices[prices["interval_minutes"] == 5]], ignore_index=True)


def prices_at(rows: pd.DataFrame, prices: pd.DataFrame, node: str) -> pd.DataFrame:
    keys = rows[[node, *TIME]].rename(columns={node: "pnode_id"})
    return keys.merge(prices, on=["pnode_id", *TIME], how="left")[["da_price", "rt_price"]]


def hourly_sums(rows: pd.DataFrame, prices: pd.DataFrame, part: pd.Series) -> pd.DataFrame:
    is_da = rows["market"] == "DA"
    mwh = rows["mw"] * rows["interval_minutes"] / 60
    da_mwh, deviation = mwh.where(is_da, 0.0), mwh.mask(is_da, -mwh)
    figures = pd.DataFrame(
        {
            "da_mwh": da_mwh,
            "da": da_mwh * prices["da_price"],
            "bal_mwh": deviation,
            "bal": deviation * prices["rt_price"],
        },
        copy=False,
    )
    hour = rows["interval_start_utc"].dt.floor("h").rename("hour")
    sums = figures.groupby([rows["customer_code"], hour, part], sort=False).sum()
    sums[["da", "bal"]] = cents(sums[["da", "bal"]])
    return sums


def implicit(positions: pd.DataFrame, prices: pd.DataFrame) -> pd.DataFrame:
    withdraws = positions["kind"].isin(WITHDRAWALS).rename("withdraws")
    sides = hourly_sums(positions, prices_at(positions, prices, "pnode_id"), withdraws).reset_index("withdraws")
    withdraws = sides.pop("withdraws")
    return sides[withdraws].add_suffix("_withdrawal").join(sides[~withdraws].add_suffix("_injection"), how="outer")


def explicit(transactions: pd.DataFrame, prices: pd.DataFrame) -> pd.DataFrame:
    prices = prices[prices["pnode_id"].isin(np.unique(transactions[["source_pnode_id", "sink_pnode_id"]]))]
    spreads = prices_at(transactions, prices, "sink_pnode_id") - prices_at(transactions, prices, "source_pnode_id")
    payer = transactions["seller"].where(transactions["kind"] == "export", transactions["buyer"])
    sums = hourly_sums(transactions.assign(customer_code=payer), spreads, transactions["transaction_id"])
    return sums[["da", "bal"]].groupby(ACCOUNT_HOUR, sort=False).sum().add_suffix("_explicit")


def calendar(charged_hours: pd.Series) -> pd.DataFrame:
    """Every hour that a charge's day could have, with PJM's labels."""
    day = pd.Timedelta(days=1)
    hour = pd.date_range(charged_hours.min() - day, charged_hours.max() + day, freq="h", unit="s")
    local = hour.tz_localize("UTC").tz_convert("America/New_York").tz_localize(None)
    ending = (local.hour + 1).astype(str).str.zfill(2) + np.where(local.duplicated(), "*", "")
    return pd.DataFrame(
        {
            "hour": hour,
            "date": local.normalize(),
            "ept_hour_ending": local.strftime("%m/%d/%Y ") + ending,
            "gmt_hour_ending": (hour + pd.Timedelta(hours=1)).strftime("%m/%d/%Y %H"),
        }
    )


def main(folder: Path, out: Path) -> None:
    prices = price_table(read(folder / "prices.csv", ["market", *TIME, "pnode_id", "congestion_price"]))
    charges = pd.merge(
        implicit(read(folder / "positions.csv"), prices).reset_index(),
        explicit(read(folder / "energy_transactions.csv"), prices).reset_index(),
        on=ACCOUNT_HOUR,
        how="outer",
    )
    hours = calendar(charges["hour"])
    report = (
        charges[ACCOUNT_HOUR]
        .merge(hours[["hour", "date"]], on="hour")[["customer_code", "date"]]
        .drop_duplicates()
        .merge(read(folder / "accounts.csv", ["customer_id", "customer_code"]), on="customer_code")
        .merge(hours, on="date")
        .merge(charges, on=ACCOUNT_HOUR, how="left")
        .sort_values(["customer_id", "hour"])
    )
    printed = report[["customer_id", "customer_code", "ept_hour_ending", "gmt_hour_ending"]]
    for market in ("da", "bal"):
        figures = report.filter(regex=f"^{market}_").fillna(0.0)
        figures[f"{market}_implicit"] = figures[f"{market}_withdrawal"] - figures[f"{market}_injection"]
        for name in ("mwh_withdrawal", "withdrawal", "mwh_injection", "injection", "implicit", "explicit"):
            printed[f"{market}_{name}"] = figures[f"{market}_{name}"].round(9 if name.startswith("mwh") else 2)
    csv.write_csv(pa.Table.from_pandas(printed, preserve_index=False), out)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
