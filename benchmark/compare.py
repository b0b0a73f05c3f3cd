"""Compares a float script's CongCh with msrs's export, cell by cell."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from itertools import takewhile
from pathlib import Path

CENT = Decimal("0.01")
KEY_COLUMNS = 4
LINES_ABOVE_NAMES = 4


@dataclass
class Comparison:
    amounts: int = 0
    wrong_amounts: int = 0  # by a cent or more
    largest_amount_error: Decimal = Decimal(0)
    largest_mwh_error: Decimal = Decimal(0)


def compare(export: Path, peer: Path) -> Comparison:
    """Both files have PJM's order of rows and columns. Raises ValueError when they do not have the same rows."""
    result = Comparison()
    with export.open(encoding="utf-8", newline="") as exact_file, peer.open(encoding="utf-8", newline="") as peer_file:
        exact_rows, peer_rows = csv.reader(exact_file), csv.reader(peer_file)
        for _ in range(LINES_ABOVE_NAMES):
            next(exact_rows)
        names = next(exact_rows)
        next(peer_rows)
        amounts = [index for index, name in enumerate(names) if name.endswith("($)")]
        quantities = [index for index, name in enumerate(names) if name.endswith("(MWh)")]
        for exact, floats in zip(takewhile(lambda row: row != ["End of Report"], exact_rows), peer_rows, strict=True):
            if exact[:KEY_COLUMNS] != floats[:KEY_COLUMNS]:
                raise ValueError(f"{peer} has the row {floats[:KEY_COLUMNS]} where msrs has {exact[:KEY_COLUMNS]}")
            errors = _errors(exact, floats, amounts)
            result.amounts += len(errors)
            result.wrong_amounts += sum(error >= CENT for error in errors)
            result.largest_amount_error = max(result.largest_amount_error, *errors)
            result.largest_mwh_error = max(result.largest_mwh_error, *_errors(exact, floats, quantities))
    return result


def _errors(exact: list[str], floats: list[str], columns: list[int]) -> list[Decimal]:
    return [abs(Decimal(exact[index]) - Decimal(floats[index])) for index in columns]
