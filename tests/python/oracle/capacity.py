"""Capacity: NUSCTChCr, LMTstFlCh, LocRelCh and RPMAucCr."""

from datetime import date
from fractions import Fraction

from oracle.arithmetic import priced, rounded, total
from oracle.inputs import find, where
from oracle.report import Report, daily_columns, daily_row_type

LAST_LOAD_MANAGEMENT_DAY = date(2015, 7, 31)

Trade = daily_row_type("Trade", "transaction_id buyer seller location mw price charge credit")
Failure = daily_row_type("Failure", "zone csp_code deficiency_mw rate charge")
Obligation = daily_row_type("Obligation", "zone mw price transitional_price charge transitional_charge")
Award = daily_row_type("Award", "resource_id name auction mw price credit make_whole_mw make_whole_credit")


def trades(inputs):
    for trade in inputs.capacity_transactions:
        amount = rounded(trade.mw * trade.price, 2)
        for account in inputs.accounts:
            code = account.customer_code
            if amount > 0 and code in (trade.buyer, trade.seller):
                yield Trade(
                    **daily_columns(inputs, code, trade.date),
                    transaction_id=trade.transaction_id,
                    buyer=trade.buyer,
                    seller=trade.seller,
                    location=trade.location,
                    mw=trade.mw,
                    price=trade.price,
                    charge=amount if code == trade.seller else 0,
                    credit=amount if code == trade.buyer else 0,
                )


def failure_rate(commitments):
    committed_mw = total(row.committed_mw for row in commitments)
    if committed_mw == 0:
        return None
    weighted = rounded(total(row.committed_mw * row.daily_rate for row in commitments) / committed_mw, 6)
    return weighted + max(Fraction("0.2") * weighted, 20)


def failures(inputs):
    for row in inputs.load_management_deficiencies:
        if row.deficiency_mw == 0 or row.date > LAST_LOAD_MANAGEMENT_DAY:
            continue
        rate = failure_rate(
            where(inputs.load_management_commitments, date=row.date, customer_code=row.customer_code, zone=row.zone)
        )
        yield Failure(
            **daily_columns(inputs, row.customer_code, row.date),
            zone=row.zone,
            csp_code=row.csp_code,
            deficiency_mw=row.deficiency_mw,
            rate=rate,
            charge=priced(row.deficiency_mw, rate),
        )


def obligations(inputs):
    for row in inputs.capacity_obligations:
        given = find(inputs.capacity_prices, date=row.date, zone=row.zone)
        price, transitional_price = (given.daily_price, given.transitional_price or 0) if given else (None, None)
        yield Obligation(
            **daily_columns(inputs, row.customer_code, row.date),
            zone=row.zone,
            mw=row.ucap_mw,
            price=price,
            transitional_price=transitional_price,
            charge=rounded(priced(row.ucap_mw, price), 2),
            transitional_charge=rounded(priced(row.ucap_mw, transitional_price), 2),
        )


def awards(inputs):
    for row in inputs.capacity_awards:
        yield Award(
            **daily_columns(inputs, row.customer_code, row.date),
            resource_id=row.resource_id,
            name=row.resource_name,
            auction=row.auction,
            mw=row.cleared_mw,
            price=row.daily_price,
            credit=rounded(row.cleared_mw * row.daily_price, 2),
            make_whole_mw=row.make_whole_mw or 0,
            make_whole_credit=rounded((row.make_whole_mw or 0) * row.daily_price, 2),
        )


REPORTS = [
    Report(
        "LocRelCh",
        "locational_reliability_charge_summary",
        obligations,
        amounts=["charge", "transitional_charge"],
        line_items={1610: ["charge"], 1611: ["transitional_charge"]},
    ),
    Report(
        "RPMAucCr",
        "rpm_auction_credits",
        awards,
        amounts=["credit", "make_whole_credit"],
        line_items={2600: ["credit", "make_whole_credit"]},
    ),
    Report(
        "NUSCTChCr",
        "capacity_transaction_charges_and_credits",
        trades,
        amounts=["charge", "credit"],
        line_items={1650: ["charge"], 2650: ["credit"]},
    ),
    Report(
        "LMTstFlCh",
        "load_management_test_failure_charge_summary",
        failures,
        amounts=["charge"],
        line_items={1666: ["charge"]},
    ),
]
