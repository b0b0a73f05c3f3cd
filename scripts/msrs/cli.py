"""The `msrs` program. Exit 0: done. Exit 1: findings. Exit 2: refused input or a wrong call."""

import errno
import importlib
import os
import sys
from collections.abc import Sequence

import click
import duckdb

from msrs import __version__
from msrs.messages import RefusedError, notice

REFUSED = 2
INTERRUPTED = 130
BROKEN_PIPE = 141

_MODULES = {
    "demo": ("demo",),
    "loading": ("templates", "load", "history", "undo", "upgrade"),
    "reporting": ("report", "gaps", "totals", "explain"),
    "checking": ("verify", "reconcile"),
    "closing": ("close", "changes"),
    "serve": ("serve",),
}
_MODULE_OF = {command: module for module, commands in _MODULES.items() for command in commands}


class _Program(click.Group):
    """Imports a command only when it runs, and turns every expected failure into a message and an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULE_OF)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULE_OF:
            return None
        command: click.Command = getattr(importlib.import_module(f"msrs.commands.{_MODULE_OF[cmd_name]}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
        except BrokenPipeError:
            # Python flushes standard output once more on its way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(BROKEN_PIPE)
        except (KeyboardInterrupt, RuntimeError, RefusedError, OSError, MemoryError, duckdb.Error) as error:
            if _is_interrupt(error):
                notice("Interrupted. Nothing was left half done.")
                sys.exit(INTERRUPTED)
            if isinstance(error, RuntimeError):
                raise
            notice(_explained(error))
            sys.exit(REFUSED)


def _is_interrupt(error: BaseException | None) -> bool:
    """DuckDB reports Ctrl-C during a query as an error of its own."""
    return error is not None and (
        isinstance(error, KeyboardInterrupt | duckdb.InterruptException)
        or _is_interrupt(error.__cause__ or error.__context__)
    )


def _explained(error: BaseException) -> str:
    text = str(error)
    if isinstance(error, RefusedError):
        return text
    if any(os.strerror(code) in text for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)):
        return f"The disk is full, so nothing was changed. Free some space, also in the temporary folder, and try again. ({text})"
    if isinstance(error, MemoryError | duckdb.OutOfMemoryException):
        return "Out of memory, so nothing was changed. Take fewer days or files at a time, or set MSRS_MEMORY_LIMIT."
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else text
    return f"The database reported an error, and nothing was changed: {text}"


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="msrs")
def program() -> None:
    """Shadow settlement for members of PJM: calculate its reports, check its statements, and see why a cent differs."""


def main(arguments: Sequence[str] | None = None) -> None:
    program(arguments, prog_name="msrs")
