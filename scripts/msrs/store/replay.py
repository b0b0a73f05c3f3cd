"""The inputs are what the loads that stand would give, replayed in order.

Every row that such a load gave is kept: in main.X if it stands, else in store.replaced_X. A load or an undo only
says which keys it may have touched, and `replay` decides those anew. The parts of a --sum all stay in
store.replaced_X, and main.X has their total.
"""

from collections.abc import Sequence

from msrs.catalog import Input
from msrs.sql import Connection, listed, one_column, one_row, one_value
from msrs.store.events import record_changed_accounts, record_changed_days, record_changed_units
from msrs.store.integrity import (
    FILE_FACTS,
    JOIN_ZERO_LINES,
    check_accounts_remain,
    check_agreements,
    check_units_remain,
    differ,
    precedence,
    same_key,
)


def key_of(table: Input) -> str:
    """A hash will do: where two keys share one, both are decided anew."""
    return f"hash({', '.join(table.key)}) as key, {'date' if table.is_dated else 'null::date'} as day"


def given_rows(table: Input) -> str:
    return f"""(
        select *, rowid as row_id, true as stood from main.{table.name}
        union all by name
        select *, rowid as row_id, false as stood from store.replaced_{table.name}
    )"""


def is_of_accounts(table: Input, file: str) -> str:
    """Whether a row, as `given`, is of one of the accounts that a file names, or of none in particular."""
    codes = (
        f"list_filter([{', '.join(f'upper(given.{name})' for name in table.companies)}], lambda code: code is not null)"
    )
    if not table.companies:
        return "true"
    return f"({file}.accounts is null or len({codes}) = 0 or list_has_any({codes}, {file}.accounts))"


def is_of_one_mapping(file: str) -> str:
    """That file and one as `earlier`. Flags that were not saved are of the mapping that has the same."""
    is_unsaved = f"(earlier.mapping is null or {file}.mapping is null)"
    return f"(earlier.mapping is not distinct from {file}.mapping or ({is_unsaved} and earlier.flags = {file}.flags))"


def superseded_by(table: Input, later_files: str) -> str:
    """What joins rows, as `given`, to those of `later_files` that would supersede them.

    A file supersedes the earlier ones of its path, but for those that it spares, and those of its name for the days and
    accounts that it spans. Format 1 kept no origin, and left an unchanged row with its first file: its loads supersede
    only what was set aside by then.
    """
    in_days = "given.date between later.first_day and later.last_day"
    return f"""(
        select
            earlier.file_id, min(later.file_id) as by_file_id, later.name,
            bool_or(later.origin is null or {not table.is_dated} or {_IS_SAME_PATH})
                and not bool_or(coalesce(earlier.file_id in later.spared, false)) as is_whole,
            case when count(later.accounts) = count(*) then flatten(list(later.accounts)) end as accounts,
            min(later.first_day) as first_day, max(later.last_day) as last_day,
            case when later.origin is null then later.load_id end as only_until
        from store.files earlier
        join (from store.files where {later_files}) later using (name, is_from_statement)
        where earlier.holds = '{table.name}' and earlier.load_id < later.load_id
            and {is_of_one_mapping("later")}
            and (later.origin is null or later.holds = earlier.holds or {_IS_SAME_PATH})
        group by earlier.file_id, later.load_id, later.origin, later.name
    ) later on later.file_id = given.file_id
        and (later.is_whole {f"or ({in_days} and {is_of_accounts(table, 'later')})" * table.is_dated})
        and (later.only_until is null or given.replaced_by <= later.only_until)"""


_IS_SAME_PATH = "coalesce(earlier.origin = later.origin, earlier.path = later.path)"
_STANDING_LOADS = "select event_id from store.events where action = 'load' and undone_by is null"


def inputs_touched(connection: Connection, load_id: int) -> set[str]:
    """What a load's files hold, and what the earlier files of their names did."""
    own = f"(from store.files where load_id = {load_id})"
    namesakes = f"from store.files semi join {own} own using (name, is_from_statement) where load_id <= {load_id}"
    # A mapping that a migration made has no file of its own.
    migrated = f"select 'mappings' from main.mappings semi join {own} own using (file_id)"
    return set(one_column(connection, f"select holds {namesakes} union {migrated}"))


def superseded_keys(table: Input, load_id: int) -> str:
    superseded = superseded_by(table, f"load_id = {load_id} and supersedes")
    return f"select {key_of(table)} from {given_rows(table)} given semi join {superseded}"


def mark_keys(connection: Connection, keys: Sequence[str]) -> None:
    """Each query selects `key_of` its rows."""
    connection.execute(f"create or replace temp table marked as {' union all '.join(keys)}")


