"""An invented authority, and the certificates that it signs for the stand-in and for a member."""

import ssl
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding, PrivateFormat, pkcs12

FILE_PASSWORD = "p\u00e4ss of the file"


def _signed(name, extension, issuer=None):
    """Without key identifiers, as a company's proxy often makes them, and as Python 3.13 refuses by default."""
    key, subject = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string(f"CN={name}")
    signer, issuer_name = (issuer[0], issuer[1].subject) if issuer else (key, subject)
    now, day = datetime.now(UTC), timedelta(days=1)
    builder = x509.CertificateBuilder(
        issuer_name, subject, key.public_key(), x509.random_serial_number(), now - day, now + day
    )
    return key, builder.add_extension(extension, critical=False).sign(signer, hashes.SHA256())


def write_certificates(folder):
    """Writes authority.pem, member.pfx and member.pem. Returns the server's context, which demands the member's."""
    lock = BestAvailableEncryption(FILE_PASSWORD.encode())
    authority = _signed("Authority", x509.BasicConstraints(ca=True, path_length=None))
    server = _signed("Server", x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))]), authority)
    member = _signed("Member", x509.BasicConstraints(ca=False, path_length=None), authority)
    (folder / "authority.pem").write_bytes(authority[1].public_bytes(Encoding.PEM))
    (folder / "member.pfx").write_bytes(pkcs12.serialize_key_and_certificates(b"member", *member, [authority[1]], lock))
    for name, (key, certificate) in {"server": server, "member": member}.items():
        locked = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, lock)
        (folder / f"{name}.pem").write_bytes(locked + certificate.public_bytes(Encoding.PEM))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "server.pem", password=FILE_PASSWORD)
    context.load_verify_locations(folder / "authority.pem")
    context.verify_mode = ssl.CERT_REQUIRED
    return context
