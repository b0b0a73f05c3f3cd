"""The SQL against a second calculation in exact fractions, on generated inputs."""

from collections import Counter
from datetime import date, timedelta
from fractions import Fraction
from functools import cache

import pytest

import oracle
import scenarios
from oracle import energy
from oracle.arithmetic import average, minus, priced
from oracle.clock import ept_hour_ending, holidays, hour_of, hours_of, is_on_peak, operating_day
from oracle.inputs import find, grouped, where

SEEDS = [1, 2, 3, 4]
COMPLETE_SEED = 4
MARKED_SEEDS = [pytest.param(seed, marks=[pytest.mark.slow] * (seed in (2, 3))) for seed in SEEDS]
LARGEST = Fraction("999999.999999")


@cache
def scenario(seed):
    inputs = scenarios.generate(seed, complete=seed == COMPLETE_SEED)
    return inputs, oracle.calculate(inputs)


def load(msrs, seed):
    """Load a scenario and return the rows that each view should have."""
    inputs, expected = scenario(seed)
    msrs("load", scenarios.write_csv(inputs, msrs.folder / "inputs"), "--set", "sign=keep")
    return expected


def differences(view, actual, expected):
    # Decimal, int and Fraction compare and hash by value.
    unexpected = list((Counter(map(tuple, actual)) - Counter(expected)).elements())
    missing = list((Counter(expected) - Counter(map(tuple, actual))).elements())
    if not unexpected and not missing:
        return []
    lines = [f"{view}: {len(missing)} of {len(expected)} expected rows are missing, {len(unexpected)} are unexpected"]
    for row in missing[:3]:
        lines.append(f"  expected {shown(row)}")
        if unexpected:
            nearest = max(unexpected, key=lambda other, row=row: sum(a == b for a, b in zip(row, other, strict=False)))
            columns = [name for name, a, b in zip(row._fields, row, nearest, strict=False) if a != b]
            lines.append(f"  nearest  {shown(nearest)}, which differs in {columns or 'its number of columns'}")
    if not missing:
        lines += [f"  unexpected {shown(row)}" for row in unexpected[:3]]
    return lines


def shown(row):
    return ",".join(map(scenarios.as_text, row))


def days_with_an_empty_amount(views):
    return {
        (report.abbreviation, row.customer_code, row.date)
        for report in oracle.reports()
        for row in views[report.view]
        if any(getattr(row, column) is None for column in report.amounts)
    }


@pytest.mark.parametrize("seed", MARKED_SEEDS)
def test_every_cell_of_every_report_matches_the_fractions(msrs, seed):
    expected = load(msrs, seed)
    # The scenarios have no final loads: test_supplier.py works LoadRec out by hand.
    reports = msrs.sql("select view from meta.reports where abbreviation <> 'LoadRec'")
    views = [name for (name,) in reports] + ["line_items"]
    assert sorted(views) == sorted(expected), "each report needs a calculation in oracle/, and the reverse"

    problems = []
    for view in views:
        rows = msrs.sql(f"select * from reports.{view}")
        assert not any(isinstance(cell, float) for row in rows for cell in row), f"{view} has a float"
        if view == "line_items":
            names = {(row[3], row[4]) for row in rows}
            assert all(name for _, name in names), "a line item has no name"
            assert len(names) == len(dict(names)), "a line item has two names"
            rows = [(*row[:4], *row[5:]) for row in rows]
        problems += differences(view, rows, expected[view])
    if problems:
        pytest.fail("\n".join(problems), pytrace=False)


@pytest.mark.slow
@pytest.mark.parametrize("seed", MARKED_SEEDS)
def test_a_report_has_an_error_gap_exactly_where_an_amount_is_empty(msrs, seed):
    expected = load(msrs, seed)
    errors = msrs.checked("select report, customer_code, date from checks.gaps where severity = 'error'")
    assert set(errors) == days_with_an_empty_amount(expected)


