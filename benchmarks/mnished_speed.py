"""Times one scored evaluation of a params.yml, warm and on one thread, beside MNiShed with numba.

Usage: python benchmarks/mnished_speed.py [PARAMS ...]

Without arguments it takes the bundled example, and the Cannon and Crow Wing rivers if the reference
data lie beside the checkout. Needs the packages in benchmarks/requirements.txt.
"""

import argparse
import contextlib
import subprocess
import time
import warnings
from pathlib import Path

import mnished
import numba  # noqa: F401  Without it, MNiShed would fall back on its slow loop in silence.

CHECKOUT = Path(__file__).resolve().parent.parent
JAVA_SIDE = CHECKOUT / "benchmarks/src/main/java/org/thalweg/benchmarks/MnishedSpeed.java"
REFERENCE = CHECKOUT.parent / "shared/reference/mnished"
ROUNDS = 10


def time_mnished(params: Path, seconds: float) -> tuple[float, float]:
    """Returns the mean score, and the CPU seconds per evaluation in the fastest round."""
    with contextlib.chdir(params.parent):
        calibrator = mnished.Calibrator.from_yaml(params.name)
    theta = {parameter.name: parameter.value for parameter in calibrator.parameter_set}
    scores = [result.score for result in calibrator.score_windows(theta)]
    best = float("inf")
    for _ in range(ROUNDS):
        start, calls = time.process_time(), 0
        while calls == 0 or time.process_time() - start < seconds / ROUNDS:
            calibrator.score_windows(theta)
            calls += 1
        best = min(best, (time.process_time() - start) / calls)
    return sum(scores) / len(scores), best


def time_thalweg(params: Path, seconds: float, classpath: str) -> list[float]:
    java = ["java", "-XX:+UseSerialGC", "-cp", classpath]
    program = [str(JAVA_SIDE), str(params), str(seconds)]
    done = subprocess.run(java + program, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return [float(line) for line in done.stdout.split()]


def built_classpath() -> str:
    home = subprocess.check_output([CHECKOUT / "thalweg", "home"], text=True).strip()
    return f"{home}/lib/*"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("params", nargs="*", type=Path)
    parser.add_argument("--seconds", type=float, default=3, help="time for each measurement")
    parser.add_argument("--classpath", help="Thalweg's classes, in place of the built ones")
    args = parser.parse_args()
    usual = [CHECKOUT / "examples/mnished/params.yml", *sorted(REFERENCE.glob("*_params.yml"))]
    classpath = args.classpath or built_classpath()
    warnings.simplefilter("ignore")
    print(f"{'ms per evaluation':24}{'MNiShed':>9}{'Thalweg':>9}{'ratio':>7}", end="")
    print(f"{'in a search':>13}{'ratio':>7}")
    for params in (path.resolve() for path in args.params or usual):
        expected, theirs = time_mnished(params, args.seconds)
        score, full, search = time_thalweg(params, args.seconds, classpath)
        if not abs(score - expected) <= 1e-9:
            raise SystemExit(f"{params}: the score is {score}, and MNiShed's is {expected}")
        print(f"{params.name:24}{theirs * 1e3:9.2f}{full * 1e3:9.3f}{theirs / full:7.0f}", end="")
        print(f"{search * 1e3:13.3f}{theirs / search:7.0f}", flush=True)


if __name__ == "__main__":
    main()
