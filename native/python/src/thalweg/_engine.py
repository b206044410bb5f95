"""Makes calls in Java, and hands on their progress, questions, warnings and errors."""

import collections
import contextlib
import itertools
import logging
import os
import sys
import time
import warnings
from collections.abc import Callable, Mapping
from types import FrameType
from typing import Any

from thalweg import _wire
from thalweg._helper import Helper
from thalweg._library import (
    PACKAGE,
    InputError,
    SimulationError,
    ThalwegError,
    ThalwegWarning,
    library,
)

_LOG = logging.getLogger("thalweg")
_ERRORS = {"input": InputError, "simulation": SimulationError, "other": ThalwegError}
_SECONDS_WITHOUT_BAR = 1.0


class Engine:
    """The Java that serves this process. What was loaded in one is unknown to any other."""

    def __init__(self) -> None:
        forked = library().thalweg_internal_forked()
        self.helper = Helper() if forked else None
        self.exchange = self.helper.exchange if self.helper else _wire.exchange
        self.numbers = itertools.count()
        # Finalizers run at any moment, so they only leave word for the next message.
        self.unused: collections.deque[str] = collections.deque()

    def send(self, message: dict[str, Any]) -> dict[str, Any]:
        while self.unused:
            with contextlib.suppress(IndexError):
                message["release"] = [self.unused.popleft(), *message.get("release", ())]
        return self.exchange(message)


_engines: dict[int, Engine] = {}


def engine() -> Engine:
    process = os.getpid()
    found = _engines.get(process)
    if found is not None and found.helper is not None and found.helper.broken:
        found = _engines[process] = Engine()
    return found or _engines.setdefault(process, Engine())


def call(
    name: str,
    arguments: Mapping[str, Any],
    *,
    progress: bool | None = None,
    ask: Callable[[Any], Mapping[str, Any]] | None = None,
    quiet: bool = False,
) -> Any:
    """Makes one of the calls in ``org.thalweg.python.Calls``, and returns its reply.

    Args:
        arguments: Plain values, paths, dates, NumPy arrays, and tables from ``_data``.
        progress: Whether to show a bar; by default after a second, in a terminal or a notebook.
        ask: Answers ``Call.ask``, on this thread.
        quiet: Whether to drop the call's warnings, because the user has seen them.
    """
    java = engine()
    number = next(java.numbers)
    bar = _Bar(progress)
    message = {"id": number, "call": name, "arguments": arguments}
    try:
        while True:
            reply = java.send(message)
            message = {"id": number}
            for is_warning, text in () if quiet else reply.get("notices", ()):
                _tell(is_warning, text)
            if reply.get("progress"):
                bar.show(*reply["progress"])
            if "question" in reply and ask:
                message["answer"] = ask(reply["question"])
            if "value" in reply or "error" in reply:
                break
    except BaseException:
        with contextlib.suppress(ThalwegError):
            java.send({"id": number, "cancel": True})
        raise
    finally:
        bar.close()
    if "error" in reply:
        raise _ERRORS[reply["error"]["kind"]](_without_folder(reply["error"]["text"]))
    return reply["value"]


def _without_folder(text: str) -> str:
    """A dict counts as a config in the working directory, which a message need not name."""
    with contextlib.suppress(OSError):
        return text.replace(os.path.join(os.getcwd(), "<"), "<")
    return text


def _tell(is_warning: bool, text: str) -> None:
    if is_warning:
        warn(_without_folder(text))
    else:
        _LOG.info("%s", text)


def warn(text: str) -> None:
    """Raises a warning at the user's own line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_code.co_filename.startswith(str(PACKAGE) + os.sep):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, ThalwegWarning, stacklevel=level)


class _Bar:
    def __init__(self, wanted: bool | None) -> None:
        self._wanted = wanted
        self._began = time.monotonic()
        self._bar: Any = None

    def show(self, stage: str, done: int, total: int, remark: str) -> None:
        if self._bar is not None and self._bar.desc != stage:
            self.close()
        if self._bar is None and self._is_due():
            from tqdm import tqdm

            form = "{desc} {percentage:3.0f}%|{bar}| {elapsed}<{remaining}{postfix}"
            self._bar = tqdm(desc=stage, total=total, initial=done, leave=False, bar_format=form)
        if self._bar is not None:
            self._bar.total = total
            self._bar.set_postfix_str(remark, refresh=False)
            self._bar.update(done - self._bar.n)

    def _is_due(self) -> bool:
        if self._wanted is not None:
            return self._wanted
        watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        return watched and time.monotonic() - self._began > _SECONDS_WITHOUT_BAR

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None
