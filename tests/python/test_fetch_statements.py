"""`msrs fetch statements`, against a stand-in."""

import pytest

from msrs_stand_in import PASSWORD, SIGN_IN_PAGE, USERNAME, stand_in
from starting_points import listed
from statement_texts import any_statement, monthly_bill, network_statement, schedule_1a

APRIL = ("fetch", "statements", "--month", "2024-04")
ONE_REPORT = (*APRIL, "--report", "1ACh")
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
    pjm.reports["monthlybillingstatement-csvandxml"] = monthly_bill([(1320, "60.00"), (1100, ".00")]) + " * A note.\n"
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
    assert pjm.sessions == set()
    left = fetched.output.encode() + b"".join(path.read_bytes() for path in msrs.folder.rglob("*") if path.is_file())
    assert PASSWORD.encode() not in left
    assert b"secret-token" not in left


def test_a_report_of_one_day_at_a_time_with_an_ampersand_in_its_name(msrs, pjm):
    def report(query):
        if query["start"] != query["stop"]:
            return "The maximum date range downloadable for this report is 1 days."
        day = query["start"].replace("-", "/")
        return any_statement("Odds & Ends", ["4000.01", "4000.04", "1399.01"], [f"1,{day},1.00"], days=(day, day))

    pjm.reports["odds&ends(new)"] = report
    msrs(*APRIL, "--report", "Odds & Ends (New)")
    assert msrs.sql("select count(*), count(distinct date) from store.statement_days") == [(30, 30)]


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
        (SIGN_IN_PAGE, "asked to sign in again"),
        (schedule_1a(10, 20)[:-30], "cut off"),
        ("x" * 5000, "reply is over"),
        ("Try later", '"Try later"'),
    ],
    ids=["sign-in page", "cut short", "too large", "unknown"],
)
def test_a_bad_reply_stores_nothing_and_the_next_run_resumes(msrs, pjm, monkeypatch, body, cause):
    monkeypatch.setattr("msrs.fetching.http.LARGEST_REPLY", 4000)
    pjm.fault = lambda handler: handler.query.get("version") == "L" and handler.reply(200, body)
    assert cause in msrs(*ONE_REPORT, exit=2).stderr
    assert not msrs.db.exists()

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
        msrs(*ONE_REPORT, exit=2)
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
