"""reports.line_items, without its `name`: that is a label, which no calculation gives."""

from collections import namedtuple

from oracle.arithmetic import minus, rounded, total
from oracle.inputs import grouped

LineItem = namedtuple("LineItem", "customer_id customer_code date line_item amount net_amount")


def line_items(reports, views):
    for report in reports:
        account_days = grouped(views[report.view], lambda row: (row.customer_id, row.customer_code, row.date))
        for account_day, rows in account_days.items():
            for number, columns in report.line_items.items():
                # Only 1666 has fractions of a cent to lose here.
                amount = rounded(total(getattr(row, column) for row in rows for column in columns), 2)
                is_credit = number >= 2000
                yield LineItem(*account_day, number, amount, minus(0, amount) if is_credit else amount)
    by_line = grouped(views["revenue_requirement_credits"], lambda row: (*row[:3], row.line_item))
    for line, rows in by_line.items():
        amount = total(row.credit for row in rows)
        yield LineItem(*line, amount, -amount)
