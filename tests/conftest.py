"""Fixtures for the tests that use Thalweg as it was built."""

import os
import subprocess
from pathlib import Path

import pytest

from .browser import Browser, find_chromium


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def home(checkout):
    """The distribution, built first if it is out of date."""
    printed = subprocess.check_output([checkout / "thalweg", "home"], text=True)
    return Path(printed.removesuffix("\n"))


@pytest.fixture(scope="session")
def thalweg(home):
    """Runs the command. `env` adds to the environment; other keywords go to subprocess.run."""

    def run(*args, env=None, **options):
        return subprocess.run(
            [home / "bin/thalweg", *map(str, args)],
            capture_output=True,
            text=True,
            timeout=300,
            env=os.environ | (env or {}),
            **options,
        )

    return run


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    program = find_chromium()
    if program is None:
        pytest.skip("Chromium is not installed")
    tab = Browser(program, tmp_path_factory.mktemp("profile"))
    yield tab
    tab.close()


@pytest.fixture
def show(thalweg, browser, checkout, tmp_path):
    """Carries out a command and opens its report, which must load nothing and raise no error."""

    def run(command, config, *options):
        done = thalweg(command, checkout / config, "--out", tmp_path / "out", *options)
        assert done.returncode == 0, done.stderr
        report = tmp_path / "out/report.html"
        browser.open(report)
        requested = {sent["request"]["url"] for sent in browser.seen("Network.requestWillBeSent")}
        assert {url for url in requested if not url.startswith("data:")} == {report.as_uri()}
        assert "NaN" not in " ".join(browser.texts("td, text, p, .ends"))
        return tmp_path / "out"

    yield run
    assert browser.seen("Runtime.exceptionThrown") == []
    assert browser.seen("Log.entryAdded") == []
