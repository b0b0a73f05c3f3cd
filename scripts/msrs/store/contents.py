"""What a file holds, in the figures by which a wrong unit or a missing day shows."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from msrs.catalog import Input, InputColumn
from msrs.sql import Connection, Record, one_column, records
from msrs.values import shortest


@dataclass(frozen=True)
class Contents:
    count: int
    first_day: date | None = None
    last_day: date | None = None
    days: int = 0
    quantity: str | None = None

    @classmethod
    def of(cls, table: Input, found: Record) -> "Contents":
        """From a row of `summary`."""
        amounts = [
            _worded(table, label, round(amount / 60, 6) if _is_energy(table) else amount)
            for label, amount in found["amounts"] or ()
        ]
        return cls(found["count"], found["first_day"], found["last_day"], found["days"], ", ".join(amounts) or None)


def summary(table: Input, rows: str, more: dict[str, tuple[str, str]] | None = None) -> str:
    """SQL for one row. Each of `more` is an aggregate over the rows, and the function that combines its results."""
    column, more = _number_of(table), more or {}
    groups, label, total = "date" if table.is_dated else "null::date as date", "''", "sum(amount)"
    if not column:
        amount = "null::integer"
    elif _is_energy(table):
        amount = "sum(mw * try_cast(interval_minutes as decimal(4, 0)))"
        kind = "kind" if "kind" in table.column else "product"
        groups, label = f"date, market, {kind}", f"market || ' ' || {kind}"
    elif column.is_quantity:
        amount = f"sum({column.name})"
    else:
        # A file of prices may lack any of them.
        value = f"coalesce({', '.join(each.name for each in table.columns if each.per_market) or column.name})"
        amount = f"case when -min({value}) > max({value}) then min({value}) else max({value}) end"
        total = "arg_max(amount, abs(amount))"
    return f"""
        with days as (
            select {groups}, count(*) as count, {amount} as amount
                {"".join(f", {inner} as {name}" for name, (inner, _) in more.items())}
            from {rows} group by all
        ),
        totals as (select {label} as label, {total} as total from days group by all)
        select
            coalesce(sum(count), 0) as count, min(date) as first_day, max(date) as last_day,
            count(distinct date) as days,
            (select list((label, total) order by label) from totals where total is not null) as amounts
            {"".join(f", {outer}({name}) as {name}" for name, (_, outer) in more.items())}
        from days
    """


def _number_of(table: Input) -> InputColumn | None:
    numbers = [column for column in table.columns if column.scale]
    return next((column for column in numbers if column.name in table.quantities), next(iter(numbers), None))


def _is_energy(table: Input) -> bool:
    return table.has_intervals and bool(table.quantities)


def _worded(table: Input, label: str | None, amount: Decimal) -> str:
    column, number = _number_of(table), shortest(amount, grouped=True)
    assert column
    if _is_energy(table):
        market, _, kind = (label or "").partition(" ")
        return f"{market} {number} MWh of {kind}"
    if column.is_mw:
        return f"largest {number} MW"
    name = "price component" if column.per_market else column.name
    return f"{'total' if column.is_quantity else 'largest'} {name} {number}"


def count_repeats_once(connection: Connection, table: Input, incoming: str) -> None:
    """Corrects the totals of the files that give a row twice. Those rows are among `rivals`."""
    key = ", ".join(["file_id", *table.key])
    repeating = f"select distinct file_id from rivals where not is_summed group by {key} having count(*) > 1"
    for file_id in one_column(connection, repeating) if table.quantities else ():
        rows = f"(select distinct on ({key}) * from ({incoming}) where file_id = {file_id})"
        quantity = Contents.of(table, records(connection, summary(table, rows))[0]).quantity
        connection.execute("update store.files set quantity = ? where file_id = ?", [quantity, file_id])
