"""Runs every preset with random parameters on a wet, a dry and a snowy real basin.

Usage: python benchmarks/presets.py [NAME ...]

Parameters are drawn from the search ranges, and run as a calibration runs them, on one thread.
Prints the runs that fail, those that are wrong in silence (a flow that is no number or, in every
tenth run, over 0.001 mm unexplained in the balance), and the processor time per member and day.
The Ire and the Durance are from CAMELS-FR (Delaigue et al. 2025), and Deep Creek in California,
with 240 mm of rain a year, from Caravan (Kratzert et al. 2023); both are under CC BY 4.0.
"""

import argparse
import gzip
import statistics
import subprocess
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
JAVA_SIDE = CHECKOUT / "benchmarks/src/main/java/org/thalweg/benchmarks/PresetSweep.java"
BASINS = {
    "Ire": "camels-fr-19/V123521001.csv",
    "DeepCreek": "camels-us-482/series/10259200.csv.gz",
    "Durance": "camels-fr-19/X031001001.csv",
}
BASELINE = "gr4j-classic"


def thalweg(*args: str) -> str:
    return subprocess.check_output([CHECKOUT / "thalweg", *args], text=True).strip()


def marrmot() -> list[str]:
    names = (line.split()[0] for line in thalweg("models").splitlines() if line)
    return [name for name in names if name.startswith("marrmot/")]


def sweep(name: str, folder: Path, members: int, classpath: str) -> list[list[str]]:
    """Returns for each basin the failures, the silent failures, the cost and the first reason."""
    configs = [folder / f"{basin}.yml" for basin in BASINS]
    for config in configs:
        config.write_text(f"model: flex\nforcing: {config.stem}.csv\npreset: {name}\n")
    java = ["java", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED", "-cp", classpath]
    lines = subprocess.check_output([*java, JAVA_SIDE, str(members), *configs], text=True)
    return [line.split("\t") for line in lines.splitlines()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("presets", nargs="*", help="by default, MARRMoT's")
    parser.add_argument("--members", type=int, default=1000)
    parser.add_argument("--years", type=int, default=10)
    parser.add_argument("--basins", type=Path, default=CHECKOUT.parent / "shared/reference/basins")
    parser.add_argument("--classpath", help="Thalweg's classes, in place of the built ones")
    args = parser.parse_args()
    classpath = args.classpath or f"{thalweg('home')}/lib/*"
    costs: dict[str, float] = {}
    failures = 0
    print(f"{'':22}{'failed':>8}{'silent':>8}{'ns':>8}{'ratio':>8}")
    with tempfile.TemporaryDirectory() as folder:
        for basin, file in BASINS.items():
            data = (args.basins / file).read_bytes()
            text = (gzip.decompress(data) if file.endswith(".gz") else data).decode()
            rows = text.splitlines(keepends=True)
            Path(folder, f"{basin}.csv").write_text("".join(rows[: 1 + 365 * args.years]))
        for name in [BASELINE, *(args.presets or marrmot())]:
            found = sweep(name, Path(folder), args.members, classpath)
            failed, silent = (sum(int(row[column]) for row in found) for column in (0, 1))
            failures += failed
            costs[name] = statistics.median(float(row[2]) for row in found)
            reason = next((row[3] for row in found if row[3]), "")
            ratio = costs[name] / costs[BASELINE]
            print(
                f"{name:22}{failed:8}{silent:8}{costs[name]:8.0f}{ratio:8.1f}  {reason}", flush=True
            )
    baseline = costs.pop(BASELINE)
    median = statistics.median(costs.values())
    print(f"{failures} of {len(costs) * len(BASINS) * args.members} runs failed")
    print(f"median: {median:.0f} ns, {median / baseline:.1f} times {BASELINE}")


if __name__ == "__main__":
    main()