@pytest.mark.slow
def test_the_calendar_matches_the_clock(msrs):
    load(msrs, COMPLETE_SEED)
    observed = msrs.sql("select date from steps.calendar_days where is_holiday")
    assert {day for (day,) in observed} == {day for year in range(1998, 2100) for day in holidays(year)}

    days = [date(2021, 1, 1) + timedelta(days=count) for count in range(365)]
    assert msrs.sql("from reports.calendar where year(date) = 2021 order by interval_start_utc") == [
        (
            day,
            ept_hour_ending(hour)[11:],
            hour,
            is_on_peak(hour),
            day in holidays(2021),
            "2020/2021" if day < date(2021, 6, 1) else "2021/2022",
        )
        for day in days
        for hour in hours_of(day)
    ]


def test_complete_inputs_leave_no_amount_empty():
    _, views = scenario(COMPLETE_SEED)
    assert days_with_an_empty_amount(views) == set()


def test_the_seeds_hit_every_hard_place():
    hit = Counter()
    for seed in SEEDS:
        for places in (
            calendar_places,
            limit_places,
            half_cent_places,
            daily_places,
            position_places,
            price_places,
            transaction_places,
            report_places,
        ):
            for place, is_hit in places(*scenario(seed)):
                hit[place] += bool(is_hit)
    assert [place for place, count in hit.items() if count == 0] == []


# Each of these yields (place, whether it is hit).


def calendar_places(inputs, views):
    days = {row.date for row in views["congestion_charge_summary"] if row.da_implicit_charge}
    for length in (23, 25):
        years = [day.year for day in days if len(hours_of(day)) == length]
        yield f"{length} hours before 2007", any(year < 2007 for year in years)
        yield f"{length} hours with five-minute settlement", any(year > 2018 for year in years)
    yield (
        "repeated hour",
        any("*" in row.ept_hour_ending and row.bal_implicit_charge for row in views["loss_charge_summary"]),
    )
    yield "leap day and the day after", {(2, 29), (3, 1)} <= {(day.month, day.day) for day in days}
    yield "first and last day allowed", {date(1998, 1, 1), date(2099, 12, 31)} <= days
    yield "start of five-minute settlement", {date(2018, 3, 31), date(2018, 4, 1)} <= days
    year_ends = [row.date for row in where(inputs.network_rates, days_in_year=None) if row.date.month == 12]
    yield "end of a leap year without days_in_year", any(day.year % 4 == 0 for day in year_ends)
    deficient = {row.date for row in inputs.load_management_deficiencies if row.deficiency_mw}
    yield "end of the load management format", {date(2015, 7, 31), date(2015, 8, 1)} <= deficient


def limit_places(inputs, views):
    for name, column, limit in [
        ("peak_loads", "peak_load_mw", LARGEST),
        ("network_rates", "annual_rate", Fraction("99999999.999999")),
        ("zone_charge_totals", "total_charge", Fraction("999999999999.99")),
        ("low_voltage_rates", "multiplier", Fraction("999.9999")),
        ("low_voltage_rates", "daily_rate", LARGEST),
        ("capacity_transactions", "mw", Fraction("999999.999")),
        ("capacity_transactions", "price", Fraction("999999.999999999")),
        ("prices", "congestion_price", -LARGEST),
        ("positions", "mw", LARGEST),
        ("positions", "pnode_id", 2**63 - 1),
        ("energy_transactions", "mw", LARGEST),
    ]:
        yield f"{name}.{column} at its limit", where(getattr(inputs, name), **{column: limit})
    yield "22-digit ID", where(views["capacity_transaction_charges_and_credits"], transaction_id=10**22 - 1)
    for report in oracle.reports():
        amounts = [getattr(row, column) or 0 for row in views[report.view] for column in report.amounts]
        # A day has a 372nd of the largest annual amount.
        large = 10**9 if report.abbreviation == "RevReq" else 10**11
        yield f"{report.abbreviation} over ${large:,}", any(abs(amount) > large for amount in amounts)


