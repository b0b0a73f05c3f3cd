"""Exports of generated inputs, read back as statements: clean ones agree, and planted errors are found exactly."""

import csv
import io
import random
from datetime import date, datetime
from decimal import Decimal

import pytest

import scenarios
from starting_points import built_once, listed

pytestmark = pytest.mark.no_refresh

# Both clock changes, the load management format, and the first day of five-minute settlement.
DAYS = [date(2014, 11, 2), date(2015, 3, 8), date(2018, 3, 31), date(2018, 4, 1)]
# Each report's key columns, and each billed amount with its operands.
BILLED = {
    "NITSCh": (["4000.32"], {"1100.01": "3000.47 1100.11", "1102.01": "3000.47 1100.11"}),
    "NITSCr": (["4000.32"], {"2100.01": "2100.11 2100.12", "2102.01": ""}),
    "LVNITSCh": (["4000.32", "4000.30"], {"1101.01": "3000.56 1101.10 1101.11"}),
    "NUSCTChCr": (["4001.26"], {"1650.01": "1650.11 1650.12", "2650.01": "1650.11 1650.12"}),
    "LMTstFlCh": (["4000.32", "4000.40"], {"1666.01": "1666.11 1666.12"}),
    "LocRelCh": (["4000.32"], {"1610.01": "3001.23 3001.24", "1611.01": "3001.23 1611.11"}),
    "RPMAucCr": (["4001.21", "4001.23"], {"2600.01": "1600.11 3001.22", "2600.02": "3001.22 2600.11"}),
    "SpotMktCh": (["4000.05"], {"1200.01": "3000.28 3000.01", "1205.01": "3000.30 3000.02"}),
    "CongCh": (
        ["4000.05"],
        {
            "1210.01": "1210.16 1210.11 1210.17 1210.12",
            "1210.02": "",
            "1215.01": "1215.18 1215.11 1215.19 1215.12",
            "1215.02": "",
        },
    ),
    "LossCh": (
        ["4000.05"],
        {
            "1220.01": "1220.16 1220.11 1220.17 1220.12",
            "1220.02": "",
            "1225.01": "1225.18 1225.11 1225.19 1225.12",
            "1225.02": "",
        },
    ),
}
KINDS = ["operands", "arithmetic", "cent", "emptied", "harmless operand", "dropped row", "added row"]
FINDING = ("report", "customer_code", "date", "key", "column_number", "outcome", "cause")


def load_scenario(msrs, seed, complete):
    inputs = scenarios.generate(seed, complete=complete, days=DAYS)
    # As in PJM, all nodes have one energy price. SpotMktCh prints only that one.
    energy = {}
    inputs.prices = [
        price._replace(energy_price=energy.setdefault(price[:3], price.energy_price))
        if price.energy_price is not None
        else price
        for price in inputs.prices
    ]
    msrs("load", scenarios.write_csv(inputs, msrs.folder / "inputs"), "--set", "sign=keep")


@built_once
def load_complete_scenario(msrs):
    load_scenario(msrs, 21, complete=True)


def export_as_statements(msrs, extension):
    """By report: the files with line items, without the mark that says they are ours."""
    msrs("report", "all", "--format", extension, "--out", "exports")
    statements = {}
    for report in BILLED:
        (path,) = (msrs.folder / "exports").glob(f"*_{report}_shadow.{extension}")
        text = path.read_bytes().decode().replace(" (shadow)", "").replace(' source="shadow"', "")
        statements[report] = msrs.folder / msrs.write(f"pjm/{report}.{extension}", text)
    return statements


@pytest.mark.parametrize("extension", ["csv", "xml"])
def test_exports_pass_verify_and_reconcile_without_their_mark(msrs, extension):
    load_complete_scenario(msrs)
    export_as_statements(msrs, extension)
    assert "Checked 12 files" in msrs("verify", "exports").stdout

    msrs("load", "pjm")
    result = msrs("reconcile", "--all", "--tolerance", "0", "--format", "csv")
    assert set(listed(result, "outcome")) == {"match"}
    assert set(listed(result, "report", "column_number")) == {
        f"{report},{number}" for report, (_, amounts) in BILLED.items() for number in amounts
    }
    assert "Every line item for which we have amounts has a statement." in result.stderr


@pytest.mark.slow
def test_exports_with_gaps_pass_verify(msrs):
    load_scenario(msrs, 22, complete=False)
    for extension in ("csv", "xml"):
        result = msrs("report", "all", "--allow-gaps", "--format", extension, "--out", "exports")
        assert "some amounts are empty" in result.stderr
    assert "Checked 24 files" in msrs("verify", "exports").stdout


