"""The views that docs/database.md gives to BI users have the keys that it says, and its joins keep the totals."""

import re

import pytest

from msrs.project import ROOT

PAGE = (ROOT / "docs" / "database.md").read_text("utf-8")
KEYS = {
    view: key.replace("`", "")
    for view, key in re.findall(r"^\| `(\w+\.\w+)` \| (`[\w`, ]+`) \|", PAGE.partition("| To |")[0], re.M)
}


def test_the_pages_table_of_views_is_found():
    assert {"main.accounts", "checks.bill"} <= set(KEYS)


@pytest.mark.parametrize("view", KEYS)
def test_a_view_has_one_row_per_key(demo, view):
    # The demo has no gaps. The tests of `gaps` count its rows.
    expected = [] if view == "checks.gaps" else [(1,)]
    assert demo.sql(f"select distinct count(*) from {view} group by {KEYS[view]}") == expected


def test_the_joins_keep_the_totals(demo):
    nets, congestion = (demo.sql(query) for query in re.findall(r"```sql\n(.*?)```", PAGE, re.DOTALL)[:2])
    assert all(name and side for name, _, side, _ in nets)
    assert [(sum(row[-1] for row in nets),)] == demo.sql("select sum(net_amount) from reports.line_items")
    assert {is_on_peak for _, is_on_peak, _ in congestion} == {True, False}
    whole = "select sum(da_implicit_congestion_charge) from reports.congestion_charge_summary where month(date) = 11"
    assert [(sum(row[-1] for row in congestion),)] == demo.sql(whole)
