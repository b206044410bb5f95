"""The ``thalweg`` command."""

import os
import sys

from thalweg._library import HOME


def main() -> None:
    # Through sh, because not every installer keeps the script executable.
    os.execv("/bin/sh", ["sh", str(HOME / "bin" / "thalweg"), *sys.argv[1:]])
