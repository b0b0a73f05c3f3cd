"""What is behind one line of a checked bill."""

from dataclasses import dataclass

from msrs.queries.bill import CheckedBill
from msrs.queries.listing import Listing
from msrs.queries.stored_rows import STATEMENT_FILES
from msrs.sql import Record, literal


@dataclass(frozen=True)
class BillLine:
    """`line` is a row of the bill's `lines`, with customer_id."""

    bill: CheckedBill
    line: Record

    def support(self) -> list[Record]:
        """Its amounts, summed by report. A report by unit only shows the parts of another's."""
        return self.bill.read(f"""
            select
                report, is_unit_part, list(distinct column_number order by column_number) as column_numbers,
                string_agg(distinct version, ', ' order by version) as version,
                bool_or(left(version, 6) > strftime(month, '%Y%m')) as is_restated,
                count(distinct (day_id, line)) as row_count, sum(amount) as amount
            from checked.bill_line_rows where {self._under()} and is_billed and (stands_for is null or is_unit_part)
            group by all order by all
        """).records

    def comparisons(self) -> list[Record]:
        """The days on which a figure of ours is beside PJM's, with the billed version where a later one has come."""
        return self.bill.read(f"""
            select
                case when not bool_and(is_compared) then pjm_version end as version,
                min(date) as first_day, max(date) as last_day,
                bool_or(outcome not in ('match', 'rounding')) as differs
            from checked.reconciliation_amounts
            where {self._under("null::date")} and is_billed and outcome <> 'not_calculated'
                and (ours is not null or not is_repriced or is_unpaid)
            group by pjm_version having bool_or(ours <> 0 or outcome <> 'match') order by first_day
        """).records

    def restated_versions(self) -> list[Record]:
        """Of an adjustment: the earlier month's rows before it and after it."""
        sides = f"from checked.bill_adjustment_sides where {self._under()} order by report, direction, version"
        return self.bill.read(sides).records

    def rules(self) -> list[Record]:
        return self.bill.read(f"from interface.bill_line_rules where {self._under()} order by all").records

    def findings(self) -> list[Record]:
        return self.bill.read(f"""
            select
                report, date, file_id, line, key, column_number, pjm_version, pjm, expected, overbilled, outcome, detail
            from interface.bill_findings left join {STATEMENT_FILES} using (statement_id)
            where {self._under()}
            order by abs(overbilled) desc nulls last, report, date, line, column_number
        """).records

    def amounts(self) -> Listing:
        return self.bill.read(f"""
            select * exclude (customer_id, month, line_item, source_month) from interface.bill_line_amounts
            where {self._under()} order by report, date, line, key, column_number
        """)

    def _under(self, source_month: str = "source_month") -> str:
        line = self.line
        source = f"date {literal(line['source_month'] + '-01')}" if line["source_month"] else "null"
        return (
            f"customer_id = {line['customer_id'] or 'null'} and month = date {literal(line['month'] + '-01')}"
            f" and line_item = {int(line['line_item'])} and {source_month} is not distinct from {source}"
        )
