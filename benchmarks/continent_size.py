"""Times synthetic continents at one and ten times a size: level 0 in 4 GB, and parts."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import continent
import moselle

# Level 1 is 20 km wide where level 0 is measured, and 2 km where the parts are.
COARSE = 40
FINE = 4
PARTS = 16


def write(folder: Path, side: int, factor: int) -> None:
    """Writes a set-up in another process, as this one's memory would count as that of the runs."""
    script = Path(continent.__file__)
    subprocess.run([sys.executable, script, folder, str(side), str(factor)], check=True)


def dem_config(thalweg: Path, folder: Path) -> None:
    """Writes a config that derives slopes, aspects and rivers from the DEM, and snaps a gauge."""
    write(folder, continent.WEATHER_CELLS, COARSE)
    text = subprocess.check_output(
        [thalweg, "import", "."], cwd=folder, text=True, stderr=subprocess.DEVNULL
    )
    text = re.sub(r"(?m)^  (slope|aspect|flow_direction|flow_accumulation):.*\n", "", text)
    (folder / "dem.yml").write_text(text + "gauges:\n  valley: {x: 25250, y: 20250}\n")


def row(name: str, fine: int, coarse: int, cost: moselle.Cost) -> None:
    """Prints a row, given the sides of levels 0 and 1."""
    cells = f"{fine**2:,} | {coarse**2:,}"
    costs = f"{cost.seconds:.1f} | {cost.processor_seconds:.1f} | {cost.megabytes:.0f}"
    print(f"| {name} | {cells} | {costs} |", flush=True)


def level0(thalweg: Path, folder: Path, side: int) -> None:
    """Runs a month from mHM's maps, and from the DEM alone."""
    dem_config(thalweg, folder)
    write(folder, side, COARSE)
    for name, config in (("mHM's maps", "."), ("Terrain from the DEM", "dem.yml")):
        cost = moselle.measure([thalweg, "run", config, "--out=out", "--no-report"], folder)
        row(name, side, side // COARSE, cost)


def discharge(folder: Path) -> list[str]:
    """Returns a run's discharge as it is written, without the precipitation beside it."""
    return [line.rpartition(",")[0] for line in (folder / "results.csv").read_text().splitlines()]


def parts(thalweg: Path, folder: Path, side: int) -> None:
    """Runs a month whole, and in parts on one thread and on two."""
    write(folder, side, FINE)
    cost = moselle.measure([thalweg, "run", ".", "--out=whole", "--no-report"], folder)
    row("Whole", side, side // FINE, cost)
    for threads in (1, 2):
        options = [f"--out=cut{threads}", f"--parts={PARTS}", f"--threads={threads}", "--no-report"]
        cost = moselle.measure([thalweg, "batch", folder, *options], folder)
        if discharge(folder / f"cut{threads}" / folder.name) != discharge(folder / "whole"):
            raise SystemExit("the parts do not give the bits of the whole")
        row(f"`--parts {PARTS} --threads {threads}`", side, side // FINE, cost)


def main() -> None:
    """Prints a row for each kind of run and size. The largest maps take 4 GB of disk."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    parser.add_argument(
        "--level0", type=int, nargs="*", default=[3200, 10_000], help="sides in cells"
    )
    parser.add_argument("--parts", type=int, nargs="*", default=[1000, 3200], help="sides in cells")
    args = parser.parse_args()
    thalweg = moselle.thalweg(args.thalweg)
    # With Java's own needs, a heap of this size keeps the process within 4 GB.
    os.environ["THALWEG_JAVA_OPTS"] = "-Xmx3500m -Xms96m -Xmn32m"
    print("| Run | Level 0 | Level 1 | s | Processor s | MB |\n|---|---|---|---|---|---|")
    for measure, sides in ((level0, args.level0), (parts, args.parts)):
        for side in sides:
            with tempfile.TemporaryDirectory() as scratch:
                measure(thalweg, Path(scratch, "continent"), side)


if __name__ == "__main__":
    main()
