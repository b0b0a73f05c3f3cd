"""What moved between two versions of PJM's line items for a month."""

from datetime import date

from msrs.messages import RefusedError
from msrs.queries.listing import Listing
from msrs.queries.selection import Account, Selection
from msrs.queries.totals import strict_sum
from msrs.sql import Connection, literal, one_column, one_value


def pjm_changes(
    connection: Connection, month: date, account: Account | None, before: str | None, after: str | None
) -> tuple[Listing, list[str]]:
    """Each side is the bill as it stood at that version, since a rebill may cover only some days or reports."""
    where = Selection.of_month(month, account).where
    covered = f"steps.statement_coverage where {where} and version is not null"
    versions: list[str] = one_column(connection, f"select distinct version from {covered} order by version")
    after = after or max(versions, default=None)
    before = before or max((each for each in versions if after and each < after), default=None)
    if before not in versions or after not in versions:
        loaded = ", ".join(versions) or "none"
        raise RefusedError(f"Comparing needs two versions of PJM's statements for {month:%Y-%m}. Loaded: {loaded}.")

    connection.execute(f"""
        create or replace temp table standing as
        select
            report, customer_id, date,
            max(case when version <= {literal(before)} then version end) as before,
            max(case when version <= {literal(after)} then version end) as after
        from {covered} group by all
    """)
    sides = [
        f"""select * from steps.statement_line_items semi join (
            select *, {side} as version from standing where before is not null and after is not null
        ) using (report, customer_id, date, version)"""
        for side in ("before", "after")
    ]
    notices = [f"Comparing PJM's version {before} with {after}."]
    if lone := one_value(
        connection, "select string_agg(distinct report, ', ') from standing where (before is null) <> (after is null)"
    ):
        notices.append(f"Left out the days of {lone} that only one of the two versions has a statement for.")
    return _changes(connection, *sides), notices


def _changes(connection: Connection, before: str, after: str) -> Listing:
    return Listing.of(
        connection,
        f"""
        select *, after - before as change from (
            select customer_code, line_item, {strict_sum("before")} as before, {strict_sum("after")} as after
            from (
                select customer_code, line_item, amount as before, 0 as after from ({before})
                union all
                select customer_code, line_item, 0, amount from ({after})
            )
            group by customer_code, line_item
        )
        where before is distinct from after
        order by customer_code, line_item
        """,
    )
