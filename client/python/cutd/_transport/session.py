"""A connection with all that ends with it."""

import weakref
from collections.abc import Sequence

from .connection import Connection
from .credentials import Credentials
from .daemon import PrivateDaemon
from .keeper import Keeper


class Session:
    """Ends when it is closed, when nothing refers to it, or when the program does."""

    def __init__(
        self, address: str | None, credentials: Credentials, daemon_arguments: Sequence[str]
    ) -> None:
        daemon = None
        if address is None:
            daemon = PrivateDaemon(daemon_arguments)
            address, credentials = daemon.address, Credentials()
        self.connection = Connection(address, credentials)
        self.keeper = Keeper(self.connection)
        self.close = weakref.finalize(self, _end, self.connection, self.keeper, daemon)


def _end(connection: Connection, keeper: Keeper, daemon: PrivateDaemon | None) -> None:
    if connection.inherited:
        return
    keeper.close(drop=daemon is None)
    connection.close()
    if daemon:
        daemon.stop()
