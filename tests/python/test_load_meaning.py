"""Nothing that changes a number's meaning is ignored: deals, flags, units, lengths and the ranks of prices."""

import pytest

from loading import METER, PEAK_LOADS, POSITIONS, load, refusal, rows, stored, workbook

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

DEALS = "deal,customer_code,market,interval_start_utc,pnode_id,kind,mw\n"
DEAL = ",ACME,DA,2024-01-02 05:00,1,purchase,"
LENGTHS = "interval_minutes, count(*), sum(mw * interval_minutes)::integer // 60 from positions group by 1"
NSPL = ["--map", "NSPL=peak_load_mw"]


def meter(minutes, value=12, name="mw"):
    """Rows that start so many minutes after 05:00 UTC."""
    lines = (f"2024-01-02 {5 + each // 60:02}:{each % 60:02},{value}\n" for each in minutes)
    return f"interval_start_utc,{name}\n" + "".join(lines)


def test_two_deals_of_one_key_are_two_things_until_a_flag_says_what_they_are(msrs):
    text = f"{DEALS}A{DEAL}25\nB{DEAL}25\n"
    message = refusal(msrs, text)
    assert all(each in message for each in ("line 3 and in.csv, line 2", "deal: B against A", "--sum", "--where"))
    assert stored(msrs, text, "mw from positions", "--sum") == ["50.000000"]
    assert stored(msrs, text.replace("purchase", "demand"), "min(mw) from positions", "--ignore", "Deal", "--keep") == [
        "25.000000"
    ]
    assert "mw: 26.000000 against 25" in refusal(msrs, f"{DEALS}A{DEAL}25\nB{DEAL}26\n", "--ignore", "deal")


def test_deals_are_told_apart_and_added_up_across_the_files_of_a_command(msrs):
    load(msrs, POSITIONS)
    files = [msrs.write(f"{deal}.csv", f"{DEALS}{deal}{DEAL}25\n") for deal in "AB"]
    assert "B.csv, line 2 and A.csv, line 2" in msrs("load", *files, exit=2).stderr
    assert "same bytes" in msrs("load", "A.csv", msrs.write("copy.csv", f"{DEALS}A{DEAL}25\n"), "--sum", exit=2).stderr
    msrs("load", *files, "--sum")
    assert rows(msrs, "mw from positions") == ["50.000000"]
    assert "B.csv gave for another deal" in msrs("load", "A.csv", exit=2).stderr
    assert "load all of them again" in refusal(msrs, POSITIONS + f"{DEAL[1:]}30\n")
    msrs("load", msrs.write("A.csv", DEALS), "--replace")
    assert rows(msrs, "mw from positions") == ["25.000000"]


def test_a_sum_is_rounded_once_and_holds_to_its_limit_and_its_other_columns(msrs):
    retail = "date,customer_code,zone,peak_load_kw\n" + "2024-01-02,ACME,PSEG,0.0004\n" * 10
    assert stored(msrs, retail, "peak_load_mw from peak_loads", "--sum") == ["0.000004"]
    assert "too large" in refusal(msrs, PEAK_LOADS + "2024-01-02,ACME,PSEG,600000\n" * 2, "--sum", "--set", "uom=mw")
    sales = "date,transaction_id,buyer,seller,location,mw,price\n2024-01-02,1,A,B,RTO,1,5\n2024-01-02,1,A,B,RTO,1,6\n"
    assert "price: 6" in refusal(msrs, sales, "--sum")


def test_the_two_hours_that_autumn_calls_2_are_not_added_up(msrs):
    text = "date,hour_ending,dst,mw\n2024-11-03,1,N,1\n2024-11-03,2,N,1\n2024-11-03,2,Y,1\n2024-11-03,3,N,1\n"
    assert "line 4: 2024-11-03 has hour 2 twice" in refusal(msrs, text, *METER, "--sum")


def test_hour_2_of_that_day_is_counted_for_each_series(msrs):
    def autumn(*hours_and_nodes):
        rows = "".join(f"ACME,DA,2024-11-03,{each},demand,1\n" for each in hours_and_nodes)
        return f"customer_code,market,date,hour_ending,pnode_id,kind,mw\n{rows}"

    one_is_marked = autumn("1,7", "2,7", "2,7", "3,7", "1,8", "2,8", "2*,8", "3,8")
    assert "line 4: 2024-11-03 has hour 2 twice" in refusal(msrs, one_is_marked, "--sum")
    assert stored(msrs, autumn("2,7", "2,8"), "pnode_id, hour(interval_start_utc) from positions") == ["7 5", "8 5"]
    revised = "market,date,hour_ending,pnode_id,congestion_price,price_version\n"
    revised += "DA,2024-11-03,2,7,1,1\nDA,2024-11-03,2,7,3,2\n"
    assert stored(msrs, revised, "congestion_price::integer from prices") == ["3"]


