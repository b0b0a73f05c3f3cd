"""A second calculation of every report, in exact fractions, to check the SQL against.

It follows the rules, not the models, and is naive on purpose: keep it so. A missing value is None.
To add a report, add a module that has a `REPORTS` list.
"""

import importlib
import pkgutil

from oracle.line_items import line_items


def reports():
    modules = [importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)]
    return [report for module in modules for report in getattr(module, "REPORTS", [])]


def calculate(inputs):
    """The rows of each view in schema `reports`, by view name, in no order."""
    views = {report.view: list(report.calculate(inputs)) for report in reports()}
    return views | {"line_items": list(line_items(reports(), views))}
