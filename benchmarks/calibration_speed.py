"""Times calibration as whole processes: the Moselle beside PyPI's mhm, and the Cannon River."""

import json
import re
import shutil
import tempfile
from pathlib import Path
from typing import Any

import moselle
import netCDF4
import numpy as np


def configure(folder: Path, **settings: object) -> None:
    """Changes keys of a set-up's namelist."""
    text = (folder / "mhm.nml").read_text()
    for key, value in settings.items():
        text = re.sub(rf"(?m)^{key}\s*=.*$", f"{key} = {value}", text)
    (folder / "mhm.nml").write_text(text)


def calibrate(
    thalweg: Path, config: Path, folder: Path, *options: str
) -> tuple[float, dict[str, Any]]:
    """Returns the seconds that a calibration takes, and its summary."""
    cost = moselle.measure([thalweg, "calibrate", config, "--out=ours", *options], folder)
    return cost.seconds, json.loads((folder / "ours/summary.json").read_text())


def kge_by_mhm(folder: Path) -> float:
    """Runs mhm with our best parameters, and scores its discharge."""
    shutil.copy(folder / "ours/FinalParam.nml", folder / "mhm_parameter.nml")
    configure(folder, optimize=".false.")
    moselle.measure([moselle.mhm()], folder)
    with netCDF4.Dataset(folder / "output_b1/discharge.nc") as file:
        simulated, observed = (np.asarray(file[f"Q{k}_0000000398"][:]) for k in ("sim", "obs"))
    terms = (
        np.corrcoef(simulated, observed)[0, 1],
        simulated.std() / observed.std(),
        simulated.mean() / observed.mean(),
    )
    return float(1 - np.linalg.norm(np.subtract(terms, 1)))


def time_moselle(thalweg: Path, source: Path, folder: Path, peer_budget: int, seed: int) -> None:
    """Fits KGE at 24 km by DDS with both programs."""
    moselle.write_setup(source, folder, 24_000, 24_000, gridded_output=False)
    configure(folder, optimize=".true.", opti_method=1, opti_function=9, nIterations=peer_budget)
    theirs = peer_budget / moselle.measure([moselle.mhm()], folder).seconds
    print(f"Moselle, mhm: {theirs:.2f} per second")
    for precision in ("single", "double"):
        options = ("--budget=2000", f"--seed={seed}", f"--precision={precision}")
        shutil.rmtree(folder / "ours", ignore_errors=True)
        seconds, summary = calibrate(thalweg, folder, folder, *options)
        ours = summary["evaluations"] / seconds
        print(
            f"Moselle, {precision}: KGE {summary['score']:.6f} in {seconds:.1f} s, "
            f"{ours:.1f} per second, {ours / theirs:.1f} times as fast"
        )
    print(f"Moselle, mhm with Thalweg's FinalParam.nml: KGE {kge_by_mhm(folder):.6f}")


def main() -> None:
    """Prints the speed and the score of each calibration."""
    parser = moselle.arguments(__doc__)
    parser.add_argument("cannon", type=Path, help="the params.yml of MNiShed's Cannon example")
    parser.add_argument("--mhm-budget", type=int, default=100, help="evaluations by mhm")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    thalweg = moselle.thalweg(args.thalweg)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        options = ("--budget=20000", f"--seed={args.seed}")
        seconds, summary = calibrate(thalweg, args.cannon.resolve(), folder, *options)
        print(f"Cannon: {summary['score']:.4f} in {summary['evaluations']} runs, {seconds:.1f} s")
        time_moselle(thalweg, args.moselle, folder / "moselle", args.mhm_budget, args.seed)


if __name__ == "__main__":
    main()
