"""Java does not survive a fork, so a forked process starts a helper that has a Java of its own."""

import contextlib
import os
import socket
import subprocess
import sys
import threading
from collections.abc import Mapping
from multiprocessing.connection import Connection
from typing import Any

from thalweg import _wire
from thalweg._library import ThalwegError


class Helper:
    """The child's end. The helper ends when this is closed, at the latest with the child."""

    def __init__(self) -> None:
        ours, theirs = socket.socketpair()
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-m", __name__, str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
                start_new_session=True,
            )
        self._connection = Connection(ours.detach())
        self._lock = threading.Lock()

    @property
    def broken(self) -> bool:
        return self._connection.closed

    def exchange(self, message: Mapping[str, Any]) -> dict[str, Any]:
        with self._lock:
            if self.broken and message.get("cancel"):
                return {}
            try:
                self._connection.send(message)
                reply: dict[str, Any] | ThalwegError = self._connection.recv()
            except BaseException as failure:
                # Half a message may be under way.
                self._connection.close()
                if isinstance(failure, EOFError | OSError):
                    raise ThalwegError("the process that ran Java for this one has ended") from None
                raise
        if isinstance(reply, ThalwegError):
            raise reply
        return reply


def _serve(connection: Connection) -> None:
    with contextlib.suppress(EOFError, ConnectionError):
        while True:
            try:
                connection.send(_wire.exchange(connection.recv()))
            except ThalwegError as error:
                connection.send(error)


if __name__ == "__main__":
    _serve(Connection(int(sys.argv[1])))
