"""`model: gridded` on inputs that only Python writes: NetCDF maps and ERA5-Land's kind of files."""

import json

import numpy as np
import pandas as pd
import pytest
import xarray as xr

CONFIG = """
model: gridded
crs: EPSG:32632
start: 2000-12-29
end: 2001-01-03
step: 6 h
maps:
  dem: {file: maps.nc, variable: height}
gauges:
  out: {lon: 8.91, lat: 48.089}
resolution: {cells: 2000, routing: 4000}
forcing:
  precipitation: {file: "era5_*.nc", variable: tp, accumulated: true}
  potential_evapotranspiration: {file: "era5_*.nc", variable: pev, accumulated: true, units: -1 m}
cell: {type: flex, preset: hymod, parameters: {Smax: dem / 5}}
routing: {method: arma, celerity: 1, diffusivity: 500}
output:
  every: day
  variables: [land_surface_water__runoff_volume_flux, channel_water_x-section__volume_flow_rate]
"""


def write_maps(dem, target):
    """Saves the DEM with its rows from south to north."""
    x = ("x", 480_250 + 500.0 * np.arange(72), {"units": "m", "axis": "X"})
    y = ("y", 5_280_250 + 500.0 * np.arange(96), {"units": "m", "axis": "Y"})
    height = np.loadtxt(dem, skiprows=6)[::-1]
    xr.Dataset({"height": (("y", "x"), height)}, {"x": x, "y": y}).to_netcdf(target)


def write_weather(folder):
    """Writes 0.5 mm of rain and 0.1 mm of PET an hour as totals since midnight, by year."""
    time = pd.date_range("2000-12-28", "2001-01-05", freq="h")
    hours = ((time.hour.to_numpy() - 1) % 24 + 1)[:, None, None] * np.ones((9, 9))
    axes = {
        "time": time,
        "latitude": ("latitude", 48.3 - 0.1 * np.arange(9), {"units": "degrees_north"}),
        "longitude": ("longitude", 8.6 + 0.1 * np.arange(9), {"units": "degrees_east"}),
    }
    rates = {"tp": 5e-4, "pev": -1e-4}
    fields = {name: (tuple(axes), rate * hours, {"units": "m"}) for name, rate in rates.items()}
    for year, part in xr.Dataset(fields, axes).groupby("time.year"):
        part.to_netcdf(folder / f"era5_{year}.nc")


def test_runs_from_a_netcdf_dem_and_accumulated_weather_in_degrees(thalweg, checkout, tmp_path):
    write_maps(checkout / "examples/gridded/dem.asc", tmp_path / "maps.nc")
    write_weather(tmp_path)
    (tmp_path / "basin.yml").write_text(CONFIG)
    done = thalweg("run", "basin.yml", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "drains 960.5 km2" in done.stderr
    out = tmp_path / "results/basin"
    balance = json.loads((out / "summary.json").read_text())["water_balance"]
    assert balance["inflows"]["precipitation"] == pytest.approx(6 * 24 * 0.5, rel=1e-9)
    with xr.open_dataset(out / "cells.nc") as cells, xr.open_dataset(out / "rivers.nc") as rivers:
        assert cells["land_surface_water__runoff_volume_flux"].shape == (6, 24, 18)
        flow = rivers["channel_water_x_section__volume_flow_rate"]
        at_gauge = flow.sel(easting=493_250, northing=5_326_250, method="nearest")
        np.testing.assert_allclose(at_gauge, pd.read_csv(out / "results.csv")["Q_out"], rtol=1e-12)
