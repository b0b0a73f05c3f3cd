"""Kills, full disks, locks and strangers' files: a load happens wholly or not at all, and the message is true.

MSRS_TEST_KILLS=100 makes a longer run.
"""

import os
import random
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import duckdb
import pytest

from loading import ACCOUNTS, PEAK_LOADS, POSITIONS, contents, held, load, refusal, rows
from msrs.store import engine

pytestmark = pytest.mark.no_refresh

resource = pytest.importorskip("resource", reason="needs POSIX signals and limits")
HANG_SECONDS = 120
ONE_LOAD = PEAK_LOADS + "2024-01-02,ACME,PSEG,1\n"


def positions(mw, nodes=1500):
    lines = (
        f"ACME,DA,2024-01-02 {hour:02}:00,{node},demand,{mw}.{node}\n" for node in range(nodes) for hour in range(24)
    )
    return POSITIONS + "".join(lines)


def finish(process):
    try:
        output, messages = process.communicate(timeout=HANG_SECONDS)
    finally:
        process.kill()
    assert "Traceback" not in messages, messages
    return output, messages


class Trial:
    """One load, to be run again and again from the same start."""

    def __init__(self, msrs, is_first):
        self.msrs, self.saved = msrs, msrs.folder / "saved"
        if not is_first:
            load(msrs, positions(1, nodes=1000))
            shutil.copyfile(msrs.db, self.saved)
        self.before = self.state()
        self.arguments = [
            "load",
            msrs.write("accounts.csv", ACCOUNTS),
            msrs.write("in.csv", positions(2)),
            "--no-refresh",
        ]
        began = time.monotonic()
        finish(self.start())
        self.seconds, self.after = time.monotonic() - began, self.state()
        assert self.after != self.before

    def start(self, **options):
        for path in self.msrs.folder.glob("msrs.duckdb*"):
            path.unlink()
        if self.saved.exists():
            shutil.copyfile(self.saved, self.msrs.db)
        # A killed process cannot clear its temporary folder.
        return self.msrs.start(*self.arguments, env={**os.environ, "TMPDIR": str(self.msrs.folder)}, **options)

    def state(self):
        return contents(self.msrs.db) if self.msrs.db.exists() else None

    def wait_for_log(self, process):
        """The commit and the checkpoint are brief, so chance alone would seldom land in them."""
        while process.poll() is None and not any(self.msrs.folder.glob(f"*.{process.pid}.draft.wal")):
            if Path(f"{self.msrs.db}.wal").exists():
                return
            time.sleep(0.003)

    def check_next_load_works(self):
        self.msrs(*self.arguments)
        assert contents(self.msrs.db)["main.positions"][0] == 36_000
        assert not list(self.msrs.folder.glob(".*draft*"))


@pytest.fixture(params=["first load", "later load"])
def trial(msrs, request):
    return Trial(msrs, is_first=request.param == "first load")


