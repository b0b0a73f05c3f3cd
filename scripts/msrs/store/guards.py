"""Stops a load that would change days which PJM's statements have confirmed. The input's own view says which."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date

from msrs.catalog import Input
from msrs.messages import Question, RefusedError
from msrs.sql import Connection, listed, one_row, one_value
from msrs.store.variables import variables


@contextmanager
def guarded(connection: Connection, table: Input, file_ids: Sequence[int]) -> Iterator[None]:
    """Around these files' merge.

    The view has customer_code, date, figure, the file_ids that give it, is_guarded, problem and other_input.
    """
    files = f"from store.files where file_id in ({listed(file_ids)})"
    first, last, load_id = one_row(connection, f"select min(first_day), max(last_day), min(load_id) {files}")
    if not (table.guarded_by and first and _may_be_confirmed(connection, table, first, last)):
        yield
        return
    with variables(connection, first_day=first, last_day=last):
        days = f"interface.{table.guarded_by}"
        count = one_value(connection, f"create or replace temp table guarded_days as from {days} where is_guarded")
        yield
        # A change is laid to the file that replaced rows of it (the merge's `went`), or else added or removed.
        changes = f"""
            select path, customer_code, min(date), max(date), arg_min(problem, date), min(other_input)
            from (
                select guarded_days.*, file_id, path, list_contains(today.file_ids, file_id) is true as gives
                from guarded_days
                left join (select customer_code, date, figure, file_ids from {days}) today using (customer_code, date)
                join store.files on load_id = {load_id} and holds = '{table.name}'
                left join (select distinct by_file_id, customer_code as code, date as day from went where differs)
                    on by_file_id = file_id and code = upper(customer_code) and day = date
                where guarded_days.figure is distinct from today.figure
                qualify row_number() over (
                    partition by customer_code, date
                    order by
                        (gives and by_file_id is not null) desc, (gives and added > 0) desc, removed = 0, not gives,
                        file_id not in ({listed(file_ids)}), path
                ) = 1
            )
            where file_id in ({listed(file_ids)}) group by path, customer_code order by all
        """
        for path, code, start, end, problem, other in connection.execute(changes).fetchall() if count else ():
            raise RefusedError(
                f"{path}: for {code} from {start} to {end}, {problem}", Question("--as", choices=(other, table.name))
            )


def _may_be_confirmed(connection: Connection, table: Input, first: date, last: date) -> bool:
    """Spares most loads the view. A bill is dated the first of its month."""
    stated = "select count(*) from store.statement_days where date between $1 and $2 or date = date_trunc('month', $1)"
    stored = f"select count(*) from main.{table.name} where date between $1 and $2"
    return all(one_value(connection, query, [first, last]) for query in (stated, stored))
