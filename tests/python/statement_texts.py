"""Statements as PJM writes them, typed out apart from the program's own description of the reports."""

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
