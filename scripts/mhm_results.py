"""Measures how far the files that Thalweg wrote are from mHM's."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import netCDF4
import numpy as np
from numpy.typing import NDArray

TOLERANCE = 1e-9
# Values nearer to zero than this are compared absolutely.
SMALL = 1e-3
# Restart variables that hold a value for each link in the grid cell of the node of that number.
BY_LINK = ("L11_C1", "L11_C2", "L11_nLinkFracFPimp")
# Where several rivers leave a domain, mHM loses the outlet nodes' own runoff and Thalweg does not.
AT_OUTLETS = ("Qrouted", "L11_Qmod", "L11_qTIN")

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Difference:
    """The largest relative difference in one variable, beyond the rounding of its format."""

    where: str
    size: float
    detail: str = ""


def difference(where: str, found: Array, expected: Array, rounding: Array | float) -> Difference:
    """Compares two arrays. NaN agrees with nothing."""
    if found.shape != expected.shape:
        return Difference(where, np.inf, f"shape {found.shape}, mHM's {expected.shape}")
    if found.size == 0:
        return Difference(where, 0)
    sizes = np.maximum(abs(found - expected) - rounding, 0) / np.maximum(abs(expected), SMALL)
    sizes = np.where(np.isnan(sizes), np.inf, sizes)
    worst = tuple(map(int, np.unravel_index(sizes.argmax(), sizes.shape)))
    detail = f"at {worst}: {found[worst]}, mHM's {expected[worst]}"
    return Difference(where, float(sizes[worst]), detail)


def defined_part(name: str, dimensions: tuple[str, ...], values: Array, flow: Array) -> Array:
    """Drops what mHM leaves undefined or gets wrong, given the directions of its network."""
    nodes, outlets = flow >= 0, flow == 0
    links = nodes.sum() - outlets.sum()
    if name.endswith("_bnds"):  # mHM's releases differ in which bound of a falling axis is first.
        return np.sort(values, axis=-1)
    if name == "L11_qTIN" and nodes.sum() == 1:  # mHM does not route a single node.
        return np.empty(0)
    if dimensions == ("nLinks",):
        return values[:links]
    if values.shape[-2:] == flow.shape and name in BY_LINK:
        return np.asarray(values[..., nodes][..., :links])
    if values.shape[-2:] == flow.shape and name in AT_OUTLETS and outlets.sum() > 1:
        return np.asarray(values[..., ~outlets])
    return values


def directions(file: Path) -> Array:
    """Returns the routing directions of a result file's domain, if they were saved beside it."""
    number = int(file.name[1]) if file.name[1].isdigit() else 1
    restart = next(file.parent.glob(f"*mRM_restart_{number:03}.nc"), None)
    if "mRM" not in file.name or restart is None:
        return np.empty((0, 0))
    restart = file if "restart" in file.name else restart
    with netCDF4.Dataset(restart) as data:
        return np.asarray(data["L11_fDir"][:], dtype=np.float64)


def netcdf_differences(ours: Path, theirs: Path) -> Iterator[Difference]:
    """Compares every variable of mHM's file, and the units of its time axis."""
    flow = directions(theirs)
    with netCDF4.Dataset(ours) as found, netCDF4.Dataset(theirs) as expected:
        for name, variable in expected.variables.items():
            where = f"{theirs.name}:{name}"
            if name == "gaugeNodeList" and variable.size == 0:
                continue
            if name not in found.variables or found[name].dimensions != variable.dimensions:
                yield Difference(where, np.inf, f"missing, or not on {variable.dimensions}")
                continue
            units = getattr(variable, "units", "") if name == "time" else ""
            if units and found[name].units.split() != units.split():
                yield Difference(where, np.inf, f"in {found[name].units}, not {units}")
            a, b = (
                defined_part(name, variable.dimensions, np.asarray(v[...], np.float64), flow)
                for v in (found[name], variable)
            )
            single = variable.dtype == np.float32
            yield difference(where, a, b, abs(b) * 2.0**-23 if single else 0)


def table_differences(ours: Path, theirs: Path) -> Iterator[Difference]:
    """Compares a table of discharge with seven decimals."""
    found, expected = (file.read_text().splitlines() for file in (ours, theirs))
    if found[0] != expected[0]:
        yield Difference(theirs.name, np.inf, f"the heading is {found[0]!r}, not {expected[0]!r}")
    a, b = (np.loadtxt(lines[1:], ndmin=2) for lines in (found, expected))
    yield difference(theirs.name, a, b, 1e-7)


def differences(ours: Path, theirs: Path) -> list[Difference]:
    """Compares each result in mHM's output folder with its counterpart, worst first."""
    found = []
    for expected in sorted([*theirs.glob("*.nc"), *theirs.glob("*discharge.out")]):
        counterpart = ours / expected.name
        compare = netcdf_differences if expected.suffix == ".nc" else table_differences
        if counterpart.exists():
            found += list(compare(counterpart, expected))
        else:
            found.append(Difference(expected.name, np.inf, "the file is missing"))
    return sorted(found, key=lambda entry: -entry.size)
