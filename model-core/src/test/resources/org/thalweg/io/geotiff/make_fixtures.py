"""Writes the GeoTIFF fixtures beside this file with GDAL. Needs rasterio."""

from pathlib import Path

import numpy as np
import rasterio
from rasterio.transform import Affine

UTM = Affine(30, 0, 480_000, 0, -30, 5_328_000)
TILES = {"tiled": True, "blockxsize": 16, "blockysize": 16}
FORMS = {
    "plain": {"dtype": "int16", "nodata": -32768},
    "lzw_tiles": {"dtype": "int32", "nodata": -9999, "compress": "lzw", "predictor": 2, **TILES},
    "deflate_float": {"nodata": -3.4028234663852886e38, "compress": "deflate", "predictor": 3},
    "big_endian": {"dtype": "float64", "nodata": np.nan, "endianness": "big", "compress": "lzw"},
    "packbits": {"dtype": "uint16", "nodata": 65535, "compress": "packbits", "blockysize": 4},
    "cog": {"driver": "COG", "blocksize": 16, "compress": "deflate"},
    "packed": {"dtype": "int16"},
    "point": {"dtype": "int16"},
    "degrees": {"crs": "EPSG:4326", "transform": Affine(0.25, 0, 8, 0, -0.25, 48)},
    "zstd": {"compress": "zstd"},
    "bigtiff": {"bigtiff": "yes"},
}

for name, form in FORMS.items():
    usual = {"driver": "GTiff", "dtype": "float32", "nodata": -1, "compress": "deflate"}
    profile = usual | {"crs": "EPSG:32632", "transform": UTM} | form
    if name == "plain":
        del profile["compress"]
    values = 100.0 + np.arange(18 * 20).reshape(18, 20)
    if name == "packed":
        values = (values - 100) * 2
    values[1, 2] = profile["nodata"]
    path = Path(__file__).with_name(f"{name}.tif")
    with rasterio.open(path, "w", width=20, height=18, count=1, **profile) as file:
        if name == "packed":
            file.scales, file.offsets = [0.5], [100]
        if name == "point":
            file.update_tags(AREA_OR_POINT="Point")
        file.write(values.astype(profile["dtype"]), 1)
