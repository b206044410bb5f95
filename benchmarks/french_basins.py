"""Calibrates CemaNeige-GR4J on 19 French basins, beside airGR's results and hydrogr's time.

Both programs fit KGE on 2000-2008 after a year of warm-up, with five bands, and are validated on
2009-2018. airGR is not on PyPI, conda-forge or Debian, so the baseline that is timed is
hydrogr's compiled GR4J, without snow, for as many runs as airGR's searches took.
"""

import argparse
import csv
import statistics
import tempfile
import time
from pathlib import Path

import moselle
import numpy as np
from hydrogr._hydrogr import gr4j

CONFIG = """\
model: flex
forcing: {series}
observed: Q
preset: gr4j-classic
snow: cemaneige
bands: {{hypsometry: [{curve}], lapse: {lapse}}}
calibration:
  method: {method}
  batch: 16
  identifiability: false
  period: [2000-01-01, 2008-12-31]
  validation: [2009-01-01, 2018-12-31]
"""
DURANCE = "X031001001"
FITTED_DAYS = 3653


def rows(path: Path) -> list[dict[str, str]]:
    """Reads a table."""
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def hydrogr_seconds(series: Path, theirs: dict[str, str]) -> float:
    """Returns the processor time of airGR's number of runs of plain GR4J, without any scoring."""
    days = rows(series)[:FITTED_DAYS]
    rain, demand = (np.array([float(day[name]) for day in days]) for name in ("P", "PET"))
    parameters = [float(theirs[f"x{i}"]) for i in range(1, 5)]
    stores = np.array([0.3 * parameters[0], 0.5 * parameters[2]])
    started = time.process_time()
    for _ in range(int(theirs["runs"])):
        gr4j(parameters, rain, demand, stores, np.zeros(20), np.zeros(40))
    return time.process_time() - started


def main() -> None:
    """Prints each basin's scores, their medians, and the times."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("basins", type=Path, help="the folder of basins.csv and the series")
    parser.add_argument("airgr", type=Path, help="that of airgr-calibrations.csv and the gradients")
    parser.add_argument("--method", default="cmaes")
    parser.add_argument("--budget", type=int, default=1280)
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    args = parser.parse_args()
    theirs = {row["basin"]: row for row in rows(args.airgr / "airgr-calibrations.csv")}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for basin in rows(args.basins / "basins.csv"):
            text = CONFIG.format(
                series=args.basins.resolve() / f"{basin['id']}.csv",
                method=args.method,
                curve=", ".join(basin[f"z{i}"] for i in range(101)),
                lapse=args.airgr.resolve() / "valery-gradients.csv",
            )
            (folder / f"{basin['id']}.yml").write_text(text)
        options = ["--calibrate", f"--budget={args.budget}", "--no-report", "--threads=1"]
        program = moselle.thalweg(args.thalweg)
        configs = sorted(folder.glob("*.yml"))
        cost = moselle.measure([program, "batch", *configs, *options, "--out=fits"], folder)
        ours = {row["job"]: row for row in rows(folder / "fits/jobs.csv")}
    scores = {
        name: [
            *(float(ours[name][key]) for key in ("score", "validation_score")),
            *(float(row[key]) for key in ("kge_fit", "kge_validation")),
        ]
        for name, row in theirs.items()
    }
    scores["median"] = [statistics.median(column) for column in zip(*scores.values(), strict=True)]
    print("KGE          fit    validation; airGR's fit, validation")
    for name, four in scores.items():
        label = "Durance" if name == DURANCE else name
        print(f"{label:12}", *(f"{score:.4f}" for score in four))
    baseline = sum(hydrogr_seconds(args.basins / f"{name}.csv", theirs[name]) for name in theirs)
    recorded = sum(float(row["cpu_seconds"]) for row in theirs.values())
    print(f"Thalweg: {cost.processor_seconds:.1f} s of processor time, {cost.seconds:.1f} s in all")
    print(f"hydrogr: {baseline:.1f} s; Thalweg takes {cost.processor_seconds / baseline:.2f} of it")
    print(f"airGR, as recorded on another day: {recorded:.0f} s")


if __name__ == "__main__":
    main()
