"""`msrs gaps`: every error and warning, with its runs of hours and days folded."""

import json

import pytest

from starting_points import ACCOUNTS, PEAK_LOADS, built_once, listed, load_network, load_peak

POSITIONS = "customer_code,market,interval_start_utc,interval_minutes,pnode_id,kind,mw\n"
PRICES = "market,interval_start_utc,interval_minutes,pnode_id,energy_price,congestion_price,loss_price\n"


def hours(template, *hour_endings):
    """A line for each hour of a summer day, on which hour ending 1 starts at 04:00 UTC."""
    return "".join(template.format(f"{hour + 3:02}") + "\n" for hour in hour_endings)


@built_once
def load_every_gap(msrs):
    files = {
        "accounts": ACCOUNTS,
        "loads": "start_date,end_date,customer_code,zone,area,peak_load_mw\n"
        "2024-04-01,2024-04-03,ACME,DOM,,1\n2024-04-06,2024-04-06,ACME,DOM,,1\n2024-04-01,2024-04-02,BOLT,ATSI,OE,1\n",
        "rates": "start_date,end_date,zone,annual_rate\n2024-04-01,2024-04-02,ATSI,366\n",
        "low": "date,zone,area,multiplier,daily_rate\n2024-04-01,ATSI,OE,1,1\n",
        "owners": "date,zone,customer_code,revenue_share,is_exempt\n"
        "2024-04-01,PPL,ACME,0.6,true\n2024-04-01,PPL,BOLT,0.400002,false\n"
        "2024-04-02,PPL,ACME,0.6,false\n2024-04-02,PPL,BOLT,0.400001,false\n",
        "totals": "date,zone,total_charge\n2024-04-01,PPL,100\n",
        "trades": "date,transaction_id,buyer,seller,location,mw,price\n"
        "2024-04-01,7,FAR,OTHER,RTO,1,1\n2024-04-01,8,ACME,FAR,RTO,-1,1\n",
        "deficiencies": "start_date,end_date,customer_code,zone,deficiency_mw\n2015-07-30,2015-07-31,ACME,PPL,1\n"
        "2015-08-01,2015-08-01,ACME,PPL,1\n",
        "positions": POSITIONS
        + hours("ACME,DA,2024-06-01 {}:00,60,1,decrement,1", 1, 2, 3, 7)
        + hours("ACME,DA,2024-06-02 {}:00,60,2,demand,0", 1, 4)
        + hours("BOLT,RT,2024-06-03 {}:05,5,2,generation,1", 1)
        + hours("BOLT,DA,2024-06-03 {}:00,60,3,generation,0", 1),
        "prices": PRICES
        + hours("RT,2024-06-01 {}:00,60,1,1,1,1", 1, 2, 3, 7)
        + hours("DA,2024-06-01 {}:00,60,1,1,,1", 1, 2, 3, 7)
        + hours("RT,2024-06-03 {}:00,60,2,1,1,1", 1),
    }
    msrs("load", *(msrs.write(f"{name}.csv", text) for name, text in files.items()))


def test_daily_gaps_name_the_input_and_fold_runs_of_days(msrs):
    load_every_gap(msrs)
    result = msrs("gaps", "--end", "2024-04-30", "--format", "csv", exit=1)
    assert listed(result, "severity", "code", "report", "date", "end_date", "customer_code") == [
        "error,no_commitments,LMTstFlCh,2015-07-30,2015-07-31,ACME",
        "error,no_network_rate,NITSCh,2024-04-01,2024-04-03,ACME",
        "error,no_peak_load,NITSCr,2024-04-01,2024-04-01,ACME",
        "error,no_zone_total,NITSCr,2024-04-02,2024-04-02,ACME",
        "error,no_zone_total,NITSCr,2024-04-02,2024-04-02,BOLT",
        "error,no_network_rate,NITSCh,2024-04-06,2024-04-06,ACME",
        "warning,after_format_end,LMTstFlCh,2015-08-01,2015-08-01,ACME",
        "warning,negative_amount,NUSCTChCr,2024-04-01,2024-04-01,ACME",
        "warning,transaction_without_account,NUSCTChCr,2024-04-01,2024-04-01,",
        "warning,shares_above_one,NITSCr,2024-04-01,2024-04-01,",
        "warning,no_low_voltage_rate,LVNITSCh,2024-04-02,2024-04-02,BOLT",
        "warning,peak_load_hole,LVNITSCh,2024-04-04,2024-04-05,ACME",
        "warning,peak_load_hole,NITSCh,2024-04-04,2024-04-05,ACME",
    ]
    assert "No network rate for zone DOM: load network_rates" in listed(result, "message")
    assert result.stderr == "6 errors, 6 warnings.\n"


