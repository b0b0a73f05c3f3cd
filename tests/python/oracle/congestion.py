"""Congestion and its twin, losses: CongCh, LossCh, ExplCongCh, ExplLossCh and ImplCongLoss."""

from functools import partial

from oracle.arithmetic import average, minus, priced, rounded, total
from oracle.energy import (
    Prices,
    balancing_amount,
    da_amount,
    da_mwh,
    deviation_mwh,
    position_hours,
    sides,
    transaction_hours,
    whole_days,
)
from oracle.inputs import grouped
from oracle.report import Report, hourly_columns, hourly_row_type

Summary = hourly_row_type(
    "Summary",
    """da_withdrawal_mwh da_withdrawal_charge da_injection_mwh da_injection_credit
    da_implicit_charge da_explicit_charge
    bal_withdrawal_mwh bal_withdrawal_charge bal_injection_mwh bal_injection_credit
    bal_implicit_charge bal_explicit_charge""",
)
Explicit = hourly_row_type(
    "Explicit",
    """transaction_id nerc_tag oasis_id buyer seller sink_name sink_id source_name source_id
    da_mwh da_sink_price da_source_price da_charge
    rt_mwh deviation_mwh rt_sink_price rt_source_price bal_charge""",
)
Implicit = hourly_row_type(
    "Implicit",
    """pnode_id pnode_name da_withdrawal_mwh da_injection_mwh bal_withdrawal_mwh bal_injection_mwh
    da_congestion_price rt_congestion_price da_congestion_charge da_congestion_credit
    bal_congestion_charge bal_congestion_credit
    da_loss_price rt_loss_price da_loss_charge da_loss_credit bal_loss_charge bal_loss_credit""",
)


def explicit_charges(component, inputs):
    prices = Prices(inputs.prices)
    for (code, hour), transactions in transaction_hours(inputs).items():
        for transaction in transactions:
            terms = transaction.terms
            sink, source = terms.sink_pnode_id, terms.source_pnode_id
            da_sink, da_source = prices.da(component, sink, hour), prices.da(component, source, hour)
            rt_sink, rt_source = prices.rt(component, sink, hour), prices.rt(component, source, hour)
            rt_spreads = [minus(*pair) for pair in zip(rt_sink, rt_source, strict=True)]
            yield Explicit(
                **hourly_columns(inputs, code, hour),
                transaction_id=terms.transaction_id,
                nerc_tag=transaction.nerc_tag,
                oasis_id=transaction.oasis_id,
                buyer=terms.buyer,
                seller=terms.seller,
                sink_name=prices.name(sink, hour),
                sink_id=sink,
                source_name=prices.name(source, hour),
                source_id=source,
                da_mwh=transaction.da_mw,
                da_sink_price=da_sink,
                da_source_price=da_source,
                da_charge=rounded(priced(transaction.da_mw, minus(da_sink, da_source)), 2),
                rt_mwh=rounded(average(transaction.rt_mw), 6),
                deviation_mwh=rounded(average(transaction.deviations), 6),
                rt_sink_price=rounded(average(rt_sink), 6),
                rt_source_price=rounded(average(rt_source), 6),
                bal_charge=rounded(transaction.balancing_amount(rt_spreads), 2),
            )


def summary(component, inputs):
    prices = Prices(inputs.prices)
    positions = position_hours(inputs)
    explicit = grouped(explicit_charges(component, inputs), lambda row: (row.customer_code, row.interval_start_utc))
    for code, hour in whole_days([*positions, *explicit]):
        withdrawals, injections = sides(positions.get((code, hour), []))
        transactions = explicit.get((code, hour), [])
        da_charge = rounded(da_amount(withdrawals, prices, component, hour), 2)
        da_credit = rounded(da_amount(injections, prices, component, hour), 2)
        bal_charge = rounded(balancing_amount(withdrawals, prices, component, hour), 2)
        bal_credit = rounded(balancing_amount(injections, prices, component, hour), 2)
        yield Summary(
            **hourly_columns(inputs, code, hour),
            da_withdrawal_mwh=da_mwh(withdrawals),
            da_withdrawal_charge=da_charge,
            da_injection_mwh=da_mwh(injections),
            da_injection_credit=da_credit,
            da_implicit_charge=minus(da_charge, da_credit),
            da_explicit_charge=total(row.da_charge for row in transactions),
            bal_withdrawal_mwh=rounded(deviation_mwh(withdrawals), 9),
            bal_withdrawal_charge=bal_charge,
            bal_injection_mwh=rounded(deviation_mwh(injections), 9),
            bal_injection_credit=bal_credit,
            bal_implicit_charge=minus(bal_charge, bal_credit),
            bal_explicit_charge=total(row.bal_charge for row in transactions),
        )


def implicit_details(inputs):
    prices = Prices(inputs.prices)
    for (code, hour), positions in position_hours(inputs).items():
        for node, at_node in grouped(positions, lambda position: position.node).items():
            withdrawals, injections = sides(at_node)
            priced_columns = {}
            for component in ("congestion", "loss"):
                priced_columns |= {
                    f"da_{component}_price": prices.da(component, node, hour),
                    f"rt_{component}_price": average(prices.rt(component, node, hour)),
                    f"da_{component}_charge": da_amount(withdrawals, prices, component, hour),
                    f"da_{component}_credit": da_amount(injections, prices, component, hour),
                    f"bal_{component}_charge": balancing_amount(withdrawals, prices, component, hour),
                    f"bal_{component}_credit": balancing_amount(injections, prices, component, hour),
                }
            yield Implicit(
                **hourly_columns(inputs, code, hour),
                pnode_id=node,
                pnode_name=prices.name(node, hour),
                da_withdrawal_mwh=da_mwh(withdrawals),
                da_injection_mwh=da_mwh(injections),
                bal_withdrawal_mwh=rounded(deviation_mwh(withdrawals), 9),
                bal_injection_mwh=rounded(deviation_mwh(injections), 9),
                **{column: rounded(value, 6) for column, value in priced_columns.items()},
            )


def dollar_columns(row_type):
    return [column for column in row_type._fields if column.endswith(("_charge", "_credit"))]


DAY_AHEAD = ["da_implicit_charge", "da_explicit_charge"]
BALANCING = ["bal_implicit_charge", "bal_explicit_charge"]

REPORTS = [
    Report(
        "CongCh",
        "congestion_charge_summary",
        partial(summary, "congestion"),
        dollar_columns(Summary),
        line_items={1210: DAY_AHEAD, 1215: BALANCING},
    ),
    Report(
        "LossCh",
        "loss_charge_summary",
        partial(summary, "loss"),
        dollar_columns(Summary),
        line_items={1220: DAY_AHEAD, 1225: BALANCING},
    ),
    Report(
        "ExplCongCh", "explicit_congestion_charges", partial(explicit_charges, "congestion"), dollar_columns(Explicit)
    ),
    Report("ExplLossCh", "explicit_loss_charges", partial(explicit_charges, "loss"), dollar_columns(Explicit)),
    Report("ImplCongLoss", "implicit_congestion_and_loss_charge_details", implicit_details, dollar_columns(Implicit)),
]
