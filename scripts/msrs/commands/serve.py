"""serve and open: the pages, to read and to work in."""

import errno
import logging
import os
import socket
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from msrs.commands.options import database_option
from msrs.messages import RefusedError, notice
from msrs.store.database import creating, reading, writing

if TYPE_CHECKING:
    from flask import Flask

_HOST = "127.0.0.1"
_PORT = 8750
_FORM_BYTES = 2**20
_PORTS = click.IntRange(0, 65535)


@click.command()
@click.option("--port", type=_PORTS, default=_PORT, show_default=True, help="0 takes a free one.")
@database_option
def serve(port: int, db: Path) -> None:
    """Show the reports in a browser, on this computer only."""
    from msrs.web.app import create_app

    with _listen(port) as listener:
        # Refuses a missing database, and upgrades an old one now, so that no page ever writes.
        with reading(db):
            pass
        _run(create_app(db), listener, f"Serving {db} at {_address(listener)}/ (Ctrl-C stops it)")


@click.command("open")
@click.option("--port", type=_PORTS, help=f"Default: {_PORT}, or a free one if that is taken.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@database_option
def open_desk(port: int | None, no_browser: bool, db: Path) -> None:
    """Do the month end in a browser: load, check, dispute, close and post."""
    import webbrowser

    from msrs.web.desk import create_desk
    from msrs.web.desk.state import MOST_BYTES, Desk, Tray

    with _listen(port) as listener, tempfile.TemporaryDirectory(prefix="msrs-", ignore_cleanup_errors=True) as folder:
        if not db.exists():
            with creating(db):
                pass
            notice(f"Created {db}.")
        # Upgrades an old database now, and refuses one that cannot be written.
        with writing(db):
            pass
        desk, address = Desk(Tray(Path(folder))), _address(listener)
        app = create_desk(db, desk)
        if not no_browser:
            # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=[f"{address}/open/{desk.ticket}"], daemon=True).start()
        greeting = (
            f"{db} is open at {address}/#key={desk.secret}\n"
            "That address allows changes, so keep it to yourself. Leave this running; Ctrl-C stops it."
        )
        _run(app, listener, greeting, MOST_BYTES)


def _run(app: "Flask", listener: socket.socket, greeting: str, most_bytes: int = 0) -> None:
    from waitress.server import create_server

    # Pages take turns at the database, so a queue is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(app, sockets=[listener], ident="msrs", max_request_body_size=most_bytes + _FORM_BYTES)
    click.echo(greeting)
    server.run()


def _address(listener: socket.socket) -> str:
    return f"http://{_HOST}:{listener.getsockname()[1]}"


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with suppress(RefusedError):
            return _listen(_PORT)
        port = 0
    try:
        return socket.create_server((_HOST, port))
    except OSError as error:
        problem = "is taken" if error.errno == errno.EADDRINUSE else f"cannot be used: {os.strerror(error.errno or 0)}"
        raise RefusedError(f"Port {port} {problem}. Choose another with --port, or --port 0 for a free one.") from None