@pytest.mark.parametrize("header", ["Energy", "Energy,Loss", "market,pnode_id,Energy", "pnode_id,Reading"])
def test_a_meter_file_does_not_pass_for_prices_or_nodes(msrs, header):
    cells = ",".join({"market": "RT"}.get(name, "1") for name in header.split(","))
    assert "positions" in refusal(msrs, f"Interval Start,{header}\n2024-01-02T05:00Z,{cells}\n", *METER)


def test_a_set_for_one_file_leaves_the_others_of_its_command_alone(msrs):
    prices = msrs.write("prices.csv", "datetime_beginning_utc,pnode_id,congestion_price_da\n2024-01-02 05:00,7,1\n")
    ledger = msrs.write("ledger.csv", "line_item,ledger_account\n1100,5010\n")
    load(msrs, meter([0]), prices, ledger, *METER)
    assert rows(msrs, "holds from store.files") == ["accounts", "ledger_accounts", "positions", "prices"]


def test_a_flag_that_no_file_uses_is_named(msrs):
    flags = ["--set", "uom=kw", "--ignore", "stamp", "--sum"]
    notices = load(msrs, "date,zone,annual_rate\n2024-01-02,PSEG,1\n", *flags).stderr
    assert all(f"No file had a use for {flag}" in notices for flag in ("--set uom=kw", "--ignore stamp", "--sum"))


def test_a_mapped_column_outranks_the_one_that_has_the_name(msrs):
    text = "interval_start_utc,mw,Adjusted\n2024-01-02 05:00,1,2000\n"
    assert stored(msrs, text, "mw from positions", *METER, "--map", "Adjusted=kw", "--ignore", "*") == ["2.000000"]


@pytest.mark.parametrize(
    ("heading", "row", "options"),
    [
        ("NSPL", "2500", [*NSPL, "--set", "uom=kW"]),
        ("peak_load_mw", "2500", ["--set", "uom=kw"]),
        ("Daily Peak Load (kW)", "2500", []),
        ("NSPL,UOM", "2500,KW", NSPL),
        ("NSPL,Unit", "2500,kilowatts", NSPL),
        ("NSPL\n,,,(kW)", "2500", NSPL),
        ("peak_load_mw\n,,,MW", "2.5", []),
    ],
)
def test_a_unit_counts_wherever_it_stands(msrs, heading, row, options):
    text = f"date,customer_code,zone,{heading}\n2024-01-02,ACME,PSEG,{row}\n"
    assert stored(msrs, text, "peak_load_mw from peak_loads", *options) == ["2.500000"]


def test_each_column_of_mw_has_its_own_unit(msrs):
    text = (
        "date,customer_code,resource_id,auction,cleared_mw,daily_price,make_whole_kw\n2024-01-02,ACME,1,BRA,5,9,500\n"
    )
    assert stored(msrs, text, "cleared_mw, make_whole_mw from capacity_awards") == ["5.000000 0.500000"]
    assert stored(msrs, meter([0, 5], 1000, "Wh"), "distinct mw from positions", *METER) == ["0.012000"]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (meter([0], name="Usage (Wh)"), [*METER, "--map", "Usage (Wh)=kwh"], "read wh as kwh"),
        (meter([0], name="Usage (K Wh)"), [*METER, "--map", "Usage (K Wh)=wh"], "read kwh as wh"),
        (meter([0], name="Usage (GWh)"), [*METER, "--map", "Usage (GWh)=mwh"], "read gwh as mwh"),
        (meter([0], name="Load (MW)"), [*METER, "--map", "Load (MW)=mw", "--set", "uom=kw"], "expected mw"),
        (meter([0], name="kwh\n,MWh"), METER, "found kwh or mwh"),
        (PEAK_LOADS + "2024-01-02,ACME,PSEG,1\n", ["--set", "uom=kwh"], "expected MW or kW"),
        ("date,zone,$/kW-year\n2024-01-02,PSEG,1\n", ["--map", "$/kW-year=annual_rate"], "--scale '$/kW-year=?'"),
        ("Date,HE (GMT),MW\n2024-01-02,5,1\n", [*METER, "--map", "HE (GMT)=hour_ending"], "says UTC"),
        ("Date,HE,MW\n,UTC,MW\n2024-01-02,5,1\n", METER, "says UTC"),
        ("All times are GMT\nDate,HE,MW\n2024-01-02,5,1\n", METER, "says UTC"),
        ("Interval ending\nDate,Time,MW\n2024-01-02,05:00,1\n", METER, "? interval_start or interval_end"),
        ("Date,HE,MW\n,EPT,kVA\n2024-01-02,5,1\n", METER, 'found "kVA"'),
        (meter([0]), [*METER, "--set", "uom=1000 kWh"], "--set uom"),
        ("date,zone,$/MW-day\n2024-01-02,PSEG,1\n", ["--map", "$/MW-day=annual_rate"], "In $/MW-year"),
        ("interval_start_utc,HE,mw\n2024-01-02,1,5\n2024-01-02,2,5\n", METER, "line 2, HE"),
        ("Date,HE,MW,Time Zone\n2024-01-02,5,1,Central\n", METER, "time_zone=CPT"),
        ("datetime_beginning_ept,mw\n2024-01-02T05:00:00Z,1\n", METER, "line 2, datetime_beginning_ept"),
        ("Local Time,mw\n2024-01-02 05:00+00:00,1\n", METER, "marked as UTC"),
    ],
)
def test_a_heading_that_contradicts_its_use_is_refused(msrs, text, options, cause):
    assert cause in refusal(msrs, text, *options)


