"""Opens and accepts disputes, and writes the workbook of one."""

from dataclasses import dataclass, replace
from pathlib import Path

from msrs.messages import RefusedError, counted, quote
from msrs.queries.disputes import claim_parts, claimed_amount, standing_disputes
from msrs.queries.reconciliation import Narrowing, Reconciliation, compare
from msrs.queries.selection import Selection, find_account
from msrs.store.database import Database
from msrs.store.disputes import Dispute, store_dispute
from msrs.store.events import transaction
from msrs.values import listed_text

_LONGEST_NAME = 80


@dataclass(frozen=True)
class DisputeRequest:
    """What the user gave. To accept a dispute that is open, its name is enough."""

    name: str
    is_accepted: bool
    selection: Selection
    line_item: int | None
    note: str | None


def record_dispute(database: Database, request: DisputeRequest, workbook: Path | None = None) -> tuple[str, list[str]]:
    """Returns what was done, and notices. Nothing is stored if the workbook cannot be written."""
    connection, others = database.connection, standing_disputes(database.connection)
    earlier = next((each for each in others if each.name.casefold() == request.name.strip().casefold()), None)
    dispute = _accepted(earlier, request) if earlier else _new(request)
    result = _compared(database, dispute)
    overlapping = [other for other in others if other is not earlier and _overlap(other, dispute)]
    still_open = result.read("select name from checks.disputes where status = 'open'").column("name")
    if not earlier and (rival := next((other for other in overlapping if other.name in still_open), None)):
        raise RefusedError(
            f"The open dispute {quote(rival.name)} has some of these days ({rival}), and both would claim the money. "
            "Choose other days, or take that one back with `msrs undo`."
        )
    if not earlier and not result.read("from interface.claim_amounts").rows:
        raise RefusedError(
            f"No statement covers {dispute}, and no bill. Load PJM's first, or give a bill's whole month."
        )
    claimed, notices = claimed_amount(result), list(result.notices)
    with transaction(connection):
        event_id = store_dispute(connection, dispute)
        result.read(f"""
            insert into store.disputed_amounts by name
            select {event_id} as event_id, source, date, pjm, overbilled, adjusted, unfigured
            from interface.claim_amounts
        """)
        if workbook:
            _write(database, dispute, result, workbook)
    if lacking := result.outcomes().get("not_calculated"):
        notices.append(f"Left out: {counted(lacking, 'amount')} that we cannot calculate. `msrs reconcile` says why.")
    if unpriced := result.unpriced_count():
        notices.append(f"More is owed for {counted(unpriced, 'row')} that PJM lacks, whose amount is not known.")
    elif claimed is None:
        notices.append("We have nothing to hold against PJM's amount there, so only its moves are followed.")
    elif not claimed:
        notices.append("Nothing is overbilled there.")
    done = "Accepted PJM's figure in" if dispute.is_accepted else "Opened"
    amount = "" if claimed is None else f" Overbilled: {listed_text(claimed, grouped=True)}."
    return f"{done} {dispute.name} as event {event_id}: {dispute}.{amount}", notices


def _overlap(one: Dispute, other: Dispute) -> bool:
    is_same_line = (one.customer_id, one.line_item) == (other.customer_id, other.line_item)
    return is_same_line and max(one.start_date, other.start_date) <= min(one.end_date, other.end_date)


def write_workbook_of(database: Database, dispute: Dispute, path: Path) -> None:
    _write(database, dispute, _compared(database, dispute), path)


def _new(request: DisputeRequest) -> Dispute:
    name, days = request.name.strip(), request.selection
    if not name or len(name) > _LONGEST_NAME or not name.isprintable():
        raise RefusedError(f"Found {quote(name)}, expected a name of 1 to {_LONGEST_NAME} characters on one line.")
    if not (days.account and request.line_item and days.start and days.end):
        raise RefusedError(
            f"{quote(name)} is a new dispute, so it needs an account, a line item and its days: "
            "give --account, --line-item, and --month or --start and --end."
        )
    whose = (days.account.customer_id, days.account.code)
    return Dispute(name, request.is_accepted, *whose, request.line_item, days.start, days.end, request.note or None)


def _accepted(earlier: Dispute, request: DisputeRequest) -> Dispute:
    days = request.selection
    given = (days.account and days.account.customer_id, request.line_item, days.start, days.end)
    stored = (earlier.customer_id, earlier.line_item, earlier.start_date, earlier.end_date)
    if not request.is_accepted or any(new not in (None, old) for new, old in zip(given, stored, strict=True)):
        raise RefusedError(f"There is already a dispute {quote(earlier.name)}: {earlier}. Choose another name.")
    if earlier.is_accepted:
        raise RefusedError(f"{quote(earlier.name)} is already accepted.")
    return replace(earlier, is_accepted=True, note=request.note or earlier.note)


def _compared(database: Database, dispute: Dispute) -> Reconciliation:
    account = find_account(database.connection, str(dispute.customer_id))
    selection = Selection(dispute.start_date, dispute.end_date, account)
    return compare(database.connection, database.catalog, selection, narrowing=Narrowing([dispute.line_item]))


def _write(database: Database, dispute: Dispute, result: Reconciliation, path: Path) -> None:
    from msrs.writing.dispute_workbook import dispute_sheets
    from msrs.writing.workbooks import Sheet, write_workbook

    above = [f"Dispute {dispute.name}: {dispute}.", *filter(None, [dispute.note])]
    parts, first = claim_parts(result), None
    if any(parts.column("detail")):
        total = ("Total", None, claimed_amount(result), None)
        first = Sheet("Claim", parts, [*above, "A positive amount is what PJM owes the account."], [total])
    write_workbook(dispute_sheets(result, database.catalog, above=above, claim=first), path)
