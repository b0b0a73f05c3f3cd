"""Stops a day that is far off the size of its series, as one in kW is among MW."""

from collections.abc import Mapping

from msrs.catalog import Input
from msrs.messages import Question, RefusedError, one_of
from msrs.sql import Connection, listed, one_value
from msrs.store.parts import series_of
from msrs.values import shortest

MOST_TIMES = 300
_SHORTEST_DAY_MINUTES = 23 * 60


def check_sizes(connection: Connection, table: Input, incoming: str, units: Mapping[int, str], is_summed: bool) -> None:
    """Before the merge. Only the files of `units` are in doubt, each with the unit that its heading names."""
    stored = f"from main.{table.name} where {table.never_soars_if}"
    if not (table.never_soars_if and units and one_value(connection, f"select count(*) from ({stored} limit 1)")):
        return
    mw, series = table.quantities[0], ", ".join(table.series)
    rows = f"from ({incoming}) where {table.never_soars_if}"
    if is_summed:
        key = ", ".join(dict.fromkeys([*table.key, "date"]))
        rows = f"select {key}, sum({mw}) as {mw}, min(file_id) as file_id, min(line) as line {rows} group by {key}"
    is_whole = f"sum(interval_minutes) >= {_SHORTEST_DAY_MINUTES}" if table.has_intervals else "true"
    far_off = f"""
        with days as (
            select
                {series}, date, max(abs({mw})) as size, arg_max(file_id, abs({mw})) as file_id,
                arg_max(line, abs({mw})) as line, {table.never_plunges_if or "false"} as never_plunges
            from ({rows}) group by {series}, date having {is_whole} and size > 0
        ),
        usual as (select {series}, max(abs({mw})) as largest {stored} group by all having largest > 0)
        select file_id, path, line, date, size, largest
        from (select *, {series_of(table)} as series from days)
        join (select largest, {series_of(table)} as series from usual) using (series)
        join store.files using (file_id)
        where file_id in ({listed(units)})
            and (size > largest * {MOST_TIMES} or (never_plunges and size * {MOST_TIMES} < largest))
        order by all limit 1
    """
    for file_id, path, line, day, size, largest in connection.execute(far_off).fetchall():
        named = [] if units[file_id] == "mw" else [units[file_id]]
        choices = named or ["mw", "kw", *["mwh", "kwh"] * table.has_intervals]
        raise RefusedError(
            f"{path}, line {line}: {day} reaches {shortest(size, grouped=True)} MW, and the largest that is stored for "
            f"its series is {shortest(largest, grouped=True)} MW. Say which unit the file is in, with "
            f"--set uom={one_of(choices)}",
            Question("--set", "uom", tuple(choices)),
        )