def test_a_unit_in_a_title_stops_the_load_only_if_it_would_change_the_numbers(msrs):
    options = [*METER, "--map", "Load=mw"]
    assert "--set uom=kwh" in refusal(msrs, "Usage in kWh\n" + meter([0], name="Load"), *options)
    assert "--set uom=mwh" in refusal(msrs, "Usage in MWh\n" + meter([0, 5], name="Load"), *options)
    assert "--set uom=kw" in refusal(msrs, workbook(kW=["date,HE1", "2024-01-02,1"]), *METER)
    for title, name in [("Usage in MWh", "Load"), ("Priced in $/kWh", "Load"), ("Converted from kWh", "MW")]:
        result = load(msrs, f"{title}\n" + meter([0], name=name), *METER, "--map", f"{name}=mw")
        assert result.exit_code == 0 and "RT 12 MWh" in result.stdout


@pytest.mark.parametrize(
    ("minutes", "expected"),
    [
        ([0, 15, 30, 45], "5 12 12"),
        ([0, 15, 30, 60, 75], "5 15 15"),
        ([0, 30, 60, 90], "5 24 24"),
        ([0, 15, 30], "5 3 3"),
        ([0, 15, 30, 35], "5 4 4"),
        ([0, 60], "60 2 24"),
    ],
)
def test_a_series_takes_its_length_from_its_spacing(msrs, minutes, expected):
    assert stored(msrs, meter(minutes), LENGTHS, *METER) == [expected]


def test_a_series_takes_its_length_from_all_files_of_the_command(msrs):
    load(msrs, meter([60], 1000, "kwh"), msrs.write("before.csv", meter(range(0, 60, 5), 1000, "kwh")), *METER)
    assert rows(msrs, "distinct interval_minutes, mw from positions") == ["5 12.000000"]
    hours = msrs.write("hours.csv", meter([120, 180]))
    assert "hours.csv, line 2" in msrs("load", "before.csv", hours, *METER, exit=2).stderr


def test_a_correction_has_the_length_of_what_it_corrects(msrs):
    load(msrs, meter(range(0, 120, 5)), *METER)
    assert stored(msrs, meter([0], 24), LENGTHS, *METER, "--keep") == ["5 24 25"]
    assert stored(msrs, meter([0, 15, 30, 45], 24), LENGTHS, *METER, "--keep") == ["5 24 28"]
    assert stored(msrs, meter([0, 60], 1), LENGTHS, *METER, "--keep") == ["5 24 28", "60 2 2"]


def test_quarter_hours_loaded_again_are_still_quarter_hours(msrs):
    for _ in range(2):
        assert stored(msrs, meter(range(0, 180, 15), 3000, "kwh"), LENGTHS, *METER) == ["5 36 36"]
    assert "interval_minutes" in refusal(msrs, meter([15], 6000, "kwh"), *METER)
    assert stored(msrs, meter([15], 6000, "kwh"), LENGTHS, *METER, "--keep", "--set", "interval_minutes=15") == [
        "5 36 39"
    ]


