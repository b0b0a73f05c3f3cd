"""Spot market energy: SpotMktCh."""

from oracle.arithmetic import average, greatest, minus, rounded, total
from oracle.energy import Prices, balancing_amount, da_amount, da_mwh, deviation_mwh, position_hours, sides, whole_days
from oracle.report import Report, hourly_columns, hourly_row_type

Spot = hourly_row_type("Spot", "da_net_mwh da_price da_charge rt_net_mwh bal_net_mwh rt_price bal_charge")


def rt_mwh(positions):
    return total(average(position.rt_mw) for position in positions)


def net(measure, positions, *arguments):
    withdrawals, injections = sides(positions)
    return minus(measure(withdrawals, *arguments), measure(injections, *arguments))


def spot_charges(inputs):
    prices = Prices(inputs.prices)
    nodes = {row.pnode_id for row in inputs.prices}
    positions = position_hours(inputs)
    for code, hour in whole_days(positions):
        held = positions.get((code, hour), [])
        yield Spot(
            **hourly_columns(inputs, code, hour),
            da_net_mwh=rounded(net(da_mwh, held), 3),
            da_price=rounded(greatest(prices.da("energy", node, hour) for node in nodes), 2),
            da_charge=rounded(net(da_amount, held, prices, "energy", hour), 2),
            rt_net_mwh=rounded(net(rt_mwh, held), 3),
            bal_net_mwh=rounded(net(deviation_mwh, held), 3),
            rt_price=rounded(greatest(average(prices.rt("energy", node, hour)) for node in nodes), 2),
            bal_charge=rounded(net(balancing_amount, held, prices, "energy", hour), 2),
        )


REPORTS = [
    Report(
        "SpotMktCh",
        "spot_market_energy_charge_summary",
        spot_charges,
        amounts=["da_charge", "bal_charge"],
        line_items={1200: ["da_charge"], 1205: ["bal_charge"]},
    )
]
