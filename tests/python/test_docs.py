"""The docs are checked against the product, so that they cannot drift from it."""

import re
import runpy
import shlex
import shutil

import click
import pytest

from msrs.cli import program
from msrs.project import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def read(name):
    return (ROOT / name).read_text("utf-8")


def blocks(text, language=""):
    return [body for tag, body in re.findall(r"```(\w*)\n(.*?)```", text, re.DOTALL) if tag == language]


def commands():
    context = click.Context(program)
    return {name: program.get_command(context, name) for name in program.list_commands(context)}


def test_the_column_tables_are_those_of_the_yaml():
    for path, text in runpy.run_path(ROOT / "scripts/write_column_docs.py")["column_docs"]().items():
        assert path.read_text("utf-8") == text, "run scripts/write_column_docs.py"


def test_the_readme_shows_what_the_demo_prints(demo):
    assert blocks(read("README.md"))[1] in demo.printed


def test_every_query_in_the_docs_gives_rows_on_the_demo(demo):
    queries = [query for page in PAGES for query in blocks(page.read_text("utf-8"), "sql")]
    assert len(queries) >= 4
    for query in (query for query in queries if "{{" not in query):
        assert demo.sql(query), query


def test_every_command_is_in_the_manual():
    assert set(re.findall(r"^\| `([a-z]+)[ `]", read("docs/reference/commands.md"), re.MULTILINE)) == set(commands())


def test_the_docs_name_every_flag_and_no_other():
    leaves = [leaf for each in commands().values() for leaf in getattr(each, "commands", {"": each}).values()]
    flags = {flag for command in leaves for option in command.params for flag in option.opts}
    flags = {flag for flag in flags if flag.startswith("--")}
    text = "".join(page.read_text("utf-8") for page in PAGES if page.name != "performance.md")
    of_dbt_and_uv = {"--full-refresh", "--empty", "--exclude", "--python", "--reinstall", "--bin", "--inline"}
    assert set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", text)) - {"--help"} - of_dbt_and_uv == flags


def test_every_report_is_described(demo):
    for (abbreviation,) in demo.sql("select abbreviation from meta.reports"):
        assert f"**{abbreviation}**" in read("docs/reference/reports.md")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_program_names_no_report(demo):
    names = [name for row in demo.sql("select abbreviation, view from meta.reports") for name in row]
    source = "".join(path.read_text("utf-8") for path in (ROOT / "scripts/msrs").rglob("*.*") if path.suffix != ".pyc")
    assert [name for name in names if name in source] == []


def test_the_worked_example_of_a_mapping_prints_what_it_shows(msrs):
    page = read("docs/inputs.md")
    msrs("load", ROOT / "seeds/accounts.csv")
    msrs.write("usage_2024-04.csv", blocks(page, "csv")[0])
    msrs.write("may/usage_2024-05.csv", blocks(page, "csv")[0].replace("04/01", "05/01"))
    for block, status in zip(blocks(page, "console"), (2, 0, 0), strict=True):
        command, shown = block.split("\n", 1)
        result = msrs(*shlex.split(command)[2:], exit=status)
        assert result.stderr + result.stdout == shown


def test_the_readme_and_dbts_overview_list_the_reports_of_pjms_documents(demo):
    documented = demo.sql("select abbreviation, view from meta.reports where layout = 'document' order by all")
    for page in ("README.md", "models/overview.md"):
        assert sorted(re.findall(r"^\| \*\*(\w+)\*\*.*`reports\.(\w+)`.*report \1 ", read(page), re.M)) == documented
    for abbreviation, view in documented:
        assert next((ROOT / "models").rglob(f"{view}.sql")).read_text("utf-8").startswith(f"-- {abbreviation}:")


@pytest.mark.slow
@pytest.mark.parametrize("member", ["supplier", "trader", "transmission-owner"])
def test_a_members_example_prints_what_it_shows(msrs, member):
    page = read(f"docs/{member}.md")
    shutil.copytree(ROOT / "demo/statements", msrs.folder / "demo-statements")
    for name, rows in re.findall(r"`(\w+\.csv)`(?:(?!\.csv`).)*?```csv\n(.*?)```", page, re.DOTALL):
        msrs.write(name, rows)
    for step in blocks(page, "console")[0].split("$ msrs ")[1:]:
        command, *shown = step.splitlines()
        result = msrs(*shlex.split(command), exit=int(command.startswith(("bill", "reconcile"))))
        for line in shown:
            pattern = " +".join(".*" if word == "..." else re.escape(word) for word in line.split())
            assert re.search(pattern, result.stdout), result.stdout
