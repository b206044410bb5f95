"""What the Moselle benchmarks share: set-ups at other resolutions, and a stopwatch for programs."""

import argparse
import os
import re
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

import netCDF4
import numpy as np

CHECKOUT = Path(__file__).resolve().parents[1]
LEVEL0_METRES = 500
START = date(1990, 1, 1)
SHIPPED_YEARS = 4


@dataclass(frozen=True)
class Cost:
    """What a whole process took."""

    seconds: float
    megabytes: float
    processor_seconds: float


def arguments(description: str | None) -> argparse.ArgumentParser:
    """Returns a parser of the options that all these benchmarks have."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("moselle", type=Path, help="the folder of mHM's test domain")
    parser.add_argument("--repeats", type=int, default=3, help="runs of which the fastest counts")
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    return parser


def thalweg(chosen: Path | None) -> Path:
    """Returns the built program, so that the launcher's look at the sources is not timed."""
    if chosen:
        return chosen.resolve()
    home = subprocess.check_output([CHECKOUT / "thalweg", "home"], text=True)
    return Path(home.strip(), "bin/thalweg")


def mhm() -> Path:
    """Returns the mhm program of this Python environment."""
    return Path(sys.executable).with_name("mhm")


def measure(command: list[str | Path], folder: Path, repeats: int = 1) -> Cost:
    """Returns the shortest wall time and the highest peak of resident memory over some runs."""
    costs = []
    for _ in range(repeats):
        with (folder / "log.txt").open("w") as log:
            started = time.perf_counter()
            process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
            busy = usage.ru_utime + usage.ru_stime
            costs.append(Cost(seconds, usage.ru_maxrss * 1024 / 1e6, busy))
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            sys.exit(f"{command[0]} failed:\n{(folder / 'log.txt').read_text()[-2000:]}")
    return replace(
        min(costs, key=lambda cost: cost.seconds), megabytes=max(cost.megabytes for cost in costs)
    )


def cells(source: Path, metres: int) -> int:
    """Returns the number of active cells at a resolution."""
    rows, columns = np.nonzero(np.loadtxt(source / "input/morph/dem.asc", skiprows=6) > -9999)
    factor = metres // LEVEL0_METRES
    return len(set(zip(rows // factor, columns // factor, strict=True)))


def days(years: int) -> int:
    """Returns the length of a run."""
    return (START.replace(year=START.year + years) - START).days


def write_coordinates(source: Path, target: Path, metres: dict[str, int]) -> None:
    """Writes the latitudes and longitudes of each level, keyed by the suffix of its variables."""
    with netCDF4.Dataset(source) as old, netCDF4.Dataset(target, "w") as new:
        old.set_auto_mask(False)
        for suffix, size in metres.items():
            factor = size // LEVEL0_METRES
            rows, columns = (count // factor for count in old["lat_l0"].shape)
            axes = (
                new.createDimension("y" + suffix, rows),
                new.createDimension("x" + suffix, columns),
            )
            for name in ("lat", "lon"):
                blocks = np.asarray(old[f"{name}_l0"][:]).reshape(rows, factor, columns, factor)
                new.createVariable(name + suffix, "f8", axes)[:] = blocks.mean(axis=(1, 3))


def repeat_weather(source: Path, target: Path, years: int) -> None:
    """Writes forcing for more years by repeating the last four."""
    target.mkdir()
    (target / "header.txt").write_bytes((source / "pre/header.txt").read_bytes())
    for name in ("pre", "tavg", "pet"):
        with netCDF4.Dataset(source / name / f"{name}.nc") as old:
            shipped = old[name][-days(SHIPPED_YEARS) :]
        values = shipped[np.arange(days(years)) % len(shipped)]
        with netCDF4.Dataset(target / f"{name}.nc", "w") as new:
            axes = [
                new.createDimension(*axis)
                for axis in zip(("time", "y", "x"), values.shape, strict=True)
            ]
            stamps = new.createVariable("time", "i4", axes[:1])
            stamps.units = f"days since {START}"
            stamps[:] = np.arange(len(values))
            field = new.createVariable(name, values.dtype, axes, fill_value=-9999)
            field.units = "degC" if name == "tavg" else "mm"
            field[:] = values


def write_setup(
    source: Path,
    folder: Path,
    hydrology: int,
    routing: int,
    *,
    gridded_output: bool,
    years: int = SHIPPED_YEARS,
) -> Path:
    """Writes the Moselle with other cell sizes [m], reading the inputs where they are."""
    (folder / "output_b1").mkdir(parents=True)
    (folder / "input").symlink_to(source.resolve() / "input")
    levels = {"_l0": LEVEL0_METRES, "": hydrology, "_l11": routing}
    write_coordinates(source / "input/latlon/latlon_1.nc", folder / "latlon.nc", levels)
    settings: dict[str, object] = {
        "resolution_Hydrology(1)": hydrology,
        "resolution_Routing(1)": routing,
        "file_LatLon(1)": "'latlon.nc'",
    }
    if years != SHIPPED_YEARS:
        repeat_weather(source / "input/meteo", folder / "weather", years)
        for key in ("Precipitation", "Temperature", "ReferenceET"):
            settings[f"dir_{key}(1)"] = "'weather/'"
        settings["eval_Per(1)%yEnd"] = START.year + years - 1
        settings["LCoverYearEnd(2)"] = START.year + years
    for file in source.glob("*.nml"):
        text = file.read_text()
        for key, value in settings.items():
            text = re.sub(rf"(?m)^{re.escape(key)}\s*=.*$", f"{key} = {value}", text)
        if not gridded_output:
            text = re.sub(r"(?im)^(outputFlxState.*)\.true\.", r"\1.false.", text)
        (folder / file.name).write_text(text)
    return folder
