"""Whom msrs trusts, and the certificate that it shows."""

import os
import secrets
import ssl
from pathlib import Path
from typing import Any

import truststore
from requests.adapters import HTTPAdapter

from msrs.messages import RefusedError
from msrs.scratch import scratch_folder


class SystemTrust(HTTPAdapter):
    """Trusts the system's certificates as well, among which a company puts its proxy's."""

    def __init__(self) -> None:
        self.context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        super().__init__()

    def init_poolmanager(self, *arguments: Any, **options: Any) -> None:
        super().init_poolmanager(*arguments, **options, ssl_context=self.context)

    def proxy_manager_for(self, *arguments: Any, **options: Any) -> Any:
        return super().proxy_manager_for(*arguments, **options, ssl_context=self.context)


def show_own_certificate(context: ssl.SSLContext) -> bool:
    """That of $PJM_CERTIFICATE. False if there is none."""
    if not (name := os.environ.get("PJM_CERTIFICATE")):
        return False
    password = os.fsencode(os.environ.get("PJM_CERTIFICATE_PASSWORD", ""))
    try:
        content = Path(name).read_bytes()
    except OSError as error:
        raise RefusedError(f"PJM_CERTIFICATE: {name} cannot be read: {error.strerror}.") from None
    try:
        if b"-----BEGIN" in content:
            context.load_cert_chain(name, password=lambda: password)
        else:
            _load_pfx(context, content, password)
    except (ValueError, ssl.SSLError):
        raise RefusedError(
            f"PJM_CERTIFICATE: {name} could not be opened. It must be a .pfx or PEM file with your certificate and its "
            f"key, and PJM_CERTIFICATE_PASSWORD its password{'' if password else ', which is not set'}."
        ) from None
    return True


def _load_pfx(context: ssl.SSLContext, content: bytes, password: bytes) -> None:
    from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding, PrivateFormat, pkcs12

    key, certificate, issuers = pkcs12.load_key_and_certificates(content, password or None)
    if not (key and certificate):
        raise ValueError("no key")
    # Python's ssl reads a key only from a file. This one is gone at once, and its password is never written down.
    once = secrets.token_hex().encode()
    locked = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, BestAvailableEncryption(once))
    chain = b"".join(each.public_bytes(Encoding.PEM) for each in (certificate, *issuers))
    with scratch_folder() as folder:
        (folder / "locked.pem").write_bytes(locked + chain)
        context.load_cert_chain(folder / "locked.pem", password=once)


def explained(error: BaseException) -> str:
    """OpenSSL's own reason, from under the errors that requests wraps it in, and what to do about it."""
    while not isinstance(error, ssl.SSLError):
        wrapped = (error.__cause__, *error.args, error.__context__)
        if not (inner := next((each for each in wrapped if isinstance(each, BaseException)), None)):
            break
        error = inner
    found = getattr(error, "verify_message", None) or getattr(error, "reason", None) or error
    reason = str(found).replace("_", " ").lower().rstrip(".")
    if "mismatch" in reason:
        return f"{reason}."
    if isinstance(error, ssl.SSLCertVerificationError) or getattr(error, "library", None) == "X509":
        return (
            f"{reason}. If your network inspects traffic, add your company's certificates to the system's, or name "
            "their file in REQUESTS_CA_BUNDLE."
        )
    return f"{reason}. If it asks for a certificate of yours, check PJM_CERTIFICATE."
