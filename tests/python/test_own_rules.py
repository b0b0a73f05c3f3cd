"""A member's own rules: the compiler against fractions, its refusals, and what a rule does to the bill."""

import ast
import random
import re
from decimal import Decimal
from fractions import Fraction

import pytest

from loading import refusal
from starting_points import listed, load_network
from statement_texts import FIRST_BILL, any_statement, monthly_bill, network_statement

pytestmark = pytest.mark.no_refresh

OPERANDS = ["1399.11", "1399.12", "1399.13"]
RULES = "report,column_number,formula,when,start_date\n"


def random_formula(chance, depth):
    if depth == 0 or chance.random() < 0.15:
        return chance.choice([*(f"[{each}]" for each in OPERANDS), "2", "0.25", "12"])
    one, other = (random_formula(chance, depth - 1) for _ in range(2))
    forms = ["{} + {}", "{} - {}", "{} * {}", "{} / {}", "({} + {})", "({} - {})", "min({}, {})", "max({}, {})"]
    return chance.choice([*forms, "abs({} - {})", "(-{} * {})"]).format(one, other)


def in_fractions(formula, row):
    """By Python's own parser. A quotient by 0 is 0, as a share of nothing is."""

    def value(node):
        match node:
            case ast.List(elts=[column]):
                return Fraction(row[ast.unparse(column)])
            case ast.Constant():
                return Fraction(ast.unparse(node))
            case ast.UnaryOp():
                return -value(node.operand)
            case ast.Call():
                return {"min": min, "max": max, "abs": abs}[node.func.id](*map(value, node.args))
        left, right = value(node.left), value(node.right)
        results = {
            ast.Add: left + right,
            ast.Sub: left - right,
            ast.Mult: left * right,
            ast.Div: right and left / right,
        }
        return results[type(node.op)]

    return value(ast.parse(formula, mode="eval").body)


def cents(number):
    units = (200 * abs(number) + 1) // 2
    return Decimal(int(units if number >= 0 else -units)).scaleb(-2)


def test_random_formulas_give_the_result_of_the_fractions(msrs):
    chance = random.Random(3)
    formulas = {f"{3100 + at}.11": f"[1399.11] * 0 + {random_formula(chance, 3)}" for at in range(60)}
    rows = [
        {
            each: Decimal(chance.choice([-1, 1]) * chance.randrange(1, 10 ** chance.choice([1, 4]))).scaleb(-3)
            for each in OPERANDS
        }
        for _ in range(12)
    ]
    cells = [
        f"1,ACME,04/01/2024,{','.join(map(str, row.values()))},{'1.00,' * len(formulas)}{FIRST_BILL}" for row in rows
    ]
    msrs.write(
        "in/new.csv", any_statement("New", ["4000.01", "4000.02", "4000.04", *OPERANDS, *formulas, "4000.07"], cells)
    )
    msrs.write("in/rules.csv", RULES + "".join(f'New,{number},"{text}",,\n' for number, text in formulas.items()))
    msrs("load", "in")

    found = msrs.checked("select (line, column_number), expected from checks.arithmetic")

    expected = {
        (line, number): cents(in_fractions(text, row))
        for line, row in enumerate(rows, 6)
        for number, text in formulas.items()
    }
    assert dict(found) == expected


