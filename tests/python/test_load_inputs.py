"""Which input a file holds, the rules of each, and prices as Data Miner and gridstatus save them."""

import re
from dataclasses import fields

import pytest

import scenarios
from loading import ACCOUNTS, METER, PEAK_LOADS, POSITIONS, PRICES, load, refusal, rows, stored
from msrs.project import ROOT

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

ALL_PRICES = "market, interval_start_utc, interval_minutes, pnode_id, energy_price, congestion_price, loss_price"
TRANSACTIONS = "transaction_id,market,interval_start_utc,kind,buyer,seller,source_pnode_id,sink_pnode_id,mw\n"


def test_every_input_is_told_from_its_columns_whatever_the_file_is_called(msrs):
    inputs = scenarios.generate(1)
    scenarios.write_csv(inputs, msrs.folder / "in")
    for number, path in enumerate(sorted((msrs.folder / "in").iterdir(), reverse=True)):
        path.rename(path.with_name(f"{number}.csv"))
    msrs("load", "in", "--set", "sign=keep")
    expected = {field.name: len(getattr(inputs, field.name)) for field in fields(inputs)}
    assert dict(msrs.sql("select holds, added from store.files")) == expected


def test_templates_load_cleanly_and_never_overwrite_work(msrs):
    msrs("templates", "new")
    assert msrs("load", "new").stderr == ""
    empty = "select name from meta.inputs except select holds from store.files where added > 0 order by all"
    # Their examples would change the user's own journal, costs and loads.
    assert msrs.sql(empty) == [("cost_components",), ("ledger_accounts",), ("mappings",)]
    msrs.write("new/accounts.csv", ACCOUNTS)
    assert "accounts.csv" in msrs("templates", "new", exit=2).stderr
    assert (msrs.folder / "new/accounts.csv").read_text() == ACCOUNTS


def test_a_tie_is_refused_until_as_decides_it(msrs):
    text = "date,zone,annual_rate,total_charge\n2024-01-02,PSEG,1,2\n"
    message = refusal(msrs, text)
    assert "network_rates" in message and "zone_charge_totals" in message and "--as" in message
    assert load(msrs, text, "--as", "zone_charge_totals", "--ignore", "annual_rate").exit_code == 0
    assert rows(msrs, "total_charge from zone_charge_totals") == ["2.00"]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("date,customer_code,peak_load_mw\n2024-01-02,ACME,1\n", [], "--set zone=?"),
        ("customer_id,date,customer_code,zone,area\n1,2024-01-02,ACME,ATSI,OE\n", [], "needs the column"),
        ("date,zone,Zone,total_charge\n2024-01-02,A,B,1\n", [], "twice"),
        ("apples,pears\n1,2\n", [], "do not tell which input"),
        (PEAK_LOADS, ["--as", "peakloads"], "Nearest: peak_loads"),
        (PEAK_LOADS, ["--map", "Region=area"], 'no file has a column "Region"'),
        (PEAK_LOADS, ["--set", "aera=OE"], "Nearest: area"),
        (PEAK_LOADS, ["--set", "area"], "COLUMN=VALUE"),
        ("date,zone,peak_load_mw\n2024-01-02,PSEG,1\n", ["--set", "customer_code=NOBODY"], "--set customer_code"),
        ("note\nhello\n", ["--as", "accounts", "--set", "customer_id=5", "--set", "customer_code=X"], "columns"),
        ("date,HE1\n2024-01-02,1\n", [*METER, "--set", "interval_start_utc=2024-01-02"], "column per hour"),
    ],
)
def test_wrong_columns_and_options_are_refused_by_name(msrs, text, options, cause):
    assert cause in refusal(msrs, text, *options)


def test_a_utilitys_file_loads_with_map_and_set(msrs):
    text = "Meter,Day,Hr,Usage\nM1,1/2/2024,1,1500\n"
    maps = ["--map", "Day=date", "--map", "hr=hour_ending", "--map", "Usage=kwh"]
    columns = "customer_code, market, interval_start_utc, interval_minutes, pnode_id, kind, mw from positions"
    assert stored(msrs, text, columns, *METER, *maps) == ["ACME RT 2024-01-02 05:00:00 60 51297 demand 1.500000"]


def test_set_gives_way_to_the_files_own_column_with_a_notice(msrs):
    assert "its own zone" in load(msrs, PEAK_LOADS + "2024-01-02,ACME,PSEG,1\n", "--set", "zone=DOM").stderr
    assert rows(msrs, "zone from peak_loads") == ["PSEG"]


def test_zones_take_their_report_names_and_a_strange_one_gets_a_notice(msrs):
    names = (
        "AECO/AE APS/AP BGE/BC COMED/CE JCPL/JC METED/ME PECO/PE PENELEC/PN PEPCO/PEP PPL/PL PSEG/PS DOM/dom MARS/Mars"
    )
    pairs = [pair.split("/") for pair in names.split()]
    result = load(msrs, PEAK_LOADS + "".join(f"2024-01-02,birch,{other},1\n" for _, other in pairs))
    assert 'kept "MARS", not known' in result.stderr
    assert rows(msrs, "zone from peak_loads") == sorted(name for name, _ in pairs)
    assert rows(msrs, "customer_code from accounts") == ["ACME", "Birch"]


