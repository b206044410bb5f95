"""Writes layouts.nc: synthetic numbers stored in the ways that NetCDF-4 allows."""

from pathlib import Path

import netCDF4
import numpy as np

RECORDS = 70
LAYOUTS = {
    "many_chunks": ("f8", {"zlib": True, "chunksizes": (1, 5, 7)}),
    "ragged_chunks": ("f4", {"zlib": True, "chunksizes": (32, 2, 4)}),
    "not_shuffled": ("i2", {"zlib": True, "shuffle": False, "chunksizes": (50, 3, 7)}),
    "not_compressed": ("i4", {"chunksizes": (35, 5, 4)}),
    "big_endian": (">f4", {"zlib": True, "endian": "big", "chunksizes": (70, 5, 7)}),
    "checksummed": ("f4", {"zlib": True, "fletcher32": True, "chunksizes": (70, 5, 7)}),
    "unsigned": ("u2", {"zlib": True, "chunksizes": (70, 5, 7)}),
    "long": ("i8", {"zlib": True, "chunksizes": (70, 5, 7)}),
    "half_written": ("f4", {"zlib": True, "chunksizes": (10, 5, 7), "fill_value": -9999}),
}

values = np.arange(RECORDS * 5 * 7).reshape(RECORDS, 5, 7) - 1000
with netCDF4.Dataset(Path(__file__).with_name("layouts.nc"), "w") as out:
    for dimension, length in (("time", None), ("y", 5), ("x", 7)):
        out.createDimension(dimension, length)
    for name, (dtype, options) in LAYOUTS.items():
        records = 25 if name == "half_written" else RECORDS
        variable = out.createVariable(name, dtype, ("time", "y", "x"), **options)
        variable[:records] = values[:records].astype(dtype)