@pytest.mark.slow
def test_any_text_is_a_rule_or_is_refused_with_its_line(msrs):
    chance = random.Random(5)
    pieces = [
        "[1399.11]",
        "(1399.12)",
        "Load",
        "(MW)",
        "1e9",
        "2.5",
        "min",
        "abs(",
        *"()[]+-*/,=;'\\%",
        "--",
        " ",
        "é",
        "select",
    ]
    texts = ["".join(chance.choices(pieces, k=chance.randrange(1, 9))) for _ in range(400)]
    msrs("load", msrs.write("good.csv", f"{RULES}New,1399.01,[1399.11],,\n"))
    for first in range(0, len(texts), 100):
        rows = "".join(
            f'R{at},1399.01,"{text}","{texts[at] * (at % 3 == 0)}",\n'
            for at, text in enumerate(texts[first : first + 100])
        )
        *problems, _, last = refusal(msrs, RULES + rows, name="fuzz.csv").splitlines()
        assert all(re.match(r"fuzz.csv, line \d+, \w+", problem) for problem in problems), problems
        assert last == "Nothing was stored."
    assert msrs.sql("select count(*) from rules") == [(1,)]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("New,1399.01,[1399.11] +,,", "line 2, formula"),
        ("New,1399.01,[1399.02],,\nNew,1399.02,[1399.01] * 2,,", "circle"),
        (f"New,1399.01,{'(' * 31}[1399.11]{')' * 31},,", "30"),
        ("CongCh,1210.01,[1210.11],,", "in full"),
        ("New,1399.01,Loss Factor x Load (1399.11) x Rate (1399.12),,", "write this column as [1399.11]"),
    ],
)
def test_refused(msrs, rules, cause):
    assert cause in refusal(msrs, f"{RULES}{rules}\n")


@pytest.mark.slow
def test_a_name_may_hold_a_word_of_arithmetic_only_if_the_statement_has_that_name(msrs):
    columns = ["4000.01", "4000.02", "4000.04", "1399.11 Load plus Exports (MWh)", "1399.01 Charge ($)", "4000.07"]
    msrs("load", msrs.write("pjm.csv", any_statement("New", columns, [f"1,ACME,04/01/2024,5.000,10.00,{FIRST_BILL}"])))
    names = ["Half of Load plus Exports", "Load plus Exports (less Imports)", "Cost/Load", "Load TIMES Factor"]
    names.append("Gross-Load plus Exports")
    rows = "".join(f"New,1399.01,{name} (1399.11) * 2,,2024-04-0{day}\n" for day, name in enumerate(names, 1))
    assert re.findall(r"line (\d), formula", refusal(msrs, RULES + rows)) == ["2", "3", "4", "5", "6"]
    msrs("load", msrs.write("right.csv", f"{RULES}New,1399.01,load  plus exports (MW per hour) (1399.11) x 2,,\n"))
    assert msrs.checked("select outcome from checks.arithmetic") == [("right",)]


def test_a_misfit_is_doubtful_until_a_rule_settles_it(msrs):
    def line():
        (found,) = listed(msrs("bill", "--format", "csv", exit=None), "status", "overbilled", "arithmetic")
        return found

    columns = ["4000.01", "4000.02", "4000.04", "3000.47", "1720.11", "1720.01", "4000.07"]
    rows = [f"1,ACME,04/0{day}/2024,10.000,2.000000,200.00,{FIRST_BILL}" for day in (1, 2, 3)]
    msrs.write("in/rto.csv", any_statement("RTO Startup Cost Recovery Charge Summary", columns, rows))
    msrs.write("in/bill.csv", monthly_bill([(1720, "600.00")]))
    msrs("load", "in")
    assert line() == "doubtful,,none"
    pasted = "Charge (1720.01) = Peak Load (MW) (3000.47) \N{MULTIPLICATION SIGN} Rate (1720.11)"
    msrs("load", msrs.write("mine.csv", f"{RULES}RTOSCRCh,,{pasted},,\nRTOSCRCh,,{pasted} * 10,,2024-04-03\n"))
    assert line() == "differs,360.00,all"


@pytest.mark.parametrize(
    ("refund", "expected"),
    [("-100.00", ["settled,0.00", "supported,0.00"]), ("-10.00", ["differs,90.00", "settled,0.00"])],
)
@pytest.mark.slow
def test_what_was_refunded_is_not_owed(msrs, refund, expected):
    load_network(msrs)
    msrs.write("in/april.csv", monthly_bill([(1100, "3100.00")], last_day=3))
    msrs.write("in/may.csv", monthly_bill([(1100, refund, "04/01/2024")], month="05", last_day=31))
    msrs.write("in/nits.csv", network_statement(10, 10, 11))
    msrs.write("in/rebill.csv", network_statement(10, 10, 10, version="20240501.000"))
    msrs("load", "in")
    assert [
        ",".join(map(str, row)) for row in msrs.checked("select status, overbilled from checks.bill order by status")
    ] == expected