def test_twenty_problems_of_a_file_are_listed_and_the_rest_counted(msrs):
    lines = refusal(msrs, PEAK_LOADS + "\n" + "never,ACME,PSEG,1\n" * 23).splitlines()
    assert lines[0].startswith('in.csv, line 3, date: found "never", expected a date')
    assert lines[19].startswith("in.csv, line 22,")
    assert lines[20:] == ["... and 3 more problems", "Nothing was stored."]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (POSITIONS + "ACME,RT,2024-01-02,1,increment,0\nACME,RT,2024-01-02,1,decrement,1\n", "line 3, mw"),
        (POSITIONS + "ACME,RT,2024-01-02,1,load,1\n", "line 2, kind"),
        (TRANSACTIONS + "T,RT,2024-01-02,up_to_congestion,OTHER,,1,2,1\n", "line 2, mw"),
        (TRANSACTIONS + "T,DA,2024-01-02,export,OTHER,,1,2,1\n", "line 2, seller"),
        (PRICES + "DA,2024-01-02,1,,\n", "at least one"),
        ("customer_id,customer_code\n3,acme\n", "same customer_code"),
    ],
)
def test_a_row_that_breaks_a_rule_of_its_input_is_refused(msrs, text, cause):
    message = refusal(msrs, text)
    assert cause in message and len(re.findall(r"(?m)^in\.csv, line", message)) == 1


def test_a_transactions_hour_must_agree_with_its_stored_rows(msrs):
    load(msrs, TRANSACTIONS + "T,DA,2024-01-02 05:00,bilateral,ACME,OTHER,1,2,1\n", name="da.csv")
    message = refusal(msrs, TRANSACTIONS + "T,RT,2024-01-02 05:05,bilateral,ACME,,1,2,1\n")
    assert "in.csv, line 2 and da.csv, line 2" in message and "seller" in message


def test_a_peak_load_without_an_area_is_refused_beside_a_stored_one_with_an_area(msrs):
    load(msrs, "date,customer_code,zone,area,peak_load_mw\n2024-01-02,ACME,ATSI,OE,1\n", name="areas.csv")
    assert "count twice" in refusal(msrs, PEAK_LOADS + "2024-01-02,ACME,ATSI,1\n")


def test_a_zones_total_is_taken_from_a_statement_only_when_asked(msrs):
    statement = next((ROOT / "demo/statements").glob("*_NITSCr.csv"))
    msrs("load", statement)
    assert rows(msrs, "date from zone_charge_totals") == []
    msrs("load", statement, "--as", "zone_charge_totals")
    assert rows(msrs, "date, zone, total_charge from zone_charge_totals")[0] == "2014-11-01 ATSI 543214.87"


def test_a_data_miner_export_loads_by_its_utc_column_without_superseded_rows(msrs):
    result = load(
        msrs,
        "datetime_beginning_utc,datetime_beginning_ept,pnode_id,pnode_name,voltage,equipment,type,zone,"
        "system_energy_price_rt,total_lmp_rt,congestion_price_rt,marginal_loss_price_rt,row_is_current,version_nbr\n"
        "11/3/2024 5:00:00 AM,11/3/2024 1:00:00 AM,7,A HUB,,,HUB,,20,21,1,9e-06,True,1\n"
        "11/3/2024 6:00:00 AM,11/3/2024 1:00:00 AM,7,A HUB,,,HUB,,99,99,0,0,False,3\n"
        "11/3/2024 6:00:00 AM,11/3/2024 1:00:00 AM,7,A HUB,,,HUB,,30,28,-2,0,TRUE,2\n",
    )
    assert result.stderr == "in.csv: skipped 1 superseded row.\n"
    assert rows(msrs, f"{ALL_PRICES}, pnode_name, price_version from prices") == [
        "RT 2024-11-03 05:00:00 60 7 20.000000 1.000000 0.000009 A HUB 1",
        "RT 2024-11-03 06:00:00 60 7 30.000000 -2.000000 0.000000 A HUB 2",
    ]


@pytest.mark.parametrize(
    "header",
    [
        "datetime_beginning_utc,pnode_id,congestion_price_rt,congestion_price_da",
        "Interval Start,Location Id,Congestion RT,Congestion DA",
    ],
)
def test_a_row_of_the_verified_feed_is_two_prices(msrs, header):
    text = f"{header}\n2024-01-02T05:00:00Z,7,1,2\n2024-01-02T06:00:00Z,7,,3\n"
    assert stored(msrs, text, "market, congestion_price, line from prices") == [
        "DA 2.000000 2",
        "DA 3.000000 3",
        "RT 1.000000 2",
    ]


def test_gridstatus_prices_load_with_their_length(msrs):
    start = "2024-07-01 00:00:00-04:00"
    text = f"""Time,Interval Start,Interval End,Market,Location,Location Name,LMP,Energy,Congestion,Loss
{start},{start},2024-07-01 00:05:00-04:00,REAL_TIME_5_MIN,7,A HUB,6,1,2,3
{start},{start},2024-07-01 01:00:00-04:00,REAL_TIME_HOURLY,7,A HUB,6,1,2,3
{start},{start},2024-07-01 01:00:00-04:00,DAY_AHEAD_HOURLY,7,A HUB,6,1,2,3
"""
    assert stored(msrs, text, f"{ALL_PRICES} from prices") == [
        f"{market} 2024-07-01 04:00:00 {minutes} 7 1.000000 2.000000 3.000000"
        for market, minutes in [("DA", 60), ("RT", 5), ("RT", 60)]
    ]
