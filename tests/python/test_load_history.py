"""What a load does to stored rows, and how undo takes it back."""

import json
import random

import pytest

from loading import ACCOUNTS, PEAK_LOADS, PRICES, contents, load, refusal, rows, stored
from msrs.project import ROOT

pytestmark = pytest.mark.no_refresh

LOADS = "day(date), peak_load_mw::integer from peak_loads"
VERSIONS = "congestion_price::integer, price_version from prices"


def loads(mw_by_day):
    return PEAK_LOADS + "".join(f"2024-01-{day:02},ACME,PSEG,{mw}\n" for day, mw in mw_by_day.items())


def prices(*versions):
    return PRICES + "".join(f"DA,2024-01-02 05:00,7,{price},{version}\n" for price, version in versions)


def test_a_load_prints_rows_added_replaced_and_unchanged(msrs):
    load(msrs, loads({1: 1, 2: 2, 3: 3}))
    result = load(msrs, loads({1: "1.0", 2: 2, 3: 9, 4: 4, 5: 5, 6: 6}), name="next.csv")
    assert ["next.csv", "peak_loads", "ACME", "3", "1", "2"] in [
        line.split()[:6] for line in result.stdout.splitlines()
    ]
    assert rows(msrs, LOADS) == ["1 1", "2 2", "3 9", "4 4", "5 5", "6 6"]


def test_one_refused_file_keeps_the_others_out_too(msrs):
    load(msrs, loads({1: 1}))
    before = contents(msrs.db)
    for bad in (loads({2: "x"}), "customer_id,customer_code\n1,OTHER\n"):
        msrs("load", msrs.write("good.csv", loads({1: 5})), msrs.write("bad.csv", bad), exit=2)
        assert contents(msrs.db) == before


def test_rows_with_one_key_are_one_row_if_they_agree(msrs):
    msrs(
        "load",
        msrs.write("a.csv", ACCOUNTS),
        msrs.write("b.csv", loads({1: 1})),
        msrs.write("c.csv", loads({1: "1.0"})),
    )
    assert stored(msrs, loads({2: 2}) + "1/2/2024,acme,PS,2\n", LOADS) == ["1 1", "2 2"]


def test_rows_with_one_key_that_differ_are_refused_naming_both_lines(msrs):
    assert "in.csv, line 4 and in.csv, line 2" in refusal(msrs, loads({1: 1, 2: 2}) + "1/1/2024,acme,PS,3\n")
    other = msrs.write("other.csv", ACCOUNTS.replace("Birch,", "Birch,Birch Inc."))
    message = msrs("load", "accounts.csv", other, exit=2).stderr
    assert "other.csv, line 3 and accounts.csv, line 3" in message and "Birch Inc. against empty" in message


def test_the_higher_price_version_wins_in_a_command_and_against_what_is_stored(msrs):
    assert stored(msrs, prices((10, 1), (30, 10), (20, 2)), VERSIONS) == ["30 10"]
    assert "higher version" in load(msrs, prices((40, 9))).stderr
    assert rows(msrs, VERSIONS) == ["30 10"]
    assert stored(msrs, prices((50, 11)), VERSIONS) == ["50 11"]
    assert stored(msrs, prices((60, "")), VERSIONS) == ["60 -"]


@pytest.mark.parametrize("version", [2, ""])
def test_prices_that_differ_are_refused_unless_their_versions_tell_them_apart(msrs, version):
    assert "same key" in refusal(msrs, prices((10, 2), (20, version)))


def test_replace_removes_what_earlier_files_of_the_path_had(msrs, monkeypatch):
    load(msrs, loads({1: 1, 2: 2, 3: 3}), name="in/loads.csv")
    load(msrs, loads({4: 4}), name="other.csv")
    notices = load(msrs, loads({1: 1}), name="in/loads.csv").stderr
    assert "Kept 2 rows" in notices
    monkeypatch.chdir("in")
    assert "Removed 2 rows" in msrs("load", "loads.csv", "--replace", "--db", msrs.db).stderr
    assert rows(msrs, LOADS) == ["1 1", "4 4"]
    msrs("undo", "--db", msrs.db)
    assert rows(msrs, LOADS) == ["1 1", "2 2", "3 3", "4 4"]


