"""Tries a proposed mapping on a file's first rows, so that one refusal has everything that the file needs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from msrs.messages import OPEN, ManyRefusedError, Question, RefusedError
from msrs.queries.listing import Listing
from msrs.reading.inputs.applying import amounts, rows
from msrs.reading.inputs.applying.lengths import infer_lengths
from msrs.reading.inputs.applying.typed_rows import TypedRows, check_rows
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.proposal import SOMETHING, Proposal, ask_about_columns
from msrs.reading.inputs.reader import InputReader
from msrs.sql import one_row, one_value
from msrs.store.contents import Contents
from msrs.store.integrity import differ, same_key

_MOST_ROUNDS = 12
_ROWS_SHOWN = 5
# An unknown column with so few values may yet prove to be what tells rows apart.
_FEW_VALUES = 50


@dataclass(frozen=True)
class Rehearsed:
    """The rows as they would be stored. `replaced` is None while an answer is open."""

    rows: Listing
    contents: Contents
    replaced: int | None
    replaces_other_files: bool


def rehearse(reader: InputReader, proposal: Proposal) -> tuple[Draft, Rehearsed | None]:
    """Each round answers the last one's questions with a stand-in, until none is new."""
    (table,), rehearsed = proposal.inputs, None
    for _ in range(_MOST_ROUNDS):
        draft = proposal.draft(reader.proposer, table)
        try:
            if draft.missing or not draft.used:
                raise RefusedError(
                    next(iter(draft.needs), f"{draft.where}: none of its columns is one of {table.name}")
                )
            if reader.proposer.matcher.finished(draft, asks_units=True).faults:
                raise ManyRefusedError(draft.faults)
            rehearsed = _tried(reader, proposal, draft)
            break
        except RefusedError as error:
            proposal.causes += _examples(str(error).splitlines())
            if not proposal.ask(*error.questions):
                break
    ask_about_columns(proposal, draft)
    return draft, rehearsed


def _examples(causes: Sequence[str]) -> list[str]:
    """One line for each kind of cell, since the rows are only tried."""
    kinds = {re.sub(r'line \d+|found "[^"]*\d[^"]*"', "", cause): cause for cause in reversed(causes)}
    return [cause for cause in causes if cause in kinds.values() and not cause.startswith("... and")]


def _tried(reader: InputReader, proposal: Proposal, draft: Draft) -> Rehearsed:
    connection, table, parts = reader.connection, draft.table, len(draft.parts)
    unknown = [
        at for at in draft.unknown if at not in draft.revisions and len(draft.heading.samples[at]) <= _FEW_VALUES
    ]
    draft.parts += unknown[:_FEW_VALUES]
    accounts, units = {*reader.accounts, SOMETHING}, reader.units.with_stand_in(SOMETHING)
    typed = rows.read_keys(connection, draft, 0, accounts, reader.nodes, units)
    del draft.parts[parts:]
    infer_lengths(connection, table, [typed])
    rows.add_amounts(typed, draft, reader.catalog.value_doubts)
    amounts.leave_out_missing(table, [typed])
    is_summed = draft.mapping.adds_up and bool(table.quantities)
    contents = check_rows(typed, table, is_summed=is_summed)
    if table.quantities and not is_summed:
        _check_keys(typed, draft, parts)

    given = typed.summed(table) if is_summed else typed.select(table)
    count = one_value(connection, f"create or replace temp table rehearsed as {given}")
    names = ["date"] * table.is_dated + [name for name in table.column if name != "date" and name in typed.values]
    first = f"select {', '.join(names)} from rehearsed order by line, columns(*) limit {_ROWS_SHOWN}"
    replaced, of_others = one_row(
        connection,
        f"""
        select
            count(distinct stored.rowid),
            count_if(
                ({differ(table, "stored", "rehearsed")})
                and stored.file_id not in (select file_id from store.files where origin = ?)
            )
        from main.{table.name} stored join rehearsed on {same_key(table, "stored", "rehearsed")}
        """,
        [draft.sheet.file.origin],
    )
    is_open = draft.unknown or any(flag.value == OPEN for flag in proposal.mapping.flags)
    return Rehearsed(
        Listing.of(connection, first), replace(contents, count=count), None if is_open else replaced, bool(of_others)
    )


def _check_keys(typed: TypedRows, draft: Draft, parts: int) -> None:
    """Rows of one key, which the store would refuse. Only those of several meters or deals plainly add up."""
    meters, line = f"row({', '.join([typed.unit or '1', *typed.meters[:parts]])})", typed.raw.line
    amount = typed.values[draft.table.quantities[0]]
    first, last, are_parts = one_row(
        typed.raw.connection,
        f"""
        select min(first), arg_min(last, first), bool_and(are_parts) from (
            select min({line}) as first, max({line}) as last, min({meters}) <> max({meters}) as are_parts
            from {typed.source} group by {", ".join([typed.key(draft.table), *typed.meters[parts:]])}
            having are_parts or min({amount}) <> max({amount})
        )
        """,
    )
    if first:
        why = "are of several deals or meters" if are_parts else "differ"
        raise RefusedError(
            f"{typed.path}, line {first} and line {last}: the two rows have the same key, and {why}. "
            "If all count, add them up with --sum. If only some do, keep those with --where",
            Question("--sum", answer="" if are_parts else OPEN),
        )
