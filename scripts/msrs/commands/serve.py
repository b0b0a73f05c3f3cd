"""serve and open: the pages, to read and to work in."""

import errno
import html
import logging
import os
import secrets
import socket
import threading
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlencode

import click

from msrs.commands.options import database_option
from msrs.messages import RefusedError, notice
from msrs.scratch import scratch_folder
from msrs.store.checked import use_checks
from msrs.store.database import creating, reading, writing

if TYPE_CHECKING:
    from flask import Flask

_HOST = "127.0.0.1"
_PORT = 8750
_FORM_BYTES = 2**20
_PORTS = click.IntRange(0, 65535)
_no_browser_option = click.option("--no-browser", is_flag=True, help="Only print the address.")


@click.command()
@click.option("--port", type=_PORTS, default=_PORT, show_default=True, help="0 takes a free one.")
@_no_browser_option
@database_option
def serve(port: int, no_browser: bool, db: Path) -> None:
    """Show the reports in a browser, to you alone."""
    from msrs.web.app import create_app

    with _listen(port) as listener:
        # Refuses a missing database, and upgrades and checks now, so that the first page need not.
        with reading(db) as database:
            use_checks(database.connection)
        _run(create_app(db, _token()), listener, f"Serving {db} at", opens_browser=not no_browser)


@click.command("open")
@click.option("--port", type=_PORTS, help=f"Default: {_PORT}, or a free one if that is taken.")
@_no_browser_option
@database_option
def open_desk(port: int | None, no_browser: bool, db: Path) -> None:
    """Do the month end in a browser: load, check, dispute, close and post."""
    from msrs.web.desk import create_desk
    from msrs.web.desk.state import MOST_BYTES, Desk, Tray

    with _listen(port) as listener, scratch_folder() as folder:
        if not db.exists():
            with creating(db):
                pass
            notice(f"Created {db}.")
        # Upgrades an old database now, and refuses one that cannot be written.
        with writing(db):
            pass
        app = create_desk(db, _token(), Desk(Tray(folder)))
        _run(app, listener, f"{db} is open at", opens_browser=not no_browser, most_bytes=MOST_BYTES)


def _token() -> str:
    return os.environ.get("MSRS_TOKEN") or secrets.token_urlsafe()


def _run(app: "Flask", listener: socket.socket, greeting: str, *, opens_browser: bool, most_bytes: int = 0) -> None:
    from waitress.server import create_server

    # Pages take turns at the database, so a queue is no cause for a warning.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(app, sockets=[listener], ident="msrs", max_request_body_size=most_bytes + _FORM_BYTES)
    address = f"http://{_HOST}:{listener.getsockname()[1]}/?{urlencode({'token': app.config['MSRS_TOKEN']})}"
    click.echo(f"{greeting} {address}\nKeep that address to yourself. Leave this running; Ctrl-C stops it.")
    with scratch_folder() as folder:
        if opens_browser:
            _open_in_browser(address, folder / "open.html")
        server.run()


def _open_in_browser(address: str, private_file: Path) -> None:
    """By way of a file, since every user of a computer can read a browser's arguments."""
    import webbrowser

    target = html.escape(address)
    private_file.touch(0o600)
    private_file.write_text(
        f'<!doctype html><meta http-equiv="refresh" content="0;url={target}"><a href="{target}">Open msrs</a>'
    )
    # Some browsers return only when they are closed.
    threading.Thread(target=webbrowser.open, args=[private_file.as_uri()], daemon=True).start()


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