def replay(connection: Connection, table: Input, inputs: Sequence[Input], event_id: int) -> None:
    """Decides the marked keys. Leaves two tables: `came` has the rows that stand again, and `went` those that left."""
    _decide(connection, table, event_id)
    new_files = one_column(
        connection, f"select file_id from store.files where load_id = {event_id} and copy_of is null"
    )
    columns = ", ".join(table.stored_columns)
    after = f"""(
        select {columns} from main.{table.name} where file_id in ({listed(new_files)})
        union all select {columns} from came where load_id <> {event_id}
    )"""
    before = f"(from went where load_id <> {event_id})"
    check_agreements(connection, table, f"from {after}")
    if table.name == "accounts":
        connection.execute(f"create or replace temp table former_accounts as from {before}")
        record_changed_accounts(connection, event_id, before, after, inputs)
    elif table.name == "units":
        record_changed_units(connection, event_id, before, after, inputs)
    elif table.is_dated:
        # Neither the file that a row comes from nor its line moves anything in a report.
        counts = f"select date, 1 as change from {after} union all select date, -1 from {before}"
        days = f"select date from ({counts}) group by date having sum(change) <> 0"
        days += f" union select date from {before} where differs or by_load_id is null"
        billed = f"select date + interval {table.months_until_billed} month as date from ({days})"
        record_changed_days(connection, event_id, billed)


def check_names(connection: Connection, inputs: Sequence[Input], replayed: Sequence[Input]) -> None:
    """After all replays, since an account's rows may take its new code in the same load."""
    if any(table.name == "accounts" for table in replayed):
        check_accounts_remain(connection, inputs, "former_accounts")
    if any(table.name == "units" for table in replayed):
        check_units_remain(connection, inputs)


def _decide(connection: Connection, table: Input, event_id: int) -> None:
    first, last = one_row(connection, "select min(day), max(day) from marked")
    is_marked = f"hash({', '.join(table.key)}) in (select key from marked)"
    is_marked += f" and date between '{first}' and '{last}'" if first else ""
    is_marked = is_marked if one_value(connection, "select count(*) from marked") else "false"
    has_sums = one_value(connection, f"select count(*) > 0 from store.files where is_summed and holds = '{table.name}'")
    pool = f"""(
        select given.*, coalesce(load_id, 0) as load_id, coalesce(is_summed, false) as is_summed, gives_way,
            {precedence(table)} as precedence, load_id is null or load_id in ({_STANDING_LOADS}) as is_standing
        from {given_rows(table)} given left join {FILE_FACTS} using (file_id) {JOIN_ZERO_LINES} where {is_marked}
    )"""
    connection.execute(f"""
        create or replace temp table winners as {_winners(table, pool, has_sums)};
        create or replace temp table came as from winners where not stood;
        create or replace temp table went as
        select
            given.*, winners.file_id as by_file_id, winners.load_id as by_load_id,
            {differ(table, "given", "winners")} as differs, given.precedence < winners.precedence as is_outranked
        from (from {pool} anti join (select row_id from winners where stood) kept using (row_id) where stood) given
        left join winners on {same_key(table, "given", "winners")};
        drop table winners;
        drop table marked
    """)
    columns, aside = ", ".join(table.stored_columns), f"store.replaced_{table.name}"
    if one_value(connection, "select (select count(*) from went) + (select count(*) from came)"):
        connection.execute(f"""
            delete from main.{table.name} where rowid in (select row_id from went);
            delete from {aside} where rowid in (select row_id from came where not is_summed);
            insert into main.{table.name} by name select {columns} from came;
            insert into {aside} by name
            select {columns}, {event_id} as replaced_by from went where is_standing and not is_summed
        """)


def _winners(table: Input, pool: str, has_sums: bool) -> str:
    """The latest load wins, unless an earlier row outranks it. A row without a rank wins over all before it.

    A row of 0 for whole days wins only where there is no other.
    """
    key = ", ".join(table.key)
    superseded = superseded_by(table, f"supersedes and load_id in ({_STANDING_LOADS})")
    rows = f"select given.* from {pool} given anti join {superseded} where is_standing and not (stood and is_summed)"
    if table.version_column or table.from_statement:
        last_unranked = (
            f"max(case when precedence is null and gives_way is null then load_id end) over (partition by {key})"
        )
        rows = f"from ({rows}) qualify load_id >= coalesce({last_unranked}, 0)"
    sums = [
        f"case when is_summed then sum({name}) over (partition by {key}, load_id) else {name} end"
        f"::{table.column[name].type} as {name}"
        for name in table.quantities
        if has_sums
    ]
    return f"""
        select * {f"replace ({', '.join(sums)})" if sums else ""} from ({rows})
        qualify row_number() over (
            partition by {key} order by gives_way nulls first, precedence desc nulls last, load_id desc, file_id, line
        ) = 1
    """
