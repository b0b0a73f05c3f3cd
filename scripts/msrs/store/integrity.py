"""Rules that span rows. They run inside the transaction, so a refusal leaves nothing behind."""

from collections.abc import Iterable, Mapping, Sequence

from msrs.catalog import Input
from msrs.messages import Question, printable
from msrs.sql import Connection, literal, one_value
from msrs.store.problems import refuse_any

# Where a row came from. A row without a file is a dbt seed.
_PLACE = (
    "coalesce((select path from store.files where files.file_id = {0}.file_id), 'the seed') || ', line ' || {0}.line"
)


# What a row needs to know of its file, under names that no input's column has.
FILE_FACTS = "(select file_id, load_id, is_summed, rank from store.files) files"
# Gives `gives_way`, which is true for an hour of a row of 0, and NULL for a reading.
JOIN_ZERO_LINES = "left join (select *, true as gives_way from store.zero_lines) zeros using (file_id, line)"


def same_key(table: Input, left: str, right: str) -> str:
    return " and ".join(
        f"{left}.{name} {'is not distinct from' if table.column[name].optional else '='} {right}.{name}"
        for name in table.key
    )


def differ(table: Input, left: str, right: str) -> str:
    return " or ".join(
        f"{left}.{name} is distinct from {right}.{name}" for name in table.column if name not in table.key
    )


def precedence(table: Input) -> str:
    """Of a row joined to its file: a price's version, else the rank of its feed or statement, else NULL."""
    return f"coalesce({table.version_column}, rank)" if table.version_column else "rank"


def check_rows_of_one_key(connection: Connection, table: Input, rows: str) -> None:
    """Those of one command are one row if they agree. Quantities add up where `is_summed`."""
    if not one_value(connection, f"select count(*) from {rows}"):
        return
    _check_agreement(
        connection,
        f"(select *, unnest(map_keys(ignored)) as name, unnest(map_values(ignored)) as cell from {rows})",
        [*table.key, "lower(name)"],
        {"name": "cell"},
        "the two rows have the same key, but another column tells them apart",
        ". Add them up with --sum, keep some with --where, or --ignore the column if it tells nothing apart",
        Question("--sum"),
    )
    compared = {
        literal(name): f"case when not is_summed then {name} end" if name in table.quantities else name
        for name in table.column
        if name not in (*table.key, table.version_column)
    }
    advice = ". If both count, add them up with --sum. If one does, keep it with --where" if table.quantities else ""
    _check_agreement(
        connection,
        rows,
        table.key,
        compared,
        "the two rows have the same key and differ",
        advice,
        *[Question("--sum")] * bool(advice),
    )
    if table.may_repeat_if:
        _refuse_any(
            connection,
            f"""
            select distinct path || ', line ' || max(line) || ' and line ' || min(line)
                || ': the two rows are equal, and may be two deals. If both count, add them up with --sum. '
                || 'Else take one out'
            from {rows} given join (select file_id, path, is_from_statement from store.files) using (file_id)
            where ({table.may_repeat_if}) and {table.quantities[0]} <> 0 and not is_summed and not is_from_statement
            group by file_id, path, {", ".join(table.key)} having min(line) < max(line) order by 1
            """,
            Question("--sum"),
        )


def check_sums(connection: Connection, table: Input, rows: str) -> None:
    for column in map(table.column.__getitem__, table.quantities):
        _refuse_any(
            connection,
            f"""
            select {_PLACE.format("total")} || ', {column.name}: its key adds up to ' || amount
                || ', which is too large'
            from (
                select min(file_id) as file_id, arg_min(line, file_id) as line, sum({column.name}) as amount
                from {rows} group by {", ".join(table.key)}
                having try_cast(coalesce(greatest(abs(amount), max(abs({column.name}))), 0) as {column.type}) is null
            ) total
            order by total.file_id, total.line
            """,
        )


