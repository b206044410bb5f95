"""Runs three studies of real basins, and prints their skill beside that of others, and their cost.

gauged    six structures in 482 basins of CAMELS, beside Yang and Chui's LSTM
ungauged  the first of them with `learn`; given the same --out, it calibrates nothing again
french    every daily preset in 19 basins of CAMELS-FR, beside airGR

--every 40 takes about a minute. --rehearse splits the calibration period in two and leaves the
validation period out, for choices that must not see it.
"""

import argparse
import csv
import json
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import moselle

Study = dict[str, Any]

ATTRIBUTES = [
    *("aridity", "frac_snow", "p_mean", "pet_mean", "p_seasonality", "high_prec_freq"),
    *("low_prec_dur", "elev_mean", "log(slope_mean)", "log(area_gages2)", "soil_depth_pelletier"),
    *("soil_depth_statsgo", "soil_porosity", "log(soil_conductivity)", "sand_frac", "clay_frac"),
    *("carbonate_rocks_frac", "geol_permeability", "frac_forest", "lai_max", "gvf_diff"),
]
LEARNED = "gr4j-corrected"
NOT_DAILY = {"gr2m", "gr4h", "gr5h"}


def logarithmic(lower: float, upper: float) -> dict[str, object]:
    return {"lower": lower, "upper": upper, "log": True}


def american(folder: Path, rehearse: bool) -> Study:
    """Returns the study of the 482 basins. Their own PET is far too high, so Oudin's is used."""
    series = f"{folder}/series/{{id}}.csv.gz"
    fit, validation = ((1982, 1989), (1990, 1995)) if rehearse else ((1982, 1995), (1996, 2014))
    corrected = {
        "preset": "gr4j-classic",
        "snow": "cemaneige",
        "forcing": {
            "file": series,
            "precipitation": {"factor": 1},
            "potential_evapotranspiration": {"factor": 1},
        },
        "calibration": {
            "parameters": {
                "x1": logarithmic(10, 3000),
                "x2": [-15, 10],
                "x3": logarithmic(1, 4000),
                "x4": logarithmic(0.5, 10),
                "ctg": [0, 1],
                "kf": logarithmic(1, 20),
                "snow_threshold": [-2, 4],
                "melt_threshold": [-3, 3],
                "precipitation_factor": [0.6, 1.6],
                "potential_evapotranspiration_factor": [0.5, 2],
            }
        },
    }
    bands = {"hypsometry": [0, 600], "count": 3}
    return {
        "template": template(series, fit, validation)
        | {"pet": {"method": "oudin", "latitude": "{gauge_lat}"}},
        "structures": {
            LEARNED: corrected,
            "gr5j": {"preset": "gr5j", "snow": "hbv-snow"},
            "gr6j": {"preset": "gr6j", "snow": "cemaneige"},
            "gr6j-bands": {"preset": "gr6j", "snow": "hbv-snow", "bands": bands},
            "ihacres": {
                "preset": "marrmot/ihacres",
                "snow": "hbv-snow",
                "calibration": {"batch": 16},
            },
            "m4": {"preset": "m4", "snow": "hbv-snow"},
        },
    }


def french(folder: Path, rehearse: bool, program: Path) -> Study:
    """Returns the study of all presets. Those that take no temperature get snow in five bands."""
    fit, validation = ((2000, 2004), (2005, 2008)) if rehearse else ((2000, 2008), (2009, 2018))
    snow = {"snow": "cemaneige", "bands": {"hypsometry": [f"{{z{i}}}" for i in range(101)]}}
    listing = subprocess.check_output([program, "models", "--markdown"], text=True)
    cells = (line.split("|") for line in listing.splitlines() if line.startswith("| `"))
    forcing = {row[1].strip(" `"): row[4].split() for row in cells}
    shared = template(f"{folder}/{{id}}.csv", fit, validation)
    shared["calibration"] |= {"budget": 1000, "batch": 16}
    return {
        "template": shared,
        "structures": {
            name: {"preset": name} | ({} if "T" in needs else snow)
            for name, needs in forcing.items()
            if name not in NOT_DAILY
        },
    }


