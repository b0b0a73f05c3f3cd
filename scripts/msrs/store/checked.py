"""Makes sure that the stored checks answer for today's data, before anything reads them."""

import atexit
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from datetime import date
from pathlib import Path

from msrs.messages import RefusedError, notice
from msrs.scratch import scratch_folder
from msrs.sql import Connection, one_row
from msrs.store.database import attach_ours, copy_into, log_as_private_as
from msrs.store.freshness import check_months, forget_changed_months, month_states, refresh
from msrs.store.stamps import is_known_fresh, remember_as_fresh, stamp
from msrs.store.variables import read_variables, set_variables

# A server opens the file anew for each page. This spares it the same work while the file stays as it is.
_last_copy: dict[object, Path] = {}
_copy_folder = ExitStack()
atexit.register(_copy_folder.close)


def use_checks(connection: Connection) -> None:
    """Finishes the months that wait: in the file, or in a copy if the file cannot be written."""
    if _is_checked_as(connection, "stored"):
        return
    path, is_read_only = _back_in_own_file(connection)
    if not is_read_only:
        refresh(connection)
    elif not is_known_fresh(path):
        if all(state["is_fresh"] for state in month_states(connection)):
            remember_as_fresh(path)
        else:
            _refresh_from_reader(connection, path)
    set_variables(connection, {"checked_as": "stored"})


def use_other_checks(connection: Connection, months: Sequence[date], terms: Mapping[str, object]) -> None:
    """Only these months have checks then, on other terms, in a copy of the file. The file stays as it is."""

    def check(_: Connection) -> None:
        connection.execute("delete from store.checked_months")
        check_months(connection, [each for each in forget_changed_months(connection) if each["month"] in months], terms)
        connection.execute("delete from store.checked_months where fingerprint is null")

    if not _is_checked_as(connection, how := repr((months, terms))):
        _use_copy(connection, _back_in_own_file(connection)[0], how, check)
        set_variables(connection, {"checked_as": how})


def _is_checked_as(connection: Connection, how: str) -> bool:
    return read_variables(connection).get("checked_as") == how


def _back_in_own_file(connection: Connection) -> tuple[Path, bool]:
    """Returns its path, and whether it is open to read only."""
    if own_file := read_variables(connection).get("own_file"):
        attach_ours(connection, Path(own_file))
        set_variables(connection, {"own_file": None})
    path, is_read_only = one_row(
        connection, "select path, readonly from duckdb_databases() where database_name = 'msrs'"
    )
    return Path(path), is_read_only


def _refresh_from_reader(connection: Connection, path: Path) -> None:
    if (stamp(path), "stored") not in _last_copy:
        try:
            with log_as_private_as(path):
                attach_ours(connection, path, to_write=True)
                refresh(connection)
                attach_ours(connection, path)
            return
        except RefusedError as error:
            notice(f"Checking in a copy, since the checks of some months wait and cannot be stored: {error}")
    _use_copy(connection, path, "stored", refresh)


def _use_copy(connection: Connection, path: Path, how: str, check: Callable[[Connection], object]) -> None:
    # Windows will not copy a file that is held.
    connection.execute("use memory; detach database if exists msrs")
    set_variables(connection, {"own_file": path})
    if (key := (stamp(path), how)) not in _last_copy:
        _last_copy.clear()
        _copy_folder.close()
        copy = copy_into(_copy_folder.enter_context(scratch_folder()), path)
        attach_ours(connection, copy, to_write=True)
        check(connection)
        _last_copy[key] = copy
    attach_ours(connection, _last_copy[key])
