"""Rules that span rows. They run inside the transaction, so a refusal leaves nothing behind."""

from collections.abc import Sequence

from msrs.catalog import Input
from msrs.messages import MOST_PROBLEMS, problems_error
from msrs.sql import Connection, literal, one_value

# Where a row came from. A row without a file is a dbt seed.
_PLACE = (
    "coalesce((select path from store.files where files.file_id = {0}.file_id), 'the seed') || ', line ' || {0}.line"
)


def same_key(table: Input, left: str, right: str) -> str:
    return " and ".join(
        f"{left}.{name} {'is not distinct from' if table.column[name].optional else '='} {right}.{name}"
        for name in table.key
    )


def check_conflicts(connection: Connection, table: Input, rows: str) -> None:
    compared = [name for name in table.column if name not in (*table.key, table.version_column)]
    _check_agreement(connection, rows, table.key, compared, "the two rows have the same key and differ")


def check_agreements(connection: Connection, table: Input, changed_rows: str) -> None:
    """Only the days of `changed_rows` can have gone wrong."""
    days = f"where date in (select date from ({changed_rows}))" if table.is_dated else ""
    for agreement in table.agreements:
        rows = f"(select * from main.{table.name} {days})"
        _check_agreement(connection, rows, agreement["within"], agreement["same"], agreement["problem"])


def check_accounts_remain(connection: Connection, inputs: Sequence[Input]) -> None:
    for table in inputs:
        for name in (column.name for column in table.columns if column.is_account):
            _refuse_any(
                connection,
                f"""
                select {_PLACE.format("orphan")} || ', {name}: ' || code || ' would no longer be in accounts'
                from (
                    select {name} as code, min(file_id) as file_id, arg_min(line, (file_id, line)) as line
                    from main.{table.name} where {name} not in (select upper(customer_code) from main.accounts)
                    group by code
                ) orphan
                order by code
                """,
            )


def _check_agreement(
    connection: Connection, rows: str, within: Sequence[str], same: Sequence[str], problem: str
) -> None:
    group, values = ", ".join(within), ", ".join(same)
    disputed = one_value(
        connection,
        f"""
        create or replace temp table disputed as
        select file_id, line, {_as_texts(within)} as grouped, {_as_texts(same)} as compared from {rows}
        where hash({group}) in (
            select hash({group}) from {rows} group by {group} having min(row({values})) <> max(row({values}))
        )
        """,
    )
    if not disputed:
        return
    differences = ", ".join(
        f"case when later.compared[{place}] is distinct from earliest.compared[{place}] then {literal(name + ': ')}"
        f" || coalesce(later.compared[{place}], 'empty') || ' against '"
        f" || coalesce(earliest.compared[{place}], 'empty') end"
        for place, name in enumerate(same, 1)
    )
    _refuse_any(
        connection,
        f"""
        with earliest as (
            select * from disputed
            qualify row_number() over (partition by grouped order by file_id nulls first, line) = 1
        )
        select
            {_PLACE.format("later")} || ' and ' || {_PLACE.format("earliest")} || {literal(f": {problem} (")}
            || concat_ws('; ', {differences}) || ')'
        from disputed later join earliest using (grouped)
        where later.compared is distinct from earliest.compared
        qualify row_number() over (partition by later.file_id, later.line, earliest.file_id, earliest.line) = 1
        order by later.file_id, later.line
        """,
    )


def _as_texts(expressions: Sequence[str]) -> str:
    return f"[{', '.join(f'({expression})::varchar' for expression in expressions)}]"


def _refuse_any(connection: Connection, problems: str) -> None:
    found = connection.execute(f"select *, count(*) over () from ({problems}) limit {MOST_PROBLEMS}").fetchall()
    if found:
        raise problems_error([problem for problem, _ in found], total=found[0][1])
