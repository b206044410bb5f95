"""Writes a synthetic mHM set-up of any size: parallel valleys that drain into one trunk river.

continent.py FOLDER SIDE FACTOR
"""

import re
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

import moselle
import netCDF4
import numpy as np
from numpy.typing import NDArray

EXAMPLE = moselle.CHECKOUT / "examples/mhm"
CELL_METRES = 500
WEATHER_CELLS = 200
VALLEY_CELLS = 100
SOIL_TYPES = 500
DAYS = 31
ROWS_AT_ONCE = 200
EAST, SOUTH, WEST = 1, 4, 16

Whole = NDArray[np.int64]
Rule = Callable[[Whole, Whole], Whole]


def noise(row: Whole, column: Whole, salt: int) -> Whole:
    """Returns numbers from 0 to 2^20 that depend only on their places."""
    mixed = (row * 73_856_093 ^ column * 19_349_663 ^ salt * 83_492_791) & 0x7FFFFFFF
    return ((mixed ^ mixed >> 13) * 1_274_126_177 >> 16) & 0xFFFFF


def header(cells: int, metres: int) -> str:
    """Returns the header of a square map."""
    lines = {"ncols": cells, "nrows": cells, "xllcorner": 0, "yllcorner": 0, "cellsize": metres}
    return "".join(f"{key} {value}\n" for key, value in lines.items()) + "NODATA_value -9999\n"


def write_map(path: Path, side: int, rule: Rule, digits: int, decimals: int = 0) -> None:
    """Writes a map from a rule that gives its values without their decimal point."""
    with path.open("wb") as file:
        file.write(header(side, CELL_METRES).encode())
        for top in range(0, side, ROWS_AT_ONCE):
            rows = np.arange(top, top + ROWS_AT_ONCE)[:, None]
            shape = (ROWS_AT_ONCE, side)
            values = np.broadcast_to(rule(rows, np.arange(side)[None, :]), shape).astype(np.uint32)
            text = np.full((*shape, digits + bool(decimals) + 1), ord("."), np.uint8)
            text[..., -1] = ord(" ")
            text[:, -1, -1] = ord("\n")
            for place in range(digits):
                values, digit = np.divmod(values, 10)
                text[..., -2 - place - (0 < decimals <= place)] = ord("0") + digit
            file.write(text.tobytes())


