"""The three laws of docs/reference/architecture.md, over every public view and with real refreshes."""

import random

import pytest

from conftest import Msrs
from msrs.sql import identifier
from plain_checks import run_plainly, stored_checks
from public_views import PublicViews
from small_world import PLANT, RECONCILED, RECONCILING, World, write_files

# More draws of the same kind run in ./release-check.
SEEDS = [1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 7))]
EXTENTS = [lambda piece: (piece.day, piece.hour), lambda piece: piece.day, lambda piece: piece.day.month]
# What describes a row, and may change when it loses a figure. The other columns that are no figures are its key.
WORDS = {
    *("status", "detail", "basis", "memo", "findings", "arithmetic", "proof", "outcome", "cause", "pjm_version"),
    *("is_checked", "is_standing"),
}
# The figures that may move, and the rows in which they then say so.
EXCEPTIONS = {
    "reports.estimate": {"amount net_amount": "basis <> 'calculated'", "account_net": "true"},
    "reports.accruals": {"debit credit": "memo not like '%(calculated)%'"},
    "reports.accruals_by_book": {"debit credit": "true"},
    "reports.payments": {"net_total billed_before amount_due": "status = 'expected'"},
    "reports.costs": {"amount per_mwh": "basis <> 'billed'"},
    "reports.book_costs": {"quantity amount": "basis <> 'billed'"},
    "checks.bill": {"supported": "status = 'recalculated' or detail like '%Download%'"},
}
REPEATED_OVER = {"load_mwh": "component"}
ACROSS_MONTHS = {"change", "volume_effect", "rate_effect", "account_net"}


@pytest.fixture(scope="module")
def world():
    return World(seed=0)


@pytest.fixture(scope="module")
def whole(world, module_msrs):
    module_msrs("load", *write_files(module_msrs.folder / "all", world.pieces))
    return module_msrs


@pytest.fixture(scope="module")
def views(whole):
    kept = PublicViews()
    kept.keep("whole", whole.db)
    return kept


def assert_none(rows):
    found = "\n".join(" ".join(map(str, row)) for row in rows)
    assert not found, found


def load(folder, pieces):
    msrs = Msrs(folder)
    msrs("load", *write_files(folder / "in", pieces))
    return msrs.db


def test_the_whole_world_has_right_bills_and_no_question(whole, views):
    statuses = views.rows("""select line_item, list(distinct status) from whole."checks.bill" group by 1""")
    calculated = (1100, 1200, 1205, 1210, 1215, 1220, 1225, 1400, 2100)
    assert dict(statuses) == {
        **{line: ["recalculated"] for line in calculated},
        **{1378: ["repriced"], 1301: ["unchecked"], 1410: ["unchecked"], 1420: ["unchecked"]},
    }
    assert views.rows('from whole."checks.gaps"') == []
    whole("bill")


def taken_away(world, chance):
    """Of each sort and series: an hour, a day or a month, somewhere. Then an hour's two loads, and a lone interval."""
    series = {}
    for piece in world.pieces:
        if piece.sort:
            series.setdefault((piece.sort, piece.series), []).append(piece)
    gone = set()
    for (sort, _), pieces in series.items():
        # A missing price empties so much that it would hide the rest.
        if sort == "price" and chance.random() < 0.7:
            continue
        extent = chance.choice(EXTENTS)
        chosen = extent(chance.choice(pieces))
        gone |= {piece for piece in pieces if extent(piece) == chosen}
    both = chance.choice(series["final", 1]).hour
    gone |= {piece for piece in (*series["final", 1], *series["reading", ("ALDER", 1)]) if piece.hour == both}
    gone.add(chance.choice(series["reading", ("BIRCH", PLANT)]))
    return gone


@pytest.fixture(scope="module", params=SEEDS)
def less(request, world, views, tmp_path_factory):
    """The pieces that are left, and the chance that chose them. Their views are the schema `less`."""
    chance = random.Random(request.param)
    gone = taken_away(world, chance)
    pieces = [piece for piece in world.pieces if piece not in gone]
    views.keep("less", load(tmp_path_factory.mktemp("less"), pieces))
    return pieces, chance


def moved_figures(views, view):
    """The figures of `less` that are neither empty nor as they were in `whole`."""
    figures = views.figures(view)
    may_move = {name: rows for names, rows in EXCEPTIONS.get(view, {}).items() for name in names.split()}
    for name in figures:
        others = {*figures, *WORDS, REPEATED_OVER.get(name)}
        columns = ", ".join(identifier(each) for each in views.columns[view] if each == name or each not in others)
        yield from (
            (name, *row)
            for row in views.rows(f"""
                select {columns} from less."{view}" where "{name}" is not null and not ({may_move.get(name, "false")})
                except select {columns} from whole."{view}" order by all limit 2
            """)
        )


def test_taking_data_away_never_changes_a_figure(less, views):
    assert_none((view, *row) for view in views.columns for row in moved_figures(views, view))
    assert views.rows("""from less."checks.bill" where status = 'differs'""") == []
    assert views.differences("reports.totals", "whole", "less")


@pytest.mark.slow
def test_order_does_not_matter(less, views, tmp_path):
    (pieces, chance), msrs = less, Msrs(tmp_path)
    accounts, *files = write_files(tmp_path / "in", pieces)
    chance.shuffle(files)
    # The last load is small, so that it has some months checked without the others.
    cut = chance.randrange(1, len(files) - 2)
    for paths in ([accounts, *files[:cut]], files[cut:-2], files[-2:]):
        msrs("load", *paths)
    views.keep("shuffled", msrs.db)
    assert_none(row for view in views.columns for row in views.differences(view, "less", "shuffled"))


def test_the_stored_checks_are_what_the_models_give_without_any_shortcut(whole, tmp_path):
    assert stored_checks(whole.db) == stored_checks(run_plainly(whole.db, tmp_path / "plain.duckdb"))


def month_of_row(columns):
    dated = {
        "date": "month(date)",
        "day": "month(day)",
        "month": "substr(month::varchar, 6, 2)::integer",
        "start_date": "month(start_date)",
        "first_date": "month(first_date)",
        "ept_hour_ending": "left(ept_hour_ending, 2)::integer",
    }
    return next((sql for name, sql in dated.items() if name in columns), None)


def stands_alone(view, columns, month):
    """SQL for the rows that owe nothing to `month`, by the law's own list of what reaches across."""
    own_month = month_of_row(columns)
    conditions = [f"{own_month} <> {month}"]
    if view == "reports.estimate":
        conditions.append("basis <> 'last_bill'")
    if view.startswith("reports.accruals"):
        conditions.append("line_item is not null and memo not like '%(last_bill)'")
    if view in ("reports.costs", "reports.book_costs"):
        conditions.append("basis = 'billed'")
    if month == RECONCILED and "line_item" in columns:
        conditions.append("coalesce(line_item, 0) not between 1400 and 1420")
    if month == RECONCILING and view.endswith(("costs", "by_book")):
        conditions.append(f"{own_month} <> {RECONCILED}")
    return " and ".join(conditions)


@pytest.mark.slow
@pytest.mark.parametrize("month", [2, 3, 4, 5])
def test_a_month_stands_alone(world, views, tmp_path, month):
    views.keep("others", load(tmp_path, [each for each in world.pieces if not each.day or each.day.month != month]))
    assert_none(
        row
        for view, columns in views.columns.items()
        if month_of_row(columns)
        for row in views.differences(view, "whole", "others", ACROSS_MONTHS, stands_alone(view, columns, month))
    )
