"""Drives headless Chromium through its DevTools protocol, over pipes and with no other package."""

import fcntl
import json
import os
import select
import shutil
import signal

FLAGS = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1200,1400",
]
PATIENCE_SECONDS = 120


def find_chromium():
    names = [os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def high_pipe():
    """Returns a pipe whose ends cannot collide with the descriptors that Chromium expects."""
    ends = os.pipe()
    moved = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 10) for end in ends]
    for end in ends:
        os.close(end)
    return moved


class Browser:
    """One tab. `events` holds what the page has done since it was opened."""

    def __init__(self, program, profile):
        their_input, self.commands = high_pipe()
        self.replies, their_output = high_pipe()
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        self.pid = os.posix_spawn(
            program,
            [program, *FLAGS, *as_root, f"--user-data-dir={profile}"],
            os.environ,
            file_actions=[
                (os.POSIX_SPAWN_DUP2, their_input, 3),
                (os.POSIX_SPAWN_DUP2, their_output, 4),
            ],
        )
        os.close(their_input)
        os.close(their_output)
        self.unread = b""
        self.sent = 0
        self.events = []
        self.session = {}
        tab = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **tab)
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.call(f"{domain}.enable")

    def receive(self):
        while b"\0" not in self.unread:
            ready, _, _ = select.select([self.replies], [], [], PATIENCE_SECONDS)
            chunk = os.read(self.replies, 1 << 20) if ready else b""
            assert chunk, "Chromium does not answer"
            self.unread += chunk
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self.sent += 1
        command = {"id": self.sent, "method": method, "params": params} | self.session
        os.write(self.commands, json.dumps(command).encode() + b"\0")
        while (message := self.receive()).get("id") != self.sent:
            pass
        assert "error" not in message, message
        return message["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def open(self, file):
        self.events.clear()
        self.call("Page.navigate", url=file.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def texts(self, selector):
        found = f"document.querySelectorAll({json.dumps(selector)})"
        return self.evaluate(f"[...{found}].map((element) => element.textContent)")

    def mouse(self, action, selector, across=0.5, clicks=1):
        """Acts at a share of an element's width, half way down it."""
        element = f"document.querySelector({json.dumps(selector)})"
        self.evaluate(f"{element}.scrollIntoViewIfNeeded()")
        box = self.evaluate(f"{element}.getBoundingClientRect().toJSON()")
        self.call(
            "Input.dispatchMouseEvent",
            type=action,
            x=box["x"] + across * box["width"],
            y=box["y"] + box["height"] / 2,
            button="none" if action == "mouseMoved" else "left",
            clickCount=clicks,
        )

    def click(self, selector, clicks=1):
        for action in ("mousePressed", "mouseReleased"):
            self.mouse(action, selector, clicks=clicks)

    def close(self):
        os.kill(self.pid, signal.SIGTERM)
        os.waitpid(self.pid, 0)
        os.close(self.commands)
        os.close(self.replies)
