"""The temporary tables new_files, new_statements, new_days and new_rows, in which statements wait to be stored."""

from pathlib import Path

from msrs.messages import quote
from msrs.reading import numbers
from msrs.sql import Connection, literal, one_column
from msrs.store.problems import refuse_any

BETWEEN = "\x1f"

_COLUMNS = {
    "new_files": "file_id int, statement_id int, report text, row_count bigint, name text, path text, sha256 text",
    "new_days": """day_id int, statement_id int, customer_id int, customer_code text, bill_month date, date date,
        version text""",
    "new_statements": """statement_id int, file_id int, report text, title text, kind text, grain text,
        account_name text, start_date date, end_date date, is_ranged_by_month bool, downloaded_at timestamp,
        is_complete bool, is_keyed bool, is_day_first bool, row_count bigint, column_numbers text[],
        column_names text[], decimals int[], whole_digits int[], has_other_columns bool, invoice text, due_date date""",
    "spool": """statement_id int, day_id int, line bigint, hour_ending text, hour_start timestamp, label text,
        key text, is_repeat bool, cells text""",
}


def stored_by_hash(connection: Connection, day_first: bool) -> dict[str, list[tuple[int, str, int]]]:
    """The statement IDs, reports and counts of rows, for each file that held statements and nothing else."""
    stored: dict[str, list[tuple[int, str, int]]] = {}
    query = f"""
        select sha256, statement_id, report, row_count
        from store.statements join store.files using (file_id)
        -- Format 2 kept no invoice's number, so its bills are read anew.
        where is_day_first = {day_first} and (invoice is not null or kind in ('report', 'list')) and sha256 not in (
            select sha256 from store.files join meta.inputs on holds = inputs.name where not is_from_statement
        )
        qualify dense_rank() over (partition by sha256 order by load_id desc, path) = 1
        order by statement_id
    """
    for sha256, statement_id, report, row_count in connection.execute(query).fetchall():
        stored.setdefault(sha256, []).append((statement_id, report, row_count))
    return stored


def stage_table(connection: Connection, table: str, json_file: Path) -> None:
    rows = f"read_json({literal(json_file)}, format = 'array', columns = {_types(table)}, maximum_object_size = 4e6)"
    connection.execute(f"create or replace temp table {table} as from {rows}")


def stage_rows(connection: Connection, spool: Path) -> list[str]:
    """Also gives each statement the decimals that its columns print. Returns notices."""
    number = numbers.plain("text", decimal_comma=False, may_be_percent=False)
    connection.execute(f"""
        create or replace temp table new_rows as
        select
            * exclude (cells), string_split(cells, chr({ord(BETWEEN)})) as texts,
            list_transform(texts, lambda text: case
                when text in ('', '-', '\u2013', '\u2014') then '0'
                when regexp_full_match(text, '-?[0-9]*[.]?[0-9]+') then text
                else {number}
            end) as digits
        from read_csv(
            {literal(spool)}, columns = {_types("spool")}, header = false, auto_detect = false, delim = ',',
            quote = '"', escape = '"', max_line_size = 4194000, buffer_size = 4194000
        )
        where statement_id in (select statement_id from new_statements);

        create or replace temp table new_columns as
        select
            statement_id, place,
            max(case when text <> '' then len(split_part(number, '.', 2)) end) as most_decimals,
            min(case when text <> '' then len(split_part(number, '.', 2)) end) as least_decimals,
            min(case when coalesce(len(ltrim(split_part(number, '.', 1), '-0')), 99) > whole_digits then line end)
                as bad_line
        from (
            select
                statement_id, line, unnest(range(1, len(texts) + 1)) as place, unnest(texts) as text,
                unnest(digits) as number, unnest(whole_digits) as whole_digits
            from new_rows join new_statements using (statement_id)
        )
        group by statement_id, place
    """)
    _refuse_bad_numbers(connection)
    _note_decimals(connection)
    return one_column(
        connection,
        """
        update new_statements set is_keyed = false
        where has_other_columns and statement_id in (select statement_id from new_rows where is_repeat)
        returning report || ' has other columns than msrs expects, and several rows to a key, so it is not compared.'
        """,
    )


def _types(table: str) -> dict[str, str]:
    return dict(column.split() for column in _COLUMNS[table].split(","))


def _refuse_bad_numbers(connection: Connection) -> None:
    def problem(path: str, line: int, name: str, text: str, digits: int) -> str:
        return f"{path}, line {line}, {name}: found {quote(text)}, expected a number under {10**digits:,} in size"

    cells = """
        select path, line, column_names[place], texts[place], whole_digits[place]
        from new_columns
        join new_statements using (statement_id)
        join new_files using (file_id)
        join new_rows on new_rows.statement_id = new_columns.statement_id and line = bad_line
        order by file_id, line, place
    """
    refuse_any(connection, cells, problem)


def _note_decimals(connection: Connection) -> None:
    """Excel drops the zeros at a number's end. Where it has been at work, assume cents, and thousandths of the rest."""
    connection.execute("""
        update new_statements set decimals = printed.decimals
        from (
            select statement_id, list(least(decimals, 13) order by place) as decimals
            from (
                select
                    statement_id, place, contains(column_names[place], '($)') as is_money,
                    bool_or(is_money and least_decimals < 2) over (partition by statement_id) as was_saved_again,
                    case
                        when most_decimals is not null and not was_saved_again then most_decimals
                        else greatest(most_decimals, case when is_money then 2 else 3 end)
                    end as decimals
                from new_columns join new_statements using (statement_id)
            )
            group by statement_id
        ) as printed
        where new_statements.statement_id = printed.statement_id
    """)
