"""Numbers, booleans and units."""

from decimal import ROUND_HALF_UP, Decimal, localcontext

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from loading import METER, PEAK_LOADS, PRICES, load, refusal, rows, stored

pytestmark = [pytest.mark.no_refresh, pytest.mark.sampled]

CONGESTION = "congestion_price from prices"
OWNERS = "date,zone,customer_code,revenue_share,is_exempt\n"


def prices(texts, separator=","):
    lines = [
        PRICES.strip().split(","),
        *(["DA", "2024-01-02 05:00", node, f'"{text}"', ""] for node, text in enumerate(texts)),
    ]
    return "".join(separator.join(map(str, line)) + "\n" for line in lines)


def read_back(msrs):
    return [value for (value,) in msrs.sql("select congestion_price from prices order by pnode_id")]


def test_numbers_are_read_as_accountants_write_them(msrs):
    spelled = {
        **{"1,234.50": "1234.5", "$1,234.50": "1234.5", "(12.50)": "-12.5", "($1,000)": "-1000", "-$3": "-3"},
        **{" $ (4.00) ": "-4", "+5": "5", "−6": "-6", ".5": "0.5", "5.": "5", "9e-06": "0.000009", "1.5E+3": "1500"},
        **{" $ - ": "0", "007": "7", "999999.999999": "999999.999999", "0.30000000000000004": "0.3"},
    }
    assert "rounded" not in load(msrs, prices(spelled)).stderr
    assert read_back(msrs) == list(map(Decimal, spelled.values()))


def test_what_is_no_number_or_too_large_is_refused_by_line(msrs):
    texts = ["#N/A", "#DIV/0!", "nan", "inf", "0x10", "1_000", "12,5", "1,23,456", "1.2.3", "5%", "(-1)", "1e", "-"]
    texts += ["1000000", "-1e6", "999999.9999995", "1e400", "٣"]
    message = refusal(msrs, prices(texts))
    for line, text in enumerate(texts, 2):
        assert f'in.csv, line {line}, congestion_price: found "{text}", expected a number' in message


@st.composite
def number_texts(draw):
    digits = st.text("0123456789", max_size=9) | st.text("049", max_size=30) | st.text("05", max_size=8)
    whole, fraction = draw(digits), draw(digits)
    exponent = draw(st.just("") | st.integers(-40, 12).map("e{}".format) | st.integers(-9, 6).map("E{:+03}".format))
    return draw(st.sampled_from(["", "-"])) + (whole[:12] or "0") + (fraction and f".{fraction}") + exponent


@pytest.mark.parametrize("unit", ["mw", "kwh"])
@settings(max_examples=4, suppress_health_check=list(HealthCheck))
@given(texts=st.lists(number_texts(), min_size=120, max_size=120))
@example(texts=["0.0000005", "-0.0000005", "5e-7", "5e-8", "9e-30", "49e-8", "0.00000049999999999999999999", "0e99"])
@example(texts=["0.00049999999999999999999999", "0.0005", "1234567890123e-7", "0.000000000000000000000000000015e30"])
def test_numbers_are_rounded_half_away_from_zero_as_decimal_does(msrs, unit, texts):
    with localcontext(prec=200):
        exact = {text: Decimal(text) / (1000 if unit == "kwh" else 1) for text in texts}
        rounded = {text: value.quantize(Decimal("1e-6"), ROUND_HALF_UP) for text, value in exact.items()}
    expected = {text: value for text, value in rounded.items() if abs(value) < 10**6}
    lines = "".join(f"ACME,DA,2024-01-02 05:00,{node},demand,{text}\n" for node, text in enumerate(expected))
    msrs.db.unlink(missing_ok=True)
    assert load(msrs, f"customer_code,market,interval_start_utc,pnode_id,kind,{unit}\n{lines}").exit_code == 0
    found = [mw for (mw,) in msrs.sql("select mw from positions order by pnode_id")]
    assert dict(zip(expected, found, strict=True)) == expected


def test_rounding_gets_a_notice_with_its_count_and_first_line(msrs):
    notices = load(msrs, prices(["1", "1.0000005", "2.0000001", "3.0000000"])).stderr
    assert "congestion_price: rounded 2 numbers" in notices and "line 3" in notices


def test_a_semicolon_file_may_have_decimal_commas_or_points(msrs):
    load(msrs, prices(["1.234,5", "1,234", "-0,5", "2.000"], ";"))
    assert read_back(msrs) == [Decimal("1234.5"), Decimal("1.234"), Decimal("-0.5"), 2000]
    load(msrs, prices(["1,234.5", "1,234", "-0.5", "2.000"], ";"))
    assert read_back(msrs) == [Decimal("1234.5"), 1234, Decimal("-0.5"), 2]


@pytest.mark.parametrize(
    ("texts", "cause"), [(["7", "1,234"], "one way"), (["7", "1.234"], "one way"), (["1,5", "1.5", "2,5"], "comma")]
)
def test_a_semicolon_column_that_reads_both_ways_is_refused(msrs, texts, cause):
    message = refusal(msrs, prices(texts, ";"))
    assert "line 3" in message and cause in message