def test_hourly_gaps_name_the_node_and_fold_runs_of_hours(msrs):
    load_every_gap(msrs)
    found = json.loads(msrs("gaps", "--month", "2024-06", "--format", "json", exit=1).stdout)
    or_zero = (
        "load positions. Only if there was none, load this row under the header "
        "customer_code,market,start_date,end_date,pnode_id,kind,mw: "
    )
    assert [(gap["severity"], gap["date"], gap["message"]) for gap in found if gap["report"] == "CongCh"] == [
        (
            "error",
            "2024-06-01",
            "No DA congestion price for node 1 in HE 01-03, 07: load prices, or run `msrs fetch prices`",
        ),
        (
            "error",
            "2024-06-02",
            f"No RT quantity for demand at node 2 in HE 01, 04: {or_zero}ACME,RT,2024-06-02,2024-06-02,2,demand,0",
        ),
        (
            "error",
            "2024-06-03",
            f"No RT quantity for generation at node 3 in HE 01: {or_zero}BOLT,RT,2024-06-03,2024-06-03,3,generation,0",
        ),
        (
            "error",
            "2024-06-03",
            "Some five-minute rows are absent (missing_intervals) for generation at node 2 in HE 01: load positions",
        ),
        (
            "warning",
            "2024-06-02",
            "A hole in DA demand at node 2 in HE 02-03: load positions, or a row of 0 for those days if there was none",
        ),
        (
            "warning",
            "2024-06-03",
            "Five-minute quantities took the hourly congestion price of node 2 in HE 01: load five-minute prices"
            ", or run `msrs fetch prices`",
        ),
    ]
    assert {gap["report"] for gap in found if gap["code"] == "no_price"} == {"CongCh", "ImplCongLoss"}


def test_warnings_alone_exit_0_and_a_table_has_one_line_for_all_reports(msrs):
    load_network(msrs)
    assert msrs("gaps").stdout == "No gaps.\n"
    load_peak(msrs, "2024-04-07", 1)
    *_, line, summary = msrs("gaps", "--account", "ACME").stdout.splitlines()
    assert line.split()[:5] == ["warning", "2024-04-04", "to", "2024-04-06", "ACME"]
    assert line.split()[-3:] == ["LVNITSCh,", "NITSCh", "peak_load_hole"]
    assert summary == "0 errors, 1 warning."


def test_a_refusal_names_twenty_gaps_and_counts_the_rest(msrs):
    load_network(msrs)
    rows = "".join(f"2024-04-01,2024-04-01,ACME,Z{zone},1\n" for zone in range(23))
    msrs("load", msrs.write("zones.csv", PEAK_LOADS + rows))
    message = msrs("report", "NITSCh", "--format", "xml", exit=1).stderr
    assert message.count("No network rate") == 20
    assert "... and 3 more" in message
    assert "No complete day comes before" in message


@pytest.mark.slow
def test_totals_count_the_warnings_and_close_prints_them(msrs):
    load_network(msrs)
    clean = msrs("totals").stdout
    assert "The inputs cover 2024-04-01 to 2024-04-03." in clean
    assert "only of the line items that msrs calculates" in clean
    assert "warning" not in clean + msrs("close", "2024-04").stderr

    rows = hours("ACME,DA,2024-04-01 {}:00,60,1,demand,0", 1, 2) + hours("ACME,RT,2024-04-01 {}:00,60,1,demand,0", 1, 2)
    msrs("load", msrs.write("positions.csv", POSITIONS + rows))
    doubtful = msrs("totals").stdout
    assert "The inputs cover 2024-04-01 to 2024-04-03 (peak_loads); 2024-04-01 (positions)." in doubtful
    assert "1 warning may affect these totals" in doubtful
    assert "warning" not in msrs("totals", "--account", "BOLT").stdout + msrs("totals", "--version", "closed").stdout
    assert "2024-04-02 to 2024-04-03, ACME: No positions outside 2024-04-01" in msrs("close", "2024-04").stderr


@pytest.mark.slow
def test_a_version_label_names_the_months_that_it_leaves_out(msrs):
    load_network(msrs)
    load_peak(msrs, "2024-05-02", 1)
    for _ in ("live", "closed"):
        result = msrs("totals", "--version", "20240401.000", "--format", "csv")
        assert set(listed(result, "month")) == {"2024-04"}
        assert "Left out, since version 20240401.000 is of another month: 2024-05." in result.stderr
        msrs("close", "2024-04")
