"""Every rule against a second statement of it in fractions, and what a rule must do to earn a finding."""

import copy
import json
import random
from decimal import Decimal
from fractions import Fraction

import duckdb
import pytest

from oracle.rules import RULES
from starting_points import listed, load_network
from statement_texts import FIRST_BILL, SCHEDULE_1A, any_statement

ROWS = 16
RESULTS = """
    select rule_id, report, line, column_number, expected
    from working.arithmetic_of_rules join store.statements using (statement_id)
"""
HOURS = [f"3012.{hour:02} EPT HE {hour:02}" for hour in range(1, 25)]
IDLE = "," * 21


def printed(number, decimals):
    """Half away from zero."""
    units = (2 * abs(number) * 10**decimals + 1) // 2
    return Decimal(int(units if number >= 0 else -units)).scaleb(-decimals)


def invented_rows(report, numbers):
    """Yields each row's cells and its results. There are wide numbers, small ones whose products tie, and zeros."""
    chance = random.Random(report)
    decimals = {number: chance.choice([2, 3, 6]) for number in numbers}
    for at in range(ROWS):
        cells = {
            number: printed(
                Fraction(chance.randrange(-(10**10), 10**11), 10**6) + 20_000
                if at % 4
                else Fraction(chance.randrange(9), 8),
                decimals[number],
            )
            * (place % ROWS != at and chance.random() > 0.05)
            for place, number in enumerate(numbers)
        }
        row = {number: Fraction(value) for number, value in cells.items()} | {"4000.32": ("PJM", "PSEG")[at % 3 > 0]}
        results = {}
        for number, rule in RULES[report].items():
            if (result := rule(row)) is not None:
                results[number] = printed(result, decimals[number])
                # This rule applies only to a charge other than 0.
                if report == "FirmPTPCh" and not results[number]:
                    del results[number]
                cells[number] = results.get(number, cells[number] * 0)
                row[number] = Fraction(cells[number])
        texts = {number: f"{value:f}" for number, value in cells.items()} | {
            "4000.01": "1", "4000.02": "ACME", "4000.03": "04/01/2024", "4000.04": "04/01/2024",
            "4000.05": f"04/01/2024 {at + 1:02}", "4000.07": FIRST_BILL, "4000.32": row["4000.32"],
        }  # fmt: skip
        yield ",".join(texts[number] for number in numbers), results


@pytest.fixture(scope="module")
def expected(module_msrs):
    """Loads a statement of every report that has rules. Gives each result by report, line and column."""
    load_network(module_msrs)
    known = "select report, title, column_numbers from meta.known_reports where last_day is null"
    results = {}
    for at, (report, title, numbers) in enumerate(row for row in module_msrs.sql(known) if row[0] in RULES):
        if report == "LMTstFlCh" and "Pre" in title:
            continue
        rows = list(invented_rows(report, numbers))
        module_msrs.write(
            f"pjm/{at}.csv", any_statement(title, [each[:7] for each in numbers], [row for row, _ in rows])
        )
        results |= {
            (report, line, number): result for line, (_, row) in enumerate(rows, 6) for number, result in row.items()
        }
    module_msrs("load", "pjm")
    return results


def test_every_rule_gives_the_result_of_the_fractions(module_msrs, expected):
    with duckdb.connect(module_msrs.db, read_only=True) as connection:
        assert {row[1:4]: row[4] for row in connection.execute(RESULTS).fetchall()} == expected
        tested = connection.execute("select count(distinct rule_id) from working.arithmetic_of_rules").fetchall()
        assert tested == connection.execute("select count(*) from meta.rules where model is null").fetchall()


def breakings(rule):
    """The rule with one operand taken from another column, or with one operator, its wrapper or its `when` changed."""
    for at, term in enumerate(rule["terms"]):
        changes = [{"number": "4000.07"}]
        changes += [{"sign": -term["sign"]}] * (term["term"] > 1)
        for change in changes:
            broken = copy.deepcopy(rule)
            broken["terms"][at] |= change
            yield broken
    for step in {term["step"] for term in rule["terms"]} - {1}:
        broken = copy.deepcopy(rule)
        for term in (term for term in broken["terms"] if term["step"] == step):
            term["operator"] = {"*": "/", "/": "*", "+": "*"}[term["operator"]]
        yield broken
    yield from (rule | {name: None} for name in ("wrapper", "when_operator") if rule[name])


