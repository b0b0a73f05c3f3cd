"""A row's numbers: in MW, with their signs, and less the readings that are none."""

import re
from collections.abc import Sequence
from dataclasses import replace

from msrs.catalog import Input, InputColumn
from msrs.catalog.meanings import OPPOSITE
from msrs.messages import Question, counted, one_of
from msrs.reading.inputs.applying.cells import Cells, either
from msrs.reading.inputs.applying.rewrites import may_be_missing
from msrs.reading.inputs.applying.typed_rows import TypedRows
from msrs.reading.inputs.layout import UNITS, Layout, Source
from msrs.reading.inputs.mapping import SETTINGS
from msrs.reading.spellings import BadCellError, translation
from msrs.sql import one_value


def is_converted(layout: Layout, source: Source) -> bool:
    return "uom" in layout.sources or layout.units.get(source, "mw") != "mw"


def add_numbers(typed: TypedRows, layout: Layout) -> None:
    def number(column: InputColumn, source: Source) -> Cells:
        factor = _factor_to_mw(typed, layout, column, source) if column.is_mw and is_converted(layout, source) else None
        return _signed(typed, layout, column, typed.raw.number(source, column, factor))

    for column in layout.table.columns:
        if column.name == "mw" and layout.hours:
            cells = typed.use("mw", either("hours.place", [number(column, index) for index in layout.hours.values()]))
            time = typed.cells["interval_start_utc"]
            typed.cells["interval_start_utc"] = replace(time, label=cells.label, found=cells.found)
        elif column.scale and column.name in layout.sources and not column.per_market:
            typed.use(column.name, number(column, layout.sources[column.name]))


def skip_what_is_no_reading(typed: TypedRows, layout: Layout) -> None:
    """A row in an hour that its day lacks, if it holds nothing or 0. And those that --value calls missing."""
    if typed.has_no_such_hour:
        amounts = [
            typed.cells[column.name] for column in layout.table.columns if column.scale and column.name in typed.cells
        ]
        is_nothing = " and ".join(f"coalesce({at.value} = 0 or {at.is_blank or 'false'}, false)" for at in amounts)
        typed.filters.append(f"not (coalesce({typed.has_no_such_hour}, false) and {is_nothing})")
    places = {index: f" and hours.place = {place}" for place, index in enumerate(layout.hours.values())}
    if marks := [f"(missing{index}{places.get(index, '')})" for index in may_be_missing(layout)]:
        typed.is_missing = f"list_bool_or([{', '.join(marks)}])"


def _factor_to_mw(typed: TypedRows, layout: Layout, column: InputColumn, source: Source) -> str:
    named, label = layout.units.get(source), typed.raw.label(source, column.name)
    allowed = [unit for unit in UNITS if layout.table.has_intervals or not unit.endswith("h")]
    by_rows = layout.sources.get("uom")
    # Rows of other units may be there on purpose, and are then left out.
    choose = [typed.raw.choice_by(by_rows)] if isinstance(by_rows, int) else []

    def parse(text: str) -> tuple[str, bool]:
        if (unit := layout.meanings["unit"].read(text)) is None or unit not in allowed:
            questions = choose if unit == OPPOSITE else [translation(*allowed)]
            raise BadCellError(one_of(UNITS[unit][0] for unit in allowed), *questions)
        if named not in (None, unit):
            raise BadCellError(f"{named}, as the heading of {label} says", *choose)
        return UNITS[unit][1], unit.endswith("h")

    unit = typed.raw.spelled(layout.sources.get("uom", named or ""), "uom", parse, ["decimal(7, 6)", "boolean"])
    typed.cells[f"unit of {column.name}"] = unit
    if isinstance(by_rows, str) and not named and label.lower().endswith("mw") and by_rows.lower() != "mw":
        typed.notices.append(f"{typed.path}: read {label} in {by_rows}, as you said.")
    scale, is_energy = unit.values
    return f"{scale} * case when {is_energy} then 60 // {typed.values.get('interval_minutes', 60)} else 1 end"


def _signed(typed: TypedRows, layout: Layout, column: InputColumn, cells: Cells) -> Cells:
    """With the sign that its row's side or kind gives it."""
    if column.is_signed_by_side and "side" in layout.sources:

        def is_sold(text: str) -> bool:
            if not (side := layout.meanings["side"].read(text)):
                raise BadCellError("Buy or Sell", translation("Buy", "Sell"))
            return side == OPPOSITE

        sold = typed.use("side", typed.raw.spelled(layout.sources["side"], "side", is_sold, ["boolean"])).value
        cells = cells.refused_where(f"not {sold} and {cells.value} < 0", "no minus, since the row says Buy")
        return replace(cells, values=tuple(f"case when {sold} then -abs({at}) else {at} end" for at in cells.values))
    if not column.minus_is_doubtful_if or layout.sheet.is_derived or layout.mapping.setting("sign") == "keep":
        return cells
    is_doubtful = re.sub(r"\bkind\b", lambda _: typed.values["kind"], column.minus_is_doubtful_if)
    if layout.mapping.setting("sign") == "drop":
        values = tuple(f"case when {is_doubtful} then abs({each}) else {each} end" for each in cells.values)
        return replace(cells, values=values)
    expected = (
        "no minus: a negative sale or export counts as a purchase. If the minus only says that it is a sale, load it "
        "with --set sign=drop. If it does flow the other way, with --set sign=keep"
    )
    typed.raw.questions[expected] = [Question("--set", "sign", SETTINGS["sign"])]
    return cells.refused_where(f"{is_doubtful} and {cells.value} < 0", expected)


def leave_out_missing(table: Input, files: Sequence[TypedRows]) -> None:
    """A sum that lacks one meter's reading is missing too, whichever of the command's files lacks it."""
    summed = [typed for typed in files if typed.raw.layout.mapping.adds_up and table.quantities]
    lacking = [
        f"select {at.key(table)} from {at.source} group by 1, {at.meter if at.parts_named else at.raw.line}"
        f" having bool_and({at.is_missing})"
        for at in summed
        if at.is_missing
    ]
    if lacking:
        files[0].raw.connection.execute(f"create or replace temp table lacking as {' union '.join(lacking)}")
    for typed in (typed for typed in files if typed.is_missing):
        lines = f"select count(distinct {typed.raw.line}) from {typed.source} and {typed.is_missing}"
        if count := one_value(typed.raw.connection, lines):
            sums = ", and the sums that need them" * bool(summed)
            typed.notices.append(f"{typed.path}: left out the missing readings of {counted(count, 'row')}{sums}.")
        typed.filters.append(f"not {typed.is_missing}")
    for typed in summed if lacking else ():
        typed.leave_out(typed.key(table), "from lacking")
