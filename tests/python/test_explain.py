"""explain only prints its formulas, so each is evaluated here in fractions, and each source line is looked up."""

import ast
import csv
import operator
import re
from collections import Counter
from datetime import date
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest
import xlsxwriter

import oracle
import scenarios
from msrs.queries.explanation import Explainer
from msrs.queries.selection import Selection
from msrs.store.database import reading
from msrs.writing.explanations import explanation_text
from starting_points import load_network, load_peak, load_seeds

pytestmark = pytest.mark.no_refresh

STEP = re.compile(r" +(?:.+: )??(?P<name>[^=:]+) = (?P<value>missing|-?[0-9.]+)(?:  \[(?P<note>.*)\])?")
SOURCE = re.compile(r"(?P<input>\w+) \((?P<key>.*)\): (?P<file>.+), line (?P<line>\d+), load \d+ of [-0-9]+")
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
# What the calendar gives, and a sum over other days.
OF_NO_ROW = ("days in year", "Days in Month", "Earlier Days'")


def rounded(number, places):
    whole = int(abs(number) * 10**places + Fraction(1, 2))
    return Fraction(whole if number >= 0 else -whole, 10**places)


def evaluate(text):
    """None where the formula holds a missing value, or divides by 0."""

    def value(node):
        match node:
            case ast.Constant(number):
                return Fraction(number)
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, sign, right):
                return OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name(name), arguments):
                return {"round": rounded, "max": max}[name](*map(value, arguments))
        raise AssertionError(f"{text} is not all numbers")

    if "missing" in text:
        return None
    try:
        return value(ast.parse(re.sub(r"[0-9.]+", r"'\g<0>'", text.replace("×", "*")), mode="eval").body)
    except ZeroDivisionError:
        return None


@cache
def rows_of(path):
    with Path(path).open(newline="") as file:
        return dict(enumerate(csv.DictReader(file), 2))


def check_source(step, source):
    row = rows_of(source["file"])[int(source["line"])]
    assert Path(source["file"]).stem == source["input"]
    assert set(source["key"].replace(" UTC", ":00").upper().split(", ")) <= {cell.upper() for cell in row.values()}, (
        step[0]
    )
    # A value that was handed on goes by the name of the report's column.
    column = step["name"].lower().replace(" ", "_")
    cells = [row[column]] if column in row else row.values()
    if step["value"] == "missing":
        assert "" in cells, step[0]
    else:
        # An optional number that is left empty is 0.
        numbers = [Fraction(cell or 0) for cell in cells if re.fullmatch(r"-?[0-9.]*", cell)]
        assert Fraction(step["value"]) in numbers, step[0]


def check_text(text):
    """Returns how many formulas, sources and missing values it met."""
    met, lines = Counter(), [*text.splitlines(), "", ""]
    for at, line in enumerate(lines):
        if not line.startswith(" ") or line.lstrip().startswith("= "):
            continue
        step = STEP.fullmatch(line)
        assert step, line
        shown = None if step["value"] == "missing" else Fraction(step["value"])
        met["missing"] += shown is None
        if lines[at + 1].lstrip().startswith("= "):
            assert evaluate(lines[at + 2].lstrip()[2:]) == shown, "\n".join(lines[at : at + 3])
            met["formulas"] += 1
        elif source := SOURCE.fullmatch(step["note"] or ""):
            check_source(step, source)
            met["sources"] += 1
        else:
            # Nothing else may come from nowhere.
            assert not shown or step["note"] == "as above" or step["name"].startswith(OF_NO_ROW), line
    return met


def check_every_report(msrs, days_of):
    met = {}
    with reading(msrs.db) as database:
        for report in database.catalog.reports:
            for day in days_of(report):
                met.setdefault(report.abbreviation, Counter())
                explainer = Explainer(database.connection, database.catalog, report, Selection(day, day))
                text = "".join(explanation_text(report, map(explainer.explain, explainer.rows())))
                met[report.abbreviation] += check_text(text)
    assert met.keys() >= {report.abbreviation for report in oracle.reports()}
    assert all(each["formulas"] and each["sources"] for each in met.values()), met
    return met


@pytest.mark.slow
def test_formulas_of_the_demo_give_their_values_from_the_lines_named(msrs):
    load_seeds(msrs)
    check_every_report(
        msrs,
        lambda report: (
            [date(2014, 9, 2)] if report.abbreviation == "LoadRec" else [date(2014, 11, 2), date(2014, 11, 3)]
        ),
    )