def test_a_namesake_in_another_folder_supersedes_only_the_days_that_it_spans(msrs, monkeypatch):
    for folder, days in {"old": {1: 1, 3: 3, 5: 5}, "new": {2: 2, 4: 4}}.items():
        msrs.write(f"{folder}/loads.csv", loads(days))
        monkeypatch.chdir(msrs.folder / folder)
        msrs("load", "loads.csv", f"../{msrs.write('accounts.csv', ACCOUNTS)}", "--replace", "--db", msrs.db)
    assert rows(msrs, LOADS) == ["1 1", "2 2", "4 4", "5 5"]


def test_replace_brings_back_what_another_file_gave(msrs):
    load(msrs, loads({1: 1, 2: 2}), name="first.csv")
    load(msrs, loads({1: 1, 2: 9, 3: 3}))
    load(msrs, loads({3: 3}), "--replace")
    assert rows(msrs, LOADS) == ["1 1", "2 2", "3 3"]


def test_an_undo_does_not_revive_a_row_whose_file_was_superseded_since(msrs):
    load(msrs, loads({1: 1, 2: 2}))
    load(msrs, loads({2: 9}), name="fix.csv")
    load(msrs, loads({1: 1}), "--replace")
    msrs("undo", 2)
    assert rows(msrs, LOADS) == ["1 1"]


def test_an_unchanged_row_is_traced_to_the_newest_copy_of_its_file(msrs):
    load(msrs, loads({2: 2}))
    load(msrs, loads({1: 1, 2: 2}))
    assert rows(msrs, "day(date), load_id, line from peak_loads join store.files using (file_id)") == ["1 2 2", "2 2 3"]


def test_a_file_loaded_again_unchanged_takes_no_space_and_either_load_can_be_undone(msrs):
    traced = "peak_load_mw::integer, load_id from peak_loads join store.files using (file_id)"
    for _ in range(3):
        result = load(msrs, loads({1: 1}))
    assert ["in.csv", "peak_loads", "ACME", "0", "0", "1"] in [line.split()[:6] for line in result.stdout.splitlines()]
    assert (rows(msrs, traced), rows(msrs, "line from store.replaced_peak_loads")) == (["1 3"], [])
    msrs("undo", 2)
    msrs("undo", 3)
    assert rows(msrs, traced) == ["1 1"]
    assert stored(msrs, loads({1: 1}), "peak_load_mw from peak_loads", "--set", "uom=kw") == ["0.001000"]


@pytest.mark.slow
def test_a_load_and_an_undo_that_change_a_closed_month_say_so(msrs):
    rates = "start_date,end_date,zone,annual_rate\n2024-01-01,2024-01-31,PSEG,366\n"
    load(msrs, loads({1: 1}))
    load(msrs, rates, name="rates.csv")
    msrs("close", "2024-01")
    assert "closed" not in load(msrs, loads({1: 1})).stderr
    assert "2024-01, which is closed" in load(msrs, loads({1: 2})).stderr
    assert "2024-01, which is closed" in msrs("undo").stderr


def test_history_lists_loads_with_their_files_and_undos(msrs):
    assert "no database" in msrs("history", exit=2).stderr
    load(msrs, loads({1: 1}))
    load(msrs, loads({1: 2}))
    msrs("undo")
    events = json.loads(msrs("history", "--format", "json").stdout)
    assert [(event["id"], event["action"], event["file"], event["undone_by"]) for event in events] == [
        (1, "load", "accounts.csv", None),
        (1, "load", "in.csv", None),
        (2, "load", "in.csv", 3),
        (3, "undo", None, None),
    ]


def test_an_earlier_load_can_be_undone_when_no_later_one_touched_its_rows(msrs):
    for day in (1, 2, 3):
        load(msrs, loads({day: day}), name=f"{day}.csv")
    msrs("undo", 2)
    assert rows(msrs, LOADS) == ["1 1", "3 3"]
    assert "already undone" in msrs("undo", 2, exit=2).stderr
    assert "does not exist" in msrs("undo", 9, exit=2).stderr
    assert "use its accounts" in msrs("undo", 1, exit=2).stderr
    assert "Undid load 3" in msrs("undo").stdout
    assert "Undid load 1" in msrs("undo").stdout
    assert "no load to undo" in msrs("undo", exit=2).stderr


