"""A report that msrs calculates."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from msrs.catalog.columns import Column


@dataclass(frozen=True)
class ReportColumn(Column):
    header: str
    is_exported: bool
    number: str = ""
    other_headers: Sequence[str] = ()
    plain: bool = False
    total: bool = False
    line_item: int | None = None
    link: str | None = None
    calculation: str | None = None
    operands: Sequence[str] = ()
    evidence: str | None = None

    @property
    def is_shared(self) -> bool:
        """Whether it is one of those that say whose a row is, and of when."""
        return self.name in ("customer_id", "customer_code", "date", "ept_hour_ending", "version")


@dataclass(frozen=True)
class Report:
    abbreviation: str
    view: str
    title: str
    short_name: str
    layout: str
    grain: str
    key: Sequence[str]
    line_items: Mapping[str, str]
    all_columns: Sequence[ReportColumn]
    description: str = ""
    other_titles: Sequence[str] = ()
    # The column with the day on which a row is billed, where that is not its own.
    billed_on: str | None = None

    @property
    def is_hourly(self) -> bool:
        return self.grain == "hour"

    @property
    def columns(self) -> list[ReportColumn]:
        """PJM's columns, without those that hourly views add for SQL users."""
        return [column for column in self.all_columns if column.is_exported]

    @property
    def key_columns(self) -> list[ReportColumn]:
        named = {column.name: column for column in self.columns}
        return [*(column for column in self.columns if column.is_shared), *(named[name] for name in self.key)]

    @property
    def totalled(self) -> list[ReportColumn]:
        return [column for column in self.all_columns if column.total]

    @property
    def parts_of_charge(self) -> list[ReportColumn]:
        """The columns over which PJM's layout spreads an hour's charge, if there are several."""
        billed = [column for column in self.columns if column.line_item]
        return billed if self.is_hourly and not self.key and len(billed) > 1 else []

    @property
    def has_pjm_layout(self) -> bool:
        return self.layout != "own"

    @property
    def order(self) -> list[str]:
        return ["customer_id", "date", *(["interval_start_utc"] if self.is_hourly else []), *self.key, "version"]