def test_breaking_any_rule_shows(module_msrs, expected, msrs):
    """Rules are worked apart from each other here, so each round breaks all of them."""
    msrs.db.write_bytes(module_msrs.db.read_bytes())
    with duckdb.connect(msrs.db) as connection:
        texts = connection.execute("select to_json(rules) from meta.rules where model is null").fetchall()
        broken = [list(breakings(json.loads(text))) for (text,) in texts]
        for turn in range(max(map(len, broken))):
            rules = [each[turn] for each in broken if turn < len(each)]
            (written := msrs.folder / "rules.json").write_text(json.dumps(rules))
            connection.execute(f"delete from meta.rules; insert into meta.rules by name from read_json('{written}')")
            caught = {row[0] for row in connection.execute(RESULTS).fetchall() if expected.get(row[1:4], "") != row[4]}
            # Without its `when`, a rule also gives results for rows that have none.
            assert {rule["rule_id"] for rule in rules} - caught == set(), turn
    print(f"{sum(map(len, broken))} breakings of {len(broken)} rules")


def losses(*credits):
    """LossCr, which is a reading: each row's share is 100 x 10 / 1000."""
    numbers = ["4000.01", "4000.02", "4000.05", "2220.11", "3000.38", *(f"2220.{at}" for at in range(13, 18))]
    numbers += ["2220.01", "4000.07"]
    rows = [
        f"1,ACME,04/01/2024 {hour:02},100.00,10.000,,,,,1000.000,{credit},{FIRST_BILL}"
        for hour, credit in enumerate(credits, 1)
    ]
    return any_statement("Transmission Loss Credit Summary", numbers, rows)


def test_a_rule_must_earn_its_findings_and_unprinted_digits_are_rounding(msrs):
    title, columns = SCHEDULE_1A
    # Half a millionth of the rate, on a million MWh, is 50 cents.
    rows = [
        f"1,ACME,04/01/2024,A,2.000000,1000000.000,,{charge},{FIRST_BILL}" for charge in ("2000000.50", "2000000.60")
    ]
    added = [f"1,ACME,04/01/2024,A,2.000000,1.000,,{charge},{FIRST_BILL},3" for charge in ("6.00", "2.00")]
    use = ["4000.01", "4000.02", "4000.04", "3012.26", *HOURS, "4000.07"]
    uses = [
        f"1,ACME,04/01/2024,{cells}{IDLE},{FIRST_BILL}"
        for cells in ("3.000,1.000,2.000,", "6.000,1.000,2.000,3.000", "5.000,,,", "7.000,1.000,1.000,1.000")
    ]
    hours = ["4000.01", "4000.02", "4000.04", "4000.14", "1140.11 Data Label", *HOURS, "4000.07"]
    labels = [
        "Hourly Rate",
        "Billable Capacity (MW)",
        "Congestion Adjustment ($)",
        "Non-Firm PTP Transmission Service Charge ($)",
    ]
    reservations = {
        "7": [".67,.67,.67", "10,10,10", "0,1.00,0", "6.70,5.70,.00"],
        "8": [".67,.67,.67", "20,20,20", "0,0,0", "13.40,14.40,13.40"],
    }
    labelled = [
        f"1,ACME,04/01/2024,{oasis},{label},{cells}{IDLE},{FIRST_BILL}"
        for oasis, rows in reservations.items()
        for label, cells in zip(labels, rows, strict=True)
    ]
    files = {
        "earned.csv": losses("1.00", "1.00", "3.00", "1.00"),
        "half.csv": losses("1.00", "2.00", ".00"),
        "real.csv": any_statement(title, columns, rows),
        "other-columns.csv": any_statement(title, [*columns, "1320.19"], added),
        "use.csv": any_statement("Schedule 9 and 10 Charge Details", use, uses),
        "non-firm.csv": any_statement("Non-Firm Point-to-Point Transmission Service Charges", hours, labelled),
    }
    result = msrs("verify", *(msrs.write(name, text) for name, text in files.items()), "--format", "csv", exit=1)
    assert listed(result, "file", "line", "column_number", "difference") == [
        "earned.csv,8,2220.01,2.00",
        "non-firm.csv,13,3012.02,1.00",
        "real.csv,7,1320.01,0.60",
        "use.csv,9,3012.26,4.00",
    ]
    assert ["reading" in problem for problem in listed(result, "problem")] == [True, False, False, False]
    assert "LossCr 2220.01 is not checked or repriced: msrs's reading does not fit, in 2 of 3 rows." in result.stderr
    assert (
        "1ACh 1320.01 is not checked or repriced: on these columns msrs's rule does not fit, in 1 of" in result.stderr
    )
