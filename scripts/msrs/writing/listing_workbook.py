"""The workbook of a listing: its rows, and its charts if it has any."""

from collections.abc import Mapping
from dataclasses import replace

from msrs.queries.listed import Listed
from msrs.queries.listing import Listing
from msrs.writing.workbooks import Sheet


def listing_sheets(listed: Listed, charts: Mapping[str, Listing]) -> list[Sheet]:
    spec = listed.spec
    rows, totals = listed.rows_and_totals
    sheets = [Sheet(spec.title, rows, listed.notices + listed.notes + listed.findings, totals.rows)]
    # A ledger would post the totals too.
    if spec.is_for_posting:
        sheets = [replace(sheets[0], totals=()), Sheet("Totals", totals)]
    for name, months in charts.items():
        named = Listing(months.columns, [(f"{month:%b %Y}", *values) for month, *values in months.rows])
        sheets.append(Sheet(f"Chart {name}", named, [f"{name}: {spec.chart_title}"], is_charted=True))
    return sheets
