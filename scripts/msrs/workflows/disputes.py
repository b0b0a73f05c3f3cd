"""Opens and accepts disputes, and writes the workbook of one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from msrs.messages import RefusedError, counted, quote
from msrs.queries.disputes import claim_parts, claimed_amount, dispute_choices, standing_disputes
from msrs.queries.reconciliation import Narrowing, Reconciliation, compare
from msrs.queries.selection import Selection, find_account
from msrs.sql import Record
from msrs.store.database import Database
from msrs.store.disputes import Dispute, store_dispute
from msrs.store.events import transaction
from msrs.values import listed_text

_LONGEST_NAME = 80
_NEEDS_AN_INVOICE = "Load PJM's statement. Without one, only a monthly invoice, for its whole month, can be disputed."
_NEEDS_AN_AMOUNT = "A line on which nothing is overbilled is taken only if you name it."


@dataclass(frozen=True)
class DisputeRequest:
    """What the user gave. No line items means all that differ. To accept an open dispute, its name is enough."""

    name: str
    is_accepted: bool
    selection: Selection
    line_items: Sequence[int]
    note: str | None


def record_dispute(database: Database, request: DisputeRequest, workbook: Path | None = None) -> tuple[str, list[str]]:
    """Returns what was done, and notices. Nothing is stored if the workbook cannot be written."""
    connection, name = database.connection, request.name.strip().casefold()
    earlier = next((each for each in standing_disputes(connection) if each.name.casefold() == name), None)
    dispute, left_out = (_accepted(earlier, request), []) if earlier else _with_its_lines(database, _new(request))
    result = _compared(database, dispute)
    claimed, notices = claimed_amount(result), [*left_out, *result.notices]
    with transaction(connection):
        event_id = store_dispute(connection, dispute)
        result.read(f"""
            insert into store.disputed_amounts by name
            select {event_id} as event_id, line_item, source, date, pjm, overbilled, adjusted, unfigured
            from interface.claim_amounts
        """)
        if dispute.is_accepted:
            result.read(f"""
                insert into store.accepted_findings by name
                select distinct {event_id} as event_id, line_item, source, date, subject, amount
                from interface.claim_findings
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


def _with_its_lines(database: Database, dispute: Dispute) -> tuple[Dispute, list[str]]:
    """Those that were named, or else all that differ and that no other dispute has. With notices."""
    lines = dispute_choices(database.connection, _days_of(database, dispute))
    if dispute.line_items:
        _check_named(dispute, lines)
        return dispute, []
    notices = [
        f"Left out line item {line['line_item']}, which dispute {line['rival']} has."
        if line["has_statement"]
        else f"Left out line item {line['line_item']}, which no statement covers. {_NEEDS_AN_INVOICE}"
        for line in lines
        if line["differs"] and not line["is_taken"] and (line["rival"] or not line["has_statement"])
    ]
    if not (taken := [line["line_item"] for line in lines if line["is_taken"]]):
        days = f"{dispute.customer_code} from {dispute.start_date} to {dispute.end_date}"
        raise RefusedError(" ".join([f"No line is left to dispute for {days}.", *(notices or [_NEEDS_AN_AMOUNT])]))
    return replace(dispute, line_items=taken), notices


def _check_named(dispute: Dispute, lines: Sequence[Record]) -> None:
    for line in lines:
        if line["is_rival_open"] and line["line_item"] in dispute.line_items:
            raise RefusedError(
                f"The open dispute {quote(line['rival'])} has some of these days of line item {line['line_item']}, "
                "and both would claim the money. Choose other days, or undo that one."
            )
    covered = {line["line_item"] for line in lines if line["has_statement"]}
    if lacking := [each for each in dispute.line_items if each not in covered]:
        raise RefusedError(f"No statement covers {replace(dispute, line_items=lacking)}. {_NEEDS_AN_INVOICE}")


def write_workbook_of(database: Database, dispute: Dispute, path: Path) -> None:
    _write(database, dispute, _compared(database, dispute), path)


def _new(request: DisputeRequest) -> Dispute:
    name, days = request.name.strip(), request.selection
    if not name or len(name) > _LONGEST_NAME or not name.isprintable():
        raise RefusedError(f"Found {quote(name)}, expected a name of 1 to {_LONGEST_NAME} characters on one line.")
    if not (days.account and days.start and days.end):
        raise RefusedError(
            f"{quote(name)} is a new dispute, so it needs an account and its days: "
            "give --account, and --month or --start and --end."
        )
    whose, line_items = (days.account.customer_id, days.account.code), sorted(set(request.line_items))
    return Dispute(name, request.is_accepted, *whose, line_items, days.start, days.end, request.note or None)


def _accepted(earlier: Dispute, request: DisputeRequest) -> Dispute:
    days = request.selection
    given = (days.account and days.account.customer_id, sorted(set(request.line_items)) or None, days.start, days.end)
    stored = (earlier.customer_id, earlier.line_items, earlier.start_date, earlier.end_date)
    if not request.is_accepted or any(new not in (None, old) for new, old in zip(given, stored, strict=True)):
        whole = ", or give only its name to accept all of it" if request.is_accepted else ""
        raise RefusedError(f"There is already a dispute {quote(earlier.name)}: {earlier}. Choose another name{whole}.")
    if earlier.is_accepted:
        raise RefusedError(f"{quote(earlier.name)} is already accepted.")
    return replace(earlier, is_accepted=True, note=request.note or earlier.note)


def _days_of(database: Database, dispute: Dispute) -> Selection:
    return Selection(dispute.start_date, dispute.end_date, find_account(database.connection, str(dispute.customer_id)))


def _compared(database: Database, dispute: Dispute) -> Reconciliation:
    narrowing = Narrowing(dispute.line_items, by_bill=True)
    return compare(database.connection, database.catalog, _days_of(database, dispute), narrowing=narrowing)


def _write(database: Database, dispute: Dispute, result: Reconciliation, path: Path) -> None:
    from msrs.writing.dispute_workbook import dispute_sheets
    from msrs.writing.workbooks import Sheet, write_workbook

    above = [f"Dispute {dispute.name}: {dispute}.", *filter(None, [dispute.note])]
    parts, first = claim_parts(result), None
    if any(parts.column("detail")):
        total = ("Total", None, claimed_amount(result), None, None)
        first = Sheet("Claim", parts, [*above, "A positive amount is what PJM owes the account."], [total])
    write_workbook(dispute_sheets(result, database.catalog, above=above, claim=first), path)
