"""Financial transmission rights: FTRAlloc."""

from oracle.arithmetic import minus, priced, rounded
from oracle.clock import hours_of, is_daytime, is_on_peak
from oracle.energy import Prices
from oracle.report import Report, hourly_columns, hourly_row_type

PAYS_IN = {
    "24H": lambda _hour: True,
    "OnPeak": is_on_peak,
    "OffPeak": lambda hour: not is_on_peak(hour),
    "WkndOnPeak": lambda hour: is_daytime(hour) and not is_on_peak(hour),
    "DailyOffPeak": lambda hour: not is_daytime(hour),
}

Allocation = hourly_row_type("Allocation", "ftr_id class_type hedge_type source sink mw source_price sink_price target")


def allocations(inputs):
    prices = Prices(inputs.prices)
    for ftr in inputs.ftrs:
        for hour in filter(PAYS_IN[ftr.class_type], hours_of(ftr.date)):
            source_price = prices.da("congestion", ftr.source_pnode_id, hour)
            sink_price = prices.da("congestion", ftr.sink_pnode_id, hour)
            spread = minus(sink_price, source_price)
            if ftr.hedge_type == "option" and spread is not None:
                spread = max(spread, 0)
            yield Allocation(
                **hourly_columns(inputs, ftr.customer_code, hour),
                ftr_id=ftr.ftr_id,
                class_type=ftr.class_type,
                hedge_type=ftr.hedge_type or "obligation",
                source=ftr.source_pnode_id,
                sink=ftr.sink_pnode_id,
                mw=ftr.mw,
                source_price=source_price,
                sink_price=sink_price,
                target=rounded(priced(ftr.mw, spread), 2),
            )


REPORTS = [Report("FTRAlloc", "ftr_target_allocations", allocations, amounts=["target"])]
