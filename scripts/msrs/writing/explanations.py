"""An explanation as indented text."""

from collections.abc import Iterable, Iterator

from msrs.catalog import Report
from msrs.queries.explanation import ExplainedRow, Step


def _row_heading(report: Report, explained: ExplainedRow) -> str:
    row = explained.row
    time = row["ept_hour_ending"] if report.is_hourly else f"{row['date']:%m/%d/%Y}"
    parts = [
        report.abbreviation,
        row["customer_code"],
        time,
        *(row[name] for name in report.key),
        f"version {row['version']}",
    ]
    return ", ".join(str(part) for part in parts if part is not None)


def explanation_text(report: Report, rows: Iterable[ExplainedRow]) -> Iterator[str]:
    for explained in rows:
        yield from amounts_text(_row_heading(report, explained), explained.amounts.values())


def amounts_text(heading: str, amounts: Iterable[Step]) -> Iterator[str]:
    yield f"{heading}\n"
    shown: set[Step] = set()
    for step in amounts:
        yield "\n"
        yield from _lines(step, 1, shown)
    yield "\n"


def _lines(step: Step, depth: int, shown: set[Step]) -> Iterator[str]:
    indent = "    " * depth
    is_repeat = bool(step.parts) and step in shown
    note = "as above" if is_repeat else step.note
    about = f"{step.about}: " if step.about else ""
    yield f"{indent[2:]}{about}{step.name} = {step.value}{f'  [{note}]' if note else ''}\n"
    if step.formula and not is_repeat:
        shown.add(step)
        yield f"{indent}= {step.formula}\n{indent}= {step.numbers}\n"
        for part in step.parts:
            yield from _lines(part, depth + 1, shown)
