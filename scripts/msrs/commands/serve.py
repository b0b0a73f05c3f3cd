"""serve: the online reports."""

import errno
import logging
import os
import socket
from pathlib import Path

import click

from msrs.commands.options import database_option
from msrs.messages import RefusedError
from msrs.store.database import reading

_HOST = "127.0.0.1"


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8750, show_default=True, help="0 takes a free one.")
@database_option
def serve(port: int, db: Path) -> None:
    """Show the reports in a browser, on this computer only."""
    from waitress.server import create_server

    from msrs.web.app import create_app

    with _listen(port) as listener:
        # Refuses a missing database, and upgrades an old one now, so that no page ever writes.
        with reading(db):
            pass
        # Pages take turns at the database, so a queue is no cause for a warning.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(create_app(db), sockets=[listener], ident="msrs")
        click.echo(f"Serving {db} at http://{_HOST}:{listener.getsockname()[1]}/ (Ctrl-C stops it)")
        server.run()


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_HOST, port))
    except OSError as error:
        problem = "is taken" if error.errno == errno.EADDRINUSE else f"cannot be used: {os.strerror(error.errno or 0)}"
        raise RefusedError(f"Port {port} {problem}. Choose another with --port, or --port 0 for a free one.") from None
