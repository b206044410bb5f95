"""Where the maps lie, and the two file formats that hold them."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import netCDF4
import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

MISSING = -9999
CELL_METRES = 500.0


@dataclass(frozen=True)
class Frame:
    """A grid with its rows from north to south, in degrees or in metres of UTM zone 32."""

    rows: int
    columns: int
    west: float
    north: float
    cell: float
    geographic: bool

    @staticmethod
    def level0(rows: int, columns: int, geographic: bool, southern: bool) -> "Frame":
        """Places the finest grid on the globe."""
        sign = -1 if southern else 1
        if geographic:
            return Frame(rows, columns, 8.75, 48.0 * sign, 1 / 128, True)
        return Frame(rows, columns, 480_000.0, 5_328_000.0 * sign, CELL_METRES, False)

    def coarser(self, factor: int) -> "Frame":
        """Returns the grid of blocks that start in the north-west corner."""
        rows, columns = -(-self.rows // factor), -(-self.columns // factor)
        return Frame(rows, columns, self.west, self.north, self.cell * factor, self.geographic)

    def centres(self) -> tuple[Reals, Reals]:
        """Returns y of each row and x of each column."""
        y = self.north - self.cell * (np.arange(self.rows, dtype=np.float64) + 0.5)
        x = self.west + self.cell * (np.arange(self.columns, dtype=np.float64) + 0.5)
        return y, x

    def degrees(self) -> tuple[Reals, Reals]:
        """Returns each cell's latitude and longitude, to within some hundred metres."""
        y, x = np.meshgrid(*self.centres(), indexing="ij")
        if self.geographic:
            return y, x
        latitude = y / 110_760
        return latitude, 9 + (x - 500_000) / (111_480 * np.cos(np.radians(latitude)))

    def header(self, factor: int = 1) -> str:
        """Returns the ESRI header that mHM expects of a level.

        mHM moves the corner along x by the overhang in y, and along y by the overhang in x.
        """
        level = self.coarser(factor)
        x = self.west - (level.rows * factor - self.rows) * self.cell
        y = self.north - (self.rows + level.columns * factor - self.columns) * self.cell
        return (
            f"ncols {level.columns}\nnrows {level.rows}\nxllcorner {x}\nyllcorner {y}\n"
            f"cellsize {level.cell}\nNODATA_value {MISSING}\n"
        )


def write_text(path: Path, text: str) -> None:
    """Writes a file, making its folder if need be."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def write_map(path: Path, frame: Frame, values: Reals | Integers, mask: Flags) -> None:
    """Writes an ESRI ASCII grid."""
    rows = np.where(mask, values, MISSING)
    lines = [" ".join(f"{value:.7g}" for value in row) + "\n" for row in rows]
    write_text(path, frame.header() + "".join(lines))


def create(path: Path) -> netCDF4.Dataset:
    """Opens a new NetCDF file that says what its data are."""
    path.parent.mkdir(parents=True, exist_ok=True)
    file = netCDF4.Dataset(path, "w", format="NETCDF4_CLASSIC")
    file.setncatts({"Conventions": "CF-1.8", "source": "synthetic data for Thalweg's examples"})
    return file


def write_field(
    path: Path, frame: Frame, units: str, values: Reals, times: tuple[str, date, Integers] | None
) -> None:
    """Writes a variable named after its file. `times` has a unit, an origin and the stamps."""
    y, x = frame.centres()
    axes = [("y", y, "projection_y_coordinate", "m"), ("x", x, "projection_x_coordinate", "m")]
    if frame.geographic:
        axes = [("lat", y, "latitude", "degrees_north"), ("lon", x, "longitude", "degrees_east")]
    with create(path) as file:
        leading = ("hour", "month")[-(values.ndim - 2) :] if times is None else ("time",)
        for name, size in zip(leading, values.shape, strict=False):
            file.createDimension(name, size)
        if times is not None:
            time = file.createVariable("time", "i4", leading, zlib=True)
            time.setncatts({"units": f"{times[0]} since {times[1]} 00:00:00"})
            time[:] = times[2]
        for name, centres, meaning, unit in axes:
            file.createDimension(name, centres.size)
            axis = file.createVariable(name, "f8", (name,))
            axis.setncatts({"standard_name": meaning, "units": unit})
            axis[:] = centres
        dimensions = (*leading, axes[0][0], axes[1][0])
        field = file.createVariable(path.stem, "f4", dimensions, zlib=True, fill_value=MISSING)
        field.setncatts({"units": units, "missing_value": np.float32(MISSING)})
        field[:] = values


def write_latlon(path: Path, levels: Mapping[str, Frame]) -> None:
    """Writes mHM's file of coordinates, given the frame that goes with each suffix."""
    with create(path) as file:
        for suffix, frame in levels.items():
            file.createDimension("y" + suffix, frame.rows)
            file.createDimension("x" + suffix, frame.columns)
            for name, values in zip(("lat", "lon"), frame.degrees(), strict=True):
                dimensions = ("y" + suffix, "x" + suffix)
                file.createVariable(name + suffix, "f4", dimensions, zlib=True)[:] = values


def block_means(values: Reals, factor: int) -> Reals:
    """Averages a map over blocks, repeating its last row and column to fill them."""
    padded = np.pad(values, [(0, -size % factor) for size in values.shape], mode="edge")
    blocks = padded.reshape(padded.shape[0] // factor, factor, -1, factor)
    return np.asarray(blocks.mean(axis=(1, 3)))
