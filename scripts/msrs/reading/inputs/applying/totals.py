"""Rows called Total or Subtotal. They are no data, and must equal their parts."""

from collections.abc import Collection, Sequence
from decimal import Decimal

from msrs.messages import counted, quote
from msrs.reading.inputs.applying.cell_table import CellTable
from msrs.sql import listed, one_column, one_row
from msrs.store.problems import refuse_any
from msrs.values import shortest

# Excel's own subtotals follow the name of their group.
_WORD = r"(^|\s)(grand |sub[ -]?)?totals?:?$"


def is_total(labels: Sequence[int], accounts: Collection[str]) -> dict[int, str]:
    """SQL for a cell with the word, for each of these columns. The search for its letters spares most the rest."""
    return {
        at: f"case when contains(c{at}, 'otal') or contains(c{at}, 'OTAL')"
        f" then regexp_matches(trim(c{at}), '{_WORD}', 'i') and upper(trim(c{at})) not in ({listed(['', *accounts])})"
        " else false end"
        for at in labels
    }


def check_totals(table: CellTable, condition: str, labels: Sequence[int], amounts: Sequence[int]) -> str:
    """Its parts are the rows that agree with it where it is filled, or those since the last total of its level.

    Returns a notice.
    """
    connection, body, path = table.connection, table.body, table.sheet.path
    names = ", ".join(f"lower(trim(regexp_replace(trim(c{at}), '{_WORD}', '', 'i')))" for at in labels)
    connection.execute(f"""
        create or replace temp table written as
        select
            {table.line_in_body} as line, {condition} as is_total, [{names}] as names,
            list_transform(names, lambda name: name <> '') as level,
            [{", ".join(f"trim(c{at})" for at in amounts)}] as texts,
            [{", ".join(map(table.as_written, amounts))}] as amounts
        from {body.sql}
    """)

    def problem(line: int, place: int, text: str, parts: Decimal | None) -> str:
        return (
            f"{path}, line {line}, {table.label(amounts[place - 1])}: found the total {quote(text)}, expected "
            f"{shortest(parts or 0)}, the sum of its rows. If none is missing, take the totals out"
        )

    for level in one_column(connection, "select distinct level from written where is_total order by 1"):
        refuse_any(connection, _unequal_totals(level), problem)
    count, first = one_row(connection, "select count(*), min(line) from written where is_total")
    connection.execute("drop table written")
    return f"{path}: skipped {counted(count, 'totals row')} that equal{'s' * (count == 1)} the sum, from line {first}."


def _unequal_totals(level: Sequence[bool]) -> str:
    def is_near(parts: str) -> str:
        """But for a spreadsheet's float noise."""
        return f"coalesce(abs(totals.amount - {parts}) <= abs({parts}) * 0.000000000001::double, false)"

    return f"""
        with cells as (
            select
                line, is_total, level, list_where(names, {level}) as names,
                unnest(range(1, len(texts) + 1)) as place, unnest(texts) as text, unnest(amounts) as amount
            from written
        ),
        totals as (from cells where is_total and level = {level} and text <> ''),
        alike as (select names, place, sum(amount) as amount from cells where not is_total group by all),
        above as (
            select totals.line, totals.place, sum(cells.amount) as amount
            from cells asof join totals on cells.place = totals.place and cells.line < totals.line
            where not cells.is_total group by all
        )
        select totals.line, totals.place, totals.text, coalesce(alike.amount, above.amount)
        from totals left join alike using (names, place) left join above using (line, place)
        where not {is_near("alike.amount")} and not {is_near("above.amount")} order by all
    """
