"""Writes the example and mHM's results for it anew: `python -m generator` in `examples/mhm`."""

import shutil
import tempfile
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import netCDF4
import numpy as np

from . import gauges, setup, weather
from .grids import Frame, Reals, write_map, write_text
from .options import Domain, Options
from .terrain import COLUMNS, ROWS, terrain

EXAMPLE = Path(__file__).resolve().parents[1]


def discharge(folder: Path) -> dict[int, Reals]:
    """Returns the daily discharge that mHM simulated at each gauge."""
    with netCDF4.Dataset(folder / "output/discharge.nc") as file:
        return {gauge: np.asarray(file[f"Qsim_{gauge:010}"][:]) for gauge in Domain().gauges}


def observe(folder: Path) -> None:
    """Makes the gauge records from a basin that differs in processes, parameters and rain."""
    domain = Domain(hydrology=4, meteo=4, start=weather.FIRST_DAY, warming_days=0)
    setup.write(folder, Options((domain,), soil=2, pet=1, routing=2, scatter=0.3, seed=7))
    with netCDF4.Dataset(folder / "input/meteo/pre.nc", "a") as file:
        error = 0.3 * weather.persistent(np.random.default_rng(7), 0.2)
        file["pre"][:] = file["pre"][:] * np.exp(error)
    setup.run_mhm(folder)
    for gauge, flow in discharge(folder).items():
        gauges.write(EXAMPLE / f"input/gauges/{gauge}.txt", gauges.measure(gauge, flow))


def condense(source: Path, target: Path, prefixes: tuple[str, ...] = ("",)) -> None:
    """Copies the variables whose names start with a prefix to a classic NetCDF file."""
    with (
        netCDF4.Dataset(source) as old,
        netCDF4.Dataset(target, "w", format="NETCDF3_CLASSIC") as new,
    ):
        old.set_auto_mask(False)
        for name, variable in old.variables.items():
            if name.startswith(prefixes):
                for dimension in variable.get_dims():
                    if dimension.name not in new.dimensions:
                        new.createDimension(dimension.name, dimension.size)
                new.createVariable(name, variable.dtype, variable.dimensions)[:] = variable[:]


def record_expected(folder: Path) -> None:
    """Keeps what mHM makes of the example."""
    setup.write(folder, replace(Options(), write_restart=True))
    setup.run_mhm(folder)
    flows = discharge(folder)
    lines = ["date," + ",".join(f"Q_{gauge}" for gauge in flows)]
    for day, row in enumerate(zip(*flows.values(), strict=True)):
        lines.append(f"{Domain().start + timedelta(day)}," + ",".join(f"{q:.15g}" for q in row))
    expected, output = EXAMPLE / "expected", folder / "output"
    write_text(expected / "discharge.csv", "\n".join(lines) + "\n")
    for name in ("mHM_Fluxes_States.nc", "mRM_Fluxes_States.nc"):
        condense(output / name, expected / name)
    condense(output / "mHM_restart_001.nc", expected / "level1.nc", ("L1_",))
    condense(output / "mRM_restart_001.nc", expected / "level11.nc", ("L11_", "gaugeNodeList"))


def write_unclipped_dem(path: Path) -> None:
    """Writes the elevations of the basin and its surroundings, from which other examples start."""
    frame = Frame.level0(ROWS, COLUMNS, geographic=False, southern=False)
    write_map(path, frame, terrain().elevation, np.isfinite(terrain().elevation))


def main() -> None:
    """Writes everything."""
    shutil.rmtree(EXAMPLE / "input", ignore_errors=True)
    setup.write(EXAMPLE, Options())
    write_unclipped_dem(EXAMPLE.parent / "gridded/dem.asc")
    with tempfile.TemporaryDirectory() as scratch:
        observe(Path(scratch, "truth"))
        record_expected(Path(scratch, "example"))


if __name__ == "__main__":
    main()
