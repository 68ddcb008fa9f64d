"""A cutd that serves this process alone.

It ends when its standard input does. This process holds the other end, so the daemon ends with
it, however it dies.
"""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
from collections.abc import Sequence

from ..errors import DaemonError

_HOW_TO_GET_IT = (
    "no cutd program was found for a private daemon. Install cutd's Debian package, or run "
    "`./dev build` in its source tree and put build/bin on the PATH or the program's path in "
    "CUTD_PROGRAM. To use a daemon that is running, call cutd.connect('HOST:PORT')."
)


def _find_program() -> str:
    folders = [*os.get_exec_path(), os.path.dirname(sys.executable)]
    program = os.environ.get("CUTD_PROGRAM") or shutil.which("cutd", path=os.pathsep.join(folders))
    if not program:
        raise DaemonError(_HOW_TO_GET_IT)
    return program


class PrivateDaemon:
    def __init__(self, arguments: Sequence[str]) -> None:
        command = [_find_program(), "--private", *arguments]
        self._lifeline, theirs = socket.socketpair()
        try:
            # In a session of its own, it does not get the Ctrl-C that is meant to cancel one call.
            self._process = subprocess.Popen(
                command, stdin=theirs.fileno(), stdout=theirs.fileno(), start_new_session=True
            )
        except OSError as error:
            self._lifeline.close()
            raise DaemonError(f"cannot start {command[0]!r}: {error.strerror}") from None
        finally:
            theirs.close()
        _lifelines.add(self._lifeline)
        with self._lifeline.makefile() as output:
            self.address = output.readline().strip()
        if not self.address:
            self.stop()
            raise DaemonError(f"{command} ended with status {self._process.returncode}")

    def stop(self) -> None:
        _lifelines.discard(self._lifeline)
        with contextlib.suppress(OSError):
            self._lifeline.shutdown(socket.SHUT_WR)
        self._process.wait()
        self._lifeline.close()


_lifelines: set[socket.socket] = set()


def _let_go_in_child() -> None:
    """A forked child must not keep its parent's daemons alive."""
    while _lifelines:
        _lifelines.pop().close()


os.register_at_fork(after_in_child=_let_go_in_child)
