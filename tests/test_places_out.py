"""What a gridded run leaves, as GDAL, PROJ and a CF checker see it."""

import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import netCDF4
import numpy as np
import pandas as pd
import pyproj
import pytest
import rasterio
from rasterio.transform import Affine

Thalweg = Callable[..., subprocess.CompletedProcess[str]]

RUNOFF = "land_surface_water__runoff_volume_flux"
CONFIG = """
model: gridded
start: 2000-01-01
end: 2000-01-03
step: 6 h
warm_up: 1
crs: "{crs}"
maps: {{dem: dem.tif}}
gauges:
  out: {{x: {x}, y: {y}, snap: 0}}
resolution: {resolution}
forcing: {{precipitation: rain.nc}}
cell: {{type: flex, elements: {{store: {{type: linear, k: 0.5}}}}, out: store}}
routing: {{method: arma, celerity: 1, diffusivity: 500}}
output: {{every: day, variables: [{runoff}], discharge: step}}
"""

# Each system with a longitude and latitude in it, and a cell size.
SYSTEMS = {
    "EPSG:32632": (9, 48, 500),
    "EPSG:4326": (9, 48, 0.005),
    "EPSG:3857": (9, 60, 1000),
    "EPSG:2263": (-73.5, 40.8, 1500),
    "EPSG:2056": (9.3, 47.3, 500),
    "EPSG:28992": (5, 52, 500),
    "EPSG:3035": (-20, 65, 500),
    "+proj=stere +lat_0=90 +lat_ts=60 +lon_0=10 +R=6370040": (8, 48, 500),
}


def run_in(folder: Path, crs: str, thalweg: Thalweg) -> Affine:
    """Runs a synthetic valley that falls to the south, and returns the DEM's transform."""
    lon, lat, size = SYSTEMS[crs]
    west, north = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(lon, lat)
    transform = Affine(size, 0, west, 0, -size, north)
    rows, columns = np.mgrid[:16, :12]
    dem = (500 - 5 * rows + 20 * abs(columns - 5)).astype("int16")
    profile = {"width": 12, "height": 16, "count": 1, "dtype": "int16", "transform": transform}
    with rasterio.open(folder / "dem.tif", "w", **profile) as file:
        file.write(dem, 1)
    with netCDF4.Dataset(folder / "rain.nc", "w", format="NETCDF3_CLASSIC") as rain:
        axes = {"time": [0, 1, 2], "lat": [lat - 1, lat + 1], "lon": [lon - 1, lon + 1]}
        for name, values in axes.items():
            rain.createDimension(name, len(values))
            rain.createVariable(name, "f8", (name,))[:] = values
        rain["time"].units = "days since 2000-01-01"
        rain.createVariable("rain", "f4", tuple(axes)).units = "mm d-1"
        rain["rain"][:] = 10
    x, y = transform @ (5.5, 15.5)
    config = CONFIG.format(crs=crs, x=x, y=y, resolution=4 * size, runoff=RUNOFF)
    (folder / "basin.yml").write_text(config)
    done = thalweg("run", "basin.yml", "--out", "out", "--no-report", cwd=folder)
    assert done.returncode == 0, done.stderr
    return transform


@pytest.fixture(scope="module")
def runs(
    thalweg: Thalweg, tmp_path_factory: pytest.TempPathFactory
) -> dict[str, tuple[Path, Affine]]:
    folders = {crs: tmp_path_factory.mktemp("run") for crs in SYSTEMS}
    return {crs: (folder / "out", run_in(folder, crs, thalweg)) for crs, folder in folders.items()}


def test_gdal_places_the_netcdf_output(runs: dict[str, tuple[Path, Affine]]) -> None:
    for crs, (out, transform) in runs.items():
        with rasterio.open(f"netcdf:{out}/cells.nc:{RUNOFF}") as file:
            assert file.transform.almost_equals(transform @ Affine.scale(4), 1e-6), crs
            assert file.crs.to_epsg() == pyproj.CRS(crs).to_epsg(), crs
            to_degrees = pyproj.Transformer.from_crs(file.crs.to_wkt(), 4326, always_xy=True)
        corner = to_degrees.transform(transform.c, transform.f)
        assert corner == pytest.approx(SYSTEMS[crs][:2], abs=1e-6), crs


def test_the_netcdf_output_passes_a_cf_checker(runs: dict[str, tuple[Path, Affine]]) -> None:
    # This checker asks Mercator's mapping for an attribute named after each letter of a word.
    files = [str(out / "cells.nc") for crs, (out, _) in runs.items() if crs != "EPSG:3857"]
    checker = Path(sys.executable).with_name("compliance-checker")
    done = subprocess.run([checker, "--test=cf:1.8", *files], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_geojson_has_the_basin_on_the_ground(runs: dict[str, tuple[Path, Affine]]) -> None:
    for crs, (out, transform) in runs.items():
        basin, rivers, gauges = (
            json.loads((out / f"{name}.geojson").read_text())["features"]
            for name in ["basin", "rivers", "gauges"]
        )
        [[ring]] = basin[0]["geometry"]["coordinates"]
        area = pyproj.Geod(ellps="WGS84").polygon_area_perimeter(*np.transpose(ring))[0] / 1e6
        # UTM is taken as true, and grids in degrees lie on mHM's sphere.
        tolerance = 0.005 if crs in ("EPSG:32632", "EPSG:4326") else 0.0005
        assert basin[0]["properties"]["area_km2"] == pytest.approx(area, rel=tolerance), crs
        assert gauges[0]["properties"]["area_km2"] == pytest.approx(area, rel=tolerance), crs
        to_degrees = pyproj.Transformer.from_crs(crs, 4326, always_xy=True)
        gauge = to_degrees.transform(*(transform @ (5.5, 15.5)))
        assert gauges[0]["geometry"]["coordinates"] == pytest.approx(gauge, abs=2e-5), crs
        assert len(rivers) == 11
        lines = {river["properties"]["node"]: river["geometry"]["coordinates"] for river in rivers}
        for reach in (river["properties"] for river in rivers):
            line = lines[reach["node"]]
            assert line[-1] == lines.get(reach["next_node"], [line[-1]])[0], crs
            # As in mHM, a reach counts the step after its last cell in place of its first.
            length = pyproj.Geod(ellps="WGS84").line_length(*np.transpose(line))
            assert abs(reach["length_m"] - length) < 0.5 * length / (len(line) - 1), crs


def test_discharge_at_every_step_has_the_daily_means(runs: dict[str, tuple[Path, Affine]]) -> None:
    out = runs["EPSG:32632"][0]
    steps = pd.read_csv(out / "discharge_steps.csv", index_col="date", parse_dates=True).Q_out
    assert list(steps.index) == list(pd.date_range("2000-01-02", periods=8, freq="6h"))
    assert (steps.diff().dropna() > 0).all()
    days = pd.read_csv(out / "results.csv").Q_out
    np.testing.assert_allclose(steps.resample("D").mean(), days, rtol=1e-14)