def half_cent_places(inputs, views):
    prices = energy.Prices(inputs.prices)
    sides = [(side, hour) for (_, hour), held in energy.position_hours(inputs).items() for side in energy.sides(held)]
    explicit = views["explicit_congestion_charges"]
    unrounded = {
        "network charge": [priced(row.peak_load_mw, row.daily_rate) for row in views["nits_charge_summary"]],
        "network credit": [priced(row.share, row.zone_total) for row in views["nits_credit_summary"]],
        "low voltage": [
            row.peak_load_mw * row.multiplier * row.daily_rate for row in views["low_voltage_nits_charge_summary"]
        ],
        "capacity": [row.mw * row.price for row in inputs.capacity_transactions],
        "FTR": [priced(row.mw, minus(row.sink_price, row.source_price)) for row in views["ftr_target_allocations"]],
        "DA implicit": [energy.da_amount(side, prices, "congestion", hour) for side, hour in sides],
        "balancing implicit": [energy.balancing_amount(side, prices, "congestion", hour) for side, hour in sides],
        "DA explicit": [priced(row.da_mwh, minus(row.da_sink_price, row.da_source_price)) for row in explicit],
        "balancing explicit": [
            priced(row.deviation_mwh, minus(row.rt_sink_price, row.rt_source_price)) for row in explicit
        ],
    }
    for name, amounts in unrounded.items():
        halves = [amount for amount in amounts if amount is not None and amount * 100 % 1 == Fraction(1, 2)]
        yield f"{name}: half a cent above 0", any(amount > 0 for amount in halves)
        yield f"{name}: half a cent below 0", any(amount < 0 for amount in halves)


def daily_places(inputs, views):
    charges, credited = views["nits_charge_summary"], views["nits_credit_summary"]
    yield "0 MW without a rate", where(charges, peak_load_mw=0, daily_rate=None)
    yield "exempt charge without a rate", where(charges, exempt_charge=None)
    yield "exempt credit", any(row.exempt_credit for row in credited)
    yield "share of 0 without a total", where(credited, share=0, zone_total=None)
    for owner in inputs.transmission_owners:
        zone_day = {"date": owner.date, "zone": owner.zone}
        zone_charges = where(charges, **zone_day)
        is_held = where(inputs.network_rates, all_loads_held=True, **zone_day)
        is_given = find(inputs.zone_charge_totals, **zone_day)
        yield (
            "exempt owner without a load",
            owner.is_exempt and not where(zone_charges, customer_code=owner.customer_code),
        )
        yield "given total beside all loads", is_held and is_given and zone_charges
        yield (
            "summed total with an exempt load",
            is_held and not is_given and any(row.exempt_charge for row in zone_charges),
        )
        yield "all loads held, but none there", is_held and not is_given and not zone_charges

    trades = views["capacity_transaction_charges_and_credits"]
    yield "account on both sides", any(row.charge and row.credit for row in trades)
    yield "capacity party outside accounts", any(inputs.customer_id(row.buyer) is None for row in trades)

    failures = views["load_management_test_failure_charge_summary"]
    yield "penalty of $20", any(row.rate and row.rate < 120 for row in failures)
    yield "penalty of 20%", any(row.rate and row.rate > 120 for row in failures)
    for row in failures:
        committed = where(
            inputs.load_management_commitments, date=row.date, customer_code=row.customer_code, zone=row.zone
        )
        yield "no commitments", not committed
        yield "commitments of 0 MW", committed and row.rate is None


def interval_places(name, rows):
    hourly, five_minute = where(rows, market="RT", interval_minutes=60), where(rows, interval_minutes=5)
    yield f"{name}: five-minute and hourly rows", hourly and len(five_minute) == 12
    yield f"{name}: absent intervals beside an hourly row", hourly and 0 < len(five_minute) < 12
    yield f"{name}: absent intervals alone", not hourly and 0 < len(five_minute) < 12
    yield f"{name}: RT without DA", not where(rows, market="DA")


