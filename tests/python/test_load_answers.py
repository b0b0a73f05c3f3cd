"""A load as a page runs it: its refusals as data, and the answers that are remembered."""

import pytest

from loading import ACCOUNTS, rows
from msrs.reading.inputs.options import Answers, Options
from msrs.store.database import writing
from msrs.workflows.load import load_paths
from msrs.workflows.refusals import LoadRefusedError

PEAKS = "Peak loads\nDay,Premise,Zone,NSPL\n{day}/01/2024,P1,PSEG,1000\n{day}/01/2024,P2,PSEG,500\n"
NAMES = Options(renames={"Day": "date", "NSPL": "peak_load_kw"}, constants={"customer_code": "ACME"})


def upload(msrs, answers):
    with writing(msrs.db) as database:
        names = {path: path.name for path in sorted((msrs.folder / "up").iterdir())}
        return load_paths(database, list(names), Options(), answers=Answers(answers), names=names)


def refused(msrs, answers):
    with pytest.raises(LoadRefusedError) as raised:
        upload(msrs, answers)
    (refusal,) = raised.value.refusals
    return refusal


def flags(refusal):
    return {question.flag for question in refusal.questions}


def test_a_refusal_is_answered_step_by_step_and_the_command_line_then_uses_the_answers(msrs):
    msrs("load", msrs.write("accounts.csv", ACCOUNTS))
    msrs.write("up/peaks.csv", PEAKS.format(day=13))
    first = refused(msrs, {})
    assert (first.file, flags(first), first.columns) == (
        "peaks.csv",
        {"--as", "--map"},
        ["Day", "Premise", "Zone", "NSPL"],
    )
    assert flags(refused(msrs, {first.header: NAMES})) == {"--day-first"}
    last = refused(msrs, {first.header: NAMES.over(Options(day_first=True))})
    assert flags(last) == {"--sum", "--ignore"}
    assert last.lines == {3: ["13/01/2024", "P1", "PSEG", "1000"], 4: ["13/01/2024", "P2", "PSEG", "500"]}

    loaded = upload(msrs, {first.header: NAMES.over(Options(day_first=True, adds_up=True))})
    assert [(row[0], row[1], row[-1]) for row in loaded.files.rows] == [("peaks.csv", "peak_loads", "largest 1.5 MW")]

    later = msrs.write("later.csv", PEAKS.format(day=2))
    msrs("load", later, "--no-answers", exit=2)
    assert "was loaded with --set customer_code=ACME. Give those again" in msrs("load", later, exit=2).stderr
    assert "--map NSPL=peak_load_kw --sum --day-first" in msrs("load", later, "--set", "Customer Code=BIRCH").stderr
    assert rows(msrs, "date, customer_code, peak_load_mw from peak_loads") == [
        "2024-01-02 BIRCH 1.500000",
        "2024-01-13 ACME 1.500000",
    ]
    msrs("undo", loaded.load_id)
    msrs("load", later, exit=2)
