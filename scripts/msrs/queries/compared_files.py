"""The files behind a reconciliation: the statements that were compared, and the inputs of our side of them."""

from collections.abc import Iterator, Sequence

from msrs.catalog import Catalog, Input
from msrs.queries.input_files import input_file_ids
from msrs.queries.listing import Listing
from msrs.queries.reconciliation import Reconciliation
from msrs.sql import listed

_COMPARED = "(from interface.reconciliation_rows where outcome <> 'not_calculated')"


def compared_files(result: Reconciliation, catalog: Catalog) -> Listing:
    """By name alone, since the list leaves the house and a path tells of the member's computer."""
    behind = {report.abbreviation: set(_relations_behind(catalog, report.view)) for report in catalog.reports}
    repriced = "from checked.repricing_our_figures join store.statements using (statement_id)"
    for report, name in result.read(f"select distinct report, unnest(inputs) {repriced}").rows:
        behind.setdefault(report, set()).add(name)
    ours = [
        input_file_ids([table], result.selection, result.closed_labels, _was_compared(table, reports))
        for table in catalog.inputs
        if (reports := [name for name, relations in behind.items() if table.name in relations])
    ]
    files = f"""
        select
            case when file_id in (select file_id from {_COMPARED}) then 'PJM' else 'ours' end as side,
            name as file, holds, sha256, load_id, happened_at_utc as loaded_at_utc
        from store.files join store.events on events.event_id = files.load_id
        where file_id in (select file_id from {_COMPARED} union ({") union (".join(ours)}))
        order by side, file_id
    """
    return result.read(files)


def _relations_behind(catalog: Catalog, name: str) -> Iterator[str]:
    yield name
    for source in catalog.explanations.get(name, {}).get("sources", {}).values():
        yield from _relations_behind(catalog, source["relation"])


def _was_compared(table: Input, reports: Sequence[str]) -> str:
    """The condition on an input's rows: of a day, and an account, that one of these reports was compared for."""
    amounts = f"from interface.reconciliation_days_compared where report in ({listed(reports)})"
    if not table.is_dated:
        return f"(select count(*) {amounts}) > 0"
    parties = [column.name for column in table.columns if column.names_company]
    matches = [f"(date, upper({party})) in (select (date, upper(customer_code)) {amounts})" for party in parties]
    return " or ".join(matches) or f"date in (select date {amounts})"
