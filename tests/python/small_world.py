"""Four invented accounts from February to May 2023, with the statements and bills that are right for them.

Every MW and price is a whole number, so the bills are plain sums that owe nothing to the models.
ALDER supplies two zones, BIRCH is a peaker, CEDAR trades, and DOGWD has little but a deal.
May has ten days and no invoice. April's bill reconciles February's load.
"""

import random
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from oracle.clock import eastern, ept_hour_ending, gmt_hour_ending, hours_of, intervals_of
from statement_texts import any_statement, monthly_bill, statement

IDS = {"ALDER": 1, "BIRCH": 2, "CEDAR": 3, "DOGWD": 4}
ZONES = {1: "PECO", 2: "PSEG"}
PLANT, HUB, BORDER = 3, 4, 5
DAYS = [date(2023, 2, 1) + timedelta(count) for count in range(28 + 31 + 30 + 10)]
BILLED_MONTHS, RECONCILED, RECONCILING = (2, 3, 4), 2, 4
HEADERS = {
    "accounts": "customer_id,customer_code,customer_name",
    "nodes": "pnode_id,zone,region",
    "prices": "market,interval_start_utc,interval_minutes,pnode_id,energy_price,congestion_price,loss_price",
    "positions": "customer_code,market,interval_start_utc,interval_minutes,pnode_id,kind,mw",
    "zeros": "customer_code,market,date,pnode_id,kind,mw",
    "final_loads": "customer_code,interval_start_utc,interval_minutes,pnode_id,mw",
    "energy_transactions": "transaction_id,kind,buyer,market,interval_start_utc,interval_minutes,"
    "source_pnode_id,sink_pnode_id,mw",
    "peak_loads": "date,customer_code,zone,peak_load_mw",
    "network_rates": "date,zone,annual_rate",
    "transmission_owners": "date,zone,customer_code,revenue_share",
    "zone_charge_totals": "date,zone,total_charge",
    "ftrs": "date,customer_code,ftr_id,source_pnode_id,sink_pnode_id,mw,class_type,hedge_type",
    "deals": "date,customer_code,deal_id,kind,pnode_id,class_type,mw,price,is_financial",
    "book_loads": "date,customer_code,book,load_mwh,peak_load_mw",
    "line_item_rates": "date,line_item,rate,per",
}
_REACTIVE = (
    "Reactive Services Charge Summary",
    "4000.01 4000.02 4000.04 4000.32 1378.11 1378.12 3000.46 3000.42 1378.01 1378.02 4000.07".split(),  # noqa: SIM905
)
_WITHDRAWING = ("demand", "decrement", "sale", "export")


@dataclass(frozen=True)
class Piece:
    """A row of an input, or a whole file of PJM's. `sort` and `series` say what a test may take away together."""

    file: str
    text: str
    day: date | None = None
    sort: str | None = None
    series: object = None
    hour: object = None


def write_files(folder, pieces):
    """Returns their paths, with the accounts first."""
    texts = defaultdict(list)
    for piece in pieces:
        header = HEADERS.get(piece.file)
        name = f"{piece.file}-{piece.day:%m}" if header and piece.day else piece.file
        texts[name] += [header] * (bool(header) and not texts[name]) + [piece.text]
    folder.mkdir()
    for name, lines in texts.items():
        (folder / f"{name}.csv").write_bytes("\n".join(lines).encode())
    return sorted(folder.iterdir(), key=lambda path: path.stem != "accounts")


