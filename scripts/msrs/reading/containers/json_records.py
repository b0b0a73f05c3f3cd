"""JSON: a reply from Data Miner, or any list of flat records."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from msrs.messages import RefusedError, quote
from msrs.reading.containers.finder import SourceFile
from msrs.reading.containers.sheet import NotCoveredError, NumberedRow, Sheet

# A page from Data Miner has 50,000 records, a million values and 30 MB.
_MOST_RECORDS, _MOST_VALUES, _MOST_BYTES = 500_000, 5_000_000, 200_000_000
_DAY = r'"(\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4}|1\d{9}(000)?")'


class JsonSheet(Sheet):
    """Its records count from 1, and stand in for lines."""

    def __init__(self, file: SourceFile, scratch: Path) -> None:
        super().__init__(file, scratch)
        reply = self._parsed()
        if isinstance(reply, dict) and reply.get("errors"):
            raise NotCoveredError(f"{self.path}: it is a failed download, which says {quote(_text(reply['errors']))}")
        records = self._records(reply)
        total = _text(reply.get("totalRows")) if isinstance(reply, dict) else ""
        if not total and _is_nested(reply, records):
            raise RefusedError(f"{self.path}: it is nested JSON, which is not read. Export its table as CSV")
        if not records:
            raise NotCoveredError(f"{self.path}: it is JSON, but holds no records")
        self._header = list(dict.fromkeys(name for record in records for name in record))
        if total.isdecimal() and total != str(len(records)):
            self.notices.append(f"{self.path}: it has {len(records)} of the {total[:20]} rows that Data Miner found.")

    def rows(self, *, strict: bool = True) -> Iterator[NumberedRow]:
        yield 0, [_text(name) for name in self._header]
        # Parsed anew, so that a folder of replies is never in memory at once.
        for line, record in enumerate(self._records(self._parsed()), 1):
            yield line, self.within_limits(line, [_text(record.get(name)) for name in self._header])

    def _parsed(self) -> Any:
        with self.file.local.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
        # Counted before parsing, which takes some 60 bytes of memory for each value.
        records, values = content.count(b"{") + content.count(b"["), content.count(b",")
        if len(content) > _MOST_BYTES or records > _MOST_RECORDS or values > _MOST_VALUES:
            raise RefusedError(
                f"{self.path}: JSON is read up to {_MOST_RECORDS:,} records, {_MOST_VALUES:,} values and "
                f"{_MOST_BYTES // 10**6} MB. Save a larger table as CSV or Parquet"
            )
        try:
            return json.loads(content, parse_float=str, parse_int=str, parse_constant=str)
        except (ValueError, RecursionError) as error:
            refusal = RefusedError if content.lstrip().startswith(b"[") or b'"items"' in content else NotCoveredError
            line = getattr(error, "lineno", 1)
            raise refusal(f"{self.path}, line {line}: its JSON is damaged or cut short") from error

    @staticmethod
    def _records(reply: Any) -> list[dict[str, Any]]:
        records = reply.get("items") if isinstance(reply, dict) else reply
        return records if isinstance(records, list) and all(isinstance(each, dict) for each in records) else []


def _is_nested(reply: Any, records: list[dict[str, Any]]) -> bool:
    """Unlike settings, a buried table has several days, or a list of rows with a number."""
    if records:
        return any(isinstance(value, dict | list) for record in records for value in record.values())
    rows = "".join(re.findall(r"\[[\[{][^\]]*", text := json.dumps(reply)))
    return bool(re.search(r'"-?\d+(\.\d+)?"', rows)) or len(re.findall(_DAY, text)) > 2


def _text(value: object) -> str:
    """JSON can spell half of a character, which no file can hold."""
    text = "" if value is None else str(value)
    return text if text.isascii() else text.encode(errors="replace").decode()
