"""The rules that real rows confirm, stated a second time, in fractions.

Each entry gives a report's results in order. A rule takes the row's cells by their numbers.
"""

from fractions import Fraction


def share(amount, own, total):
    return amount * own / total if total else Fraction(0)


def shared(amount, own, total):
    """Each of the three is a column, or columns to add up."""

    def added(row, columns):
        return sum(row[column] for column in columns.split())

    return lambda row: share(added(row, amount), added(row, own), added(row, total))


def priced(quantity, rate):
    return lambda row: sum(row[each] for each in quantity.split()) * row[rate]


def by_peak_use(requirement, line):
    """Use outside the zones pays its share of all use. A zone's users divide the rest by their shares of the zone."""

    def rule(row):
        amount, everywhere = sum(row[each] for each in requirement.split()), row[f"{line}.15"] + row[f"{line}.16"]
        if row["4000.32"] == "PJM":
            return share(amount, row[f"{line}.13"], everywhere)
        return share(share(amount, row[f"{line}.15"], everywhere), row[f"{line}.12"], row[f"{line}.14"])

    return rule


RULES = {
    "ORCh": {
        "1370.01": shared("1370.11", "3000.37 1370.12", "1370.13"),
        "1375.01": lambda row: row["1375.36"] + row["1375.37"],
    },
    "RegBORCh": {f"1375.{at}": shared(f"1375.{at - 3}", f"1375.{at - 2}", f"1375.{at - 1}") for at in (41, 53, 61)},
    "ORDev": {
        "1375.23": lambda row: abs(row["1370.19"] - row["1375.22"]),
        "1375.35": lambda row: row["1375.23"] + row["1375.33"] + row["1375.34"],
    },
    "ORLRCh": {"1376.01": shared("1376.11 1376.19", "3001.38", "3001.39")},
    "EcLRZnChA": {"1243.01": shared("1243.10", "3001.12 3000.48", "1242.11")},
    "RSuppCh": {"1330.01": by_peak_use("1330.11", 1330)},
    "BlkStCh": {"1380.01": by_peak_use("1380.11 1380.17 1380.18", 1380)},
    "1ACh": {"1320.01": priced("1320.12 1320.13", "1320.11")},
    "9&10ChDet": {"3012.29": priced("3012.26", "3012.27")},
    "BalCongCr": {"2215.01": shared("2215.11", "3000.38 2215.12", "2215.13")},
}
