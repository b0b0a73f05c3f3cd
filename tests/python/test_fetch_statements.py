"""`msrs fetch statements`, against a stand-in."""

import re
import tempfile
import time
from contextlib import suppress

import pytest

from certificates import FILE_PASSWORD, write_certificates
from msrs_stand_in import PASSWORD, SIGN_IN_PAGE, USERNAME, stand_in
from starting_points import ACCOUNTS, built_once, listed
from statement_texts import any_statement, monthly_bill, network_statement, schedule_1a

APRIL = ("fetch", "statements", "--month", "2024-04")
ONE_REPORT = (*APRIL, "--report", "1ACh")
BILL = "monthlybillingstatement-csvandxml"
MAINTENANCE = "<html><head><title>Down for maintenance</title></head><body><a>Sign in</a></body></html>"
NAME_OF_1A = "sched1achargesummary"


@pytest.fixture
def pjm(monkeypatch):
    monkeypatch.setattr("msrs.fetching.http.sleep", lambda seconds: server.waits.append(seconds))
    with stand_in() as server:
        server.waits, server.reports = [], {NAME_OF_1A: schedule_1a(10, 20)}
        for name in ("MSRS_SSO_URL", "MSRS_DOWNLOAD_URL"):
            monkeypatch.setenv(name, server.address)
        monkeypatch.setenv("PJM_USERNAME", USERNAME)
        monkeypatch.setenv("PJM_PASSWORD", PASSWORD)
        monkeypatch.setenv("NO_PROXY", "127.0.0.1")
        yield server


def times(count, answer):
    """A fault for the first downloads."""
    left = iter(range(count))
    return lambda handler: handler.command == "GET" and next(left, None) is not None and answer(handler)


def test_two_commands_check_the_month_and_leave_no_secret(msrs, pjm):
    pjm.reports[BILL] = monthly_bill([(1320, "60.00"), (1100, ".00")]) + " * A note.\n"
    pjm.reports["nitschargesummary"] = network_statement(10)

    fetched = msrs(*APRIL)

    assert listed(msrs("bill", "--month", "2024-04", "--format", "csv"), "line_item", "status") == ["1320,supported"]
    asked = {query["shortName"] for query in pjm.downloads()}
    assert {"bliadjustmentsummary", "blitransfersummary"} < asked
    assert "nitschargesummary" not in asked
    weeks = {query["stop"] for query in pjm.downloads() if query["shortName"].startswith("weeklybilling")}
    assert weeks == {"04-03-2024", "04-10-2024", "04-17-2024", "04-24-2024"}
    assert {
        "start": "04-01-2024",
        "stop": "04-30-2024",
        "version": "O",
        "format": "C",
        "shortName": NAME_OF_1A,
    } in pjm.downloads()
    kept = sorted(path.name[:-13] for path in (msrs.folder / "msrs-statements").iterdir())
    assert kept[1:] == [f"Acme-Power-Inc_20240401_20240430_{NAME_OF_1A}_billed"]
    assert "Got 2 reports for 2024-04, in 2 files" in fetched.stdout
    assert "only the login's primary one" in fetched.stdout
    assert pjm.sessions == set()
    left = fetched.output.encode() + b"".join(path.read_bytes() for path in msrs.folder.rglob("*") if path.is_file())
    assert PASSWORD.encode() not in left
    assert b"secret-token" not in left


@pytest.mark.slow
def test_a_report_of_one_day_at_a_time_with_an_ampersand_in_its_name(msrs, pjm):
    def report(query):
        if query["start"] != query["stop"]:
            return "The maximum date range downloadable for this report is 1 days."
        day = query["start"].replace("-", "/")
        return any_statement("Odds & Ends", ["4000.01", "4000.04", "1399.01"], [f"1,{day},1.00"], days=(day, day))

    pjm.reports["odds&ends(new)"] = report
    msrs(*APRIL, "--report", "Odds & Ends (New)")
    assert msrs.sql("select count(*), count(distinct date) from store.statement_days") == [(30, 30)]


@pytest.mark.slow
def test_an_expired_session_signs_in_once_more_and_a_busy_server_is_waited_for(msrs, pjm):
    expire = times(1, lambda handler: pjm.sessions.clear())
    busy = times(2, lambda handler: handler.reply(429, ""))
    pjm.fault = lambda handler: busy(handler) or expire(handler)
    msrs(*ONE_REPORT)
    assert (pjm.sign_ins, pjm.waits) == (2, [1, 2])
    assert msrs.sql("select count(*) from store.statement_rows") == [(2,)]


