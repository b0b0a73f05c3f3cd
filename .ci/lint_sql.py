"""sqlfluff, with its arguments, in half the time: on its own it compiles every macro twice for each file."""

import gc

from jinja2 import Environment
from sqlfluff.cli.commands import cli

_compile, _compiled = Environment.compile, {}


def compile_once(environment, source, *others, **options):
    if others or options or not isinstance(source, str):
        return _compile(environment, source, *others, **options)
    if source not in _compiled:
        _compiled[source] = _compile(environment, source)
    return _compiled[source]


Environment.compile = compile_once
gc.set_threshold(100_000)
cli()
