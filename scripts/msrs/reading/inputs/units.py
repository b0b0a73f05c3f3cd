"""The unit of each column of MW, wherever it stands: in a name, a row of units, a column `uom` or --set."""

from collections.abc import Iterator

from msrs.catalog import InputColumn
from msrs.messages import Question, RefusedError, one_of, quote
from msrs.reading.containers.sheet import Sheet
from msrs.reading.inputs import name_hints
from msrs.reading.inputs.layout import Layout, Source
from msrs.reading.inputs.typed_rows import TypedRows
from msrs.reading.spellings import BadCellError
from msrs.sql import one_value

# As each is written, and how many MW or MWh it is.
UNITS = {
    "mw": ("MW", "1"),
    "mwh": ("MWh", "1"),
    "kw": ("kW", "0.001"),
    "kwh": ("kWh", "0.001"),
    "wh": ("Wh", "0.000001"),
}


def unit_of(known_name: str) -> str | None:
    return next((unit for unit in UNITS if known_name.endswith(unit)), None)


def named_unit(layout: Layout, role: str, source: Source) -> str | None:
    """Our own name of a column ends in mw whatever a file keeps in it, so that names no unit."""
    named = [unit_of(layout.found_as.get(role, ""))]
    named = [] if named == ["mw"] else named
    if isinstance(source, int):
        name = layout.heading.names[source]
        named += [name_hints.unit_in(name)] if name_hints.folded(name) != name_hints.folded(role) else []
        below = layout.heading.units[source]
        named += [name_hints.unit_in(below) or (quote(below) if name_hints.folded(below) else None)]
    return next(iter(found), None) if len(found := set(filter(None, named))) < 2 else " or ".join(sorted(found))


def is_converted(layout: Layout, role: str, source: Source) -> bool:
    return "uom" in layout.sources or named_unit(layout, role, source) not in (None, "mw")


def factor_to_mw(typed: TypedRows, layout: Layout, role: str, source: Source, asks: bool) -> str | None:
    """SQL for what turns the column into MW, or None if it is in MW. With `asks`, MW is never assumed."""
    named, has_intervals = named_unit(layout, role, source), layout.table.has_intervals
    allowed = [unit for unit in UNITS if has_intervals or not unit.endswith("h")]
    expected = one_of(UNITS[unit][0] for unit in allowed)
    label = layout.label(source) if isinstance(source, int) else f"--set {role}"
    if named not in (None, *allowed):
        raise RefusedError(
            f"{typed.path}, line {layout.heading.last_line}, {label}: found {named}, expected {expected}"
        )

    def parse(text: str) -> tuple[str, bool]:
        if (unit := layout.meanings["unit"].read(text)) is None or unit not in allowed:
            raise BadCellError(expected)
        if named not in (None, unit):
            raise BadCellError(f"{named}, as the heading of {label} says")
        return UNITS[unit][1], unit.endswith("h")

    if not is_converted(layout, role, source):
        if isinstance(source, int) and not name_hints.unit_in(layout.heading.described(source)):
            _refuse_suggested_unit(typed, layout)
            said = [unit for _, text in _texts_around(layout, typed.raw.sheet) for unit in name_hints.units_in(text)]
            if asks and not said and not typed.raw.sheet.is_derived:
                cause = f"{typed.path}, line {layout.heading.line}, {label}: nothing says which unit its numbers are in"
                raise RefusedError(f"{cause}. Give it with --set uom", Question("--set", "uom"))
        return None
    unit = typed.raw.spelled(layout.sources.get("uom", named or ""), "uom", parse, ["decimal(7, 6)", "boolean"])
    typed.cells[f"unit of {role}"] = unit
    if (
        "uom" in layout.filled
        and named is None
        and name_hints.unit_in(label)
        and str(layout.sources["uom"]).lower() != "mw"
    ):
        typed.notices.append(f"{typed.path}: read {label} in {layout.sources['uom']}, as --set uom says.")
    scale, is_energy = unit.values
    return f"{scale} * case when {is_energy} then 60 // {typed.values.get('interval_minutes', 60)} else 1 end"


def _refuse_suggested_unit(typed: TypedRows, layout: Layout) -> None:
    shortest = f"select min({typed.values.get('interval_minutes', 60)}) from {typed.source}"
    for line, text in _texts_around(layout, typed.raw.sheet):
        for unit in name_hints.units_in(text):
            if unit != "mw" and (unit != "mwh" or (one_value(typed.raw.connection, shortest) or 60) < 60):
                raise RefusedError(
                    f"{typed.path}, line {line}: its numbers have no unit of their own, and {quote(text.strip())} "
                    f"suggests that they are not in MW. "
                    f"Say which with --set uom={unit if unit in UNITS else 'kw'} or --set uom=mw",
                    Question("--set", "uom"),
                )


def _texts_around(layout: Layout, sheet: Sheet) -> Iterator[tuple[int, str]]:
    heading = layout.heading
    yield heading.line, sheet.title or ""
    yield from ((line, cell) for line, cells in heading.titles for cell in cells)
    if layout.hours:  # Beside them may stand the day's total, or what the row's numbers are.
        yield heading.line, layout.found_as["day's total"]
        yield from ((heading.line, heading.described(index)) for index in layout.unused())
        yield from ((heading.last_line + 1, heading.examples[index]) for index in layout.ignored)


def check_other_units(layout: Layout, sheet: Sheet, column: InputColumn, source: int) -> None:
    """Only MW are converted, so any other number must be in the unit of its column."""
    heading, period = layout.heading, name_hints.period_in(column.description)
    texts = [heading.described(source)]
    for index in layout.ignored:
        if layout.meant.get(index) == "unit" or heading.names[index].lower() in ("unit", "units"):
            texts += [UNITS.get(layout.meanings["unit"].read(each) or "", [each])[0] for each in heading.samples[index]]
    for text in texts:
        is_per_other = name_hints.period_in(text) not in (None, period or name_hints.period_in(text))
        if is_per_other or name_hints.names_other_money(text) or set(name_hints.units_in(text)) - {"mw", "mwh"}:
            raise RefusedError(
                f"{sheet.path}, line {heading.line}, {layout.label(source)}: found {quote(text)}, "
                f"expected the unit of {column.name}. Convert it first. {column.description}"
            )
