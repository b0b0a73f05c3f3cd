"""Finds the columns that a mapping's flags name."""

import re
from dataclasses import replace
from decimal import Decimal

from msrs.reading.inputs.layout import Heading
from msrs.reading.inputs.mapping import Flag
from msrs.reading.inputs.patterns import fits
from msrs.reading.inputs.proposing.draft import Draft
from msrs.reading.inputs.proposing.hour_columns import is_extra_hour
from msrs.reading.spellings import folded


def columns_named(heading: Heading, name: str) -> list[int]:
    """By a name, a place as in #3, or a pattern with stars."""
    places, plain = range(len(heading.names)), folded(name)
    if re.fullmatch(r"#[0-9]{1,4}", name.strip()):
        return [place for place in places if place + 1 == int(name.strip()[1:])]
    found = [place for place in places if heading.label(place) == name.strip()]
    found = found or [place for place in places if plain and (heading.folded[place] or f"column{place + 1}") == plain]
    if found or "*" not in plain or is_extra_hour(name):
        return found
    return [place for place in places if heading.folded[place] and fits(_spaced(name), _spaced(heading.names[place]))]


def _spaced(name: str) -> str:
    """So that *_price is not the column price too."""
    return re.sub(r"(?:[^\w*]|_)+", " ", name).strip()


def rename_columns(draft: Draft) -> None:
    """--map, --ignore and --value, which come before a column is known by its name or its cells."""
    draft.names = list(draft.heading.folded)
    for flag in (*draft.mapping.given("--ignore"), *draft.mapping.given("--map")):
        # A lone star is for whatever finds no use.
        draft.named[flag] = columns_named(draft.heading, flag.name) if flag.name != "*" else []
        for index in draft.named[flag]:
            draft.names[index] = folded(flag.value)
    add_translations(draft)
    samples = list(draft.heading.samples)
    for index, words in draft.translations.items():
        samples[index] = [words.get(cell.lower(), cell) for cell in samples[index]]
    draft.heading = replace(draft.heading, samples=samples) if draft.translations else draft.heading


def add_translations(draft: Draft) -> None:
    """A name and a cell may both hold a colon, so each is tried."""
    for flag in draft.mapping.given("--value"):
        for colon in re.finditer(":", flag.name[:300]):
            if found := _add(draft, flag, flag.name[: colon.start()]):
                for index in found:
                    draft.translations.setdefault(index, {})[flag.name[colon.end() :].strip().lower()] = flag.value
                break


def add_conditions_and_scales(draft: Draft) -> None:
    for flag in draft.mapping.given("--where"):
        for index in _add(draft, flag, flag.name):
            draft.wanted.setdefault(index, []).append(flag.value.strip().lower())
    for flag in draft.mapping.given("--scale"):
        draft.scales |= dict.fromkeys(_add(draft, flag, flag.name), Decimal(flag.value))


def _add(draft: Draft, flag: Flag, name: str) -> list[int]:
    """The name may also be that of the input's column, as `mw` is of every hour's."""
    by_role = [at for at, column in draft.numbers.items() if isinstance(at, int) and column.name == name.lower()]
    draft.named[flag] = columns_named(draft.heading, name) or by_role
    return draft.named[flag]
