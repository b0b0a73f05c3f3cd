"""The inputs of the reports as they are after a load: one row per key, one spelling per code, numbers as fractions."""

from collections import namedtuple
from dataclasses import dataclass, field

Account = namedtuple("Account", "customer_id customer_code customer_name")
PeakLoad = namedtuple("PeakLoad", "date customer_code zone area peak_load_mw")
NetworkRate = namedtuple("NetworkRate", "date zone annual_rate days_in_year all_loads_held")
TransmissionOwner = namedtuple("TransmissionOwner", "date zone customer_code revenue_share is_exempt")
ZoneChargeTotal = namedtuple("ZoneChargeTotal", "date zone total_charge")
LowVoltageRate = namedtuple("LowVoltageRate", "date zone area multiplier daily_rate")
CapacityTransaction = namedtuple("CapacityTransaction", "date transaction_id buyer seller location mw price")
Deficiency = namedtuple("Deficiency", "date customer_code zone csp_code deficiency_mw")
Commitment = namedtuple("Commitment", "date customer_code zone resource committed_mw daily_rate")
CapacityObligation = namedtuple("CapacityObligation", "date customer_code zone ucap_mw")
CapacityPrice = namedtuple("CapacityPrice", "date zone daily_price transitional_price")
CapacityAward = namedtuple(
    "CapacityAward", "date customer_code resource_id auction resource_name cleared_mw daily_price make_whole_mw"
)
Unit = namedtuple("Unit", "unit_id customer_code unit_name pnode_id")
RevenueRequirement = namedtuple("RevenueRequirement", "date unit_id line_item annual_amount")
Ftr = namedtuple("Ftr", "date customer_code ftr_id source_pnode_id sink_pnode_id mw class_type hedge_type")
Price = namedtuple(
    "Price",
    "market interval_start_utc interval_minutes pnode_id pnode_name "
    "energy_price congestion_price loss_price price_version",
)
Position = namedtuple("Position", "customer_code market interval_start_utc interval_minutes pnode_id kind mw")
EnergyTransaction = namedtuple(
    "EnergyTransaction",
    "transaction_id market interval_start_utc interval_minutes kind buyer seller "
    "source_pnode_id sink_pnode_id mw nerc_tag oasis_id",
)


@dataclass
class Inputs:
    accounts: list[Account] = field(default_factory=list)
    peak_loads: list[PeakLoad] = field(default_factory=list)
    network_rates: list[NetworkRate] = field(default_factory=list)
    transmission_owners: list[TransmissionOwner] = field(default_factory=list)
    zone_charge_totals: list[ZoneChargeTotal] = field(default_factory=list)
    low_voltage_rates: list[LowVoltageRate] = field(default_factory=list)
    capacity_transactions: list[CapacityTransaction] = field(default_factory=list)
    load_management_deficiencies: list[Deficiency] = field(default_factory=list)
    load_management_commitments: list[Commitment] = field(default_factory=list)
    capacity_obligations: list[CapacityObligation] = field(default_factory=list)
    capacity_prices: list[CapacityPrice] = field(default_factory=list)
    capacity_awards: list[CapacityAward] = field(default_factory=list)
    units: list[Unit] = field(default_factory=list)
    revenue_requirements: list[RevenueRequirement] = field(default_factory=list)
    ftrs: list[Ftr] = field(default_factory=list)
    prices: list[Price] = field(default_factory=list)
    positions: list[Position] = field(default_factory=list)
    energy_transactions: list[EnergyTransaction] = field(default_factory=list)

    def customer_id(self, code):
        """None for a company that is not an account."""
        return next((account.customer_id for account in self.accounts if account.customer_code == code), None)


def where(rows, **wanted):
    return [row for row in rows if all(getattr(row, name) == value for name, value in wanted.items())]


def find(rows, **key):
    """The one row with this key, or None."""
    (row,) = where(rows, **key) or [None]
    return row


def grouped(rows, key):
    groups = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups
