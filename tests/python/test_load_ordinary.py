"""Files as utilities, spreadsheets and PJM write them load as they are."""

from datetime import date, time

import pytest

from loading import METER, PEAK_LOADS, load, refusal, rows, stored, workbook

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

FIRST, SECOND = "2024-01-02,ACME,PSEG,1000.5\n", "2024-01-03,ACME,PSEG,2\n"
STARTS = "interval_start_utc, interval_minutes, mw::integer from positions"
BIDS = "customer_code,market,interval_start_utc,{},kind,mw\nACME,DA,2024-01-02 05:00,{},demand,1\n"
NODE_LIST = """pnode_id,pnode_name,pnode_type,pnode_subtype,zone,voltage_level,effective_date,termination_date
7,OLD HUB,AGGREGATE,HUB,,,1/1/1997 12:00:00 AM,6/1/2020 12:00:00 AM
7,NEW HUB,AGGREGATE,HUB,,,6/1/2020 12:00:00 AM,12/31/9999 12:00:00 AM
8,MILL,BUS,LOAD,PS,13 KV,6/1/2020 12:00:00 AM,12/31/9999 12:00:00 AM
9,MILL,BUS,GEN,PS,13 KV,6/1/2020 12:00:00 AM,12/31/9999 12:00:00 AM
"""
SAVED = {
    "a totals row": f'{PEAK_LOADS}{FIRST}{SECOND}Total,,,"1,002.50"\n',
    "a totals row without a word": f"{PEAK_LOADS}{FIRST}{SECOND}\n,,,1002.5\n",
    "a totals row in a workbook": workbook(A=[PEAK_LOADS, FIRST, SECOND, ["", "", "Grand total:", 1002.5000000000001]]),
    "a row of units": f"{PEAK_LOADS},,,MW\n{FIRST}{SECOND}",
    "a row of no units": f"{PEAK_LOADS},,,-\n{FIRST}{SECOND}",
    "pages": f"Loads\n{PEAK_LOADS},,,MW\n{FIRST}Page 1 of 2\n\fLoads\n\ufeff{PEAK_LOADS},,,MW\n{SECOND}",
    "serial dates": PEAK_LOADS + FIRST.replace("2024-01-02", "45293") + SECOND.replace("2024-01-03", "45294.0"),
    "no empty cells at the end": f"{PEAK_LOADS.strip()},note\n{FIRST.strip()},checked\n{SECOND}",
}


@pytest.mark.parametrize("way", SAVED)
def test_an_ordinary_file_gives_the_rows_of_a_clean_one(msrs, way):
    assert stored(msrs, SAVED[way], "date, peak_load_mw from peak_loads") == [
        "2024-01-02 1000.500000",
        "2024-01-03 2.000000",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{PEAK_LOADS}{FIRST}Total,,,1002.5\n", 'line 3, peak_load_mw: found the total "1002.5", expected 1000.5'),
        (f"{PEAK_LOADS}{FIRST}Total,,,7\n{SECOND}", 'line 3, peak_load_mw: found the total "7"'),
        (f"{PEAK_LOADS}{FIRST},ACME,PSEG,1000.5\n", "line 3, date"),
        (f"{PEAK_LOADS.strip()},area\n{FIRST}", "line 2: the row is cut short"),
        (f"{PEAK_LOADS.strip()},note\n{SECOND.strip()},\n{FIRST[:-4]}", "line 3: the row is cut short"),
        ("Date,HE1,HE2,HE3,HE4,HE5\n2024-01-02,1,1,1,1,1\n", "--set customer_code=?"),
        ("Day,zone,Rate\n2024-01-02,PSEG,1\n", "do not tell which input"),
    ],
)
def test_what_only_looks_ordinary_is_refused(msrs, text, cause):
    assert cause in refusal(msrs, text)


@pytest.mark.parametrize(
    "content",
    [
        "Date,Hour Ending,MW\n1/2/2024,0100,1\n1/2/2024,2400,2\n",
        "Date,Hour Ending,MW\n1/2/2024,100,1\n1/2/2024,1/1/1900 0:00,2\n",
        "Date,0100,2400\n1/2/2024,1,2\n",
        "Date,HE 1 (kWh),HE 24 (kWh)\n1/2/2024,1000,2000\n",
        "Date,Time,MW\n1/2/2024,12:00 AM,1\n1/2/2024,11:00 PM,2\n",
        "Date,Time (UTC),MW\n1/2/2024,05:00,1\n1/3/2024,04:00,2\n",
        "Date,Start,End,MW\n1/2/2024,00:00,00:59,1\n1/2/2024,23:00,00:00,2\n",
        "Start Date,Start Time,End Date,End Time,MW\n1/2/2024,0:00,1/2/2024,1:00,1\n1/2/2024,23:00,1/2/2024,24:00,2\n",
        "datetime_beginning_ept,MW\n45293,1\n45293.9583333333,2\n",
        workbook(A=["Date,Start Time,MW", [date(2024, 1, 2), time(0), 1], [date(2024, 1, 2), time(23), 2]]),
    ],
    ids=range(10),
)
def test_the_first_and_last_hour_of_a_day_are_read_in_every_form(msrs, content):
    assert stored(msrs, content, STARTS, *METER) == ["2024-01-02 05:00:00 60 1", "2024-01-03 04:00:00 60 2"]


def test_a_clock_time_ends_an_hour_later_when_the_clocks_change(msrs):
    text = "Date,Start,End,MW\n3/10/2024,01:00,03:00,1\n11/3/2024,00:00,01:00,2\n"
    assert stored(msrs, text, STARTS, *METER) == ["2024-03-10 06:00:00 60 1", "2024-11-03 04:00:00 60 2"]
    assert "24:00 is not" in refusal(msrs, "Date,Time,MW\n1/2/2024,01:00,1\n1/2/2024,24:00,1\n", *METER)


def test_data_miners_node_list_gives_each_nodes_latest_row_and_names_for_other_files(msrs):
    msrs.write("in/pnode.csv", NODE_LIST)
    load(msrs, BIDS.format("Node Name", "new  hub"), "in")
    assert rows(msrs, "pnode_id, pnode_name, zone, type from nodes") == [
        "7 NEW HUB - HUB",
        "8 MILL PSEG LOAD",
        "9 MILL PSEG GEN",
    ]
    assert rows(msrs, "pnode_id from positions") == ["7"]
    assert "that of 8 and 9" in refusal(msrs, BIDS.format("pnode_id", "Mill"))
    assert "a name that is in nodes or prices" in refusal(msrs, BIDS.format("pnode_name", "7"))


def test_gridstatuss_verified_five_minutes_are_real_time_and_name_a_node_for_the_unverified_feed(msrs):
    header = "Interval Start,Interval End,Location Id,Location Name,Location Type,LMP,Energy,Congestion,Loss\n"
    load(msrs, header + "2024-01-02 00:00:00-05:00,2024-01-02 00:05:00-05:00,7,A HUB,HUB,6,1,2,3\n")
    header = "datetime_beginning_utc,pnode_name,total_lmp_rt,congestion_price_rt,marginal_loss_price_rt\n"
    text = header + "2024-01-02 05:00,A HUB,30,2,3\n2024-01-02 05:05,A HUB,30,2,3\n"
    assert stored(msrs, text, "market, interval_minutes, pnode_id, energy_price::integer from prices") == [
        "RT 5 7 1",
        "RT 5 7 25",
    ]


def test_such_a_file_with_other_spellings_of_its_times_is_asked_for_its_market(msrs):
    text = "Interval Start,Interval End,Location Id,Energy,Congestion,Loss\n"
    text += "2024-04-01 23:55-04:00,2024-04-01 24:00-04:00,7,1,2,3\n"
    assert "market" in refusal(msrs, text)
    assert stored(msrs, text, "interval_start_utc, interval_minutes from prices", "--set", "market=RT") == [
        "2024-04-02 03:55:00 5"
    ]


def test_values_without_a_name_and_a_table_above_the_header_are_not_dropped_without_a_word(msrs):
    book = workbook(A=["id,code,name", "1,ACME,Acme", PEAK_LOADS, f"{FIRST.strip()},in kW"])
    assert 'line 4, column 5: found "in kW"' in refusal(msrs, book)
    assert "took line 3 for the header" in load(msrs, book, "--ignore", "#5").stderr


@pytest.mark.slow
def test_the_month_end_inputs_load_as_people_keep_them(msrs):
    days = "2024-06-01,2024-06-02"
    files = {
        "capacity_obligations": f"Start Date,End Date,Customer Code,Zone,UCAP Obligation (kW)\n{days},acme,PS,1500",
        "capacity_prices": f"Start Date,End Date,Zone,Final Zonal Capacity Price\n{days},PS,$54.50",
        "capacity_awards": f"start_date,end_date,customer_code,resource_id,auction,cleared_mw,daily_price\n"
        f"{days},ACME,9,BRA,5,28",
        "ftrs": "start_date,end_date,customer_code,FTR ID,source_pnode_id,sink_pnode_id,MW,Class Type\n"
        f"{days},ACME,007,1,2,(1.5),On Peak",
        "line_item_rates": f"start_date,end_date,line_item,rate,per\n{days},1301,0.25,MWh",
        "ledger_accounts": "line_item,customer_code,ledger_account\n,,2000\n1100,,05010\n1100,acme,5011",
    }
    load(msrs, PEAK_LOADS, *(msrs.write(f"{number}.csv", text) for number, text in enumerate(files.values())))
    assert rows(msrs, "count(*), zone, ucap_mw from capacity_obligations group by all") == ["2 PSEG 1.500000"]
    assert rows(msrs, "distinct daily_price, transitional_price from capacity_prices") == ["54.500000 0.000000"]
    assert rows(msrs, "distinct cleared_mw, make_whole_mw from capacity_awards") == ["5.000000 0.000000"]
    assert rows(msrs, "distinct ftr_id, mw, class_type, hedge_type from ftrs") == ["007 -1.500 OnPeak obligation"]
    assert rows(msrs, "distinct line_item, customer_code, per from line_item_rates") == ["1301 - mwh"]
    ledger = "line_item, customer_code, ledger_account from ledger_accounts"
    assert stored(msrs, "ledger_account\n2100\n", ledger) == ["1100 ACME 5011", "1100 - 05010", "- - 2100"]
    assert "same key" in refusal(msrs, "line_item,ledger_account\n,1\n,2\n")
    msrs("undo")
    assert "- - 2000" in rows(msrs, ledger)