class World:
    def __init__(self, seed):
        self.pieces = []
        self._chance, self._prices = random.Random(seed), {}
        # By account and month, and line item.
        self._amounts = defaultdict(Counter)
        # ALDER's, by hour and market, and by day and node.
        self._net_mw, self._load_mwh = Counter(), Counter()
        for code, number in IDS.items():
            self._row("accounts", None, number, code, code.title())
        for node, zone in {**ZONES, PLANT: "PSEG", HUB: "PECO", BORDER: "PECO"}.items():
            self._row("nodes", None, node, zone, "East")
        for day in DAYS:
            self._add_day(day)
        for month in BILLED_MONTHS:
            self._add_statements(month)
            self._add_bills(month)

    def _row(self, file, day, *cells, **keys):
        self.pieces.append(Piece(file, ",".join(map(str, cells)), day, **keys))

    def _add_day(self, day):
        for hour in hours_of(day):
            self._add_prices(day, hour)
            self._add_supplier(day, hour)
            self._add_peaker(day, hour)
            self._add_trader(day, hour)
        for zone in ZONES.values():
            peak = self._chance.randint(40, 60)
            self._row("peak_loads", day, day, "ALDER", zone, peak)
            self._row("network_rates", day, day, zone, 36500, sort="rate", series=zone)
            self._amounts["ALDER", day.month][1100] += 100 * peak
        self._row("transmission_owners", day, day, "PECO", "BIRCH", "0.5")
        self._row("zone_charge_totals", day, day, "PECO", 9000)
        self._amounts["BIRCH", day.month][2100] += 4500
        if not any(self._is_running(day, hour) for hour in hours_of(day)):
            self._row("zeros", day, "BIRCH", "RT", day, PLANT, "generation", 0)
        self._row("ftrs", day, day, "CEDAR", 7, HUB, 1, 2, "OnPeak", "obligation")
        self._row("deals", day, day, "ALDER", "BLOCK", "purchase", HUB, "7x24", 5, 33, "no")
        self._row("deals", day, day, "ALDER", "SWAP", "purchase", HUB, "5x16", 2, 35, "yes")
        self._row("line_item_rates", day, day, 1340, "0.25", "mwh")
        # The books have about nine tenths of the load.
        self._row("book_loads", day, day, "ALDER", "Homes", 700, 60)
        self._row("book_loads", day, day, "ALDER", "Works", 600, 30)
        if day.month == 2:
            self._row("deals", day, day, "DOGWD", "ALONE", "sale", HUB, "7x24", 1, 30, "no")
        if day.month == 3:
            self._row("zeros", day, "DOGWD", "RT", day, HUB, "purchase", 0)

    def _add_prices(self, day, hour):
        for market in ("DA", "RT"):
            energy = self._chance.randint(20, 60)
            for node in (*ZONES, PLANT, HUB, BORDER):
                parts = self._prices[market, hour, node] = (
                    energy,
                    self._chance.randint(-5, 5),
                    self._chance.randint(-2, 2),
                )
                keys = {"sort": "price", "series": (market, node), "hour": hour}
                self._row("prices", day, market, hour, 60, node, *parts, **keys)
        for start in intervals_of(hour) * self._is_running(day, hour):
            keys = {"sort": "five-minute price", "series": PLANT, "hour": start}
            self._row("prices", day, "RT", start, 5, PLANT, *self._prices["RT", hour, PLANT], **keys)

    def _add_supplier(self, day, hour):
        for node in ZONES:
            da, rt = self._chance.randint(25, 35), self._chance.randint(25, 35)
            self._position("ALDER", day, hour, node, "demand", da, rt)
            self._load_mwh[day, node] += rt
            if day.month == RECONCILED:
                final = rt + self._chance.randint(-1, 3)
                self._row("final_loads", day, "ALDER", hour, 60, node, final, sort="final", series=node, hour=hour)
                for line, price in zip((1400, 1410, 1420), self._prices["RT", hour, node], strict=True):
                    self._amounts["ALDER", RECONCILING][line] += (final - rt) * price
        self._settle("ALDER", day, hour, HUB, -5, -5)

    def _is_running(self, day, hour):
        return day.day % 3 == 0 and eastern(hour).hour in (16, 17)

    def _add_peaker(self, day, hour):
        if self._is_running(day, hour):
            self._position("BIRCH", day, hour, PLANT, "generation", 50, self._chance.randint(45, 55), minutes=5)
        elif day.day % 3 == 0:
            self._row("positions", day, "BIRCH", "RT", hour, 60, PLANT, "generation", 0)

    def _add_trader(self, day, hour):
        if eastern(hour).hour != 12:
            return
        self._position("CEDAR", day, hour, HUB, "increment", self._chance.randint(1, 9), None)
        self._position("CEDAR", day, hour, 1, "decrement", self._chance.randint(1, 9), None)
        self._position("CEDAR", day, hour, BORDER, "import", 8, 6)
        for name, kind, da, rt in (("U1", "up_to_congestion", 4, 0), ("I1", "import", 8, 6)):
            cells = ("energy_transactions", day, name, kind, "CEDAR")
            self._row(*cells, "DA", hour, 60, BORDER, HUB, da)
            if rt:
                self._row(*cells, "RT", hour, 60, BORDER, HUB, rt, sort="reading", series=name, hour=hour)
            self._settle("CEDAR", day, hour, HUB, da, rt, has_energy=False)
            self._settle("CEDAR", day, hour, BORDER, -da, -rt, has_energy=False)

    def _position(self, code, day, hour, node, kind, da, rt, minutes=60):
        self._row("positions", day, code, "DA", hour, 60, node, kind, da)
        for start in intervals_of(hour)[: 60 // minutes] * (rt is not None):
            keys = {"sort": "reading", "series": (code, node), "hour": hour}
            self._row("positions", day, code, "RT", start, minutes, node, kind, rt, **keys)
        sign = 1 if kind in _WITHDRAWING else -1
        self._settle(code, day, hour, node, sign * da, sign * (rt or 0))

    def _settle(self, code, day, hour, node, da, rt, has_energy=True):
        """Withdrawals are positive."""
        prices = zip((1200, 1210, 1220), self._prices["DA", hour, node], self._prices["RT", hour, node], strict=True)
        for line, da_price, rt_price in list(prices)[not has_energy :]:
            self._amounts[code, day.month].update({line: da * da_price, line + 5: (rt - da) * rt_price})
        if code == "ALDER":
            self._net_mw.update({(hour, "DA"): da, (hour, "RT"): rt})

    def _add_statements(self, month):
        """ALDER's, each in two downloads."""
        days, version = [day for day in DAYS if day.month == month], f"2023{month:02}01.000"
        for half in (days[:14], days[14:]):
            start, end = (f"{day:%m/%d/%Y}" for day in (half[0], half[-1]))
            spot = [f"1,ALDER,{self._spot_cells(hour)},{version}" for day in half for hour in hours_of(day)]
            reactive = [
                f"1,ALDER,{day:%m/%d/%Y},{zone},2000.00,.00,{self._load_mwh[day, node]}.000,1000.000,"
                f"{2 * self._load_mwh[day, node]}.00,.00,{version}"
                for day in half
                for node, zone in ZONES.items()
            ]
            self._amounts["ALDER", month][1378] += 2 * sum(self._load_mwh[day, node] for day in half for node in ZONES)
            for name, text in (
                ("spot", statement("SpotMktCh", spot, start=start, end=end)),
                ("reactive", any_statement(*_REACTIVE, reactive, days=(start, end))),
            ):
                text = text.replace("Acme Power, Inc.", "Alder")
                self.pieces.append(Piece(f"{name}-{half[0]}", text, half[0], "statement", name))

    def _spot_cells(self, hour):
        (da, da_price), (rt, rt_price) = (
            (self._net_mw[hour, market], self._prices[market, hour, HUB][0]) for market in ("DA", "RT")
        )
        return (
            f"{ept_hour_ending(hour)},{gmt_hour_ending(hour)},{da}.000,{da_price}.00,{da * da_price}.00,"
            f"{rt}.000,{rt - da}.000,{rt_price}.00,{(rt - da) * rt_price}.00"
        )

    def _add_bills(self, month):
        last = max(day for day in DAYS if day.month == month)
        # A fee that nothing proves, and that the next month's estimate takes over.
        self._amounts["ALDER", month][1301] = 700 + month
        for code in ("ALDER", "BIRCH", "CEDAR"):
            lines = [(line, f"{amount}.00") for line, amount in sorted(self._amounts[code, month].items())]
            text = monthly_bill(lines, month=f"{month:02}", last_day=last.day, issued=f"0{month + 1}/06/2024 14:00:00")
            for old, new in (("/2024", "/2023"), ("Acme Power, Inc.", code.title()), ("ACME", code)):
                text = text.replace(old, new)
            sort = None if (code, month) == ("ALDER", RECONCILING) else "bill"
            text = text.replace("CUSTOMER ID:,1", f"CUSTOMER ID:,{IDS[code]}")
            self.pieces.append(Piece(f"bill-{code}-{month}", text, last, sort, code))
