"""The sizes of member that are measured, and where their files are kept."""

import tempfile
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

DEFAULT_FOLDER = Path(tempfile.gettempdir()) / "msrs-benchmark"


@dataclass(frozen=True)
class Size:
    name: str
    first_day: date
    days: int
    rt_minutes: int
    accounts: int
    physical_series: int  # per account, with DA and RT rows
    virtual_series: int  # per account, with DA rows only
    transactions: int
    traded_nodes: int
    priced_nodes: int
    side_by_side: bool = True  # false where the float scripts would not fit in memory


# Over the autumn clock change, so that a smoke test meets the repeated hour.
TINY = Size("tiny", date(2024, 11, 2), days=3, rt_minutes=5, accounts=3, physical_series=8, virtual_series=2,
            transactions=5, traded_nodes=12, priced_nodes=15)  # fmt: skip
SUPPLIER = Size("supplier", date(2024, 1, 1), days=366, rt_minutes=60, accounts=10, physical_series=4,
                virtual_series=0, transactions=5, traded_nodes=20, priced_nodes=20)  # fmt: skip
SUPPLIER10 = replace(SUPPLIER, name="supplier10", accounts=100, transactions=50, traded_nodes=200, priced_nodes=200)
LARGE = Size("large", date(2024, 7, 1), days=31, rt_minutes=5, accounts=10, physical_series=112, virtual_series=4,
             transactions=20, traded_nodes=540, priced_nodes=540)  # fmt: skip
MARKET = replace(LARGE, name="market", priced_nodes=13_000, side_by_side=False)

SIZES = {size.name: size for size in (TINY, SUPPLIER, SUPPLIER10, LARGE, MARKET)}


@dataclass(frozen=True)
class Dataset:
    """One size's generated files."""

    size: Size
    root: Path

    @property
    def folder(self) -> Path:
        return self.root / self.size.name

    @property
    def inputs(self) -> Path:
        return self.folder / "inputs"

    @property
    def parquet(self) -> Path:
        return self.folder / "positions.parquet"

    @property
    def untidy(self) -> Path:
        return self.folder / "untidy-positions.csv"

    def csv(self, name: str) -> Path:
        return self.inputs / f"{name}.csv"
