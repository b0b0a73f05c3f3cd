"""The online reports in Chromium."""

import csv
import io
import re
from decimal import Decimal
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import openpyxl
import pytest

from browsing import download, enter, follow
from pages import exported_rows, number, run, serving, table_of, table_rows

CENT = Decimal("0.01")


@pytest.fixture(scope="module")
def demo_address(demo):
    with serving(demo.db) as address:
        yield address


@pytest.fixture(scope="module")
def changed_address(changed_db):
    with serving(changed_db) as address:
        yield address


@pytest.fixture
def site(page, demo_address):
    return enter(page, demo_address)


@pytest.fixture
def changed(page, changed_address):
    return enter(page, changed_address)


def parameters(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def totals(page):
    """The total row's numbers, by header."""
    headers = page.locator("#rows thead th > :first-child").all_text_contents()
    (row,) = table_rows(page.content(), "tfoot")
    return {header: number(cell) for header, cell in zip(headers, row, strict=True) if cell not in ("", "Total")}


def row_of(page, hour):
    return page.locator(f"#rows tbody tr:has(th:text-is('{hour}'))")


@pytest.mark.slow
def test_every_total_row_sums_the_export_and_only_dollars_and_mwh(page, site, demo, tmp_path):
    run("report", "all", "--start", "2014-09-01", "--out", tmp_path, "--db", demo.db)
    page.goto(f"{site}/reports?start=2014-09-01&end=2014-11-30")
    links = page.locator(".tiles a").evaluate_all("links => links.map(link => link.href)")
    assert len(links) == len(list(tmp_path.iterdir()))
    for link in links:
        page.goto(link)
        (export,) = tmp_path.glob(f"*_{urlsplit(link).path.split('/')[-1]}_shadow.csv")
        rows, shown = exported_rows(export.read_text()), totals(page)
        if whole := shown.pop("Whole charge ($)", None):
            assert whole == sum(amount for header, amount in shown.items() if re.search("plicit|Spot", header))
        assert shown and shown == {header: sum(Decimal(row[header]) for row in rows) for header in shown}
        assert not [header for header in shown if "$/" in header or "(MW)" in header or "Total Zone" in header]


@pytest.mark.parametrize("version", ["latest", "closed"])
@pytest.mark.slow
def test_downloads_have_the_totals_of_the_page(page, changed, version):
    page.goto(f"{changed}/reports/CongCh?account=LANTRN&end=2014-11-03&version={version}")
    shown, header = totals(page), "DA Implicit Congestion Charge ($)"
    assert shown[header] == {"latest": Decimal("27653.91"), "closed": Decimal("27520.91")}[version]

    rows = exported_rows(download(page, "CSV").decode())
    # The whole charge is the page's own column, and no part of PJM's layout.
    whole = shown.pop("Whole charge ($)")
    assert whole == sum(total for name, total in shown.items() if "plicit Congestion Charge" in name)
    assert shown == {name: sum(Decimal(row[name]) for row in rows) for name in shown}
    elements = ElementTree.fromstring(download(page, "XML")).iter("DA_IMPLICIT_CONGESTION_CHARGE")
    assert sum(Decimal(element.text) for element in elements) == shown[header]
    sheet = list(openpyxl.load_workbook(io.BytesIO(download(page, "Excel"))).active.values)
    assert Decimal(str(sheet[-1][sheet[4].index(header)])) == shown[header]


@pytest.mark.parametrize(("name", "explicit"), [("CongCh", "Explicit Congestion"), ("LossCh", "Explicit Loss")])
@pytest.mark.slow
def test_each_of_the_eight_hyperlinks_leads_to_details_that_add_up(page, site, name, explicit):
    page.goto(f"{site}/reports/{name}?account=LANTRN&date=2014-11-03")
    links = row_of(page, "11/03/2014 18").locator("a.detail").evaluate_all("links => links.map(a => [a.text, a.href])")
    assert len(links) == 8
    for place, (text, address) in enumerate(links):
        page.goto(address)
        passed = parameters(page)
        assert (passed["account"], passed["date"], passed["version"]) == ("90101", "2014-11-03", "20141101.000")
        assert page.inner_text("h1").startswith(explicit if place % 4 == 3 else "Implicit Congestion and Loss")
        assert page.inner_text("#clicked") == text
        first, *others = map(number, page.locator("#rows tfoot .marked").all_inner_texts())
        assert first - sum(others) == number(page.inner_text("#detail-sum"))
        assert abs(first - sum(others) - number(text)) <= CENT


@pytest.mark.slow
def test_the_repeated_hour_has_details_of_its_own_and_a_link_to_the_day(page, site):
    page.goto(f"{site}/reports/CongCh?account=LANTRN&date=2014-11-02")
    day_total = totals(page)["DA Congestion Withdrawal Charge ($)"]
    follow(page, row_of(page, "11/02/2014 02*").locator("a.detail").first)
    assert set(page.locator("#rows tbody th").all_inner_texts()) == {"11/02/2014 02*"}
    assert totals(page)["DA Congestion Withdrawal Charge ($)"] == Decimal("144.30")
    follow(page, "Show the whole day")
    assert len(set(page.locator("#rows tbody th").all_inner_texts())) == 25
    assert number(page.inner_text("#clicked")) == day_total


@pytest.mark.slow
def test_a_closed_version_has_its_own_details_and_an_honest_explanation(page, changed):
    page.goto(f"{changed}/reports/CongCh?account=LANTRN")
    page.get_by_label("Version").select_option("Last closed")
    follow(page, page.get_by_role("button", name="Show"))
    follow(page, row_of(page, "11/01/2014 01").locator("a.detail").first)
    assert (
        totals(page)["DA Congestion Withdrawal Charge ($)"] == number(page.inner_text("#clicked")) == Decimal("273.98")
    )
    follow(page, "Explain this amount")
    assert "today's amount, not the closed one" in page.inner_text("#changed")
    assert (page.inner_text("#frozen"), page.inner_text("#today")) == ("273.98", "406.98")
    assert "late.csv, line 2" in page.inner_text("#steps")


@pytest.mark.slow
def test_any_other_amount_leads_to_its_explanation(page, site):
    page.goto(f"{site}/reports/NITSCh?account=LANTRN")
    follow(page, "14,942.58")
    assert "round(361.5 × 41.334932, 2)" in page.inner_text("#steps")
    assert "peak_loads.csv, line 10" in page.inner_text("#steps")
    follow(page, "Network Service Exempt Charge")
    assert "nothing is exempt" in page.inner_text("#steps")


def test_the_first_page_has_the_totals_of_the_command_and_leads_to_their_rows(page, site, demo):
    page.goto(f"{site}/?account=LANTRN")
    listed = csv.DictReader(run("totals", "--account", "LANTRN", "--format", "csv", "--db", demo.db).splitlines())
    expected = {f"{row['line_item']} {row['name']}": Decimal(row["net_amount"]) for row in listed}
    assert {row[0]: number(row[2]) for row in table_rows(table_of(page.content(), "line-items"), "tbody")} == expected
    bars = page.locator(".chart a title").all_text_contents()
    assert sum(number(bar.split(": ")[1]) for bar in bars) == sum(expected.values())

    follow(page, page.locator(".chart a").nth(1))
    assert f"11/02/2014: {table_rows(page.content(), 'tfoot')[0][2]}" == bars[1]
    amount = number(table_rows(page.content(), "tbody")[0][1])
    follow(page, "Network Integration Transmission Service")
    assert totals(page)["Network Service Charge ($)"] == amount


@pytest.mark.slow
def test_a_difference_leads_to_its_rows_operands_explanation_and_workbook(page, site):
    page.goto(f"{site}/reconciliation")
    differences = page.locator(".difference")
    follow(page, differences.filter(has_text="hour 02*").get_by_role("link", name="PJM's row beside ours"))
    assert page.locator(".chosen th").all_inner_texts() == ["11/02/2014 02*"] * 2
    assert page.locator(".chosen .side").all_inner_texts() == ["PJM", "Ours"]
    billed, ours = page.locator(".chosen .marked .unequal").all()
    assert (ours.inner_text(), ours.evaluate(IS_UNCOVERED)) == ("144.30", True)
    assert billed.inner_text() != "144.30"
    page.go_back()
    assert differences.first.locator(".marked td").all_inner_texts() == ["391.50", "361.50"]
    book = openpyxl.load_workbook(io.BytesIO(download(page, "Download the workbook")))
    headers, *rows = book["Exceptions"].values
    overbilled = [Decimal(str(row[headers.index("overbilled")])) for row in rows]
    assert overbilled == list(map(number, differences.locator("dd").all_inner_texts()))
    follow(page, differences.filter(has_text="hour 02*").get_by_role("link", name="Explain our amount"))
    assert page.locator("#steps .value").first.inner_text() == "144.30"


@pytest.mark.slow
def test_a_gap_leads_to_its_rows_and_an_empty_amount_back_to_its_gap(page, changed):
    page.goto(f"{changed}/gaps")
    follow(page, page.locator(".gaps").get_by_role("link", name="CongCh").first)
    follow(page, page.locator("#rows tbody a.gap").first)
    assert parameters(page) == {"account": "90101", "date": "2014-11-04", "report": "CongCh"}
    assert "No DA congestion price for node 9000001 in HE 01" in page.inner_text(".gaps")


@pytest.mark.slow
def test_the_keyboard_alone_filters_pages_and_drills_down(page, site):
    def tab_to(selector):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.locator(f"{selector}:focus").count():
                assert page.locator(":focus").evaluate("each => getComputedStyle(each).outlineStyle") == "solid"
                return
        pytest.fail(f"Tab never reached {selector}")

    def enter():
        with page.expect_navigation():
            page.keyboard.press("Enter")

    page.goto(f"{site}/reports/CongCh")
    tab_to(".pager a:text('Next')")
    enter()
    assert parameters(page) == {"page": "2"}
    tab_to(".skip")
    enter()
    page.keyboard.press("Tab")
    page.keyboard.type("H")
    tab_to(".filters button")
    enter()
    assert "Heron Ridge" in page.inner_text(".subject")
    tab_to("a.detail")
    enter()
    assert page.inner_text("h1") == "Implicit Congestion and Loss Charge Details"


@pytest.mark.parametrize("width", [390, 1000])
@pytest.mark.slow
def test_headers_hours_and_the_total_stay_in_view(page, site, width):
    page.set_viewport_size({"width": width, "height": 900})
    page.goto(f"{site}/reports/CongCh?date=2014-11-01")
    sheet = page.locator(".sheet")
    sheet.evaluate("sheet => sheet.scrollTo(2000, 600)")
    frame = sheet.bounding_box()
    for selector in ("thead .time", "tbody tr:nth-child(30) .time", "tfoot .time"):
        box = sheet.locator(selector).bounding_box()
        assert frame["x"] <= box["x"] < frame["x"] + 100
        assert frame["y"] <= box["y"] < frame["y"] + frame["height"]


IS_HIDDEN = "cell => !cell.checkVisibility()"


@pytest.mark.slow
@pytest.mark.parametrize("width", [320, 700])
def test_pages_fit_a_narrow_window_keep_every_column_and_label_their_controls(page, changed, width):
    page.set_viewport_size({"width": width, "height": 844})
    explanation = "/reports/CongCh/explanation?account=LANTRN&date=2014-11-01&hour=1&version=closed"
    ours = ("/", "/reports", "/reports/ExplCongCh", "/gaps", explanation, "/estimate", "/earnings")
    for address in (*ours, "/bill", "/statements", "/statements/1ACh", "/reports/NITSCh/comparison", "/reconciliation"):
        page.goto(changed + address)
        assert page.evaluate("document.documentElement.scrollWidth") == width, address
        assert not page.locator("main th:not(details th)").evaluate_all(f"all => all.some({IS_HIDDEN})"), address
        controls = page.locator("input:visible, select")
        assert controls.evaluate_all("all => all.every(each => each.labels.length)"), address
    page.click(".menu summary")
    box = page.locator(".menu .card").bounding_box()
    assert 0 <= box["x"] <= width - box["width"]
    page.keyboard.press("Escape")
    assert not page.locator(".menu .card").is_visible()


def show(page):
    follow(page, page.get_by_role("button", name="Show"))


@pytest.mark.slow
def test_back_gives_the_earlier_choices_with_the_earlier_figures(page, site):
    page.goto(f"{site}/reconciliation?account=LANTRN")
    page.get_by_label("Account").select_option("")
    page.get_by_label("Tolerance").fill("5")
    show(page)
    page.go_back()
    assert "Lantern" in page.inner_text(".subject")
    assert (page.input_value("#account"), page.input_value("#tolerance")) == ("90101", "")


@pytest.mark.slow
def test_back_returns_to_the_row_that_one_left(page, site):
    page.goto(f"{site}/reports/CongCh?account=LANTRN")
    amount = row_of(page, "11/03/2014 18").locator("a").last
    amount.scroll_into_view_if_needed()
    before = amount.bounding_box()
    follow(page, amount)
    page.go_back()
    assert page.inner_text(".left-from th") == "11/03/2014 18"
    assert amount.bounding_box() == before
    assert amount.evaluate("link => link === document.activeElement")


@pytest.mark.slow
def test_a_header_sorts_every_page_and_a_page_can_be_jumped_to(page, site, demo):
    header = "DA Congestion Withdrawal Charge ($)"
    exported = exported_rows(run("report", "CongCh", "--month", "2014-11", "--format", "csv", "--db", demo.db))
    expected = sorted((Decimal(row[header]) for row in exported), reverse=True)

    def shown():
        return [number(row[5]) for row in table_rows(page.content(), "tbody")]

    page.goto(f"{site}/reports/CongCh")
    follow(page, header)
    assert shown() == expected[:100]
    page.get_by_role("spinbutton", name="Page").fill("2")
    follow(page, page.get_by_role("button", name="Go"))
    assert shown() == expected[100:200]
    follow(page, header)
    assert shown() == expected[::-1][:100]


IS_UNCOVERED = """cell => {
    const box = cell.getBoundingClientRect();
    const middle = box.top + box.height / 2;
    return [box.left + 2, box.right - 2].every(x => cell.contains(document.elementFromPoint(x, middle)));
}"""


@pytest.mark.parametrize("width", [641, 860])
@pytest.mark.slow
def test_a_small_window_shows_rows_the_clicked_columns_and_each_focused_amount(page, changed, width):
    page.set_viewport_size({"width": width, "height": 650})
    page.goto(f"{changed}/reports/ImplCongLoss?date=2014-11-01&summary=CongCh&column=1215.01")
    assert page.locator(".notice").count()
    sheet = page.locator(".sheet")
    sheet.evaluate("sheet => sheet.scrollIntoView()")
    head, foot = (sheet.locator(part).bounding_box() for part in ("thead", "tfoot"))
    assert foot["y"] - head["y"] - head["height"] > 250
    assert [cell.evaluate(IS_UNCOVERED) for cell in sheet.locator("thead .marked").all()] == [True, True]

    sheet.locator("tbody tr:nth-child(9) a").first.focus()
    for _ in range(14):
        page.keyboard.press("Shift+Tab")
        assert page.locator(":focus").evaluate(IS_UNCOVERED)


@pytest.mark.slow
def test_a_slip_keeps_the_form_and_is_named_beside_its_field(page, site):
    page.goto(f"{site}/reconciliation")
    page.get_by_label("Account").select_option("90101")
    page.get_by_label("Tolerance").fill("$5")
    page.get_by_label("End date").fill("2014-10-15")
    show(page)
    assert "before the start" in page.inner_text(".field:has(#end)")
    assert [page.input_value(f"#{name}") for name in ("account", "end", "tolerance")] == ["90101", "2014-10-15", "$5"]
    page.get_by_label("End date").fill("2014-11-02")
    show(page)
    assert 'Found "$5"' in page.inner_text(".field:has(#tolerance)")
    page.get_by_label("Tolerance").fill("5")
    show(page)
    assert "11/01/2014 to 11/02/2014" in page.inner_text(".subject")


@pytest.mark.slow
def test_the_version_and_tolerance_outlast_a_round_of_the_pages(page, changed):
    page.goto(f"{changed}/reconciliation?version=closed&tolerance=5")
    for name in ("Gaps", "Reports", "Overview"):
        if name == "Gaps":
            page.get_by_text("More", exact=True).click()
        follow(page, page.locator(".site").get_by_role("link", name=name))
        if name == "Gaps":
            show(page)
    follow(page, "See the reconciliation")
    assert (page.input_value("#version"), page.input_value("#tolerance")) == ("closed", "5")


@pytest.mark.slow
def test_an_amount_that_is_a_link_looks_it(page, site):
    page.goto(f"{site}/reports/CongCh")
    looks = page.locator("#rows tbody a").evaluate_all("all => all.map(a => getComputedStyle(a).textDecorationLine)")
    assert set(looks) == {"underline"}


def test_a_differing_line_of_the_bill_leads_to_the_row_behind_it_and_to_our_input(page, site):
    page.goto(f"{site}/bill")
    follow(page, page.locator("#attention").get_by_role("link", name="Network Integration Transmission Service").first)
    follow(page, page.locator("#findings a").first)
    row, finding = page.locator("#rows .chosen").all()
    assert (row.locator("th").inner_text(), row.locator(".unequal").inner_text()) == ("11/03/2014", "16,182.63")
    assert "Daily Peak Load (MW): PJM 391.5, ours 361.5" in finding.inner_text()
    follow(page, row.locator(".unequal"))
    assert "peak_loads.csv, line 10" in page.inner_text("#steps")
