"""What moved between two versions of PJM's line items for a month."""

from datetime import date

from msrs.messages import RefusedError
from msrs.queries.listing import Listing
from msrs.queries.selection import Account
from msrs.sql import Connection, listed, one_column, one_value, strict_sum


def pjm_changes(
    connection: Connection, month: date, account: Account | None, before: str | None, after: str | None
) -> tuple[Listing, list[str]]:
    """Each side is the bill as it stood at that version, since a rebill may cover only some days or reports."""
    of_account = f"and customer_id = {account.customer_id}" if account else ""
    connection.execute(f"""
        create or replace temp table versions as
        from steps.statement_coverage where bill_month = date '{month}' {of_account} and version is not null
    """)
    in_order = "select version from versions group by cycle, version order by cycle, max(rank) desc, max(downloaded_at)"
    versions: list[str] = one_column(connection, in_order)
    after = after or next(reversed(versions), None)
    before = before or (versions[versions.index(after) - 1] if after in versions[1:] else None)
    if before not in versions or after not in versions:
        loaded = ", ".join(versions) or "none"
        raise RefusedError(f"Comparing needs two versions of PJM's statements for {month:%Y-%m}. Loaded: {loaded}.")

    # Day 0 stands for a day that is covered and has no rows.
    sides = (
        f"arg_min(coalesce(day_id, 0), rank) filter (version in ({listed(versions[: versions.index(version) + 1])}))"
        for version in (before, after)
    )
    connection.execute(
        "create or replace temp table sides as select report, customer_code, {} as before_id, {} as after_id"
        " from versions group by report, title, customer_code, date".format(*sides)
    )
    notices = [f"Comparing PJM's version {before} with {after}."]
    lone = "select string_agg(distinct report, ', ') from sides where (before_id is null) <> (after_id is null)"
    if reports := one_value(connection, lone):
        notices.append(f"Left out the days of {reports} that only one of the two versions has a statement for.")
    amount = "case when day_id = {}_id then round(amount, 2)::decimal(22, 2) else 0 end"
    return Listing.of(
        connection,
        f"""
        select
            customer_code, line_item, {strict_sum(amount.format("before"))} as before,
            {strict_sum(amount.format("after"))} as after, after - before as change
        from (
            select *, unnest(list_distinct([before_id, after_id])) as day_id from sides
            where before_id is not null and after_id is not null
        )
        join steps.statement_amounts using (day_id)
        where stands_for is null and not is_adjustment
        group by customer_code, line_item
        having before is distinct from after
        order by customer_code, line_item
        """,
    ), notices
