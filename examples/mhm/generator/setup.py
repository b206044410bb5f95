"""Writes a whole set-up, and runs mHM on it."""

import subprocess
import sys
from pathlib import Path

from . import gauges, land, namelists, parameters, weather
from .grids import Frame, write_latlon, write_text
from .options import Options


def write(folder: Path, options: Options, for_mhm: bool = True) -> None:
    """Writes a set-up with placeholders for the gauge records. See `weather.write` on `for_mhm`."""
    for number, domain in enumerate(options.domains, 1):
        inputs = folder / namelists.input_folder(number)
        rows, columns = land.mask(domain.shape).shape
        frame = Frame.level0(rows, columns, options.geographic, options.southern)
        land.write_maps(inputs, frame, domain, options)
        if options.lai:
            land.write_gridded_lai(inputs / "lai/lai.nc", frame, domain, options.lai)
        factors = {"_l0": 1, "": domain.hydrology, "_l11": domain.routing}
        write_latlon(inputs / "latlon.nc", {k: frame.coarser(f) for k, f in factors.items()})
        weather.write(inputs / "meteo", frame, domain, options, for_mhm)
        # mHM corrupts its memory unless a sub-daily record spans just the evaluation period.
        record = gauges.placeholder((domain.end - domain.start).days + 1, options.readings_per_day)
        for gauge in domain.gauges:
            gauges.write(inputs / f"gauges/{gauge}.txt", record, domain.start, domain.end)
        if domain.inflow != "none":
            gauges.write(inputs / "gauges/inflow.txt", gauges.placeholder(weather.DAYS, 1))
    land.write_tables(folder / "input/tables", options)
    write_text(folder / "mhm.nml", namelists.main(options, frame.cell))
    write_text(folder / "mhm_parameter.nml", parameters.namelist(options))
    write_text(folder / "mhm_outputs.nml", namelists.cell_output(options.output))
    write_text(folder / "mrm_outputs.nml", namelists.river_output(options.output))
    (folder / "output").mkdir(exist_ok=True)


def run_mhm(folder: Path) -> None:
    """Runs the `mhm` program of this Python environment, whose results go to `output`."""
    program = Path(sys.executable).with_name("mhm")
    done = subprocess.run([program], cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0 or "mHM: Finished!" not in done.stdout:
        raise RuntimeError(f"mhm failed in {folder}:\n{done.stdout[-600:]}{done.stderr[:900]}")
