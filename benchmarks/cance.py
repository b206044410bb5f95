"""Fits a value for each cell of the Cance at its outlet, and beside it smash if that is given.

Both programs fit the KGE of the outlet's hourly flow from 15 September to 13 November 2014, on one
thread. The rest, to 14 January, and the two gauges upstream are only scored. smash fits uniform
parameters and goes on from them; its time is that of these two searches. Thalweg fits everything in
one command, which is timed whole; its uniform fit is only for comparison.
The data are smash's (INRAE; Colleoni et al. 2025), converted.
"""

import argparse
import csv
import json
import subprocess
import tempfile
from pathlib import Path

import moselle
import numpy as np

HERE = Path(__file__).resolve().parent
FITTED_HOURS = 1440
GAUGES = {
    "V3524010": (840500, 6457500),
    "V3515010": (826500, 6467500),
    "V3517010": (827500, 6469500),
}
CONFIG = """\
model: gridded
start: 2014-09-15
end: 2015-01-14
step: 1 h
crs: EPSG:2154
basin: whole
resolution: 1000
maps: {{dem: {data}/dem.asc, flow_direction: {data}/flow_direction.asc}}
forcing:
  precipitation: {{file: {data}/precipitation.nc, crs: "EPSG:2154"}}
  potential_evapotranspiration: {{file: {data}/pet.nc, crs: "EPSG:2154"}}
cell: {{structure: {cell}}}
routing: {{method: arma, celerity: 2, diffusivity: 500}}
output: {{discharge: step, geojson: false}}
calibration:
  gauges: [Q_V3524010]
  period: [2014-09-15, 2014-11-13]
  parameters:
    x1: {{lower: 10, upper: 2000, log: true}}
    x2: [-5, 3]
    x3: {{lower: 5, upper: 1000, log: true}}
    delay: {{lower: 0.1, upper: 24, log: true}}
    celerity: {{lower: 0.3, upper: 5, log: true}}
gauges:
"""
GAUGE = "  {0}: {{x: {1}, y: {2}, snap: 0, observed: {{file: {data}/flow.csv, column: {0}}}}}\n"
PER_CELL = """\
per_cell:
  x1: {factor: [0.2, 5]}
  x2: {shift: [-3, 3]}
  x3: {factor: [0.2, 5]}
  delay: {factor: [0.2, 5]}
"""

Flows = dict[str, tuple[list[float], list[float]]]


def kge(simulated: list[float], observed: list[float]) -> float:
    pairs = np.array([simulated, observed])
    pairs = pairs[:, pairs[1] >= 0]
    spread, mean = pairs.std(axis=1), pairs.mean(axis=1)
    parts = np.array([np.corrcoef(pairs)[0, 1], spread[0] / spread[1], mean[0] / mean[1]])
    return float(1 - np.linalg.norm(parts - 1))


def show(label: str, seconds: float, flows: Flows) -> None:
    periods = (slice(FITTED_HOURS), slice(FITTED_HOURS, None))
    scores = (kge(flows[name][0][at], flows[name][1][at]) for name in GAUGES for at in periods)
    print(f"{label:20}{seconds:8.1f}" + "".join(f"{score:9.3f}" for score in scores))


def column(path: Path, name: str) -> list[float]:
    with path.open() as file:
        return [float(row[name] or "nan") for row in csv.DictReader(file)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of the Cance")
    parser.add_argument("--smash", type=Path, help="a Python with hydro-smash; takes minutes")
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    parser.add_argument("--budget", type=int, default=48, help="gradients for the cells' values")
    args = parser.parse_args()
    data = args.data.resolve()
    print(f"{'KGE':20}{'CPU [s]':>8}" + "".join(f"{name:>9}{'valid.':>9}" for name in GAUGES))
    config = CONFIG.format(data=data, cell=HERE / "cance_cell.yml")
    config += "".join(GAUGE.format(name, *at, data=data) for name, at in GAUGES.items())
    options = ["--method=lbfgs", "--threads=1", "--no-report", "--out=fit"]
    command: list[str | Path] = [moselle.thalweg(args.thalweg), "calibrate", "cance.yml", *options]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for stage, block, budget in (("uniform", "", 25), ("per cell", PER_CELL, args.budget)):
            (folder / "cance.yml").write_text(config + block)
            ours = moselle.measure([*command, f"--budget={budget}"], folder).processor_seconds
            flows = {}
            for name in GAUGES:
                simulated = column(folder / "fit/discharge_steps.csv", f"Q_{name}")
                flows[name] = simulated, column(data / "flow.csv", name)[: len(simulated)]
            show(f"Thalweg, {stage}", ours, flows)
        print(json.loads((folder / "fit/summary.json").read_text())["calibration"]["penalty"])
    if args.smash:
        answer = subprocess.check_output(
            [args.smash, HERE / "cance_smash.py"], stderr=subprocess.DEVNULL
        )
        stages = json.loads(answer)
        for stage, result in stages.items():
            show(f"smash, {stage}", result["seconds"], result["flows"])
        theirs = sum(result["seconds"] for result in stages.values())
        print(f"Thalweg is {theirs / ours:.1f} times as fast")


if __name__ == "__main__":
    main()
