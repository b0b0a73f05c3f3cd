"""Stops a load that would change days which PJM's statements have confirmed. The input's own view says which."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from msrs.catalog import Input
from msrs.messages import Question, RefusedError
from msrs.sql import Connection, listed, one_row, one_value
from msrs.store.variables import variables


@contextmanager
def guarded(connection: Connection, table: Input, file_ids: Sequence[int]) -> Iterator[None]:
    """Around these files' merge. The view has customer_code, date, figure, is_guarded, problem and other_input."""
    files = f"from store.files where file_id in ({listed(file_ids)})"
    first, last, path = one_row(connection, f"select min(first_day), max(last_day), min(path) {files}")
    spanned = "select count(*) from store.statement_days where date between ? and ?"
    if not (table.guarded_by and first and one_value(connection, spanned, [first, last])):
        yield
        return
    with variables(connection, first_day=first, last_day=last):
        days = f"steps.{table.guarded_by}"
        count = one_value(connection, f"create or replace temp table guarded_days as from {days} where is_guarded")
        yield
        changes = f"""
            select customer_code, min(date), max(date), min(guarded_days.problem), min(guarded_days.other_input)
            from guarded_days left join {days} today using (customer_code, date)
            where guarded_days.figure is distinct from today.figure group by customer_code order by customer_code
        """
        for code, start, end, problem, other in connection.execute(changes).fetchall() if count else ():
            raise RefusedError(
                f"{path}: for {code} from {start} to {end}, {problem}", Question("--as", choices=(other, table.name))
            )
