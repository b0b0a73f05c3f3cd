"""Statements as PJM writes them, typed out apart from the program's own description of the reports."""

from decimal import Decimal

LAYOUTS = {
    "NITSCh": (
        "Network Integration Transmission Service Charge Summary",
        "4000.01,4000.02,4000.04,4000.32,3000.47,1100.11,1102.01,1100.01,4000.07",
        "Customer ID,Customer Code,Date,Zone,Daily Peak Load (MW),Network Rate ($/MW per day),"
        "Network Service Exempt Charge ($),Network Service Charge ($),Version",
    ),
    "NITSCr": (
        "Network Integration Transmission Service Credit Summary",
        "4000.01,4000.02,4000.04,4000.32,2100.11,2100.12,2102.01,2100.01,4000.07",
        "Customer ID,Customer Code,Date,Zone,Total Zone Network Service Charge ($),Zone Revenue Requirement Share,"
        "Network Service Exempt Credit ($),Network Service Credit ($),Version",
    ),
    "LVNITSCh": (
        "Low Voltage Network Integration Transmission Service Charge Summary",
        "4000.01,4000.02,4000.04,4000.32,4000.30,3000.56,1101.10,1101.11,1101.01,4000.07",
        "Customer ID,Customer Code,Date,Zone,Area,Daily Peak Load (MW),Low Voltage NSPL Multiplier,"
        "Low Voltage Network Rate ($/MW per day),Network Service Charge (Low Voltage) ($),Version",
    ),
    "NUSCTChCr": (
        "Non-Unit Specific Capacity Transaction Charges and Credits",
        "4000.01,4000.02,4000.04,4001.26,4000.17,4000.18,4001.27,1650.11,1650.12,1650.01,2650.01,4000.07",
        "Customer ID,Customer Code,Date,Non-Unit Specific Capacity Transaction ID,Buyer,Seller,Location,"
        "Transaction MW,Transaction Price ($/MW),Non-Unit Specific Capacity Transaction Charge ($),"
        "Non-Unit Specific Capacity Transaction Credit ($),Version",
    ),
    "LMTstFlCh": (
        "Load Management Test Failure Charge Summary (Pre 08.01.2015)",
        "4000.01,4000.02,4000.04,4000.32,4000.40,1666.11,1666.12,1666.01,4000.07",
        "Customer ID,Customer Code,Date,Zone,CSP Customer Code,Load Management Test Failure Deficiency (MW),"
        "Load Management Test Failure Rate ($/MW),Load Management Test Failure Charge ($),Version",
    ),
    "SpotMktCh": (
        "Spot Market Energy Charge Summary",
        "4000.01,4000.02,4000.05,4000.06,3000.28,3000.01,1200.01,3000.29,3000.30,3000.02,1205.01,4000.07",
        "Customer ID,Customer Code,EPT Hour Ending,GMT Hour Ending,DA Net Interchange (MWh),"
        "DA PJM Energy Price ($/MWh),DA Spot Market Energy Charge ($),RT Net Interchange (MWh),"
        "Bal Net Interchange (MWh),RT PJM Energy Price ($/MWh),Bal Spot Market Energy Charge ($),Version",
    ),
}
FIRST_BILL, REBILL = "20240401.000", "20240501.001"


def statement(report, rows, *, start="04/01/2024", end="04/03/2024", account='"Acme Power, Inc."'):
    title, numbers, names = LAYOUTS[report]
    lines = [
        title,
        f"Customer Account:,{account},Report Creation Timestamp (EPT):,05/07/2024 12:23:49 PM",
        f"Start Date:,{start},End Date:,{end}",
        numbers,
        names,
        *rows,
        "End of Report",
    ]
    return "".join(f"{line}\r\n" for line in lines)


def network_row(day, mw=10, version=FIRST_BILL, account="1,ACME", zone="PSEG"):
    """A NITSCh row of April 2024, at $100 per MW."""
    return f"{account},04/{day:02}/2024,{zone},{mw}.000000,100.000000,.00,{mw}00.00,{version}"


def network_statement(*mw_by_day, version=FIRST_BILL, first_day=1):
    """ACME's NITSCh. A day of None is covered and has no row."""
    rows = [network_row(day, mw, version) for day, mw in enumerate(mw_by_day, first_day) if mw is not None]
    return statement(
        "NITSCh", rows, start=f"04/{first_day:02}/2024", end=f"04/{first_day + len(mw_by_day) - 1:02}/2024"
    )


