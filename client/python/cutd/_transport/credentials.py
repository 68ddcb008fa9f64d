"""TLS and tokens, and the channel that they make."""

import dataclasses
import ipaddress
import os
import re
from pathlib import Path
from typing import Any

import grpc

from ..errors import InvalidArgumentError

FilePath = str | os.PathLike[str]


@dataclasses.dataclass(frozen=True, kw_only=True)
class Credentials:
    """How to prove who is who. Any of the files, or a server name, implies TLS."""

    token: str | None = dataclasses.field(default=None, repr=False)
    tls: bool = False
    ca_file: FilePath | None = None  #: Who signed the server's certificate; else the usual roots.
    cert_file: FilePath | None = None  #: With `key_file`, for mutual TLS. All files are PEM.
    key_file: FilePath | None = None
    server_name: str | None = None  #: The name in the certificate, if the address has another.
    allow_insecure: bool = False  #: Lets the token leave this machine without TLS.

    @staticmethod
    def from_environment() -> "Credentials":
        """From the variables that cutctl reads."""
        return Credentials(
            token=os.environ.get("CUTD_TOKEN"),
            ca_file=os.environ.get("CUTD_TLS_CA"),
            cert_file=os.environ.get("CUTD_TLS_CERT"),
            key_file=os.environ.get("CUTD_TLS_KEY"),
            server_name=os.environ.get("CUTD_TLS_SERVER_NAME"),
        )

    @property
    def uses_tls(self) -> bool:
        return any((self.tls, self.ca_file, self.cert_file, self.key_file, self.server_name))


def is_local(address: str) -> bool:
    host = address.rpartition(":")[0].strip("[]")
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return address.startswith("unix:") or host == "localhost"


def check(address: str, credentials: Credentials) -> None:
    if ":" not in address or address.startswith(("http://", "https://")):
        raise InvalidArgumentError(f"the address {address!r} is neither HOST:PORT nor unix:PATH")
    if bool(credentials.cert_file) != bool(credentials.key_file):
        raise InvalidArgumentError("mutual TLS needs both a certificate and its key")
    if not credentials.token:
        return
    if not re.fullmatch("[!-~]+", credentials.token.strip()):
        raise InvalidArgumentError("a token is one word of printable ASCII")
    if not (credentials.uses_tls or credentials.allow_insecure or is_local(address)):
        raise InvalidArgumentError(
            f"the token would travel to {address} in the clear: set tls or allow_insecure"
        )


def open_channel(address: str, credentials: Credentials) -> Any:
    check(address, credentials)
    options: dict[str, int | str] = {
        "grpc.max_receive_message_length": -1,
        "grpc.enable_retries": 0,  # They would keep a copy of what is uploaded.
        "grpc.min_reconnect_backoff_ms": 5000,  # The time allowed to connect.
        "grpc.max_reconnect_backoff_ms": 5000,
        "grpc.use_local_subchannel_pool": 1,
        "grpc.enable_http_proxy": int(not is_local(address)),
    }
    if not credentials.uses_tls:
        return grpc.insecure_channel(address, list(options.items()))
    if credentials.server_name:
        options["grpc.ssl_target_name_override"] = credentials.server_name
    files = credentials.ca_file, credentials.key_file, credentials.cert_file
    tls = grpc.ssl_channel_credentials(*(Path(f).read_bytes() if f else None for f in files))
    return grpc.secure_channel(address, tls, list(options.items()))
