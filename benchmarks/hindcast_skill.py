"""Hindcasts CemaNeige-GR4J on 19 French basins with the default settings.

Each model is fitted to 2000-2008 after a year of warm-up, and so is its annual snowfall. The
forecasts are of 2009-2018 and run under the observed weather.
"""

import argparse
import csv
import json
import statistics
import tempfile
from pathlib import Path

import moselle

CONFIG = """\
model: flex
forcing: {series}
observed: Q
preset: gr4j-classic
snow: cemaneige
bands: {{hypsometry: [{curve}], lapse: {lapse}}}
"""
FIT = """\
end: 2008-12-31
calibration: {method: cmaes, identifiability: false, period: [2000-01-01, 2008-12-31]}
"""
BASELINES = ("", "_uncorrected", "_persistence", "_autoregressive")
COLUMNS = [*(score + own for score in ("NSE", "CRPS") for own in BASELINES), "coverage_90"]


def rows(path: Path) -> list[dict[str, str]]:
    """Reads a table."""
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def show(label: str, scores: list[float]) -> None:
    """Prints a line of the table."""
    print(f"{label:16}", *(f"{score:7.3f}" for score in scores))


def main() -> None:
    """Prints each basin's scores one day ahead, and the medians of each lead."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("basins", type=Path, help="the folder of basins.csv and the series")
    parser.add_argument("gradients", type=Path, help="airGR's gradients of temperature")
    parser.add_argument("--period", default="2009-01-01/2018-12-31")
    parser.add_argument("--method", default="enkf")
    parser.add_argument("--budget", type=int, default=2000)
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    args = parser.parse_args()
    program = moselle.thalweg(args.thalweg)
    configs = {
        basin["id"]: CONFIG.format(
            series=args.basins.resolve() / f"{basin['id']}.csv",
            curve=", ".join(basin[f"z{i}"] for i in range(101)),
            lapse=args.gradients.resolve(),
        )
        for basin in rows(args.basins / "basins.csv")
    }
    scores: dict[str, list[list[float]]] = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, text in configs.items():
            (folder / f"{name}.yml").write_text(text + FIT)
        quiet = ["--no-report", "--threads=1"]
        files = sorted(folder.glob("*.yml"))
        search = ["--calibrate", f"--budget={args.budget}", "--out=fits"]
        moselle.measure([program, "batch", *files, *search, *quiet], folder)
        for name, text in configs.items():
            fitted = json.loads((folder / f"fits/{name}/summary.json").read_text())["parameters"]
            (folder / "basin.yml").write_text(f"{text}parameters: {json.dumps(fitted)}\n")
            options = ["--leads=3", f"--period={args.period}", f"--method={args.method}"]
            moselle.measure([program, "hindcast", "basin.yml", *options, *quiet, "--out=h"], folder)
            table = rows(folder / "h/scores.csv")
            scores[name] = [[float(lead[key]) for key in COLUMNS] for lead in table]
    print("NSE, then CRPS, of forecast, uncorrected, persistence and AR; the share in the band")
    for name, leads in scores.items():
        show(name, leads[0])
    for lead, basins in enumerate(zip(*scores.values(), strict=True), 1):
        show(f"median, lead {lead}", [statistics.median(own) for own in zip(*basins, strict=True)])
        wins = [sum(own[0] > own[other] for own in basins) for other in (1, 2, 3)]
        print(f"{'':17}a higher NSE than each baseline in {wins} of {len(basins)} basins")


if __name__ == "__main__":
    main()
