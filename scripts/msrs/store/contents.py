"""What a file holds, in the figures by which a wrong unit or a missing day shows."""

from dataclasses import dataclass
from datetime import date

from msrs.catalog import Input
from msrs.sql import Connection, Record, records
from msrs.values import shortest

_MARKETS = ("DA", "RT")


@dataclass(frozen=True)
class Contents:
    count: int
    first_day: date | None = None
    last_day: date | None = None
    days: int = 0
    quantity: str | None = None

    @classmethod
    def of(cls, found: Record) -> "Contents":
        """From the `figures`."""
        energy = {each: round(found[each] / 60, 6) for each in _MARKETS if found.get(each) is not None}
        amounts = [f"{market} {shortest(mwh, grouped=True)} MWh" for market, mwh in energy.items()]
        if found.get("largest_mw") is not None:
            amounts.append(f"largest {shortest(found['largest_mw'], grouped=True)} MW")
        first, last = found.get("first_day"), found.get("last_day")
        return cls(found["count"], first, last, found.get("days", 0), ", ".join(amounts) or None)


def figures(table: Input) -> dict[str, str]:
    """SQL for each, over the input's rows."""
    found = {"count": "count(*)"}
    if table.is_dated:
        found |= {"first_day": "min(date)", "last_day": "max(date)", "days": "count(distinct date)"}
    for mw in [column.name for column in table.columns if column.is_mw][:1]:
        megawatt_minutes = f"sum(case when market = '{{}}' then {mw} * try_cast(interval_minutes as decimal(4, 0)) end)"
        found |= (
            {market: megawatt_minutes.format(market) for market in _MARKETS}
            if table.has_intervals
            else {"largest_mw": f"arg_max({mw}, abs({mw}))"}
        )
    return found


def count_repeats_once(connection: Connection, table: Input, incoming: str) -> None:
    """Corrects the energy of the files that give a row twice. Those rows are among `rivals`."""
    key = ", ".join(["file_id", *table.key])
    repeating = f"select file_id from rivals where not is_summed group by {key} having count(*) > 1"
    if not table.has_intervals or not table.quantities or not connection.execute(f"{repeating} limit 1").fetchall():
        return
    selected = ", ".join(f'{sql} as "{name}"' for name, sql in figures(table).items())
    rows = f"select distinct on ({key}) * from ({incoming}) where file_id in ({repeating})"
    for found in records(connection, f"select file_id, {selected} from ({rows}) group by file_id"):
        quantity = Contents.of(found).quantity
        connection.execute("update store.files set quantity = ? where file_id = ?", [quantity, found["file_id"]])