def position_places(inputs, _views):
    prices = energy.Prices(inputs.prices)
    series = grouped(inputs.positions, lambda row: (row.customer_code, hour_of(row), row.kind, row.pnode_id))
    for (code, hour), held in energy.position_hours(inputs).items():
        for position in held:
            rows = series[code, hour, position.kind, position.node]
            yield from interval_places("position", rows)
            is_virtual, has_rt = position.kind in energy.VIRTUAL, where(rows, market="RT")
            is_unmetered = position.rt_mw[0] is None
            yield "virtual position", is_virtual and not has_rt and position.da_mw
            yield "virtual position with an RT row of 0", is_virtual and has_rt
            yield "no meter data", is_unmetered and position.da_mw
            yield "no meter data for a DA row of 0", is_unmetered and position.da_mw == 0
            is_metered_elsewhere = any(each.kind == position.kind and each.rt_mw[0] is not None for each in held)
            yield "metered at another node only", is_unmetered and not has_rt and is_metered_elsewhere

            lacks_da = any(prices.da(component, position.node, hour) is None for component in ("congestion", "loss"))
            lacks_rt = any(None in prices.rt(component, position.node, hour) for component in ("congestion", "loss"))
            moves = any(position.deviations)
            yield "DA of 0 without a price", lacks_da and position.da_mw == 0
            yield "no deviation and no price", lacks_rt and not is_unmetered and not moves
            yield "deviations that cancel without a price", lacks_rt and moves and average(position.deviations) == 0
            at_node = [where(side, node=position.node) for side in energy.sides(held)]
            is_offset = any(position in side and energy.da_mwh(side) == 0 for side in at_node)
            yield "offsetting positions without a price", lacks_da and position.da_mw and is_offset


def price_places(inputs, _views):
    used = {(row.pnode_id, hour_of(row)) for row in inputs.positions}
    for node_hour, rows in grouped(inputs.prices, lambda row: (row.pnode_id, hour_of(row))).items():
        if node_hour in used:
            yield from interval_places("price", rows)
            five_minute = where(rows, interval_minutes=5)
            yield "one DA component missing", where(rows, market="DA", loss_price=None)
            yield "one component missing among twelve", len(five_minute) == 12 and where(five_minute, loss_price=None)
    for rows in grouped(inputs.prices, lambda row: (row.pnode_id, operating_day(row.interval_start_utc))).values():
        yield "two names in a day", len({row.pnode_name for row in rows} - {None}) > 1


def transaction_places(inputs, views):
    for rows in grouped(inputs.energy_transactions, lambda row: (row.transaction_id, hour_of(row))).values():
        yield from interval_places("transaction", rows)
        terms = rows[0]
        buyer, seller = inputs.customer_id(terms.buyer), inputs.customer_id(terms.seller)
        yield "export to an outsider", terms.kind == "export" and seller and not buyer
        yield "export by an outsider", terms.kind == "export" and buyer and not seller
        yield "outsider buys from an account", terms.kind != "export" and seller and not buyer
        yield "virtual transaction", terms.kind in energy.VIRTUAL and buyer
    explicit = views["explicit_congestion_charges"]
    yield "transaction without meter data", where(explicit, rt_mwh=None)
    yield "transaction of 0 without a price", where(explicit, da_mwh=0, da_sink_price=None)
    holding = {(row.customer_code, operating_day(row.interval_start_utc)) for row in inputs.positions}
    yield "a day with transactions only", any((row.customer_code, row.date) not in holding for row in explicit)


def report_places(_inputs, views):
    with_gaps = {abbreviation for abbreviation, _, _ in days_with_an_empty_amount(views)}
    for report in oracle.reports():
        for column in report.amounts:
            yield f"{report.abbreviation}.{column} not 0", any(getattr(row, column) for row in views[report.view])
        # These have a row only where they have all of its operands.
        if report.abbreviation not in ("LVNITSCh", "NUSCTChCr", "RPMAucCr", "RevReq"):
            yield f"{report.abbreviation} with a gap", report.abbreviation in with_gaps
