"""Times 50 members, with the filter and all files, against a single run of the same config.

Both are whole commands on one thread, in processor time. The start of Java is much of a short run,
so the time of `thalweg check` is given too.
"""

import argparse
import tempfile
from pathlib import Path

import moselle

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"


def main() -> None:
    """Prints the times and their ratios for each config."""
    parser = argparse.ArgumentParser(description=__doc__)
    usual = [EXAMPLES / name for name in ("forecast/basin.yml", "gridded/gr4j.yml", "mhm")]
    parser.add_argument("configs", type=Path, nargs="*", default=usual)
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    args = parser.parse_args()
    program = moselle.thalweg(args.thalweg)
    quiet = ["--threads=1", "--no-report"]
    commands = {
        "check": [],
        "run": [*quiet, "--out=run"],
        "hindcast": [*quiet, "--out=hindcast", "--leads=1", "--members=50"],
    }
    for config in args.configs:
        with tempfile.TemporaryDirectory() as scratch:
            start, run, members = (
                moselle.measure([program, name, config.resolve(), *options], Path(scratch))
                for name, options in commands.items()
            )
        single, many = run.processor_seconds, members.processor_seconds
        print(
            f"{config.name}: check {start.processor_seconds:.2f} s, run {single:.2f} s,"
            f" 50 members {many:.2f} s, which is {many / single:.1f} runs"
        )


if __name__ == "__main__":
    main()
