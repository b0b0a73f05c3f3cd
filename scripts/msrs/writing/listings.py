"""Listings as a table for people, or as CSV or JSON for programs."""

import csv
import io
import json
from collections.abc import Iterator, Sequence
from decimal import Decimal

from msrs.queries.listing import Listing
from msrs.values import guarded, listed_text


def listing_text(listing: Listing, format_name: str) -> Iterator[str]:
    if format_name == "csv":
        yield from _csv(listing)
    elif format_name == "json":
        # A decimal is a string, since most readers would turn a number into a float.
        yield json.dumps(listing.records, default=listed_text, ensure_ascii=False, indent=1) + "\n"
    elif listing.rows:
        is_number = [
            any(isinstance(value, int | Decimal) for value in values) for values in zip(*listing.rows, strict=True)
        ]
        rows = [[listed_text(value, grouped=True) for value in row] for row in listing.rows]
        yield table(listing.columns, rows, is_number)


def _visible(cell: str) -> str:
    return cell if cell.isprintable() else repr(cell)[1:-1]


def table(headers: Sequence[str], rows: Sequence[Sequence[str]], is_number: Sequence[bool]) -> str:
    from tabulate import tabulate

    # A header may wrap, but a row keeps to one line.
    headers = ["\n".join(map(_visible, header.split("\n"))) for header in headers]
    one_line = [list(map(_visible, row)) for row in rows]
    alignment = ["right" if each else "left" for each in is_number]
    return tabulate(one_line, headers, disable_numparse=True, colalign=alignment if rows else None) + "\n"


def _csv(listing: Listing) -> Iterator[str]:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(guarded, listing.columns))
    writer.writerows(
        [guarded(value) if isinstance(value, str) else listed_text(value) for value in row] for row in listing.rows
    )
    yield text.getvalue()