def test_a_wrong_password_is_tried_once(msrs, pjm, monkeypatch):
    monkeypatch.setenv("PJM_PASSWORD", "hunter2 hunter2")
    refused = msrs(*ONE_REPORT, exit=2)
    assert "refused the sign-in" in refused.stderr
    assert "hunter2" not in refused.output
    assert len(pjm.asked) == 1


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (MAINTENANCE, '"Down for maintenance" (200). Try again later.'),
        (schedule_1a(10, 20)[:-30], "cut off"),
        ("x" * 5000, "reply is over"),
    ],
    ids=["maintenance", "cut short", "too large"],
)
def test_a_bad_reply_stores_nothing(msrs, pjm, monkeypatch, body, cause):
    monkeypatch.setattr("msrs.fetching.http.LARGEST_REPLY", 4000)
    pjm.fault = lambda handler: handler.query.get("version") == "L" and handler.reply(200, body)
    assert cause in msrs(*ONE_REPORT, exit=2).stderr
    assert not msrs.db.exists()


def test_the_run_after_one_that_failed_resumes_and_the_next_asks_for_all(msrs, pjm):
    pjm.fault = lambda handler: handler.query.get("version") == "L" and handler.reply(503, MAINTENANCE)
    msrs(*ONE_REPORT, exit=2)
    pjm.fault, pjm.asked = (lambda handler: False), []
    msrs(*ONE_REPORT)
    assert [query["version"] for query in pjm.downloads()] == ["L"]
    msrs(*ONE_REPORT)
    assert [query["version"] for query in pjm.downloads()] == ["L", "O", "L"]


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_no_secret_follows_a_redirect_to_another_host(msrs, pjm, method):
    with stand_in() as other:
        pjm.fault = lambda handler: (
            handler.command == method and handler.reply(307, "", {"Location": other.address + "/x"})
        )
        assert msrs(*ONE_REPORT, exit=None).exit_code
    assert other.asked
    assert not {name.lower() for _, _, headers in other.asked for name in headers} & {"cookie", "x-openam-password"}


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [
        ("PJM_PASSWORD", "", "Set PJM_USERNAME and PJM_PASSWORD"),
        ("PJM_CERTIFICATE", "lost.pem", "lost.pem cannot be read"),
        ("MSRS_SSO_URL", "ftp://127.0.0.1", "with https"),
    ],
)
def test_a_wrong_setting_is_refused_before_any_request(msrs, pjm, monkeypatch, variable, value, cause):
    monkeypatch.setenv(variable, value)
    assert cause in msrs(*ONE_REPORT, exit=2).stderr
    assert pjm.asked == []


def test_plain_http_is_only_for_the_loopback(monkeypatch):
    from msrs.fetching.http import address_from
    from msrs.messages import RefusedError

    monkeypatch.setenv("ADDRESS", "http://example.invalid")
    with pytest.raises(RefusedError, match="with https"):
        address_from("ADDRESS", "https://example.invalid")


def test_a_month_without_a_bill_says_so(msrs, pjm):
    assert 'PJM says "No matching report found"' in msrs(*APRIL, exit=1).stdout


@built_once
def load_accounts(msrs):
    """ACME, and BOLT without its name."""
    msrs("load", msrs.write("accounts.csv", ACCOUNTS))


def of_bolt(text):
    return (
        text.replace("Acme Power, Inc.", "Bolt LLC")
        .replace("1,ACME", "2,BOLT")
        .replace("ID:,1", "ID:,2")
        .replace("ACME", "BOLT")
    )


def stored(msrs):
    return msrs.sql("select distinct report, customer_code from pjm.cells order by all")


