"""What moved between two versions of PJM's line items for a month."""

from datetime import date

from msrs.messages import RefusedError
from msrs.queries.listing import Listing
from msrs.queries.selection import Account, Selection
from msrs.queries.sharing import copied_steps, scoped
from msrs.sql import Connection, one_value
from msrs.store.variables import variables


def pjm_changes(
    connection: Connection, month: date, account: Account | None, before: str | None, after: str | None
) -> tuple[Listing, list[str]]:
    with (
        scoped(connection, Selection(month, month, account)),
        variables(connection, pjm_from_version=before, pjm_to_version=after),
        copied_steps(connection, "statement_coverage"),
    ):
        versions = Listing.of(connection, "from steps.compared_versions order by place").records
        sides = [each["version"] for side in ("is_before", "is_after") for each in versions if each[side]]
        if len(sides) < 2:
            loaded = ", ".join(each["version"] for each in versions) or "none"
            raise RefusedError(f"Comparing needs two versions of PJM's statements for {month:%Y-%m}. Loaded: {loaded}.")
        notices = ["Comparing PJM's version {} with {}.".format(*sides)]
        lone = "from steps.version_sides where (before_id is null) <> (after_id is null)"
        if reports := one_value(connection, f"select string_agg(distinct report, ', ' order by report) {lone}"):
            notices.append(f"Left out the days of {reports} that only one of the two versions has a statement for.")
        return Listing.of(connection, "select * exclude (month) from pjm.changes order by all"), notices
