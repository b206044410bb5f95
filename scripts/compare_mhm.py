"""Runs Thalweg and PyPI's mhm on variants of the example basin and compares all their results.

    .venv/bin/python scripts/compare_mhm.py [--quick] [--keep DIR] [PATTERN ...]

Discharge, gridded output and restart files must agree to 1e-9. In the restart cases each program
continues from the other's files.
"""

import argparse
import fnmatch
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(CHECKOUT / "examples/mhm"))

import mhm_cases  # noqa: E402
from generator import setup  # noqa: E402
from generator.options import Options  # noqa: E402
from mhm_results import TOLERANCE, Difference, differences  # noqa: E402


def run(folder: Path, options: Options, thalweg: list[str] | None, start: Path | None) -> Path:
    """Runs Thalweg, or else mHM, from the restart files in `start`. Returns the output folder."""
    shutil.rmtree(folder, ignore_errors=True)
    setup.write(folder, options, for_mhm=thalweg is None)
    if start:
        shutil.copytree(start, folder / "restart")
    if thalweg is None:
        setup.run_mhm(folder)
    else:
        done = subprocess.run([*thalweg, "run", folder], capture_output=True, text=True)
        if done.returncode != 0:
            raise RuntimeError(f"Thalweg failed in {folder}:\n{done.stderr[-1500:]}")
    return folder / "output"


def compare(folder: Path, options: Options, thalweg: list[str]) -> list[Difference]:
    """Returns the differences in one case, worst first."""
    if not (options.read_restart or options.read_network):
        expected = run(folder / "mhm", options, None, None)
        return differences(run(folder / "thalweg", options, thalweg, None), expected)
    first = mhm_cases.first_leg(options)
    theirs = run(folder / "first-mhm", first, None, None)
    ours = run(folder / "first-thalweg", first, thalweg, None)
    expected = run(folder / "mhm", options, None, theirs)
    legs = {"thalweg-after-mhm": (thalweg, theirs), "mhm-after-thalweg": (None, ours)}
    found = [
        replace(entry, where=f"{name} {entry.where}")
        for name, (program, start) in legs.items()
        for entry in differences(run(folder / name, options, program, start), expected)
    ]
    return sorted(found, key=lambda entry: -entry.size)


def counts(entry: Difference, options: Options) -> bool:
    """Tells whether PyPI's mhm is a reference for a variable."""
    if ":L1_SoilHorizons" in entry.where:  # After a restart, it writes whatever its memory held.
        return not (options.read_restart or options.read_network)
    # Unlike mHM 5.13.2, it works floodplains out only for the routing that uses them.
    return options.routing == 1 or not entry.where.endswith(":L11_aFloodPlain")


def agrees(folder: Path, options: Options, thalweg: list[str]) -> bool:
    """Compares one case and prints the verdict."""
    try:
        found = [entry for entry in compare(folder, options, thalweg) if counts(entry, options)]
    except RuntimeError as failure:
        print(f"{folder.name:<28} FAILED: {failure}", flush=True)
        return False
    wrong = [entry for entry in found if entry.size > TOLERANCE]
    verdict = f"{len(wrong)} DIFFER" if wrong else "agree"
    print(f"{folder.name:<28} {len(found):>3} variables, worst {found[0].size:7.1e}: {verdict}")
    for entry in wrong[:6]:
        print(f"    {entry.where} {entry.size:.1e} {entry.detail}", flush=True)
    return not wrong


def main() -> int:
    """Returns 0 if every chosen case agrees."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("patterns", nargs="*", help="cases to run, such as 'random-*'; default all")
    parser.add_argument("--quick", action="store_true", help="run the few cases that CI runs")
    parser.add_argument("--keep", type=Path, help="leave the set-ups and results in this folder")
    parser.add_argument("--thalweg", type=shlex.split, default=[str(CHECKOUT / "thalweg")])
    args = parser.parse_args()
    patterns = mhm_cases.QUICK if args.quick else args.patterns or ["*"]
    cases = {
        name: options
        for name, options in mhm_cases.all_cases().items()
        if any(fnmatch.fnmatch(name, pattern) for pattern in patterns)
    }
    if not cases:
        parser.error("no case has such a name; there are " + ", ".join(mhm_cases.all_cases()))
    with tempfile.TemporaryDirectory() as scratch:
        folder = (args.keep or Path(scratch)).resolve()
        good = sum(agrees(folder / name, options, args.thalweg) for name, options in cases.items())
    print(f"{good} of {len(cases)} cases agree with mHM to {TOLERANCE}")
    return int(good < len(cases))


if __name__ == "__main__":
    sys.exit(main())
