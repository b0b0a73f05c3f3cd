"""Network integration transmission service: NITSCh, NITSCr and LVNITSCh."""

import calendar

from oracle.arithmetic import priced, rounded, total
from oracle.inputs import find, grouped, where
from oracle.report import Report, daily_columns, daily_row_type

Charge = daily_row_type("Charge", "zone peak_load_mw daily_rate exempt_charge charge")
Credit = daily_row_type("Credit", "zone zone_total share exempt_credit credit")
LowVoltageCharge = daily_row_type("LowVoltageCharge", "zone area peak_load_mw multiplier daily_rate charge")


def daily_rate(inputs, day, zone):
    rate = find(inputs.network_rates, date=day, zone=zone)
    if rate is None:
        return None
    days = rate.days_in_year or (366 if calendar.isleap(day.year) else 365)
    return rounded(rate.annual_rate / days, 6)


def charges(inputs):
    zone_loads = grouped(inputs.peak_loads, lambda load: (load.customer_code, load.date, load.zone))
    for (code, day, zone), loads in zone_loads.items():
        peak_load_mw = total(load.peak_load_mw for load in loads)
        rate = daily_rate(inputs, day, zone)
        amount = rounded(priced(peak_load_mw, rate), 2)
        owner = find(inputs.transmission_owners, date=day, zone=zone, customer_code=code)
        is_exempt = owner is not None and owner.is_exempt
        yield Charge(
            **daily_columns(inputs, code, day),
            zone=zone,
            peak_load_mw=peak_load_mw,
            daily_rate=rate,
            exempt_charge=amount if is_exempt else 0,
            charge=0 if is_exempt else amount,
        )


def zone_total(inputs, day, zone, zone_charges):
    if given := find(inputs.zone_charge_totals, date=day, zone=zone):
        return given.total_charge
    rate = find(inputs.network_rates, date=day, zone=zone)
    # A zone with no peak load row at all has loads that are missing, not loads of 0.
    if rate and rate.all_loads_held and zone_charges:
        return total(row.charge for row in zone_charges)
    return None


def exempt_credit(owner, zone_charges):
    if not owner.is_exempt:
        return 0
    own = find(zone_charges, customer_code=owner.customer_code)
    return own.exempt_charge if own else None


def owner_credits(inputs):
    all_charges = list(charges(inputs))
    for owner in inputs.transmission_owners:
        zone_charges = where(all_charges, date=owner.date, zone=owner.zone)
        charged = zone_total(inputs, owner.date, owner.zone, zone_charges)
        yield Credit(
            **daily_columns(inputs, owner.customer_code, owner.date),
            zone=owner.zone,
            zone_total=charged,
            share=owner.revenue_share,
            exempt_credit=exempt_credit(owner, zone_charges),
            credit=rounded(priced(owner.revenue_share, charged), 2),
        )


def low_voltage_charges(inputs):
    for load in where(inputs.peak_loads, zone="ATSI"):
        rate = find(inputs.low_voltage_rates, date=load.date, zone="ATSI", area=load.area)
        if rate is None:
            continue
        charge = rounded(load.peak_load_mw * rate.multiplier * rate.daily_rate, 2)
        if charge != 0:
            yield LowVoltageCharge(
                **daily_columns(inputs, load.customer_code, load.date),
                zone=load.zone,
                area=load.area,
                peak_load_mw=load.peak_load_mw,
                multiplier=rate.multiplier,
                daily_rate=rate.daily_rate,
                charge=charge,
            )


REPORTS = [
    Report(
        "NITSCh",
        "nits_charge_summary",
        charges,
        amounts=["exempt_charge", "charge"],
        line_items={1100: ["charge"], 1102: ["exempt_charge"]},
    ),
    Report(
        "NITSCr",
        "nits_credit_summary",
        owner_credits,
        amounts=["exempt_credit", "credit"],
        line_items={2100: ["credit"], 2102: ["exempt_credit"]},
    ),
    Report(
        "LVNITSCh",
        "low_voltage_nits_charge_summary",
        low_voltage_charges,
        amounts=["charge"],
        line_items={1101: ["charge"]},
    ),
]
