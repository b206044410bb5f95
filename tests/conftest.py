"""Fixtures for the tests that use Thalweg as it was built."""

import os
import subprocess
from pathlib import Path

import pytest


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
