"""A column with hundreds of distinct cells is read by a join, and must give what a short one does."""

import pytest

from loading import ACCOUNTS, POSITIONS, load, refusal, stored

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

NODES = 300


@pytest.fixture(autouse=True)
def accounts(msrs):
    load(msrs, ACCOUNTS, name="accounts.csv")


def positions(*, between=""):
    rows = [f"ACME,DA,2024-07-01 04:00,{node},demand,{node}\n" for node in range(1, NODES + 1)]
    return POSITIONS + "".join(rows[:200]) + between + "".join(rows[200:])


@pytest.mark.parametrize("no_data", [",,,,,\n", "\n", ",,,Total,,20100\n"])
def test_rows_keep_their_values_and_lines_after_one_that_is_no_data(msrs, no_data):
    assert stored(msrs, positions(between=no_data), "pnode_id, mw::integer, line from positions") == [
        f"{node} {node} {node + 1 + (node > 200)}" for node in range(1, NODES + 1)
    ]


@pytest.mark.parametrize(("cell", "shown"), [("1.5", '"1.5"'), ("", "an empty cell")])
def test_one_bad_cell_is_refused_at_its_line(msrs, cell, shown):
    content = positions(between=f",,,,,\nACME,DA,2024-07-01 04:00,{cell},demand,1\n")
    assert f"line 203, pnode_id: found {shown}" in refusal(msrs, content)


def test_each_node_of_a_long_list_has_its_latest_name(msrs):
    rows = [f"{node},N'{node} {year},6/1/{year} 12:00:00 AM\n" for node in range(1, NODES) for year in (2020, 2015)]
    content = "pnode_id,pnode_name,effective_date\n" + "".join(rows)
    assert stored(msrs, content, "pnode_id, pnode_name from nodes") == [
        f"{node} N'{node} 2020" for node in range(1, NODES)
    ]
