"""Ensemble weather as NetCDF, and what a forecast leaves, as xarray and a browser see it."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

RAIN = "examples/mhm/input/meteo/pre.nc"


def members(out):
    return pd.read_csv(out / "members.csv").set_index(["series", "lead"]).filter(like="member_")


def test_reports_open_and_files_pass_a_cf_checker(show, browser, tmp_path):
    config = "examples/forecast/basin.yml"
    files = []
    for command in ("forecast", "hindcast"):
        out = show(command, config, "--leads=3", "--members=10")
        assert "5 to 95 %" in browser.texts("text")
        files.append((out / f"{command}.nc").rename(tmp_path / f"{command}.nc"))
        table = pd.read_csv(out / f"{command}.csv", parse_dates=["date"]).query("lead == 2")
        with xr.open_dataset(files[-1]) as data:
            second = data.isel(time=1) if command == "forecast" else data.sel(lead=2)
            second = second.dropna("issued") if command == "hindcast" else second
            assert (table["date"] == second.issued.to_numpy() + np.timedelta64(1, "D")).all()
            np.testing.assert_allclose(second.outlet_Q.mean("member"), table["mean"], rtol=1e-6)
            above = second.outlet_Q_probability.sel(outlet_Q_threshold=4)
            np.testing.assert_allclose(above, table["p_above_4"], rtol=1e-6)
    checker = Path(sys.executable).with_name("compliance-checker")
    done = subprocess.run([checker, "--test=cf:1.8", *files], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_maps_with_members_drive_an_unchanged_mhm_setup(thalweg, checkout, tmp_path):
    with xr.open_dataset(checkout / RAIN) as record:
        days = record.pre.sel(time=slice("2001-02-01", "2001-02-04")).load()
    factors = xr.DataArray([0.0, 1.0], dims="realization")
    ((days * 0 + 30) * factors).rename("pr").assign_attrs(units="mm").to_netcdf(
        tmp_path / "rain.nc"
    )
    options = ["--date=2001-02-01", "--leads=4", "--members=4", "--no-report", "--out", tmp_path]
    done = thalweg(
        "forecast", checkout / "examples/mhm", "--weather", tmp_path / "rain.nc", *options
    )
    assert done.returncode == 0, done.stderr
    assert "has no air temperature" in done.stderr
    dry, wet, dry_again, wet_again = members(tmp_path).loc["Q_101", 4]
    assert min(wet, wet_again) > 1.5 * max(dry, dry_again)


@pytest.mark.parametrize(
    ("order", "weather"),
    [
        (("member", "time"), "rain.nc"),
        (("time", "member"), "{file: rain.nc, precipitation: {accumulated: true}}"),
    ],
)
def test_totals_equal_a_table_of_amounts(thalweg, checkout, tmp_path, order, weather):
    table = pd.read_csv(checkout / "examples/forecast/weather.csv")
    daily = table.pivot_table("P", "member", "date").to_numpy()
    totals = np.pad(np.repeat(daily / 4, 4, axis=1).cumsum(axis=1), [(0, 0), (1, 0)])
    time = pd.date_range("2004-01-01", periods=totals.shape[1], freq="6h")
    rain = (("member", "time"), totals, {"units": "mm", "GRIB_stepType": "accum"})
    xr.Dataset({"pr": rain}, {"time": time}).transpose(*order).to_netcdf(tmp_path / "rain.nc")
    text = (checkout / "examples/forecast/basin.yml").read_text()
    text = text.replace("../flex", str(checkout / "examples/flex"))
    (tmp_path / "basin.yml").write_text(text.replace("{file: weather.csv}", weather))
    configs = {"a": tmp_path / "basin.yml", "b": checkout / "examples/forecast/basin.yml"}
    for out, config in configs.items():
        done = thalweg("forecast", config, "--members=5", "--no-report", "--out", tmp_path / out)
        assert done.returncode == 0, done.stderr
    np.testing.assert_allclose(members(tmp_path / "a"), members(tmp_path / "b"), rtol=1e-9)