def test_formulas_with_five_minute_rows_and_gaps_give_their_values_from_the_lines_named(msrs):
    daily, hourly = [date(2015, 7, day) for day in (29, 30, 31)], [date(2024, 11, 3)]
    msrs(
        "load",
        scenarios.write_csv(scenarios.generate(5, days=daily + hourly), msrs.folder / "inputs"),
        "--set",
        "sign=keep",
    )
    met = check_every_report(
        msrs, lambda report: [] if report.abbreviation == "LoadRec" else hourly if report.is_hourly else daily
    )
    assert all(met[name]["missing"] for name in ("NITSCh", "NITSCr", "LMTstFlCh", "CongCh", "ExplCongCh")), met


def test_explain_prints_the_formula_and_the_file_that_stands(msrs):
    load_network(msrs)
    load_peak(msrs, "2024-04-02", "10.5", name="later/loads.csv")
    ((first,), (second,)) = msrs.sql("select happened_at_utc::date from store.events order by event_id")
    assert msrs("explain", "NITSCh", "--account", "1", "--date", "4/2/2024").stdout == (
        "NITSCh, ACME, 04/02/2024, PSEG, version 20240401.000\n\n"
        "  Network Service Exempt Charge ($) = 0.00  [nothing is exempt]\n\n"
        "  Network Service Charge ($) = 1050.00\n"
        "    = round(Daily Peak Load (MW) × Network Rate ($/MW per day), 2)\n"
        "    = round(10.5 × 100, 2)\n"
        f"      Daily Peak Load (MW) = 10.5  [peak_loads (ACME, PSEG): {Path('later/loads.csv')}, line 2,"
        f" load 2 of {second}]\n"
        "      Network Rate ($/MW per day) = 100\n"
        "        = round(annual rate / days in year, 6)\n"
        "        = round(36600 / 366, 6)\n"
        f"          annual rate = 36600  [network_rates (PSEG): rates.csv, line 2, load 1 of {first}]\n"
        "          days in year = 366  [the days of the calendar year]\n\n"
    )


def test_a_summed_row_is_not_passed_off_as_one_line(msrs):
    load_network(msrs)
    deals = "date,customer_code,zone,peak_load_mw,deal\n2024-04-02,ACME,PSEG,4,a\n2024-04-02,ACME,PSEG,7,b\n"
    msrs("load", msrs.write("deals.csv", deals), "--sum")
    text = msrs("explain", "NITSCh", "--account", "ACME", "--date", "2024-04-02").stdout
    assert "= 11  [peak_loads (ACME, PSEG): deals.csv, line 2 and the later lines that were added to it" in text


def test_a_row_of_a_workbook_is_named_with_its_sheet(msrs):
    load_network(msrs)
    with xlsxwriter.Workbook(msrs.folder / "book.xlsx") as book:
        sheet = book.add_worksheet("April")
        sheet.write_row(0, 0, ["date", "customer_code", "zone", "peak_load_mw"])
        sheet.write_row(1, 0, ["2024-04-02", "ACME", "PSEG", 11])
    msrs("load", "book.xlsx")
    assert "book.xlsx [April], line 2" in msrs("explain", "NITSCh", "--account", "ACME", "--date", "2024-04-02").stdout


def test_hour_picks_the_repeated_hour_alone(msrs):
    load_seeds(msrs)
    text = msrs("explain", "ImplCongLoss", "--account", "LANTRN", "--date", "2014-11-02", "--hour", "2*").stdout
    assert re.findall(r"^ImplCongLoss, LANTRN, (.*?),", text, re.MULTILINE) == ["11/02/2014 02*"]


def test_explain_refuses_a_day_without_rows_and_an_hour_that_cannot_be(msrs):
    load_network(msrs)
    call = ("explain", "NITSCh", "--account", "ACME", "--date")
    assert "no row for ACME on 2024-04-09" in msrs(*call, "2024-04-09", exit=2).stderr
    assert "takes no --hour" in msrs(*call, "2024-04-01", "--hour", "3", exit=2).stderr
    assert "1 to 24" in msrs(*call, "2024-04-01", "--hour", "25", exit=2).stderr
