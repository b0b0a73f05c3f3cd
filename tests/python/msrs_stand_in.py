"""A stand-in for PJM's sign-in and MSRS on the loopback. Its statements are invented."""

import json
from http.server import ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from loopback import QuietHandler, running

USERNAME, PASSWORD = "analyst", "correct horse 7"
SIGN_IN_PAGE = "<!DOCTYPE html><html><form>Sign in</form></html>"


class StandIn(ThreadingHTTPServer):
    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.address = f"http{'s' * bool(tls)}://127.0.0.1:{self.server_port}"
        self.sign_in_path, self.cookie = "/access/authenticate/" + "pjmauthcert" * bool(tls), "pjmauth"
        # By short name: a text, or a function of the query that gives one. These are of the primary account, ACME.
        self.reports = {}
        self.other_accounts = {}
        self.sessions, self.asked, self.sign_ins = set(), [], 0
        # It may answer a request in the server's place.
        self.fault = lambda handler: False

    def downloads(self):
        return [query for path, query, _ in self.asked if path.endswith("/reports")]


class Handler(QuietHandler):
    def do_POST(self):
        server = self.server
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if self.is_faulted():
            return
        if self.path == "/access/logout/":
            server.sessions.discard(self.headers["Cookie"])
            self.reply(200, "{}")
            return
        if self.path != server.sign_in_path or self.headers["Content-Type"] != "application/json":
            self.reply(404 if self.path != server.sign_in_path else 415, "{}")
            return
        server.sign_ins += 1
        if (self.headers["X-OpenAM-Username"], self.headers["X-OpenAM-Password"]) != (USERNAME, PASSWORD):
            self.reply(401, json.dumps({"message": f"Wrong: {self.headers['X-OpenAM-Password']}"}))
            return
        server.sessions.add(cookie := f"{server.cookie}=secret-token-{server.sign_ins}")
        self.reply(200, json.dumps({"tokenId": cookie.partition("=")[2]}), {"Set-Cookie": f"{cookie}; Path=/"})

    def do_GET(self):
        if self.is_faulted():
            return
        accounts = {"ACME": self.server.reports, **self.server.other_accounts}
        if self.headers["Cookie"] not in self.server.sessions:
            self.reply(200, SIGN_IN_PAGE)
        elif (reports := accounts.get(self.headers.get("Suma-Account", "ACME"))) is None:
            self.reply(403, "Not one of your accounts")
        else:
            report = reports.get(self.query.get("shortName"), "\r\nNo matching report found\r\n")
            self.reply(200, report(self.query) if callable(report) else report)

    def is_faulted(self):
        address = urlsplit(self.path)
        self.query = dict(parse_qsl(address.query))
        self.server.asked.append((address.path, self.query, dict(self.headers)))
        return self.server.fault(self)


def stand_in(tls=None):
    return running(StandIn(tls))