def check_agreements(connection: Connection, table: Input, changed_rows: str) -> None:
    """Only the days of `changed_rows` can have gone wrong."""
    days = f"where date in (select date from ({changed_rows}))" if table.is_dated else ""
    for agreement in table.agreements:
        rows, same = f"(select * from main.{table.name} {days})", {literal(each): each for each in agreement["same"]}
        _check_agreement(connection, rows, agreement["within"], same, agreement["problem"])


def check_problems(connection: Connection, table: Input, load_id: int) -> None:
    """What the input's own view finds in this load's rows."""
    if table.problems:
        _refuse_any(
            connection,
            f"""
            select path || ', line ' || line || ', ' || problem
            from interface.{table.problems} join store.files using (file_id)
            where load_id = {load_id} order by file_id, line, problem
            """,
        )


def check_accounts_remain(connection: Connection, inputs: Sequence[Input], former_accounts: str) -> None:
    """A buyer, seller or provider need be no account, but must not stop being one because the account was renamed."""
    renamed = f"""
        select upper(former.customer_code) from {former_accounts} former join main.accounts using (customer_id)
        where upper(former.customer_code) <> upper(accounts.customer_code)
    """
    lost = f"select upper(customer_code) from {former_accounts} except select upper(customer_code) from main.accounts"
    if not one_value(connection, f"select count(*) from (({lost}) union all {renamed})"):
        return
    problem = (
        "would no longer be in accounts. "
        "To give an account a new code, load these rows again with it, in the same command"
    )
    for table in inputs:
        for column in (column for column in table.columns if column.names_company):
            _refuse_orphans(connection, table, column.name, f"in ({lost if column.is_account else renamed})", problem)


def check_units_remain(connection: Connection, inputs: Sequence[Input]) -> None:
    for table in inputs:
        for name in (column.name for column in table.columns if column.is_unit):
            _refuse_orphans(
                connection, table, name, "not in (select unit_id from main.units)", "would no longer be in units"
            )


def _refuse_orphans(connection: Connection, table: Input, column: str, is_lost: str, problem: str) -> None:
    """Names the first row of each value that `is_lost`."""
    _refuse_any(
        connection,
        f"""
        select {_PLACE.format("orphan")} || ', {column}: ' || lost || ' ' || {literal(problem)}
        from (
            select {column} as lost, min(file_id) as file_id, arg_min(line, (file_id, line)) as line
            from main.{table.name} where {column} {is_lost} group by lost
        ) orphan
        order by lost
        """,
    )


def _check_agreement(
    connection: Connection,
    rows: str,
    within: Sequence[str],
    same: Mapping[str, str],
    problem: str,
    advice: str = "",
    *questions: Question,
) -> None:
    """`same` has SQL for each value that must agree, by SQL for its name."""
    group, values = ", ".join(within), ", ".join(same.values())
    disputed = one_value(
        connection,
        f"""
        create or replace temp table disputed as
        select
            file_id, line, {_as_texts(within)} as grouped, {_as_texts(same)} as names,
            {_as_texts(same.values())} as compared
        from {rows}
        where hash({group}) in (
            select hash({group}) from {rows} group by {group} having min(row({values})) <> max(row({values}))
        )
        """,
    )
    if not disputed:
        return
    differences = ", ".join(
        f"case when later.compared[{place}] is distinct from earliest.compared[{place}]"
        f" then later.names[{place}] || ': ' || coalesce(later.compared[{place}], 'empty') || ' against '"
        f" || coalesce(earliest.compared[{place}], 'empty') end"
        for place in range(1, len(same) + 1)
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
            || string_agg(distinct concat_ws('; ', {differences}), '; ' order by concat_ws('; ', {differences}))
            || {literal(f"){advice}")}
        from disputed later join earliest using (grouped)
        where later.compared is distinct from earliest.compared
        group by later.file_id, later.line, earliest.file_id, earliest.line
        order by later.file_id, later.line
        """,
        *questions,
    )


def _as_texts(expressions: Iterable[str]) -> str:
    return f"[{', '.join(f'({expression})::varchar' for expression in expressions)}]"


def _refuse_any(connection: Connection, problems: str, *questions: Question) -> None:
    refuse_any(connection, problems, lambda problem: printable(problem)[:1000], *questions)
