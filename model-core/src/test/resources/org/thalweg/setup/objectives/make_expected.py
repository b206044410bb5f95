"""Writes synthetic observed grids for examples/mhm, and what mhm's objectives make of them.

Run it with the Python of the environment that has mhm. A row of expected.csv holds a function, the
number of domains, further assignments as "group key = value" between semicolons, and the
objective at the starting values.
"""

import csv
import re
import subprocess
import sys
import tempfile
from datetime import date
from pathlib import Path

import netCDF4
import numpy as np

HERE = Path(__file__).resolve().parent
EXAMPLE = HERE.parents[7] / "examples/mhm"
FIRST_DAY = date(2001, 1, 1)
MISSING = -9999.0


def period(year: int, month: int, day: int) -> list[str]:
    """Returns the assignments that end the first domain's evaluation."""
    ends = {"yEnd": year, "mEnd": month, "dEnd": day}
    return [f"time_periods eval_Per(1)%{key} = {value}" for key, value in ends.items()]


def grid(key: str, step: str, interval: int, folder: str) -> list[str]:
    """Returns the assignments that name a folder of observed grids."""
    return [
        f"optional_data dir_{key}(1:2) = 2*'observed/{folder}/'",
        f"optional_data timeStep_{step}_input = {interval}",
    ]


def soil(interval: int, folder: str) -> list[str]:
    """Returns the assignments for the moisture of the top two horizons."""
    horizons = "optional_data nSoilHorizons_sm_input = 2"
    return [*grid("soil_moisture", "sm", interval, folder), horizons]


SOIL = soil(-2, "monthly")
ET = grid("evapotranspiration", "et", -2, "monthly")
STORAGE = grid("tws", "tws", -2, "monthly")
NEUTRONS = [*grid("neutrons", "neutrons", -1, "daily"), "processSelection processCase(10) = 1"]
BASEFLOW = ["baseflow_config BFI_obs(1:2) = 0.3, 0.9"]
SPRING = period(2001, 3, 31)
GAPLESS = period(2001, 12, 31)
SHORTER_SECOND = ["time_periods eval_Per(2)%yEnd = 2003"]
CASES = [
    *((function, 1, []) for function in (1, 2, 3, 5, 6, 9, 14, 31, 32)),
    *((function, 1, GAPLESS) for function in (4, 7, 8)),
    *((function, 1, SOIL) for function in (10, 13, 28)),
    (11, 1, SOIL + period(2001, 1, 31)),
    (13, 1, soil(-1, "daily") + SPRING),
    (13, 1, soil(-3, "yearly")),
    (17, 1, NEUTRONS + SPRING),
    (15, 1, STORAGE),
    (29, 1, ET),
    (29, 1, grid("evapotranspiration", "et", -1, "daily") + SPRING),
    (30, 1, ET),
    (34, 1, BASEFLOW),
    (9, 2, SHORTER_SECOND),
    (14, 2, SHORTER_SECOND),
    (15, 2, STORAGE + SHORTER_SECOND),
    (29, 2, ET + SHORTER_SECOND),
    (34, 2, BASEFLOW + SHORTER_SECOND),
    *((33, 1, [*ET, *STORAGE, f"mainconfig read_opt_domain_data = {n}"]) for n in (1, 3, 5, 6)),
]


def write_grid(path: Path, days: list[int], mean: float, seed: int) -> None:
    """Writes a yearly wave with noise, scattered gaps, an empty record and a sparse cell."""
    with netCDF4.Dataset(EXAMPLE / "expected/mHM_Fluxes_States.nc") as results:
        outside = np.ma.getmaskarray(results["aET"][0])
    random = np.random.default_rng(seed)
    shape = (len(days), *outside.shape)
    wave = np.cos(2 * np.pi * np.array(days) / 365.25)[:, None, None]
    values = mean * (1 + 0.3 * wave + 0.1 * random.standard_normal(shape))
    gaps = np.broadcast_to(outside, shape).copy()
    if len(days) > 10:
        gaps |= random.random(shape) < 0.1
        gaps[7] |= path.stem != "et"  # mhm's function 30 does not skip an empty month
        gaps[3:, 6, 4] = True
    if path.parent.name == "single":
        gaps[:] = True
        gaps[:, 6, 4] = False
    path.parent.mkdir(exist_ok=True)
    with netCDF4.Dataset(path, "w", format="NETCDF3_CLASSIC") as file:
        file.title = "synthetic"
        for name, size in zip(("time", "y", "x"), shape, strict=True):
            file.createDimension(name, size)
        time = file.createVariable("time", "i4", ("time",))
        time.units = f"days since {FIRST_DAY} 00:00:00"
        time[:] = days
        field = file.createVariable(path.stem, "f4", ("time", "y", "x"), fill_value=MISSING)
        field[:] = np.where(gaps, MISSING, values)


def namelist(function: int, domains: int, assignments: list[str]) -> str:
    """Returns the example's namelist, changed as MhmObjectivesTest changes it."""
    text = (EXAMPLE / "mhm.nml").read_text() + "&optional_data\n/\n&baseflow_config\n/\n"
    if domains == 2:
        text = re.sub(r"(?m)^(.*)\(1([,)].*)$", r"\g<0>\n\1(2\2", text)
        text = text.replace("nDomains = 1", "nDomains = 2").replace("Total = 2", "Total = 4")
    for each in [*assignments, f"mainconfig_mhm_mrm opti_function = {function}"]:
        group, assignment = each.split(" ", 1)
        text = re.sub(rf"(?s)(&{group}\n.*?)(?m:^/)", rf"\1{assignment}\n/", text)
    return text


def objective(text: str) -> str:
    """Returns the first objective of a search by mhm."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "output").mkdir()
        (folder / "observed").symlink_to(HERE)
        for name in ("input", "mhm_parameter.nml", "mhm_outputs.nml", "mrm_outputs.nml"):
            (folder / name).symlink_to(EXAMPLE / name)
        text = text.replace("optimize = .false.", "optimize = .true.")
        (folder / "mhm.nml").write_text(text.replace("nIterations = 300", "nIterations = 6"))
        subprocess.run([Path(sys.executable).with_name("mhm")], cwd=folder, capture_output=True)
        return (folder / "output/dds_results.out").read_text().splitlines()[7].split()[1]


def main() -> None:
    """Writes the grids and expected.csv."""
    months = [(date(2001 + i // 12, 1 + i % 12, 1) - FIRST_DAY).days - 1 for i in range(1, 49)]
    for folder, days, means in (
        ("monthly", months, {"sm": 0.6, "et": 40, "twsa": 20}),
        ("single", months, {"et": 40}),
        ("daily", list(range(90)), {"sm": 0.6, "et": 0.5, "neutrons": 700}),
        ("yearly", [364, 729, 1094, 1460], {"sm": 0.6}),
    ):
        for seed, (name, mean) in enumerate(means.items()):
            write_grid(HERE / folder / f"{name}.nc", days, mean, seed)
    with (HERE / "expected.csv").open("w") as file:
        rows = csv.writer(file, lineterminator="\n")
        for function, domains, assignments in CASES:
            value = objective(namelist(function, domains, assignments))
            rows.writerow([function, domains, ";".join(assignments), value])


if __name__ == "__main__":
    main()