def write_maps(folder: Path, side: int) -> None:
    """Writes level 0. Classes come in patches, and the relief is rough enough to have pits."""
    half = VALLEY_CELLS // 2

    def elevation(row: Whole, column: Whole) -> Whole:
        across = abs(column % VALLEY_CELLS - half) * np.minimum(side - 1 - row, 20) // 20
        return 1000 + 600 * across + 8 * (2 * side - row - column) + noise(row, column, 1) % 900

    def direction(row: Whole, column: Whole) -> Whole:
        off = column % VALLEY_CELLS - half
        return np.where(row == side - 1, EAST, np.choose(np.sign(off) + 1, [EAST, SOUTH, WEST]))

    def accumulation(row: Whole, column: Whole) -> Whole:
        off = column % VALLEY_CELLS
        slopes = np.where(off < half, off, VALLEY_CELLS - 1 - off)
        valleys = np.where(off == half, (row + 1) * VALLEY_CELLS - 1, slopes)
        trunk = (column + half) // VALLEY_CELLS * VALLEY_CELLS * (side - 1) + column
        return np.where(row == side - 1, trunk, valleys)

    def patches(cells: int, classes: int, step: int = 1) -> Rule:
        return lambda r, c: step * (1 + noise(r // cells, c // cells, classes + cells) % classes)

    morph = folder / "input/morph"
    write_map(morph / "dem.asc", side, elevation, 6, 2)
    write_map(morph / "slope.asc", side, lambda r, c: noise(r, c, 2) % 40_000, 5, 3)
    write_map(morph / "aspect.asc", side, lambda r, c: noise(r, c, 3) % 36_000, 5, 2)
    write_map(morph / "fdir.asc", side, direction, 2)
    write_map(morph / "facc.asc", side, accumulation, 9)
    write_map(morph / "soil_class.asc", side, patches(5, SOIL_TYPES), 3)
    write_map(morph / "geology_class.asc", side, patches(40, 4, 10), 2)
    write_map(morph / "LAI_class.asc", side, patches(4, 5), 1)
    write_map(folder / "input/cover/cover_1991.asc", side, patches(3, 3), 1)
    write_map(folder / "input/cover/cover_2003.asc", side, patches(2, 3), 1)


def write_soils(path: Path) -> None:
    """Writes profiles of two layers."""
    rows = [f"types {SOIL_TYPES}", "type layer top bottom clay sand density"]
    for soil in range(1, SOIL_TYPES + 1):
        texture = f"{5 + soil % 37} {10 + soil % 47} {1.2 + soil % 5 / 10}"
        rows += [f"{soil} 1 0 300 {texture}", f"{soil} 2 300 {900 + soil} {texture}"]
    path.write_text("\n".join(rows) + "\n")


def write_netcdf(folder: Path, side: int, factor: int) -> None:
    """Writes the latitudes of all levels, and a month of weather."""
    with netCDF4.Dataset(folder / "input/latlon.nc", "w") as file:
        for suffix, cells in (("_l0", side), ("", side // factor)):
            axes = [file.createDimension(axis + suffix, cells) for axis in "yx"]
            for name in ("lat",) if suffix else ("lat", "lon"):
                chunk = (min(cells, ROWS_AT_ONCE), cells)
                field = file.createVariable(name + suffix, "f4", axes, zlib=True, chunksizes=chunk)
                field[:] = np.broadcast_to(
                    np.linspace(70, 35, cells, dtype="f4")[:, None], field.shape
                )
    cells = side // WEATHER_CELLS
    (folder / "input/meteo/header.txt").write_text(header(cells, WEATHER_CELLS * CELL_METRES))
    chance = np.random.default_rng(1).random((DAYS, cells, cells))
    weather = {"pre": 30 * chance**4, "tavg": 12 * chance - 2, "pet": 1 + chance}
    for name, values in weather.items():
        with netCDF4.Dataset(folder / f"input/meteo/{name}.nc", "w") as file:
            axes = [
                file.createDimension(*axis)
                for axis in zip(("time", "y", "x"), values.shape, strict=True)
            ]
            stamps = file.createVariable("time", "i4", axes[:1])
            stamps.units = "days since 2001-01-01"
            stamps[:] = np.arange(DAYS)
            field = file.createVariable(name, "f4", axes, fill_value=-9999)
            field.units = "degC" if name == "tavg" else "mm"
            field[:] = values


def write(folder: Path, side: int, factor: int) -> None:
    """Writes side x side cells, a multiple of 200, with level 1 so many times as coarse."""
    for name in ("morph", "cover", "meteo", "tables"):
        (folder / "input" / name).mkdir(parents=True, exist_ok=True)
    for name in ("LAI_classdefinition.txt", "geology_classdefinition.txt"):
        shutil.copyfile(EXAMPLE / "input/tables" / name, folder / "input/tables" / name)
    shutil.copyfile(EXAMPLE / "mhm_parameter.nml", folder / "mhm_parameter.nml")
    write_soils(folder / "input/tables/soil_classdefinition.txt")
    write_maps(folder, side)
    write_netcdf(folder, side, factor)
    text = (EXAMPLE / "mhm.nml").read_text()
    for key, value in {
        "resolution_Hydrology(1)": factor * CELL_METRES,
        "resolution_Routing(1)": factor * CELL_METRES,
        "warming_Days(1)": 0,
        "eval_Per(1)%yEnd": 2001,
        "eval_Per(1)%mEnd": 1,
        "NoGauges_domain(1)": 0,
    }.items():
        text = re.sub(rf"(?m)^ *{re.escape(key)} *=.*$", f"  {key} = {value}", text)
    (folder / "mhm.nml").write_text(text)


if __name__ == "__main__":
    write(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
