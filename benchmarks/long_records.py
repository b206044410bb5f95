"""Shows that memory and time follow what a run needs, on synthetic inputs of one and ten sizes.

    python3 benchmarks/long_records.py [--nodes 200] [--years 40] [--thalweg PATH]

The first run is a flex network over ten hourly years. The second takes five days from NetCDF files
that hold many years. Together they need about 4 GB of disk in the temporary folder.
"""

import argparse
import os
import shutil
import subprocess
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

import netCDF4
import numpy as np

CHECKOUT = Path(__file__).resolve().parent.parent
HOURS = 87_660
GRIDDED = """\
model: gridded
crs: EPSG:32632
start: 2000-01-01
end: 2000-01-05
maps: {dem: dem.asc}
resolution: {cells: 2000}
forcing: {precipitation: pre.nc, potential_evapotranspiration: pet.nc}
cell: {type: flex, preset: gr4j}
routing: {method: muskingum, celerity: 1}
"""


def write_network(folder: Path, nodes: int) -> Path:
    start = datetime(2001, 1, 1)
    rows = (f"{(start + timedelta(hours=hour)).isoformat()},{hour % 7}\n" for hour in range(HOURS))
    (folder / "weather.csv").write_text("date,P\n" + "".join(rows))
    lines = [
        "model: flex\nforcing: weather.csv\ntime_unit: h",
        "units: {u: {elements: {s: {type: linear, k: 0.1}}, out: s}}",
        "nodes:\n  n0: {area: 1, units: {u: 1}}",
        *(f"  n{i}: {{area: 1, units: {{u: 1}}, to: n{i // 2}}}" for i in range(1, nodes)),
    ]
    (folder / "network.yml").write_text("\n".join(lines) + "\n")
    return folder / "network.yml"


def write_archive(folder: Path, years: int) -> Path:
    shutil.copy(CHECKOUT / "examples/gridded/dem.asc", folder)
    header = dict(line.lower().split() for line in (folder / "dem.asc").read_text().split("\n")[:5])
    for name, depth in (("pre", 3), ("pet", 1)):
        with netCDF4.Dataset(folder / f"{name}.nc", "w", format="NETCDF3_64BIT_OFFSET") as file:
            file.createDimension("time", 365 * years)
            time = file.createVariable("time", "i4", ("time",))
            time.units = "days since 2000-01-01"
            time[:] = np.arange(365 * years)
            for axis in "yx":
                file.createDimension(axis, 32)
                centres = file.createVariable(axis, "f8", (axis,))
                centres.units = "m"
                centres[:] = float(header[f"{axis}llcorner"]) + 2000 * (np.arange(32) + 0.5)
            values = file.createVariable(name, "f4", ("time", "y", "x"))
            values.units = "mm d-1"
            for year in range(years):
                values[365 * year : 365 * (year + 1)] = np.full((365, 32, 32), depth, "f4")
    (folder / "gridded.yml").write_text(GRIDDED)
    return folder / "gridded.yml"


def measure(label: str, thalweg: Path, config: Path) -> None:
    command = [str(thalweg), "run", str(config), "--out", str(config.parent / "out"), "--no-report"]
    log = config.parent / "log"
    with log.open("w") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{label}: {log.read_text()}")
    print(f"{label:28}{usage.ru_utime + usage.ru_stime:8.1f}{usage.ru_maxrss / 1024:8.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=200)
    parser.add_argument("--years", type=int, default=40)
    parser.add_argument("--thalweg", type=Path, default=CHECKOUT / "thalweg")
    args = parser.parse_args()
    subprocess.run([args.thalweg, "--version"], check=True)
    print(f"{'':28}{'CPU s':>8}{'MB':>8}")
    for nodes in (args.nodes, 10 * args.nodes):
        with tempfile.TemporaryDirectory() as folder:
            measure(f"{nodes} nodes", args.thalweg, write_network(Path(folder), nodes))
    for years in (args.years, 10 * args.years):
        with tempfile.TemporaryDirectory() as folder:
            config = write_archive(Path(folder), years)
            size = sum(file.stat().st_size for file in config.parent.glob("*.nc")) / 1e9
            measure(f"5 days from {size:.2f} GB", args.thalweg, config)


if __name__ == "__main__":
    main()
