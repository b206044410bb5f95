"""Times reading forcing and writing compressed maps beside netCDF-C, in processor seconds.

The data are synthetic: daily maps of 200 by 200 cells.
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from numpy.typing import NDArray

HERE = Path(__file__).resolve().parent
SIDE = 200
DAYS = 730
LAYOUTS: dict[str, tuple[Any, dict[str, Any]]] = {
    "64-bit offset": ("NETCDF3_64BIT_OFFSET", {}),
    "deflated, 1 day a chunk": ("NETCDF4", {"zlib": True, "chunksizes": (1, SIDE, SIDE)}),
    "deflated, 73 days a chunk": ("NETCDF4", {"zlib": True, "chunksizes": (73, SIDE, SIDE)}),
}


def save(path: Path, maps: NDArray[Any], file_format: Any, **options: Any) -> float:
    """Writes the maps through netCDF-C, and returns the seconds that took."""
    began = time.process_time()
    with netCDF4.Dataset(path, "w", format=file_format) as out:
        for name, length in (("time", None), ("y", SIDE), ("x", SIDE)):
            out.createDimension(name, length)
        days = out.createVariable("time", "i4", ("time",))
        days.units = "days since 2000-01-01"
        days[:] = np.arange(len(maps))
        out.createVariable("pre", maps.dtype, ("time", "y", "x"), **options)[:] = maps
    return time.process_time() - began


def load(path: Path) -> float:
    """Reads the maps through netCDF-C, with no checks, and returns the seconds that took."""
    began = time.process_time()
    with netCDF4.Dataset(path) as file:
        file.set_auto_maskandscale(False)
        for day in range(0, DAYS, 73):
            file["pre"][day : day + 73]
    return time.process_time() - began


def thalweg(class_path: str, *paths: Path) -> float:
    """Returns the seconds that Thalweg takes to stream one file, or to copy it to a second."""
    command = [
        "java",
        "-XX:+UseSerialGC",
        "-cp",
        class_path,
        HERE / "src/main/java/org/thalweg/benchmarks/NetcdfSpeed.java",
        *paths,
    ]
    return float(subprocess.check_output(list(map(str, command)), text=True))


def report(job: str, ours: float, theirs: float) -> None:
    """Prints one row."""
    print(f"{job:36} {ours:8.2f} {theirs:9.2f} {ours / theirs:6.2f}")


def main() -> None:
    """Runs every job once."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--class-path", help="Thalweg's classes; default: build the checkout's")
    class_path = parser.parse_args().class_path
    if not class_path:
        home = subprocess.check_output([HERE.parent / "thalweg", "home"], text=True)
        class_path = f"{home.strip()}/lib/*"
    random = np.random.default_rng(6)
    rain = random.exponential(3, (DAYS, SIDE, SIDE))
    print(f"{'':36} {'Thalweg':>8} {'netCDF-C':>9} {'ratio':>6}")
    with tempfile.TemporaryDirectory() as folder:
        path, copy = Path(folder, "pre.nc"), Path(folder, "copy.nc")
        for name, (file_format, options) in LAYOUTS.items():
            save(path, rain.round(1).astype("f4"), file_format, complevel=1, **options)
            report(f"read, {name}", thalweg(class_path, path), load(path))
        rows, columns = np.mgrid[-1 : 1 : SIDE * 1j, -1 : 1 : SIDE * 1j]
        maps = np.where(rows**2 + columns**2 < 0.5, rain[: DAYS // 2], -9999)
        theirs = save(path, maps, "NETCDF4", zlib=True, complevel=6, chunksizes=(1, SIDE, SIDE))
        report("write 365 maps of doubles, level 6", thalweg(class_path, path, copy), theirs)
        report("their size in MB", copy.stat().st_size / 1e6, path.stat().st_size / 1e6)


if __name__ == "__main__":
    main()