def heed_ctrl_c():
    """A shell starts its background jobs deaf to it."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def signalled(trial, number, seeds):
    for seed in seeds:
        chance, process = random.Random(seed), trial.start(preexec_fn=heed_ctrl_c)
        if seed % 2:
            trial.wait_for_log(process)
        time.sleep(chance.uniform(0, 0.04) if seed % 2 else chance.uniform(0.3, 1) * trial.seconds)
        process.send_signal(number)
        yield process, *finish(process)


def test_a_killed_load_happened_wholly_or_not_at_all(trial):
    for _ in signalled(trial, signal.SIGKILL, range(int(os.environ.get("MSRS_TEST_KILLS", 3)))):
        assert trial.state() in (trial.before, trial.after)
        trial.check_next_load_works()


@pytest.mark.slow
def test_ctrl_c_stops_a_load_or_comes_too_late_and_the_exit_status_says_which(trial):
    for process, output, messages in signalled(trial, signal.SIGINT, range(int(os.environ.get("MSRS_TEST_KILLS", 2)))):
        if "Stored as load" in output:
            assert trial.state() == trial.after
        else:
            assert process.returncode in (130, -signal.SIGINT), messages
            assert trial.state() == trial.before
    trial.check_next_load_works()


def test_a_full_disk_is_named_and_the_message_is_true(trial):
    size = trial.msrs.db.stat().st_size
    for limit in (20_000, 3_000_000, size - 300_000):
        process = trial.start(preexec_fn=lambda most=limit: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)))
        output, messages = finish(process)
        if process.returncode:
            assert process.returncode == 2 and "disk is full, so nothing was changed" in messages, messages
            assert trial.state() == trial.before
        else:
            assert limit > 20_000 and "Stored as load" in output
            assert ("only in" in messages) == Path(f"{trial.msrs.db}.wal").exists()
            assert trial.state() == trial.after
    trial.check_next_load_works()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_load_or_close_whose_summary_cannot_be_printed_says_that_it_was_done(msrs):
    rates = "start_date,end_date,zone,annual_rate\n2024-01-01,2024-01-31,PSEG,36600\n"
    files = msrs.write("accounts.csv", ACCOUNTS), msrs.write("loads.csv", ONE_LOAD), msrs.write("rates.csv", rates)
    for arguments, said in ((["load", *files], "Stored as load 1"), (["close", "2024-01"], "Closed 2024-01")):
        with Path("/dev/full").open("w") as full:
            command = [sys.executable, "-m", "msrs", *arguments]
            done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, timeout=HANG_SECONDS)
        assert said in done.stderr and "nothing was changed" not in done.stderr
        assert done.returncode == 0


def test_a_held_database_is_waited_for_and_then_its_holder_is_named(msrs, monkeypatch):
    load(msrs, PEAK_LOADS)
    monkeypatch.setattr(engine, "LOCK_WAIT_SECONDS", 0.2)
    with held(msrs.db, read_only=True) as holder:
        message = refusal(msrs, ONE_LOAD)
        assert "in use by" in message and f"PID {holder.pid}" in message and "close its connection" in message
        patient = msrs.start("load", "in.csv")
        assert "Waiting for" in patient.stderr.readline()
    assert "Stored as load 2" in finish(patient)[0]


def test_two_first_loads_at_once_are_both_stored(msrs):
    names = [msrs.write(f"{number}.csv", f"customer_id,customer_code\n{number},A{number}\n") for number in (1, 2)]
    for process in [msrs.start("load", name) for name in names]:
        assert "Stored as load" in finish(process)[0]
    assert rows(msrs, "customer_id from accounts") == ["1", "2"]


def test_a_folder_that_is_missing_or_cannot_be_written_gets_its_own_message(msrs):
    assert "does not exist" in refusal(msrs, PEAK_LOADS, "--db", "nowhere/msrs.duckdb")
    # Permissions do not bind root, but nobody can make a file in /proc.
    locked = Path("/proc") if os.geteuid() == 0 else msrs.folder / "locked"
    locked.mkdir(0o555, exist_ok=True)
    assert f"The folder {locked} cannot be written" in refusal(msrs, PEAK_LOADS, "--db", locked / "msrs.duckdb")


def make_text(msrs):
    msrs.db.write_text("Minutes of the meeting")


def make_strangers_database(msrs):
    with duckdb.connect(msrs.db) as connection:
        connection.execute("create table accounts as select 1 as id")


def make_newer(msrs):
    load(msrs, ONE_LOAD)
    msrs.sql("update store.info set format_version = format_version + 1", write=True)


def cut_to(size):
    def make(msrs):
        load(msrs, ONE_LOAD)
        os.truncate(msrs.db, size % msrs.db.stat().st_size)

    return make


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (make_text, "not an msrs database"),
        (make_strangers_database, "not an msrs database"),
        (make_newer, "newer msrs"),
        (cut_to(5000), "damaged or cut short"),
        (cut_to(-100_000), "damaged or cut short"),
    ],
)
def test_a_file_that_is_not_a_database_of_this_release_is_refused_untouched(msrs, make, cause):
    make(msrs)
    before = msrs.db.read_bytes()
    for command in (["load", msrs.write("accounts.csv", ACCOUNTS)], ["undo"], ["history"]):
        assert cause in msrs(*command, exit=2).stderr
    assert msrs.db.read_bytes() == before
    assert list(msrs.folder.glob("*.duckdb*")) == [msrs.db]


@pytest.mark.slow
def test_a_slow_load_shows_a_progress_bar_on_a_terminal_and_not_in_a_pipe(msrs):
    import pty
    import select
    import termios

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    # Both wait for their standard input, which makes them as slow as the test needs.
    piped = msrs.start("load", "/dev/stdin", "--db", "piped.duckdb", stdin=subprocess.PIPE)
    command = [sys.executable, "-m", "msrs", "load", "/dev/stdin"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=terminal) as shown:
        drawn = b""
        while drawn.count(b"%|") < 4 and select.select([screen], [], [], HANG_SECONDS)[0]:
            drawn += os.read(screen, 1000)
        shown.communicate(ACCOUNTS.encode(), timeout=HANG_SECONDS)
    os.close(screen)
    os.close(terminal)
    assert b"%|" in drawn and shown.returncode == 0
    assert piped.communicate(ACCOUNTS, timeout=HANG_SECONDS)[1] == ""


def test_a_strangers_database_keeps_its_log_also_when_named_by_a_link(msrs):
    real = msrs.folder / "theirs" / "real.duckdb"
    real.parent.mkdir()
    with duckdb.connect(real) as connection:
        connection.execute("pragma disable_checkpoint_on_shutdown; create table theirs as select 1")
    before = {path.name: path.read_bytes() for path in real.parent.iterdir()}
    assert "real.duckdb.wal" in before
    msrs.db.symlink_to(real)

    assert "not an msrs database" in msrs("load", msrs.write("accounts.csv", ACCOUNTS), exit=2).stderr
    assert {path.name: path.read_bytes() for path in real.parent.iterdir()} == before