@pytest.mark.parametrize("name", ["End", "Stop", "End Time", "endTime", "interval_end_utc"])
def test_an_end_gives_the_length_under_any_usual_name(msrs, name):
    text = f"interval_start_utc,{name},kwh\n2024-01-02 05:00,2024-01-02 05:14:59,3000\n"
    assert stored(msrs, text, LENGTHS, *METER) == ["5 3 3"]
    assert f"line 2, {name}" in refusal(msrs, text.replace("05:14:59", "07:00"), *METER)


def test_an_end_and_a_length_must_agree(msrs):
    text = "interval_start_utc,End,interval_minutes,mw\n2024-01-02 05:00,2024-01-02 06:00,5,1\n"
    assert "line 2, interval_minutes" in refusal(msrs, text, *METER)


FEEDS = {
    "unverified": "total_lmp_rt,congestion_price_rt,marginal_loss_price_rt\n{row},13,2,1",
    "daily": "system_energy_price_rt,version_nbr\n{row},20,1",
    "reposted": "system_energy_price_rt,version_nbr\n{row},30,2",
    "verified": "system_energy_price_rt,system_energy_price_da\n{row},40,1",
    "own": "market,energy_price\n{row},RT,50",
}


def feed(msrs, name):
    return msrs.write(f"{name}.csv", "datetime_beginning_utc,pnode_id," + FEEDS[name].format(row="2024-01-02 05:00,7"))


def real_time_price(msrs):
    return msrs.sql("select energy_price::integer from prices where market = 'RT'")


def test_a_price_of_a_lower_rank_never_replaces_a_higher(msrs):
    steps = [("unverified", 10), ("reposted", 30), ("daily", 30), ("unverified", 30), ("verified", 40)]
    before = None
    for name, price in [*steps, ("reposted", 40), ("own", 50), ("unverified", 10)]:
        notices = msrs("load", feed(msrs, name)).stderr
        assert real_time_price(msrs) == [(price,)]
        assert ("Left out 1 price" in notices) == (price == before)
        before = price


def test_prices_rank_within_one_command_too(msrs):
    assert "Left out 3 prices" in msrs("load", *(feed(msrs, name) for name in FEEDS if name != "own")).stderr
    assert real_time_price(msrs) == [(40,)]


def test_day_ahead_prices_are_hourly_in_a_five_minute_file(msrs):
    text = "datetime_beginning_utc,pnode_id,congestion_price_rt,congestion_price_da\n"
    text += "2024-01-02 05:05,7,1,9\n2024-01-02 05:10,7,2,9\n"
    assert stored(msrs, text, "market, minute(interval_start_utc), interval_minutes from prices") == [
        "DA 0 60",
        "RT 5 5",
        "RT 10 5",
    ]


def test_a_nodes_hourly_and_five_minute_prices_load_together(msrs):
    files = {"hours.csv": [0, 60], "fives.csv": range(0, 60, 5)}
    names = [msrs.write(name, meter(minutes, len(minutes), "congestion_price_rt")) for name, minutes in files.items()]
    msrs("load", *names, "--set", "pnode_id=7")
    assert rows(msrs, "interval_minutes, count(*) from prices group by 1") == ["5 12", "60 2"]


def test_a_load_prints_each_files_days_and_its_mwh_or_largest_mw(msrs):
    peaks = msrs.write("peaks.csv", PEAK_LOADS + "2024-01-02,ACME,PSEG,1500.5\n2024-01-09,ACME,PSEG,2\n")
    lines = [" ".join(line.split()) for line in load(msrs, meter([0, 5], 3), peaks, *METER).stdout.splitlines()]
    assert "in.csv positions ACME 2 0 0 2024-01-02 2024-01-02 1 RT 0.5 MWh of demand" in lines
    assert "peaks.csv peak_loads ACME 2 0 0 2024-01-02 2024-01-09 2 largest 1,500.5 MW" in lines


def test_an_account_cannot_be_renamed_away_from_its_sales(msrs):
    sales = "date,transaction_id,buyer,seller,location,mw,price\n2024-01-02,1,OTHER,{},RTO,1,5\n"
    load(msrs, sales.format("ACME"), name="sales.csv")
    renamed = "customer_id,customer_code\n1,APEX\n"
    assert "sales.csv, line 2, seller: ACME" in refusal(msrs, renamed)
    assert load(msrs, renamed, msrs.write("sales.csv", sales.format("APEX"))).exit_code == 0