def test_a_fraction_in_an_integer_column_is_refused_and_64_bits_fit(msrs):
    nodes = ["1.5", "0x10", "1E+22", str(2**63), "-1"]
    message = refusal(msrs, PRICES + "".join(f"DA,2024-01-02 05:00,{node},1,\n" for node in nodes))
    assert all(f'pnode_id: found "{node}"' in message for node in nodes)
    good = PRICES + f"DA,2024-01-02 05:00,{2**63 - 1},1,\nDA,2024-01-02 05:00,7.0,1,\n"
    assert stored(msrs, good, "pnode_id from prices") == ["7", str(2**63 - 1)]


def test_a_semicolon_files_integer_that_reads_both_ways_is_refused(msrs):
    text = PRICES.replace(",", ";") + "DA;2024-01-02 05:00;51.000;1,5;\n"
    assert 'pnode_id: found "51.000"' in refusal(msrs, text)


def test_shares_take_percentages_and_booleans_take_four_spellings(msrs):
    cells = ["25%,TRUE", "0.25,false", "12.3456789%,Yes", "100 %,no", "0,Y", "1,n", ".5%,1", "1,0", "1,"]
    text = OWNERS + "".join(f"2024-01-0{day},PSEG,ACME,{pair}\n" for day, pair in enumerate(cells, 1))
    load(msrs, text)
    shares = ["0.25", "0.25", "0.123456789", "1", "0", "1", "0.005", "1", "1"]
    assert msrs.sql("select revenue_share, is_exempt from transmission_owners order by date") == list(
        zip(map(Decimal, shares), [True, False] * 4 + [False], strict=True)
    )


def test_a_bare_share_under_a_percent_header_is_refused_as_ambiguous(msrs):
    header = "date,zone,customer_code,Revenue Share (%)\n"
    assert "percent sign" in refusal(msrs, header + "2024-01-01,PSEG,ACME,0.5\n")
    assert stored(msrs, header + "2024-01-01,PSEG,ACME,0.5%\n", "revenue_share from transmission_owners") == [
        "0.005000000"
    ]


def test_values_outside_their_limits_are_refused(msrs):
    files = {
        "peak_load_mw": PEAK_LOADS + "2024-01-01,ACME,PSEG,-0.1",
        "revenue_share": OWNERS + "2024-01-01,PSEG,ACME,25,",
        "is_exempt": OWNERS + "2024-01-01,PSEG,ACME,1,maybe",
        "annual_rate": "date,zone,annual_rate\n2024-01-01,PSEG,100000000",
        "days_in_year": "date,zone,annual_rate,days_in_year\n2024-01-01,PSEG,1,360",
        "total_charge": "date,zone,total_charge\n2024-01-01,PSEG,1000000000000",
        "multiplier": "date,zone,area,multiplier,daily_rate\n2024-01-01,ATSI,OE,1000,1",
        "transaction_id": f"date,transaction_id,buyer,seller,location,mw,price\n2024-01-01,{10**22},A,B,RTO,1,1",
        "location": f"date,transaction_id,buyer,seller,location,mw,price\n2024-01-01,1,A,B,{'x' * 21},1,1",
        "customer_code": "customer_id,customer_code\n5,SEVENTH",
    }
    load(msrs, PEAK_LOADS)
    message = msrs("load", *(msrs.write(f"{name}.csv", text) for name, text in files.items()), exit=2).stderr
    assert all(f"{name}.csv, line 2, {name}: found" in message for name in files), message
    assert message.count(": found") == len(files)


@pytest.mark.parametrize(
    ("unit", "hourly", "five_minutes"),
    [("MWh", "1.500000", "18.000000"), ("kW", "0.001500", "0.001500"), ("kWh", "0.001500", "0.018000")],
)
def test_a_unit_is_converted_exactly(msrs, unit, hourly, five_minutes):
    text = f"interval_start_utc,interval_minutes,{unit}\n2024-01-02 05:00,60,1.5\n2024-01-02 06:05,5,1.5\n"
    assert stored(msrs, text, "interval_minutes, mw from positions", *METER) == [f"5 {five_minutes}", f"60 {hourly}"]


@pytest.mark.parametrize("name", ["kwh", "MWh", "Usage (kW)", "kWh delivered", "NetKWHUsage", "KWH_DEL"])
def test_mapping_another_unit_onto_mw_is_refused(msrs, name):
    assert "converted" in refusal(msrs, f"interval_start_utc,{name}\n2024-01-02,1\n", *METER, "--map", f"{name}=mw")


def test_a_constant_keeps_its_unit(msrs):
    assert stored(msrs, "interval_start_utc\n2024-01-02\n", "mw from positions", *METER, "--set", "kw=5") == [
        "0.005000"
    ]


def test_a_column_of_units_converts_each_row_and_may_not_contradict_the_header(msrs):
    text = "interval_start_utc,Usage,Unit\n2024-01-02 05:00,2,kWh\n2024-01-02 06:00,2,MW\n"
    load(msrs, text, *METER, "--map", "Usage=mw")
    assert rows(msrs, "mw from positions") == ["0.002000", "2.000000"]
    assert 'line 3, Unit: found "MW"' in refusal(msrs, text.replace("Usage", "kwh"), *METER)
