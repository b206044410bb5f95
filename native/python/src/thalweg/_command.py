"""The ``thalweg`` command."""

import os
import shutil
import sys

from thalweg._library import HOME, packaged_java


def main() -> None:
    if not os.environ.get("JAVA_HOME") and not shutil.which("java") and (home := packaged_java()):
        os.environ["JAVA_HOME"] = str(home)
    # Through sh, because not every installer keeps the script executable.
    os.execv("/bin/sh", ["sh", str(HOME / "bin" / "thalweg"), *sys.argv[1:]])
