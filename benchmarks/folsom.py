"""Fits two rules to the first half of Folsom Lake's record, and scores them on the second."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

import moselle

CAPACITY = 1.203e9  # 975,000 acre-feet
DAYS = ("01-01", "03-15", "05-01", "06-15", "08-15", "10-15")
SEASONS = {
    **{f"dam.target.{day}": [2e8, CAPACITY] for day in DAYS},
    **{f"dam.demand.{day}": [0, 250] for day in DAYS},
}
RULES: dict[str, tuple[dict[str, object], dict[str, list[float]]]] = {
    "target and demand": ({"release_time": 10}, {"dam.release_time": [1, 100]}),
    "written, with hedging": (
        {
            "parameters": {"power": 1, "days": 10, "passed": 0.2},
            "let": {"excess": "max(storage - target, 0) / (86400 * days)"},
            "rule": "demand * (storage / capacity)^power + passed * inflow + excess",
        },
        {"dam.power": [0.1, 4], "dam.days": [1, 100], "dam.passed": [0, 0.8]},
    ),
}


def config(record: Path, rule: str, budget: int) -> dict[str, object]:
    """Returns the reservoir with one of the rules, and its calibration."""
    keys, ranges = RULES[rule]
    dam = {
        "type": "reservoir",
        "at": "outlet",
        "capacity": CAPACITY,
        "dead_storage": 1.1e8,
        "minimum_flow": 7,
        "maximum_release": 3250,
        "initial": 6.5e8,
        "area": 4e7,
        "evaporation": 3,
        "target": dict.fromkeys(DAYS, 8e8),
        "demand": dict.fromkeys(DAYS, 60),
        "observed": {
            "storage": {"column": "storage", "units": "taf"},
            "outflow": {"column": "outflow", "units": "taf/d"},
        },
    }
    return {
        "model": "river",
        "forcing": str(record.resolve()),
        "start": "1956-10-01",
        "inflow": {"column": "inflow", "units": "taf/d"},
        "works": {"dam": dam | keys},
        "calibration": {
            "method": "lbfgs",
            "objective": "KGE",
            "budget": budget,
            "period": ["1956-10-01", "1986-09-30"],
            "validation": ["1986-10-01", "2016-09-30"],
            "parameters": SEASONS | ranges,
        },
    }


def main() -> None:
    """Prints a row for each rule."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("record", type=Path, help="folsom-daily-w2016.csv of jdherman/ptreeopt")
    parser.add_argument("--budget", type=int, default=150, help="gradients for each rule")
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    args = parser.parse_args()
    program = moselle.thalweg(args.thalweg)
    print("| Rule | Storage, fit | Outflow, fit | Storage, validation | Outflow, validation |")
    print("|---|---|---|---|---|")
    for rule in RULES:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "dam.yml").write_text(json.dumps(config(args.record, rule, args.budget)))
            for words in ("calibrate dam.yml --out fit", "run fit/calibrated.yml --out run"):
                command: list[str | Path] = [program, *words.split(), "--threads=1", "--no-report"]
                subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
            summary = json.loads((folder / "run/summary.json").read_text())
        scores = [
            f"{summary[period][f'dam.{series}']['KGE']:.3f}"
            for period in ("scores", "validation_scores")
            for series in ("storage", "outflow")
        ]
        print(f"| {rule} | {' | '.join(scores)} |", flush=True)


if __name__ == "__main__":
    main()