@pytest.mark.slow
def test_a_login_with_two_accounts_gets_both_bills_checked_past_a_report_that_fails(msrs, pjm):
    load_accounts(msrs)
    pjm.reports[BILL] = monthly_bill([(1320, "60.00"), (1100, "5.00")])
    pjm.other_accounts["BOLT"] = {BILL: of_bolt(monthly_bill([(1320, "15.00")])), NAME_OF_1A: of_bolt(schedule_1a(7))}
    page = "<html><title>Null pointer for secret-token-1</title></html>"
    pjm.fault = lambda handler: handler.query.get("shortName") == "nitschargesummary" and handler.reply(500, page)

    fetched = msrs(*APRIL, exit=1)

    assert 'ACME: NITS Charge Summary. At MSRS, the server has a fault (500): "Null pointer for ...".' in fetched.stdout
    assert "secret-token" not in fetched.output and "primary" not in fetched.stdout
    assert listed(msrs("bill", "--format", "csv", exit=1), "customer_code", "line_item", "status", "overbilled") == [
        "BOLT,1320,differs,1.00", "ACME,1100,unchecked,", "ACME,1320,supported,0.00",
    ]  # fmt: skip
    pjm.fault, pjm.asked = (lambda handler: False), []
    msrs(*APRIL, "--account", "2")
    assert {headers["Suma-Account"] for path, _, headers in pjm.asked if path.endswith("/reports")} == {"BOLT"}
    assert BILL in {query["shortName"] for query in pjm.downloads()}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("status", "body", "problem"),
    [
        (404, "Not found", 'MSRS sent "Not found" (404).'),
        (200, SIGN_IN_PAGE, "what this login may read"),
        (200, monthly_bill([(1320, "60.00")]).replace("60.00", "sixty", 1), 'AMOUNT ($): found "sixty"'),
    ],
    ids=["unknown", "denied", "unreadable"],
)
def test_a_first_report_that_fails_in_any_way_stops_no_other(msrs, pjm, status, body, problem):
    pjm.fault = lambda handler: handler.query.get("shortName") == BILL and handler.reply(status, body)
    said = msrs(*APRIL, "--report", "BILLCSVXML", "--report", "1ACh", exit=1).stdout
    assert "Failed for 2024-04: Monthly Billing Statement" in said and problem in said
    assert stored(msrs) == [("1ACh", "ACME")]
    assert pjm.sign_ins <= 2 and not (msrs.folder / "msrs-statements/unfinished").exists()


def test_a_fault_at_the_sign_in_never_repeats_the_password(msrs, pjm):
    pjm.fault = lambda handler: handler.reply(500, f"Bad: {PASSWORD.replace(' ', '_')}")
    assert "horse" not in msrs(*ONE_REPORT, exit=2).output


@pytest.mark.slow
def test_an_account_that_the_login_may_not_read_stops_no_other(msrs, pjm):
    said = msrs(*ONE_REPORT, "--report", "NITSCh", "--account", "OTHER", "--account", "ACME", exit=1).stdout
    assert 'of OTHER: Sched 1A Charge Summary; NITS Charge Summary. MSRS sent "Not one of your accounts" (403)' in said
    assert stored(msrs) == [("1ACh", "ACME")]
    assert (pjm.sign_ins, pjm.sessions) == (2, set())


@pytest.mark.parametrize(
    ("name", "reply", "problem"),
    [
        ("1ACh", schedule_1a(1), 'a statement of "Acme Power, Inc."'),
        ("1ACh", schedule_1a(), 'a statement of "Acme Power, Inc."'),
        ("BILLCSVXML", monthly_bill([(1320, "1.00")]), 'a statement of "Acme Power, Inc."'),
        ("BILLCSVXML", of_bolt(monthly_bill([(1320, "1.00")], month="03")), "2024-03-01 to 2024-03-30, not 2024-04-01"),
        ("1ACh", of_bolt(schedule_1a(1, days=("04/01/2024", "04/15/2024"))), "2024-04-01 to 2024-04-15, not"),
    ],
    ids=["rows", "no rows", "bill", "month", "days"],
)
def test_a_statement_of_another_account_or_other_days_is_that_reports_failure(msrs, pjm, name, reply, problem):
    load_accounts(msrs)
    pjm.other_accounts["BOLT"] = {NAME_OF_1A: reply, BILL: reply}
    assert f"MSRS sent {problem}" in msrs(*APRIL, "--report", name, "--account", "bolt", exit=1).stdout
    assert stored(msrs) == []


def test_a_server_that_fails_at_everything_is_not_asked_for_all(msrs, pjm):
    pjm.fault = lambda handler: handler.command == "GET" and handler.reply(502, "No gateway")
    said = msrs(*APRIL, "--all", exit=1).stdout
    assert "No gateway" in said and "After 5 failures in a row" in said
    assert len({query["shortName"] for query in pjm.downloads()}) == 5


def test_a_host_that_dies_stores_nothing(msrs, pjm):
    pjm.fault = lambda handler: handler.query.get("version") == "L"
    assert "the connection failed" in msrs(*ONE_REPORT, exit=2).stderr
    assert not msrs.db.exists()


