"""The `msrs` program. Exit 0: done. Exit 1: findings. Exit 2: refused input or a wrong call."""

import gc
import importlib
import io
import os
import signal
import sys
from collections.abc import Sequence

import click

from msrs import __version__
from msrs.interrupts import interruptible
from msrs.messages import RefusedError, drop_output, notice
from msrs.system import IS_WINDOWS, is_disk_full, may_be_held, with_wildcards_expanded

REFUSED = 2
INTERRUPTED = 130
BROKEN_PIPE = 141

_MODULES = {
    "demo": ("demo",),
    "bill": ("bill",),
    "serve": ("open", "serve"),
    "loading": ("templates", "load", "history", "undo", "refresh", "upgrade"),
    "fetch": ("fetch",),
    "report": ("report",),
    "explain": ("explain",),
    "verify": ("verify",),
    "reconcile": ("reconcile",),
    "dispute": ("dispute",),
    "close": ("close",),
}
_MODULE_OF = {command: module for module, commands in _MODULES.items() for command in commands}


class _Program(click.Group):
    """Imports a command only when it runs, and turns every expected failure into a message and an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        from msrs.catalog.listings import listing_names, listing_spec

        return [*_MODULE_OF, *(name for name in listing_names() if listing_spec(name).is_command)]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULE_OF:
            return _listing_command(cmd_name)
        defined = vars(importlib.import_module(f"msrs.commands.{_MODULE_OF[cmd_name]}")).values()
        command = next(each for each in defined if isinstance(each, click.Command) and each.name == cmd_name)
        for parameter in command.params if IS_WINDOWS else ():
            if parameter.nargs == -1 and isinstance(parameter.type, click.Path):
                parameter.callback = lambda _context, _parameter, paths: with_wildcards_expanded(paths)
        return command

    def invoke(self, ctx: click.Context) -> None:
        with interruptible() as ctrl_c:
            try:
                super().invoke(ctx)
            except BrokenPipeError:
                drop_output()
                sys.exit(BROKEN_PIPE)
            except (KeyboardInterrupt, Exception) as error:
                if ctrl_c.was_pressed or isinstance(error, KeyboardInterrupt):
                    notice("Interrupted. The database is as it was.")
                    sys.exit(INTERRUPTED)
                if (message := _explained(error)) is None:
                    raise
                notice(message)
                sys.exit(REFUSED)


def _listing_command(name: str) -> click.Command | None:
    from msrs.catalog.listings import listing_names, listing_spec
    from msrs.commands.listings import listing_command

    is_known = name in listing_names() and listing_spec(name).is_command
    return listing_command(listing_spec(name), name) if is_known else None


def _explained(error: Exception) -> str | None:
    """None for an error that is not expected."""
    import duckdb

    from msrs.store.engine import is_damage

    if isinstance(error, RefusedError):
        return str(error)
    if isinstance(error, MemoryError | duckdb.OutOfMemoryException):
        return "Out of memory, so nothing was changed. Take fewer days or files at a time, or set MSRS_MEMORY_LIMIT."
    if not isinstance(error, OSError | duckdb.Error):
        return None
    if is_disk_full(error):
        return (
            "The disk is full, so nothing was changed. "
            f"Free some space, also in the temporary folder, and try again. ({error})"
        )
    if isinstance(error, OSError):
        advice = ". If it is open in another program, close it." * may_be_held(error)
        return f"{error.filename2 or error.filename}: {error.strerror}{advice}" if error.filename else str(error)
    if is_damage(error):
        return f"The database is damaged or cut short. Restore a copy, or load your files into a new one. ({error})"
    return f"The database reported an error, and nothing was changed: {error}"


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="msrs")
def program() -> None:
    """Shadow settlement for members of PJM: calculate its reports, check its statements, and see why a cent differs."""


def main(arguments: Sequence[str] | None = None) -> None:
    # Before and after a command, Python's own handler would answer Ctrl-C with a traceback.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Imports make many objects and no garbage.
    gc.set_threshold(50_000)
    if IS_WINDOWS:
        arguments = arguments or [os.path.expandvars(os.path.expanduser(each)) for each in sys.argv[1:]]  # noqa: PTH111
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        # On Windows click would expand wildcards in every argument, and `--hour 2*` to the name of a file.
        program(arguments, prog_name="msrs", windows_expand_args=False)
    finally:
        gc.freeze()
        signal.signal(signal.SIGINT, signal.SIG_IGN)
