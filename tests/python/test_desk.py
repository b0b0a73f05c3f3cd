"""`msrs open`: who may write, what becomes of dropped files, and a month end in the browser."""

import io
import os
import re
import signal
import threading
import zipfile

import openpyxl
import pytest

from browsing import download, follow
from loading import zipped
from msrs.store.database import creating
from msrs.web.app import create_app
from msrs.web.desk import loading, state
from pages import TOKEN, admitted, desk_client_of, linked, text_of
from starting_points import load_network
from statement_texts import FIRST_BILL, any_statement, monthly_bill, network_statement

ACCOUNTS = "customer_id,customer_code,customer_name\n1,ACME,Acme\n"
METERS = "Day,Zone,Meter,Tag\n13/04/2024,PSEG,a,4000\n13/04/2024,PSEG,b,6000\n"


@pytest.fixture
def client(msrs, monkeypatch):
    """Has the token, and waits for each load."""
    monkeypatch.setattr(loading, "_PATIENCE_SECONDS", None)
    with creating(msrs.db):
        pass
    return desk_client_of(msrs.db, msrs.folder)


def upload(client, name, content):
    return client.post("/load/files", query_string={"name": name}, data=content).status_code


def test_every_write_needs_the_token_and_a_page_of_our_own_and_serve_has_none(client, msrs):
    rules = [rule for rule in client.application.url_map.iter_rules() if "POST" in rule.methods]
    paths = [re.sub("<.*>", "1", rule.rule) for rule in rules]
    assert {"/load", "/load/files", "/history/1/undo", "/disputes", "/close"} <= set(paths)
    stranger, secret = admitted(client.application), {"X-Msrs-Key": TOKEN}
    for headers in (
        {},
        {"X-Msrs-Key": "é"},
        {"X-Msrs-Key": client.get_cookie("msrs-localhost").value},
        {**secret, "Origin": "http://localhost:1"},
        {**secret, "Origin": "null"},
        {**secret, "Sec-Fetch-Site": "same-site"},
    ):
        assert {stranger.post(path, headers=headers).status_code for path in paths} == {403}
    assert stranger.post("/load/demo", headers={**secret, "Host": "other.example"}).status_code == 400
    assert "token+1" not in stranger.get("/load", query_string={"token": TOKEN}).text
    assert not any("POST" in rule.methods for rule in create_app(msrs.db, TOKEN).url_map.iter_rules())
    assert msrs.sql("from store.events") == []


def test_a_name_chooses_no_path_and_a_drop_has_a_limit(client, msrs, monkeypatch):
    monkeypatch.setattr(state, "MOST_BYTES", 2 * len(ACCOUNTS))
    names = ["../escaped.csv", str(msrs.folder / "absolute.csv"), "one too many.csv"]
    assert [upload(client, name, ACCOUNTS) for name in names] == [200, 200, 413]
    assert not list(msrs.folder.rglob("*.csv"))
    assert len(list((msrs.folder / "tray").iterdir())) == 2
    client.post("/load/discard")
    assert not list((msrs.folder / "tray").iterdir())


def test_a_refused_drop_stores_nothing_and_waits_for_a_correction(client, msrs):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("accounts.csv", ACCOUNTS)
    upload(client, "month/all.zip", packed.getvalue())
    upload(client, "month/notes.pdf", "%PDF")
    upload(client, "month/other.csv", "a,b\n1,2\n")
    upload(client, "month/<b>.csv", "date,customer_code,zone,peak_load_mw\n2024-04-01,ACME,PSEG,<i>\n")
    client.post("/load")
    shown = client.get("/load").text
    assert 'month/<b>.csv, line 2, peak_load_mw: found "<i>"' in text_of(shown)
    assert "<i>" not in shown
    assert msrs.sql("select (select count(*) from accounts), (select count(*) from store.events)") == [(0, 0)]

    upload(client, "<b>.csv", "date,customer_code,zone,peak_load_mw\n2024-04-01,ACME,PSEG,7\n")
    client.post("/load", data={"leave_out": "month/other.csv"})
    assert "month/<b>.csv Peak loads ACME 04/01/2024 04/01/2024 1 largest 7 MW" in text_of(client.get("/load").text)
    assert msrs.sql("select path from store.files order by 1") == [("month/<b>.csv",), ("month/all.zip/accounts.csv",)]
    assert client.get("/").status_code == 200