def template(series: str, fit: tuple[int, int], validation: tuple[int, int]) -> Study:
    def days(years: tuple[int, int]) -> list[str]:
        return [f"{years[0]}-01-01", f"{years[1]}-12-31"]

    return {
        "model": "flex",
        "forcing": series,
        "observed": "Q",
        "end": days(validation)[1],
        "calibration": {
            "budget": 2000,
            "batch": 32,
            "period": days(fit),
            "validation": days(validation),
        },
    }


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def compare(out: Path, peer: str, theirs: dict[str, dict[str, float]]) -> None:
    """Prints a peer's validation scores beside those of `combined`, on the same basins."""
    ours = {
        row["basin"]: row
        for row in rows(out / "scores.csv")
        if (row["structure"], row["period"]) == ("combined", "validation")
    }
    for score in next(iter(theirs.values())):
        pairs = [(float(ours[basin][score]), theirs[basin][score]) for basin in ours]
        mine, other = (statistics.median(column) for column in zip(*pairs, strict=True))
        wins = sum(own > rival for own, rival in pairs)
        print(f"{score}: combined {mine:.3f}, {peer} {other:.3f}; higher in {wins} of {len(ours)}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("study", choices=["gauged", "ungauged", "french"])
    parser.add_argument("basins", type=Path, help="the folder of basins.csv and the series")
    parser.add_argument("--airgr", type=Path, help="airgr-calibrations.csv, for `french`")
    parser.add_argument("--every", type=int, default=1, help="take only every N-th basin")
    parser.add_argument("--rehearse", action="store_true")
    parser.add_argument("--seed", type=int, default=1, help="of the folds and the network")
    parser.add_argument("--objective", nargs="+", default=["KGE"], help="of the network")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--out", type=Path, help="a folder in which to keep the results")
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    args = parser.parse_args()
    program, basins = moselle.thalweg(args.thalweg), args.basins.resolve()
    study: Study = {"basins": {"from": str(basins / "basins.csv"), "every": args.every}}
    if args.study == "french":
        study |= french(basins, args.rehearse, program)
    else:
        study |= american(basins, args.rehearse)
    if args.study == "ungauged":
        study["structures"] = {LEARNED: study["structures"][LEARNED]}
        study["learn"] = {"attributes": ATTRIBUTES, "objective": args.objective, "seed": args.seed}
    with tempfile.TemporaryDirectory() as scratch:
        out = (args.out or Path(scratch)).resolve()
        out.mkdir(parents=True, exist_ok=True)
        (out / "study.yml").write_text(json.dumps(study, indent=2))
        command = [program, "study", "study.yml", "--out=.", f"--threads={args.threads}"]
        cost = moselle.measure(command, out)
        for line in json.loads((out / "summary.json").read_text())["medians"]:
            name = f"{line['period']} {line['structure']} {line['baseline']}"
            print(f"{name:40} KGE {line['KGE']:.3f}  NSE {line['NSE']:.3f}  in {line['basins']}")
        if args.study == "gauged" and not args.rehearse:
            published = rows(basins / "published-scores.csv")
            scores = {row["id"]: {s: float(row[s]) for s in ("KGE", "NSE")} for row in published}
            compare(out, "the LSTM", scores)
        elif args.airgr and not args.rehearse:
            fits = rows(args.airgr)
            compare(out, "airGR", {r["basin"]: {"KGE": float(r["kge_validation"])} for r in fits})
    print(
        f"{cost.processor_seconds:.0f} s of processor time, {cost.seconds:.0f} s in all,"
        f" {cost.megabytes:.0f} MB at the peak"
    )


if __name__ == "__main__":
    main()