def test_undo_is_refused_while_a_later_load_has_replaced_the_rows(msrs):
    load(msrs, loads({1: 1}))
    load(msrs, loads({2: 2}), name="a.csv")
    load(msrs, loads({2: 9}), name="b.csv")
    assert "load 3" in msrs("undo", 2, exit=2).stderr
    msrs("undo", 3)
    load(msrs, loads({2: 2}), name="b.csv")
    msrs("undo", 2)
    assert rows(msrs, LOADS) == ["1 1", "2 2"]


def test_undo_does_not_bring_a_row_back_onto_a_key_that_was_filled_since(msrs):
    load(msrs, loads({1: 1, 2: 2}))
    load(msrs, loads({1: 1}), "--replace")
    load(msrs, loads({2: 9}), name="other.csv")
    msrs("undo", 2)
    assert rows(msrs, LOADS) == ["1 1", "2 9"]


def random_file(chance):
    """Few keys and values, so that loads collide. Some files are refused as they are read, and some as stored."""
    days = chance.sample(range(1, 6), chance.randint(0, 4))
    header, line = chance.choice(
        [
            ("customer_id,customer_code,customer_name\n", "{day}0,C{value}{day},N{version}"),
            ("customer_id,customer_code\n", "{day},C{day}"),
            ("date,customer_code,zone,area,peak_load_mw\n", "2024-01-0{day},ACME,ATSI,{version},{value}"),
            (PRICES, "DA,2024-01-0{day},7,{value},{version}"),
            (PRICES, "DA,2024-01-0{day},7,{value},{version}"),
        ]
    )
    lines = [line.format(day=day, value=chance.randint(1, 2), version=chance.choice(["", 1, 2])) for day in days]
    return header + "\n".join(lines + ["cut"] * (chance.random() < 0.1))


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1])
def test_any_run_of_loads_followed_by_as_many_undos_restores_the_inputs_exactly(msrs, seed):
    chance = random.Random(seed)
    load(msrs, loads({1: 1}))
    states = [contents(msrs.db, ["main"])]
    for _ in range(10):
        names = [
            msrs.write(name, random_file(chance)) for name in chance.sample(["a", "b", "x/a"], chance.randint(1, 2))
        ]
        if msrs("load", *names, *["--replace"] * chance.randint(0, 1), exit=None).exit_code == 0:
            states.append(contents(msrs.db, ["main"]))
        else:
            assert contents(msrs.db, ["main"]) == states[-1]
    assert len(states) > 3
    for state in reversed(states[:-1]):
        msrs("undo")
        assert contents(msrs.db, ["main"]) == state


def test_replace_keeps_a_row_that_a_later_file_also_gave(msrs):
    load(msrs, loads({1: 1, 2: 2}), name="first.csv")
    load(msrs, loads({2: 2, 3: 3}), name="second.csv")
    msrs("load", msrs.write("first.csv", loads({1: 1})), "--replace")
    assert rows(msrs, LOADS) == ["1 1", "2 2", "3 3"]


@pytest.mark.slow
def test_equal_rows_under_another_name_do_not_change_a_closed_month(msrs):
    msrs("demo", "--db", msrs.db)
    msrs("close", "2014-11")
    copies = [msrs.write(f"my-{name}", (ROOT / "seeds" / name).read_bytes()) for name in ("accounts.csv", "prices.csv")]
    for command in (["load", *copies], ["undo"]):
        assert "closed" not in msrs(*command).stderr
        assert msrs.sql("select distinct version from reports.nits_charge_summary") == [("20141101.000",)]


def test_a_statement_does_not_supersede_the_inputs_taken_from_it(msrs):
    statement = next((ROOT / "demo/statements").glob("*NITSCr.csv"))
    msrs("load", statement, "--as", "zone_charge_totals")
    msrs("load", statement, "--replace")
    assert msrs.sql("select count(*) from zone_charge_totals") == [(6,)]


def test_a_row_that_a_statement_bills_twice_is_named(msrs):
    lines = next((ROOT / "demo/statements").glob("*NITSCr.csv")).read_bytes().splitlines(keepends=True)
    twice = msrs.write("twice.csv", b"".join([*lines[:6], *lines[5:]]))
    assert "twice.csv repeats 1 row, from line 7" in msrs("load", twice).stderr


def test_an_input_with_a_reports_shared_columns_is_still_an_input(msrs):
    load(
        msrs, "customer_id,version,date,customer_code,zone,peak_load_mw\n1,2,2024-01-01,ACME,PSEG,5\n", "--ignore", "*"
    )
    assert rows(msrs, LOADS) == ["1 5"]
