"""A refused load as a terminal shows it: each proposal's columns, what is open, and the command to paste."""

from collections.abc import Iterator, Sequence

from msrs.messages import OPEN, RefusedError, counted, one_of, printable
from msrs.reading.inputs.mapping import Flag, Told
from msrs.reading.inputs.proposing.proposal import Proposal
from msrs.reading.inputs.proposing.proposer import ASK_COLUMNS
from msrs.reading.inputs.readings import Reading
from msrs.system import shell_words
from msrs.workflows.proposed_columns import ProposedColumn, proposed_columns
from msrs.workflows.refusals import LoadRefusedError, Refusal

_MOST_CHOICES = 12
_WIDEST_CELLS = 40
_VALUES = {"--as": "", "--set": "(for all rows)", "--value": "(stands for)", "--scale": "(is multiplied by)"}
_ROWS = "Keep some rows with --where, or --ignore it"
_COLUMN = "Write which column it is, or ignore. Or keep some rows with --where"


def refusal_text(error: RefusedError, more_words: Sequence[str]) -> str:
    """`more_words` are the flags of the command that no mapping keeps."""
    if not isinstance(error, LoadRefusedError) or not any(refusal.proposal for refusal in error.refusals):
        return str(error)
    parts = [
        "\n".join(_lines(each, each.proposal, more_words) if each.proposal else each.causes) for each in error.refusals
    ]
    if error.first:
        first = shell_words(["msrs", "load", *error.first, *more_words])
        parts.insert(0, f"Begin with the files that the others need:\n\n  {first}")
    return "\n\n".join([*parts, "Nothing was stored."])


def _lines(refusal: Refusal, proposal: Proposal, more_words: Sequence[str]) -> Iterator[str]:
    """The columns are shown where they are in question. Else the causes come first."""
    is_open = any(flag.value == OPEN for flag in proposal.mapping.flags)
    columns, sheet = list(proposed_columns(refusal)), proposal.sheet
    if ASK_COLUMNS in refusal.questions or any(each.is_open for each in columns):
        more = f", and {counted(len(refusal.paths) - 1, 'more file')} like it" * (len(refusal.paths) > 1)
        what = (
            f"it looks like {refusal.draft.table.name}"
            if refusal.draft
            else "its columns do not tell which input it is"
        )
        yield f"{sheet.path}, line {proposal.heading.line}{more}: {what}. Check this{', and fill in each ?' * is_open}:"
        rows = [(each.label, _cut(", ".join(each.cells)), _verdict(each)) for each in columns]
        yield from _table([*rows, *_values(proposal, proposal.mapping.flags)])
        yield from ["", *proposal.causes] if proposal.causes else ()
    else:
        yield from proposal.causes
        if not is_open and (not refusal.rehearsed or proposal.mapping == refusal.readings[0].mapping):
            return
        yield f"\nIf the file is right as it is, {'fill in each ? and ' * is_open}load it so:"
        yield from _table(list(_values(proposal, [flag for flag in proposal.mapping.flags if flag.value == OPEN])))
    if sheet.title is not None and not refusal.draft:
        yield f"\nTo pass this sheet over, load its workbook with {shell_words(['--ignore', f'[{sheet.title}]'])}"

    is_default = not sheet.title and refusal.pattern == Reading(sheet, proposal.mapping, Told()).pattern
    saving = ["--save", refusal.name, *([] if is_default else ["--for", refusal.pattern])] if refusal.name else []
    yield f"\n  {' '.join(map(_word, ['msrs', 'load', *refusal.paths, *refusal.command.words, *more_words, *saving]))}"


def _values(proposal: Proposal, flags: Sequence[Flag]) -> Iterator[tuple[str, str, str]]:
    choices = {
        (each.flag, each.name): each.choices for each in proposal.questions if len(each.choices) <= _MOST_CHOICES
    }
    choices["--as", ""] = [table.name for table in proposal.inputs]
    for option, name, value in (flag for flag in flags if flag.option in _VALUES):
        answer = f"? {one_of(choices.get((option, name)) or [''])}" if value == OPEN else value
        yield printable(name) or "The input", _VALUES[option], answer


def _table(rows: Sequence[tuple[str, str, str]]) -> Iterator[str]:
    widths = [max((len(row[place]) for row in rows), default=0) for place in (0, 1)]
    yield from [""] * bool(rows)
    yield from (f"  {label:{widths[0]}}  {cells:{widths[1]}}  {verdict}".rstrip() for label, cells, verdict in rows)


def _verdict(column: ProposedColumn) -> str:
    if not column.is_open:
        return ", ".join(filter(None, (column.role, column.note)))
    if column.choices:
        return f"? {one_of(sorted(column.choices, key='ignore'.__eq__))}"
    told = f"It gives {column.note}. " if column.note else ""
    advice = f"{column.advice}. " if column.advice else ""
    return f"? {told}{advice}{_ROWS if column.is_for_rows else _COLUMN}"


def _cut(text: str) -> str:
    return printable(text if len(text) <= _WIDEST_CELLS else f"{text[: _WIDEST_CELLS - 3]}...")


def _word(word: str) -> str:
    """An open answer is filled in before the shell sees it."""
    plain = word.removesuffix(OPEN) + "x"
    return word if shell_words([plain]) == plain and word else shell_words([word])