@pytest.mark.slow
def test_accounts_can_be_taken_from_statements_while_a_drop_waits_for_them(client, msrs):
    msrs("load", msrs.write("pjm.csv", network_statement(10)))
    upload(client, "peaks.csv", "date,customer_code,zone,peak_load_mw\n2024-04-01,ACME,PSEG,7\n")
    client.post("/load")
    assert "PJM's statements name ACME." in text_of(client.get("/load").text)
    client.post("/load/accounts")
    client.post("/load")
    assert msrs.sql("select customer_id, peak_load_mw from peak_loads join accounts using (customer_code)") == [(1, 7)]


def test_a_long_load_shows_its_progress_and_holds_other_writes_back(client, monkeypatch):
    has_begun, may_end = threading.Event(), threading.Event()

    def slow_load(*_paths, watcher, **_):
        watcher(0.4, "reading big.csv")
        has_begun.set()
        may_end.wait()
        raise OSError("No space left on device")

    monkeypatch.setattr(loading, "load_paths", slow_load)
    monkeypatch.setattr(loading, "_PATIENCE_SECONDS", 0)
    upload(client, "big.csv", ACCOUNTS)
    client.post("/load")
    try:
        assert has_begun.wait(60)
        assert "40%: reading big.csv" in client.get("/history").text
        assert client.post("/load/discard").status_code == 409
    finally:
        may_end.set()
    while (shown := client.get("/load")).status_code == 202:
        pass
    assert "Nothing was stored" in shown.text
    assert "No space left on device" in shown.text


@pytest.mark.slow
def test_an_empty_database_offers_templates_and_the_demo_whose_month_can_be_worked(client, msrs):
    assert "What to drop" in client.get("/", follow_redirects=True).text
    template = openpyxl.load_workbook(io.BytesIO(client.get("/load/templates/positions.xlsx").data)).active
    assert "hour_ending" in [cell.value for cell in template[3]]
    client.post("/load/demo")
    shown = text_of(client.get("/load").text)
    assert "is not in accounts" not in shown
    assert "NITSCh LANTRN 11/01/2014 11/03/2014 1100: 62,682.76" in shown
    assert "net: 893,333.34" in shown
    client.post("/load/demo")
    assert msrs.sql("select action, is_demo from store.events") == [("load", True)]
    journal = client.get("/journal/download.csv?account=LANTRN&month=2014-11&accrual=1&allow_gaps=1").text
    assert (
        journal
        == msrs(
            "journal", "--account", "LANTRN", "--month", "2014-11", "--accrual", "--allow-gaps", "--format", "csv"
        ).stdout
    )

    # The invoice has 900.00 too much on this line, and no statement of it is loaded.
    claim = {"name": "C-1", "account": "LANTRN", "line_item": "1610", "start": "2014-11-01", "end": "2014-11-30"}
    shown = client.get(client.post("/disputes", data=claim).text).text
    assert "Locational Reliability 900.00 0.00 900.00" in text_of(shown)
    assert 'href="/bill/1610?' in shown
    assert "900.00 0.00 900.00" in text_of(client.get("/disputes?month=2014-12").text)


@pytest.fixture
def opened(msrs):
    """Starts the program with `echo` for its browser, and gives the address that this was sent to."""
    servers = []

    def heed_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    def start():
        servers.append(msrs.start("open", "--port", 0, env={**os.environ, "BROWSER": "echo"}, preexec_fn=heed_ctrl_c))
        return next(line.strip() for line in servers[0].stdout if line.startswith("file:"))

    yield start
    servers[0].send_signal(signal.SIGINT)
    try:
        assert "Traceback" not in servers[0].communicate(timeout=60)[1]
    finally:
        servers[0].kill()


def press(page, label):
    follow(page, page.get_by_role("button", name=label).first)
    page.wait_for_selector("h1:not(:text-is('Loading'))")


def drop(page, files):
    dropped = page.evaluate_handle(
        """files => {
            const data = new DataTransfer();
            Object.entries(files).forEach(([name, text]) => data.items.add(new File([text], name)));
            return data;
        }""",
        files,
    )
    with page.expect_navigation():
        page.dispatch_event("#drop", "drop", {"dataTransfer": dropped})
    page.wait_for_selector("#drop")


