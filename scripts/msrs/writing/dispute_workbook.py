"""The workbook that goes to PJM with a dispute. It holds what was compared, and nothing else of the member's."""

from collections.abc import Sequence

from msrs.catalog import Catalog
from msrs.queries.compared_files import compared_files
from msrs.queries.listing import Listing
from msrs.queries.reconciliation import Reconciliation
from msrs.writing.workbooks import Sheet

_CAUSES = (
    "report, customer_code, line_item, column_number, first_date, last_date, key, amounts, overbilled, outcome, detail"
)


def dispute_sheets(
    result: Reconciliation,
    catalog: Catalog,
    *,
    everything: bool = False,
    above: Sequence[str] = (),
    claim: Sheet | None = None,
) -> list[Sheet]:
    """`claim` comes first, for a dispute that rests on more than the reconciliation."""
    if claim and not result.outcomes().keys() - {"not_calculated"}:
        return [claim]
    totals, account = result.totals(calculated_only=True), result.selection.account
    if account:
        whose = (
            f"Account {account.code}{f', {account.name}' if account.name else ''} (customer ID {account.customer_id})"
        )
    else:
        whose = f"Accounts: {', '.join(dict.fromkeys(totals.column('customer_code'))) or 'all'}"
    notes = [
        "Shadow reconciliation of PJM's statements",
        f"{whose}. A positive overbilled amount is what PJM owes the account.",
        result.subject(),
        *above,
        *result.notices,
        *result.closing_lines(),
    ]
    exceptions = _with_operand_columns(result.results(everything=everything, with_operands=True, calculated_only=True))
    causes = result.causes(_CAUSES)
    return [
        *filter(None, [claim]),
        Sheet("Totals", totals, notes),
        Sheet("Exceptions", exceptions),
        Sheet("Files", compared_files(result, catalog)),
        Sheet("Causes", Listing(causes.columns, [row for row in causes.rows if "not_calculated" not in row])),
    ]


def _with_operand_columns(results: Listing) -> Listing:
    shown = results.columns.index("operands")
    most = max(map(len, results.column("operands")), default=0)
    names = [f"operand_{place}{suffix}" for place in range(1, most + 1) for suffix in ("", "_pjm", "_ours")]
    rows = []
    for row, operands in zip(results.rows, results.column("operands"), strict=True):
        cells = [cell for each in operands for cell in (f"{each['number']} {each['name']}", each["pjm"], each["ours"])]
        rows.append((*row[:shown], *cells, *[None] * (len(names) - len(cells))))
    return Listing([*results.columns[:shown], *names], rows)
