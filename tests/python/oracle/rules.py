"""PJM's arithmetic on the reports that msrs only reads, stated a second time, in fractions.

Each entry gives a report's results in order. A rule takes the row's cells by their numbers, and gives None where it
does not apply.
"""

from fractions import Fraction


def share(amount, own, total):
    return amount * own / total if total else Fraction(0)


def shared(amount, own, total):
    """Each of the three is a column, or columns to add up."""

    def added(row, columns):
        return sum(row[column] for column in columns.split())

    return lambda row: share(added(row, amount), added(row, own), added(row, total))


def priced(quantity, rate, when=lambda row: True):
    return lambda row: sum(row[each] for each in quantity.split()) * row[rate] if when(row) else None


def by_peak_use(requirement, line):
    """Use outside the zones pays its share of all use. A zone's users divide the rest by their shares of the zone."""

    def rule(row):
        amount, everywhere = sum(row[each] for each in requirement.split()), row[f"{line}.15"] + row[f"{line}.16"]
        if row["4000.32"] == "PJM":
            return share(amount, row[f"{line}.13"], everywhere)
        return share(share(amount, row[f"{line}.15"], everywhere), row[f"{line}.12"], row[f"{line}.14"])

    return rule


def by_responsible_zone(amount):
    return lambda row: share(row[amount] * row["4001.30"], row["1108.11"], row["1108.12"])


def inadvertent(price):
    return lambda row: share(row["3000.50"] * row[price], row["3000.38"], row["3000.41"])


RULES = {
    "ORCh": {
        "1370.01": shared("1370.11", "3000.37 1370.12", "1370.13"),
        "1375.01": lambda row: row["1375.36"] + row["1375.37"],
    },
    "RegBORCh": {f"1375.{at}": shared(f"1375.{at - 3}", f"1375.{at - 2}", f"1375.{at - 1}") for at in range(41, 62, 4)},
    "ORDev": {
        "1375.23": lambda row: abs(row["1370.19"] - row["1375.22"]),
        "1375.33": lambda row: abs(row["1370.29"] - row["1375.32"]),
        "1375.35": lambda row: row["1375.23"] + row["1375.33"] + row["1375.34"],
    },
    "ORLRCh": {
        "1371.01": shared("1371.11", "3000.37 1371.12", "3001.37"),
        "1376.01": shared("1376.11 1376.19", "3001.38", "3001.39"),
    },
    "EcLRZnChA": {f"{line}.01": shared(f"{line}.10", "3001.12 3000.48", "1242.11") for line in (1242, 1243)},
    "RegChCr": {
        "1340.11": shared("1340.18", "1340.19", "1340.20"),
        "1340.14": lambda row: row["1340.11"] + row["1340.12"] - row["1340.13"],
        "1340.23": shared("1340.21", "1340.14", "1340.22"),
        "1340.03": priced("1340.14", "3001.44"),
        "1340.04": priced("1340.14 1340.23", "3001.45"),
        "1340.15": lambda row: max(row["1340.14"] - row["2340.14"], 0),
        "1340.02": shared("1340.17", "1340.15", "1340.16"),
    },
    "SCCh": {"1377.01": shared("1377.11", "3000.39 1377.12", "1377.13")},
    "RSvcCh": {"1378.01": shared("1378.11 1378.12", "3000.46", "3000.42")},
    "RSuppCh": {"1330.01": by_peak_use("1330.11", 1330)},
    "BlkStCh": {"1380.01": by_peak_use("1380.11 1380.17 1380.18", 1380)},
    "1ACh": {"1320.01": priced("1320.12 1320.13", "1320.11")},
    "1ACr": {"2320.01": priced("2320.11", "2320.12"), "2320.02": priced("2320.13", "2320.14")},
    "9&10ChDet": {"3012.29": priced("3012.26", "3012.27")},
    "NITSOffCh": {"1104.01": priced("1104.11", "1104.12"), "1104.02": priced("1104.13", "1104.14")},
    "FirmPTPCh": {"1130.01": priced("3000.52", "1130.11", when=lambda row: row["1130.01"] != 0)},
    "NFPTPCr": {"2140.01": shared("2140.11", "2140.12", "2140.13")},
    "TranEnhCh": {"1108.01": by_responsible_zone("4001.31")},
    "GenDeactCh": {"1930.01": by_responsible_zone("1930.13")},
    "GnDctRefCh": {"1932.01": by_responsible_zone("1932.10")},
    "ICTRTrEnCr": {"2640.03": by_responsible_zone("2640.02")},
    "RTOSCRCh": {"1720.01": priced("3000.47", "1720.11")},
    "InadvCh": {
        "1230.01": inadvertent("3000.02"),
        "1230.02": inadvertent("3000.12"),
        "1230.03": inadvertent("3000.21"),
    },
    "BalCongCr": {"2215.01": shared("2215.11", "3000.38 2215.12", "2215.13")},
    "LossCr": {
        "2220.16": priced("2220.14", "2220.15"),
        "2220.01": shared("2220.11", "3000.38 2220.13 2220.16", "2220.17"),
    },
    "FTRCr": {"2211.01": lambda row: row["2211.13"] if row["2211.11"] <= row["2211.12"] else None},
    "ARRTarget": {"2510.12": priced("3000.54", "2510.11"), "2510.01": priced("2510.12", "3000.82")},
    "RPMAucCh": {"1600.01": priced("1600.11", "3001.22")},
    "FRRRelCh": {"1670.01": priced("3001.40", "1670.10")},
    "CTRCr": {
        "2630.01": lambda row: row["2630.13"] * (row["2630.12"] + share(row["2630.11"], row["3001.23"], row["3001.31"]))
    },
    "ICTRCr": {"2640.01": priced("2640.11", "2640.12")},
    "DefCr": {
        "2661.01": shared("2661.11 2661.12", "3001.29", "3001.30"),
        **{f"{line}.01": shared(f"{line}.11", "3001.29", "3001.30") for line in (2662, 2663, 2664)},
    },
    "LMTstFlCh": {"1666.01": priced("1666.11", "1666.11b")},
    "LMTstFlCr": {"2666.01": shared("2666.11", "3001.29", "3001.30")},
    "CLRecCh": {
        "1410.01": priced("3000.70", "3000.09", when=lambda row: not row["3001.56"]),
        "1420.01": priced("3000.70", "3000.18", when=lambda row: not row["3001.57"]),
    },
    "RMLRecCh": {"1410.02": priced("3001.58", "3001.56"), "1420.02": priced("3001.58", "3001.57")},
    "1ARecCh": {"1450.01": priced("3000.71", "1450.11")},
    "RegRecCh": {"1460.01": priced("3000.67", "1460.11")},
    "SRRecCh": {"1470.01": priced("1470.11", "1470.12")},
    "NSRRecCh": {"1472.01": priced("1470.11", "1472.10")},
    "DASRRecCh": {"1475.01": priced("3001.33", "1475.11")},
    "ORRecCh": {"1478.01": priced("1478.11", "1478.12")},
    "SCRecCh": {"1480.01": priced("3000.68", "1480.11")},
    "RSvcRecCh": {"1490.01": priced("3000.69", "1490.11")},
    "BalCongRec": {"2415.01": priced("3000.67", "2415.11")},
    "LossRecCr": {"2420.01": priced("3000.67", "2420.11")},
}
