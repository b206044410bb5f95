"""A few variants of the example basin, run by Thalweg and by PyPI's mhm."""

import shlex
import subprocess
import sys


def test_quick_cases_agree_with_mhm(checkout, home):
    program = shlex.quote(str(home / "bin/thalweg"))
    command = [sys.executable, checkout / "scripts/compare_mhm.py", "--quick", "--thalweg", program]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "6 of 6 cases agree" in done.stdout
