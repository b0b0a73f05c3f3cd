"""Rules against a second statement of it in fractions, and what a rule must do to earn a finding."""

import random
import re
from decimal import Decimal
from fractions import Fraction

from oracle.rules import RULES
from starting_points import listed, load_network
from statement_texts import FIRST_BILL, SCHEDULE_1A, any_statement

ROWS = 16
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
            cells[number] = results[number] = printed(rule(row), decimals[number])
            row[number] = Fraction(cells[number])
        texts = {number: f"{value:f}" for number, value in cells.items()} | {
            "4000.01": "1", "4000.02": "ACME", "4000.03": "04/01/2024", "4000.04": "04/01/2024",
            "4000.05": f"04/01/2024 {at + 1:02}", "4000.07": FIRST_BILL, "4000.32": row["4000.32"],
        }  # fmt: skip
        yield ",".join(texts[number] for number in numbers), results


def test_every_rule_that_real_rows_confirm_gives_the_result_of_the_fractions(msrs):
    load_network(msrs)
    real = (
        "select (report, column_number) from meta.own_rules where evidence = 'real' and formula <> '' and model is null"
    )
    assert {each for (each,) in msrs.sql(real)} == {(report, number) for report in RULES for number in RULES[report]}
    expected = {}
    layouts = (
        "select report, title, column_numbers from meta.known_reports where last_day is null or last_day > '2018-03-31'"
    )
    for report, title, numbers in msrs.sql(layouts):
        rows = list(invented_rows(report, numbers)) if report in RULES else []
        if rows:
            text = any_statement(title, [each[:7] for each in numbers], [row for row, _ in rows])
            msrs.write(
                f"pjm/{report}.csv", text.replace("04/01/2024", "03/01/2018").replace("04/30/2024", "03/31/2018")
            )
        expected |= {
            (report, line, number): result for line, (_, row) in enumerate(rows, 6) for number, result in row.items()
        }
    msrs("load", "pjm")

    found = dict(msrs.checked("select (report, line, column_number), expected from checks.arithmetic"))

    assert {key: found.get(key) for key in expected} == expected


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
    assert re.search("LossCr 2220.01 is not checked or repriced: what msrs assumes .* in 2 of 3 rows", result.stderr)
    assert (
        "1ACh 1320.01 is not checked or repriced: on these columns msrs's rule does not fit, in 1 of" in result.stderr
    )