@pytest.mark.slow
def test_a_file_is_described_once_on_the_page_and_only_the_button_stores_it(msrs, opened, page):
    page.goto(opened())
    page.wait_for_url("**/load")
    drop(page, {"meters_2024-04.csv": METERS})
    page.get_by_label("The file holds").select_option("peak_loads")
    page.get_by_label("PJM's ID").fill("1")
    page.get_by_label("Short name").fill("acme")
    press(page, "Add it")
    page.get_by_label("Read Tag as").select_option(label="Peak load, in kW")
    page.get_by_text("largest 10 MW. They would replace no stored row").wait_for()
    assert not re.search("--[a-z]|msrs load", page.inner_text("main"))

    drop(page, {"birch.csv": METERS})
    first, second = (page.locator(".proposal", has_text=name) for name in ("meters_2024-04.csv", "birch.csv"))
    assert [each.get_by_label(re.compile("^Account")).input_value() for each in (first, second)] == ["ACME", ""]
    assert msrs.sql("from store.events") == []
    second.get_by_label("Leave out").check()
    press(page, "Load 3 waiting files")

    drop(page, {"meters_2024-05.csv": METERS.replace("13/04", "01/05")})
    assert "05/01/2024" in page.locator("#loaded").inner_text()
    assert msrs.sql("select date::varchar, peak_load_mw from peak_loads order by 1") == [
        ("2024-04-13", 10),
        ("2024-05-01", 10),
    ]
    follow(page, "Saved mappings")
    assert "meters_{date}.csv" in page.locator("#mappings").inner_text()
    page.on("dialog", lambda dialog: dialog.accept())
    press(page, "Remove")
    assert "No mapping is saved" in page.locator("#mappings").inner_text()


def test_a_month_is_disputed_closed_and_undone_and_other_pages_cannot_write(msrs, opened, page, browser):
    load_network(msrs)
    msrs.write("april/pjm.csv", network_statement(10, 12, 12))
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(opened())
    page.wait_for_url(re.compile(r":\d+/$"))
    home = page.url
    page.goto(f"{home}load")
    page.set_input_files("#folder", msrs.folder / "april")
    assert "april/pjm.csv\tNITSCh" in page.locator("#loaded").inner_text()

    page.goto(f"{home}reconciliation")
    follow(page, "Dispute or accept")
    page.fill("#name", " ")
    page.get_by_role("button", name="Open the dispute").click()
    assert "expected a name" in page.wait_for_selector("#record .problem").inner_text()
    page.fill("#name", "<b>C/1")
    press(page, "Open the dispute")
    assert page.locator(".dispute td").all_inner_texts() == ["400.00", "0.00", "400.00"]
    assert openpyxl.load_workbook(io.BytesIO(download(page, "workbook")))["Exceptions"].max_row == 3
    press(page, "Accept PJM's figure")
    assert page.locator(".dispute h2").inner_text() == "<b>C/1 accepted"
    page.goto(f"{home}history")
    press(page, "Undo")
    assert "which accepted <b>C/1" in page.locator("#done").inner_text()

    with browser.new_page() as other:
        other.set_content(f'<form method="post" action="{home}close"><button name="month" value="2024-04">')
        follow(other, other.locator("button"))
        assert "only for the user" in other.content()
        other.context.add_cookies(page.context.cookies())
        other.on("dialog", lambda dialog: dialog.accept())
        other.goto(f"{home}close")
        other.get_by_role("button", name="Close April").click()
        assert "may only read" in other.wait_for_selector(".problem").inner_text()
    assert msrs.sql("from store.closes") == []
    page.goto(f"{home}close")
    press(page, "Show")
    press(page, "Close April")
    assert page.locator("#state").inner_text() == "April 2024 is closed as version 20240401.000"


def answers(path, code, **more):
    """The form of one proposal, as the browser sends it."""
    return {
        "place": "0", "reading-0": f"{path}|", "holds-0": "positions", "held-0": "positions",
        "about-0": ['["--set", "customer_code"]', '["--set", "uom"]'], "value-0": [code, "kwh"],
        "name-0": "usage", "pattern-0": "usage*", **more,
    }  # fmt: skip


def usage(kwh):
    return f"date,pnode_id,market,kind,HE1\n4/1/2024,1,RT,demand,{kwh}\n"


def test_a_second_accounts_file_never_takes_the_first_ones_answers_or_rows(client, msrs):
    msrs("load", msrs.write("accounts.csv", f"{ACCOUNTS}2,BIRCH,\n"))
    stored = "select customer_code, mw * 1000 from positions order by 1"
    upload(client, "usage.csv", usage(5))
    client.post("/load")
    assert "nothing says which unit" in client.get("/load").text

    # Another file of that name takes its place while the form is filled in.
    upload(client, "usage.csv", usage(6))
    client.post("/load", data=answers("usage.csv", "ACME"))
    assert '<option value="ACME" selected>' not in client.get("/load").text
    assert msrs.sql(stored) == []
    client.post("/load", data=answers("usage.csv", "ACME", pressed="1"))
    assert 'href="/bill?month=2024-04"' in client.get("/load").text

    upload(client, "usage birch.csv", usage(7))
    client.post("/load")
    shown = text_of(client.get("/load").text)
    assert (
        "would give other values to 1 row that usage.csv gave" in shown and "They would replace 1 stored row" in shown
    )
    unchanged = answers("usage birch.csv", "ACME", pressed="1") | {"reading-0": "usage birch.csv|usage", "name-0": ""}
    client.post("/load", data=unchanged)
    assert msrs.sql(stored) == [("ACME", 6)]
    birch = answers("usage birch.csv", "BIRCH", pressed="1") | {"reading-0": "usage birch.csv|usage", "name-0": ""}
    client.post("/load", data=birch)
    assert msrs.sql(stored) == [("ACME", 6), ("BIRCH", 7)]


