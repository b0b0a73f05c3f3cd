"""A checked bill for people: as a page of text, or as a workbook."""

import textwrap
from collections.abc import Iterator

from msrs.queries.bill import COLUMNS, CheckedBill
from msrs.queries.bill_line import BillLine
from msrs.queries.listing import Listing
from msrs.sql import Record
from msrs.values import amounts_with_thousands, listed_text
from msrs.writing.listings import listing_text
from msrs.writing.workbooks import Sheet

_WIDTH = 110
_NAME_WIDTH = 46
_WITH_REASONS = f"{COLUMNS}, customer_id, needs_attention, reason, dispute_status, disputes"


def bill_text(checked: CheckedBill, *, everything: bool) -> str:
    """What needs attention is told in words, above a table of every line."""
    lines, subjects = checked.lines(everything=everything, columns=_WITH_REASONS).records, checked.subjects()
    is_one_bill = len(subjects) == 1
    left_out = ["detail", "net_amount", "proof", *("customer_code", "month") * is_one_bill]
    left_out += [] if any(line["adjusted"] for line in lines) else ["adjusted"]
    shown = [name for name in COLUMNS.split(", ") if name not in left_out]
    rows = [tuple((line | {"name": _shortened(line["name"])})[name] for name in shown) for line in lines]
    urgent = "".join(_told(line, is_one_bill) for line in lines if line["needs_attention"] and not line["disputes"])
    raised = "".join(_told(line, is_one_bill) for line in lines if line["disputes"])
    parts = [
        "".join(f"{sentence}\n" for sentence in checked.verdict.sentences),
        "".join(f"{subject}.\n" for subject in subjects),
        *(f"{heading}:\n{told}" for heading, told in (("Needs attention", urgent), ("Already raised", raised)) if told),
        *listing_text(Listing(shown, rows), "table"),
        "".join(_told(line, is_one_bill) for line in lines if line["reason"] and not line["needs_attention"]),
        "".join(f"{line}\n" for line in checked.closing_lines()),
    ]
    return "\n".join(filter(None, parts))


def bill_sheets(checked: CheckedBill, *, everything: bool) -> Iterator[Sheet]:
    above = ["Check of PJM's bill", *checked.verdict.sentences, *checked.subjects(), *checked.wrong_totals]
    listing = checked.lines(everything=everything, columns=_WITH_REASONS)
    reasoned, lines = listing.records, listing.only(*COLUMNS.split(", "))
    above += [*checked.notices, *(_subject(line, is_one_bill=False) for line in reasoned if line["disputes"])]
    # Not under net_amount, whose plain sum is the net.
    endings = [tuple(map({"name": name, "billed": amount}.get, lines.columns)) for name, amount in checked.endings()]
    yield Sheet("Bill", lines, above, endings)
    shares = checked.shares.only("status", "lines", "dollars", "percent", "meaning", "only_summed")
    yield Sheet("How it was checked", shares, ["How much of the bill was checked, and how", *checked.next_steps()])
    for line in reasoned:
        if line["needs_attention"]:
            name = " ".join(filter(None, (str(line["line_item"]), line["source_month"], line["customer_code"])))
            above = [_subject(line, is_one_bill=False), amounts_with_thousands(line["reason"])]
            yield Sheet(name, BillLine(checked, line).amounts(), above)


def _subject(line: Record, is_one_bill: bool) -> str:
    bill = "" if is_one_bill else f"{line['customer_code']} {line['month']}, "
    adjusted = f", adjustment of {line['source_month']}" if line["source_month"] else ""
    raised = f" ({line['dispute_status']} in {line['disputes']})" if line["disputes"] else ""
    return f"{bill}{line['line_item']} {line['name']}{adjusted}{raised}"


def _told(line: Record, is_one_bill: bool) -> str:
    amounts = f"billed {listed_text(line['billed'], grouped=True)}"
    amounts += f", overbilled {listed_text(line['overbilled'], grouped=True)}" if line["overbilled"] else ""
    text = f"{_subject(line, is_one_bill)}: {amounts}. {amounts_with_thousands(line['reason'])}"
    return textwrap.fill(text, _WIDTH, initial_indent="  ", subsequent_indent="       ", break_on_hyphens=False) + "\n"


def _shortened(name: str) -> str:
    """PJM's longest names are a service's, a dash, and what tells its lines apart."""
    own = name if len(name) <= _NAME_WIDTH else name.rpartition(" - ")[2]
    return textwrap.shorten(own, _NAME_WIDTH, placeholder=" ...")