def test_a_page_in_place_of_the_sign_in_is_not_blamed_on_the_login(msrs, pjm):
    pjm.fault = lambda handler: handler.reply(200, MAINTENANCE)
    said = msrs(*ONE_REPORT, exit=2).stderr
    assert "Down for maintenance" in said and "PJM_PASSWORD" not in said


@pytest.mark.slow
@pytest.mark.parametrize("start", [b"HTTP/1.0 200 OK\r\nX-Slow: ", b"HTTP/1.0 200 OK\r\n\r\n"], ids=["header", "body"])
def test_a_reply_that_drips_ends_at_the_deadline(msrs, pjm, monkeypatch, start):
    def drip(handler):
        with suppress(OSError):
            for text in [start, *[b"x"] * 100]:
                handler.wfile.write(text)
                time.sleep(0.1)
        return True

    monkeypatch.setattr("msrs.fetching.http.DEADLINE_SECONDS", 1)
    pjm.fault = times(1, drip)
    assert "had not ended after 1 seconds" in msrs(*ONE_REPORT, exit=1).stdout


def test_the_training_system_has_its_own_cookie_hosts_and_database(msrs, pjm, monkeypatch):
    pjm.cookie = "pjmauthtrain"
    assert "in training.duckdb" in msrs(*ONE_REPORT, "--training").stdout
    assert not msrs.db.exists()

    from msrs.fetching.downloads.client import Msrs

    for name in ("MSRS_SSO_URL", "MSRS_DOWNLOAD_URL"):
        monkeypatch.delenv(name)
    client = Msrs(USERNAME, PASSWORD, is_training=True)
    assert (client._sso, client._reports) == ("https://ssotrain.pjm.com", "https://msrsapptrain.pjm.com")


@pytest.fixture
def secure(pjm, monkeypatch, tmp_path_factory):
    """A stand-in over TLS that demands the member's certificate. Yields the folder of the certificates."""
    folder = tmp_path_factory.mktemp("certificates")
    with stand_in(write_certificates(folder)) as server:
        server.reports = pjm.reports
        for name in ("MSRS_SSO_URL", "MSRS_DOWNLOAD_URL"):
            monkeypatch.setenv(name, server.address)
        for name in ("CURL_CA_BUNDLE", "REQUESTS_CA_BUNDLE", "SSL_CERT_FILE"):
            monkeypatch.delenv(name, raising=False)
        monkeypatch.setenv("PJM_CERTIFICATE", str(folder / "member.pfx"))
        monkeypatch.setenv("PJM_CERTIFICATE_PASSWORD", FILE_PASSWORD)
        yield folder


@pytest.mark.parametrize(
    ("name", "trusted_by"), [("member.pfx", "SSL_CERT_FILE"), ("member.pem", "REQUESTS_CA_BUNDLE")]
)
def test_a_certificate_with_a_password_signs_in_and_leaves_no_key(msrs, secure, monkeypatch, name, trusted_by):
    # OpenSSL takes the system's certificates from SSL_CERT_FILE.
    monkeypatch.setenv(trusted_by, str(secure / "authority.pem"))
    monkeypatch.setenv("PJM_CERTIFICATE", str(secure / name))
    monkeypatch.setattr(tempfile, "tempdir", str(msrs.folder))
    msrs(*ONE_REPORT)
    assert stored(msrs) == [("1ACh", "ACME")]
    left = b"".join(path.read_bytes() for path in msrs.folder.rglob("*") if path.is_file())
    assert b"PRIVATE KEY" not in left and FILE_PASSWORD.encode() not in left


def test_what_stops_a_secure_connection_is_named(msrs, secure, monkeypatch):
    assert "to MSRS: self-signed certificate in certificate chain. If your network" in msrs(*ONE_REPORT, exit=2).stderr
    with monkeypatch.context() as without:
        without.setenv("SSL_CERT_FILE", str(secure / "authority.pem"))
        without.delenv("PJM_CERTIFICATE")
        # The server's alert may be overtaken by its closing the connection.
        assert re.search("check PJM_CERTIFICATE|the connection failed", msrs(*ONE_REPORT, exit=2).stderr)
    monkeypatch.setenv("PJM_CERTIFICATE_PASSWORD", "a wrong one")
    said = msrs(*ONE_REPORT, exit=2).stderr
    assert "member.pfx could not be opened" in said and "a wrong one" not in said
