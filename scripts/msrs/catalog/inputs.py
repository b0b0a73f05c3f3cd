"""An input that a member loads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from msrs.catalog.columns import Column


@dataclass(frozen=True)
class InputColumn(Column):
    description: str = ""
    is_key: bool = False
    optional: bool = False
    default: str | None = None
    # SQL over the row's other columns, for a default that depends on them.
    default_sql: str | None = None
    min: int | None = None
    max: int | None = None
    max_length: int | None = None
    capitals: bool = False
    is_account: bool = False
    is_unit: bool = False
    names_company: bool = False
    is_share: bool = False
    per_market: bool = False
    choices: Sequence[str | int] = ()
    known: Sequence[str] = ()
    spellings: Mapping[str, str] = field(default_factory=dict)
    aliases: Sequence[str] = ()
    # The names of a total of which this column is the remainder.
    total_aliases: Sequence[str] = ()
    is_quantity: bool = False
    # SQL over the row as it was read, for the form in which the value is kept.
    stored_as: str | None = None
    # What a template calls it, where its name is no plain word of SQL.
    header: str | None = None
    # A column of Buy and Sell beside it gives its sign.
    is_signed_by_side: bool = False
    # SQL for the rows in which a minus may only repeat what the row's kind says.
    minus_is_doubtful_if: str | None = None

    @property
    def is_mw(self) -> bool:
        return self.name.endswith("mw")

    @property
    def is_node(self) -> bool:
        return self.name.endswith("pnode_id")


@dataclass(frozen=True)
class Input:
    name: str
    columns: Sequence[InputColumn]
    grain: str = "day"  # Or none, month or interval.
    description: str = ""
    sure_with: str | None = None
    latest_by: str | None = None
    has_one_length: bool = False
    # A row of 0 without an hour stands for every hour of its days that has no reading.
    takes_rows_of_zero: bool = False
    needs_one_of: Sequence[str] = ()
    # The columns that a file may leave out where it names a unit, since `units` has them.
    unit_gives: Sequence[str] = ()
    # A view of schema steps, with file_id, line and problem, whose rows refuse a load.
    problems: str | None = None
    # It changes how statements are checked, so `verify` and `bill` take it among their paths.
    is_about_statements: bool = False
    label: str = ""
    # The kinds of member that need it.
    members: Sequence[str] = ()
    # Its columns are another input's too, so a file is taken for it only by --as, or with this in its name.
    only_if_named: str | None = None
    # It looks like other inputs, so a file is taken for it only by --as, or with one of these columns.
    only_with: Sequence[str] = ()
    months_until_billed: int = 0
    # Its rows may reach years past all other data, and so say nothing of which months the user works on.
    runs_ahead: bool = False
    outside_checks: bool = False
    # A view of schema steps, of the days whose rows a load may change only under --as.
    guarded_by: str | None = None
    # Its downloads share one name, so a file says nothing of the rows that it lacks.
    is_download: bool = False
    # SQL for the rows of which two equal ones may both count.
    may_repeat_if: str | None = None
    # SQL for the series whose days are held to the size of those stored: from above, and from below.
    never_soars_if: str | None = None
    never_plunges_if: str | None = None
    rules: Sequence[Mapping[str, str]] = ()
    agreements: Sequence[Mapping[str, Any]] = ()
    version_column: str | None = None
    current_flag: str | None = None
    unused_columns: Sequence[str] = ()
    from_statement: Mapping[str, Any] | None = None

    @cached_property
    def column(self) -> dict[str, InputColumn]:
        return {column.name: column for column in self.columns}

    @property
    def key(self) -> list[str]:
        return [column.name for column in self.columns if column.is_key]

    @property
    def series(self) -> list[str]:
        """The key, less the time."""
        return [name for name in self.key if name not in ("date", "interval_start_utc", "interval_minutes")]

    @property
    def companies(self) -> list[str]:
        """The columns that may hold an account's code."""
        return [column.name for column in self.columns if column.names_company or column.name == "customer_code"]

    @property
    def quantities(self) -> list[str]:
        """The columns that add up over deals, meters and retail accounts."""
        return [column.name for column in self.columns if column.is_mw or column.is_quantity]

    @property
    def names_units(self) -> bool:
        return bool(self.unit_gives) or any(column.is_unit for column in self.columns)

    @property
    def has_intervals(self) -> bool:
        return self.grain == "interval"

    @property
    def is_dated(self) -> bool:
        return self.grain != "none"

    @property
    def is_activity(self) -> bool:
        """What an account did on a day, unlike prices and rates, which may be loaded far ahead."""
        is_own = not (self.runs_ahead or self.outside_checks)
        whose = [column for column in self.columns if column.names_company or column.is_unit]
        return self.is_dated and is_own and not all(column.optional for column in whose)

    @property
    def stored_columns(self) -> list[str]:
        operating_day = ["date"] if self.is_dated and "date" not in self.column else []
        return [*self.column, *operating_day, "file_id", "line"]