def test_one_file_of_a_zip_can_be_left_out(client, msrs):
    upload(client, "all.zip", zipped({"accounts.csv": ACCOUNTS, "other.csv": "a,b\n1,2\n", "empty.csv": ""}))
    client.post("/load")
    offered = re.findall(r'name="leave_out" value="(.*?)"', client.get("/load").text)
    assert sorted(offered) == ["all.zip/empty.csv", "all.zip/other.csv"]
    client.post("/load", data={"leave_out": offered, "pressed": "1"})
    assert msrs.sql("select path from store.files") == [("all.zip/accounts.csv",)]


@pytest.mark.slow
def test_a_formula_is_tried_before_it_is_stored_and_an_assumption_is_confirmed_and_removed(client, msrs):
    columns = ["4000.01", "4000.02", "4000.04", "3000.47", "1720.11", "1720.01", "4000.07"]
    rows = [
        f"1,ACME,04/0{day}/2024,10.000,2.000000,{amount},{FIRST_BILL}"
        for day, amount in enumerate(("200.00", "200.00", "20.00"), 1)
    ]
    msrs.write("in/rto.csv", any_statement("RTO Startup Cost Recovery Charge Summary", columns, rows))
    msrs.write("in/bill.csv", monthly_bill([(1720, "420.00")]))
    msrs("load", "in")
    assert "[3000.47] * [1720.11]" in linked(
        client, client.get("/bill/1720?account=1").text, "Confirm or correct the rule for RTOSCRCh 1720.01"
    )
    about = {"report": "RTOSCRCh", "column": "1720.01", "month": "2024-04"}
    assert (
        "figure in 2 of 3 rows"
        in client.get("/teach", query_string=about | {"formula": "[3000.47] * [1720.11] * 10"}).text
    )
    elsewhere = about | {"formula": "[3000.47] * [1720.11] * 10", "when": "[1720.01] > 100"}
    assert "figure in 2 of 2 rows" in client.get("/teach", query_string=elsewhere).text
    assert "tried on no row" in client.get("/teach", query_string=elsewhere | {"when": "[1720.01] > 99999"}).text
    assert 'role="alert">' in client.get("/teach", query_string=about | {"formula": "[3000.47] *"}).text
    assert msrs.sql("select count(*) from rules") == [(0,)]
    client.post("/teach", data=about | {"confirm": "1"})
    assert msrs.sql("select status, overbilled from checks.bill") == [("differs", 360)]

    rules = linked(client, client.get("/bill/1720?account=1").text, "your rule for RTOSCRCh 1720.01")
    client.post("/rules/remove", data=dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', rules)))
    assert msrs.sql("select status from checks.bill") == [("doubtful",)]


@pytest.mark.slow
def test_the_rule_page_stores_what_is_in_the_box_and_refuses_a_column_of_text(msrs, opened, page):
    columns = ["4000.01", "4000.02", "4000.04", "4000.32", "1399.11 Load (MWh)", "1399.01", "4000.07"]
    msrs(
        "load", msrs.write("w.csv", any_statement("Widgets", columns, [f"1,ACME,04/01/2024,PSEG,2,6.00,{FIRST_BILL}"]))
    )
    page.goto(opened())
    page.wait_for_url(re.compile(r":\d+/$"))
    page.goto(f"{page.url}teach?report=Widgets&column=1399.01&month=2024-04")
    for formula, said in (("[4000.32] * 3", "holds text"), ("Load\n(MWh) (1399.11) * 2", "0 of 1 row")):
        page.get_by_label("Formula").fill(formula)
        follow(page, page.locator("#try button"))
        assert said in page.inner_text("main")
    page.get_by_label("Formula").fill("[1399.11] * 3")
    press(page, "Store the rule")
    assert msrs.sql("select formula from rules") == [("[1399.11] * 3",)]
