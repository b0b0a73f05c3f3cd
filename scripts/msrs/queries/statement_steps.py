"""Works out once the steps over PJM's statements that several views read."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from decimal import Decimal

from msrs.queries.sharing import variables
from msrs.sql import Connection, one_column


@contextmanager
def copied_steps(connection: Connection, *steps: str) -> Iterator[None]:
    """Each step reads the copies of those before it."""
    with ExitStack() as copies:
        for step in steps:
            connection.execute(f"create or replace temp table copied_{step} as from steps.{step}")
            copies.enter_context(variables(connection, **{step: f"temp.main.copied_{step}"}))
        yield


@contextmanager
def checked_statements(connection: Connection, tolerance: Decimal) -> Iterator[None]:
    with variables(connection, tolerance=tolerance), copied_steps(connection, "rule_results", "report_results"):
        yield


def unfit_rule_notices(connection: Connection) -> list[str]:
    return one_column(connection, "select notice from steps.unfit_rules order by report, column_number")
