"""Writes .xls and .xlsb workbooks record by record, since no well-kept library does."""

import struct
from datetime import date
from itertools import accumulate, count

from loading import zipped


def xls(**sheets):
    """A workbook of Excel 97, whose cells are text, numbers, dates or "#N/A". A sheet named Hidden is."""

    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def cell(row, column, value):
        place = struct.pack("<HHH", row, column, isinstance(value, date))
        if value == "#N/A":
            return record(0x205, place + b"\x2a\x01")
        if isinstance(value, str):
            return record(0x204, place + struct.pack("<HB", len(value), 0) + value.encode())
        return record(0x203, place + struct.pack("<d", _serial(value)))

    def part(kind, records):
        return record(0x809, struct.pack("<HH12x", 0x600, kind)) + b"".join(records) + record(0xA)

    def opening(offsets):
        formats = [record(0xE0, struct.pack("<HH16x", 0, number_format)) for number_format in (0, 14)]
        names = [
            record(0x85, struct.pack("<IBxBx", offset, name == "Hidden", len(name)) + name.encode())
            for name, offset in zip(sheets, offsets, strict=False)
        ]
        return part(5, formats + names)

    bodies = [
        part(16, [cell(row, column, value) for row, line in enumerate(lines) for column, value in enumerate(line)])
        for lines in sheets.values()
    ]
    stream = opening(accumulate(map(len, bodies), initial=len(opening(count())))) + b"".join(bodies)
    # A compound file: its header, a table of sectors, a directory, and the stream in eight sectors.
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
    header += struct.pack("<16x5H10x9i", 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, -2, 0, -2, 0, 0)
    entries = [
        struct.pack("<64sHBB3i36x2i4x", name.encode("utf-16-le"), len(name) * 2 + 2, kind, 1, -1, -1, *place)
        for name, kind, place in [("Root Entry", 5, (1, -2, 0)), ("Workbook", 2, (-1, 2, 4096))]
    ]
    sectors = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    padded = [header.ljust(512, b"\xff"), sectors.ljust(512, b"\xff"), b"".join(entries).ljust(512, b"\0")]
    return b"".join(padded) + stream.ljust(4096, b"\0")


def xlsb(**sheets):
    """The same cells as `xls` takes, in a binary workbook."""

    def record(kind, data=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(data)]) + data

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    def cell(column, value):
        place = struct.pack("<II", column, isinstance(value, date))
        if value == "#N/A":
            return record(3, place + b"\x2a")
        if isinstance(value, str):
            return record(8, place + text(value))
        return record(5, place + struct.pack("<d", _serial(value)))

    parts, names, links = {"[Content_Types].xml": "<Types/>"}, b"", ""
    for number, (name, lines) in enumerate(sheets.items()):
        rows = b"".join(
            record(0, struct.pack("<I13x", row)) + b"".join(cell(*each) for each in enumerate(line))
            for row, line in enumerate(lines)
        )
        size = record(148, struct.pack("<4I", 0, len(lines) - 1, 0, max(map(len, lines)) - 1))
        parts[f"xl/worksheets/{number}.bin"] = record(129) + size + record(145) + rows + record(146) + record(130)
        names += record(156, struct.pack("<II", name == "Hidden", number + 1) + text(f"r{number}") + text(name))
        links += f'<Relationship Id="r{number}" Target="worksheets/{number}.bin"/>'
    formats = b"".join(record(47, struct.pack("<HH12x", 0, number_format)) for number_format in (0, 14))
    parts["xl/styles.bin"] = record(617, struct.pack("<I", 2)) + formats + record(618)
    parts["xl/workbook.bin"] = record(131) + record(143) + names + record(144) + record(157, bytes(26)) + record(132)
    return zipped({**parts, "xl/_rels/workbook.bin.rels": f"<Relationships>{links}</Relationships>"})


def _serial(value):
    return (value - date(1899, 12, 30)).days if isinstance(value, date) else value
