"""Bytes to text."""

from charset_normalizer import from_bytes

# Left to choose among all that it knows, the library misreads short files. At its own threshold, ® is no text.
_USUAL = ["utf_8", "cp1252", "utf_16", "utf_16_le", "utf_16_be", "utf_32"]


def encoding_of(sample: bytes) -> str:
    best = from_bytes(sample, threshold=1, cp_isolation=_USUAL, preemptive_behaviour=False).best()
    return best.encoding if best else "utf_8"


def first_letters(start: bytes) -> str:
    """Of a file, from its first bytes, which may end inside a character."""
    return start.decode(encoding_of(start), "ignore").lstrip("\ufeff \t\r\n")