def network_xml_row(day, mw=10, tag="ROW", customer_id=1, code="ACME"):
    cells = {
        "CUSTOMER_ID": customer_id,
        "CUSTOMER_CODE": code,
        "DATE": f"2024-04-{day:02}",
        "ZONE": "PSEG",
        "DAILY_PEAK_LOAD": mw,
        "NETWORK_RATE": 100,
        "NETWORK_SERVICE_EXEMPT_CHARGE": "0.00",
        "NETWORK_SERVICE_CHARGE": f"{mw}00.00",
        "VERSION": FIRST_BILL,
    }
    return f"<{tag}>{''.join(f'<{name}>{value}</{name}>' for name, value in cells.items())}</{tag}>\n"


def any_statement(title, columns, rows, *, days=("04/01/2024", "04/30/2024"), stamp="05/07/2024 12:23:49 PM"):
    """Any report. `columns` are numbers, or a number, a space and a name. A range of months has no slash."""
    unit = "Date" if "/" in days[0] else "Month"
    lines = [
        f'"{title}"',
        f'Customer Account:,"Acme Power, Inc.",Report Creation Timestamp (EPT):,{stamp}',
        f'Start {unit}:,"{days[0]}",End {unit}:,"{days[1]}"',
        ",".join(column[:7] for column in columns),
        ",".join(column[8:] or f"Column {column}" for column in columns),
        *rows,
        "End of Report",
    ]
    return "".join(f"{line}\r\n" for line in lines)


def monthly_bill(lines, *, month="04", last_day=30, issued="05/06/2024 14:00:00", error=0):
    """ACME's invoice. A line is its line item and amount, and for an adjustment the month that it corrects."""
    rows, totals = [], []
    for section, is_credit in (("CHARGES", False), ("CREDITS", True)):
        own = [(item, Decimal(amount), *source) for item, amount, *source in lines if (item >= 2000) == is_credit]
        totals.append(sum(line[1] for line in own) + error * (not is_credit))
        rows.append(f"{section},ADJ,BILLING LINE ITEM NAME,SOURCE BILLING PERIOD START,AMOUNT ($)")
        rows += [f"{item},{'A' * len(source)},Line {item},{''.join(source)},{amount}" for item, amount, *source in own]
        rows += ["", f",,Total {section.title()},,{totals[-1]}", ""]
    net = totals[0] - totals[1]
    heading = [
        "REPORT NAME:,Monthly Billing Statement - CSV and XML",
        'CUSTOMER ACCOUNT:,"Acme Power, Inc."\r\nCUSTOMER CODE:,ACME\r\nCUSTOMER ID:,1',
        f"FINAL BILLING STATEMENT ISSUED:,{issued}",
        f"BILLING PERIOD START DATE:,{month}/01/2024\r\nBILLING PERIOD END DATE:,{month}/{last_day:02}/2024",
    ]
    ending = [f",,Monthly Billing Net Total,,{net}", ",,Previous Weekly Billing Net Total,,100.00"]
    return "".join(f"{line}\r\n" for line in [*heading, *rows, *ending, f",,Total Due,,{net - 100}", "End of Report"])


SCHEDULE_1A = (
    "Transmission Owner Scheduling, System Control and Dispatch Service Charge Summary",
    ["4000.01", "4000.02", "4000.04", "4000.32", "1320.11", "1320.12", "1320.13", "1320.01 Charge ($)", "4000.07"],
)


def schedule_1a(*mwh_by_day, version=FIRST_BILL, **heading):
    """ACME's 1ACh at $2 per MWh, from 1 April. A day of None has no row."""
    rows = [
        f"1,ACME,04/{day:02}/2024,PSEG,2.000000,{mwh}.000,,{2 * mwh}.00,{version}"
        for day, mwh in enumerate(mwh_by_day, 1)
        if mwh is not None
    ]
    return any_statement(*SCHEDULE_1A, rows, **heading)


def month_to_date(*by_day, stamp):
    """ACME's, of line item 1100."""
    days = [f"04/{day:02}/2024" for day in range(1, 31)]
    amounts = [f"{amount}.00" for amount in (sum(by_day), *by_day, *[0] * (30 - len(by_day)))]
    return (
        "Month-to-Date Billing Summary - CSV and XML\r\n"
        f'Customer Account:,"Acme Power, Inc.",Report Creation Timestamp (EPT):,{stamp}\r\n'
        "Billing Period Start:,04/01/2024,Billing Period End:,04/30/2024\r\n"
        f"CHARGES,ADJ,BILLING LINE ITEM NAME,SOURCE BILLING PERIOD START,TO-DATE AMOUNT ($),{','.join(days)}, \r\n"
        f"1100,,Network Service^,,{','.join(amounts)}, \r\n"
        f"Total Charges,,,,{amounts[0]}\r\nEnd of Report\r\n"
    )
