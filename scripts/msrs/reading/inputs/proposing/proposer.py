"""Works a mapping out against a sheet. What it lets through is whole, and holds no guess."""

from collections.abc import Collection
from functools import partial

from msrs.catalog import Catalog
from msrs.messages import OPEN, ManyRefusedError, Question, RefusedError, quote
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs.layout import Heading
from msrs.reading.inputs.mapping import Mapping
from msrs.reading.inputs.proposing.choice import candidates
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.heading import find_heading, is_table
from msrs.reading.inputs.proposing.names import Matcher, NameTest, count_known

# It marks a refusal that a proposal of the columns answers.
ASK_COLUMNS = Question("--map")


class Proposer:
    def __init__(self, catalog: Catalog, accounts: Collection[str], is_node: NameTest, is_unit: NameTest) -> None:
        self.catalog, self.accounts, self.is_node, self.is_unit = catalog, accounts, is_node, is_unit
        self.matcher = Matcher(catalog, accounts, is_node, is_unit)

    def heading(self, sheet: Sheet, mapping: Mapping) -> Heading:
        return find_heading(sheet, partial(count_known, self.matcher, mapping))

    def drafts(self, sheet: Sheet, mapping: Mapping, heading: Heading | None = None) -> list[Draft]:
        """Under each input that it may be."""
        heading = heading or self.heading(sheet, mapping)
        tables = [self.catalog.input(mapping.as_input)] if mapping.as_input else self.catalog.inputs
        return [self.matcher.draft(sheet, heading, mapping, table) for table in tables]

    def best(self, sheet: Sheet, mapping: Mapping) -> list[Draft]:
        return candidates(self.drafts(sheet, mapping))

    def holds_notes(self, sheet: Sheet, mapping: Mapping) -> bool:
        """A table may hold money, so only notes are passed over: in a workbook, or in a file of a general kind."""
        if sheet.title is None and not sheet.file.name.lower().endswith((".txt", ".json")):
            return False
        heading = self.heading(sheet, mapping)
        return not is_table(heading) and count_known(self.matcher, mapping, heading.names) < 2

    def whole(self, best: list[Draft], *, asks_units: bool) -> Draft:
        draft, *alike = best
        if alike or not draft.used or len(draft.missing) > len(draft.used) + len(draft.filled) + 2:
            names = ", ".join(filter(None, draft.heading.names))
            raise RefusedError(f"{draft.where}: its columns do not tell which input it is: {quote(names)}", ASK_COLUMNS)
        for flag in (flag for flag in draft.mapping.flags if flag.value == OPEN):
            if flag.option != "--set" or flag.name not in draft.sources:
                raise RefusedError(f"{draft.where}: {' '.join(flag.words)} is still to be filled in", ASK_COLUMNS)
        if draft.needs:
            raise RefusedError("\n".join(draft.needs), ASK_COLUMNS)
        if self.matcher.finished(draft, asks_units=asks_units).faults:
            raise ManyRefusedError(draft.faults)
        return draft