class Planter:
    """Changes the rows of one statement, and notes what each change must show as."""

    def __init__(self, rng, report):
        self.rng, self.report = rng, report
        self.key, self.amounts = BILLED[report]
        self.expected = {}

    def plant(self, path):
        lines = list(csv.reader(io.StringIO(path.read_text())))
        self.numbers = lines[3]
        rows = [dict(zip(self.numbers, cells, strict=True)) for cells in lines[5:-1]]
        # An account keeps its last row, since a statement covers only the accounts that it has rows for.
        kept = {row["4000.01"]: at for at, row in enumerate(rows)}.values()
        billed = [at for at, row in enumerate(rows) if at not in kept and any(Decimal(row[n]) for n in self.amounts)]
        idle = [at for at in range(len(rows)) if at not in kept and at not in billed and self.key != ["4000.05"]]
        chosen = self.rng.sample(billed, min(len(billed), 14)) + self.rng.sample(idle, min(len(idle), 7))
        kinds = dict(zip(chosen, self.rng.sample(KINDS, len(KINDS)) * 3, strict=False))
        changed = [each for at, row in enumerate(rows) for each in self.changed(row, kinds.get(at), at)]
        self.rng.shuffle(changed)
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([*lines[:5], *(row.values() for row in changed), lines[-1]])

    def changed(self, row, kind, place):
        # Where we have no position or no transaction all day, a charge planted for one would be not_calculated.
        number = self.rng.choice([each for each in self.amounts if Decimal(row[each])] or list(self.amounts))
        ours, operands = Decimal(row[number]), self.amounts[number].split()
        if kind == "dropped row":
            for each in self.amounts:
                self.expect(row, each, -Decimal(row[each]), "only_ours")
            return []
        if kind == "added row" and self.key != ["4000.05"]:
            added = row | {self.key[-1]: str(900 + place)}
            for each in self.amounts:
                self.expect(added, each, Decimal(row[each]), "only_pjm")
            return [row, added]
        wrong = []
        if operands and kind in ("operands", "harmless operand"):
            wrong = sorted(self.rng.sample(operands, self.rng.randint(1, 2)), key=self.numbers.index)
            row |= {each: f"{Decimal(row[each] or 0) + 1:f}" for each in wrong}
        if kind in ("operands", "arithmetic", "cent", "emptied"):
            cents = 1 if kind == "cent" else self.rng.choice([2, self.rng.randrange(2, 10**7)])
            difference = -ours if kind == "emptied" else Decimal(self.rng.choice([cents, -cents])) / 100
            row[number] = "" if kind == "emptied" else f"{ours + difference:f}"
            if abs(difference) <= Decimal("0.01"):
                self.expect(row, number, difference, "rounding")
            else:
                self.expect(row, number, difference, "differs", " ".join(wrong))
        return [row]

    def expect(self, row, number, difference, outcome, cause=""):
        day = datetime.strptime((row.get("4000.04") or row["4000.05"])[:10], "%m/%d/%Y").date()
        key = "/".join(row[each] for each in self.key if row[each])
        if difference:
            finding = (self.report, row["4000.02"], str(day), key, number, outcome, cause)
            self.expected[finding] = (difference, -difference if number.startswith("2") else difference)


@pytest.mark.parametrize("seed", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_reconcile_finds_exactly_the_planted_errors(msrs, seed):
    load_complete_scenario(msrs)
    rng, expected = random.Random(seed), {}
    for report, path in export_as_statements(msrs, "csv").items():
        planter = Planter(rng, report)
        planter.plant(path)
        expected |= planter.expected
    assert {finding[5] for finding in expected} == {"differs", "rounding", "only_pjm", "only_ours"}
    msrs("load", "pjm")

    rows = list(csv.DictReader(io.StringIO(msrs("reconcile", "--format", "csv", exit=1).stdout)))
    # The scenario has holes and other warnings. What one may explain is listed, and not claimed.
    unclaimed = {tuple(map(row.get, FINDING[:5])) for row in rows if not row["overbilled"]}
    warned = msrs.sql("""
        select report, accounts.customer_code, date::varchar from checks.gaps
        join accounts on coalesce(gaps.customer_code = accounts.customer_code, true) where severity = 'warning'
    """)
    assert {place[:3] for place in unclaimed} <= set(warned) and unclaimed <= {finding[:5] for finding in expected}
    assert len(unclaimed) < len(rows) / 3
    expected = {finding: amounts for finding, amounts in expected.items() if finding[:5] not in unclaimed}
    found = [
        (tuple(map(row.get, FINDING)), (Decimal(row["difference"]), Decimal(row["overbilled"])))
        for row in rows
        if row["overbilled"]
    ]
    assert sorted(found) == sorted(item for item in expected.items() if item[0][5] != "rounding")
    sizes = [abs(difference) for _, (difference, _) in found]
    assert sizes == sorted(sizes, reverse=True)

    in_view = msrs.sql(
        f"select {', '.join(FINDING)}, difference, overbilled from checks.reconciliation"
        " where outcome <> 'match' and overbilled is not null"
    )
    assert sorted((tuple(str(cell or "") for cell in row[:-2]), row[-2:]) for row in in_view) == sorted(
        expected.items()
    )
