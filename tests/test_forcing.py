"""The example basin's weather, saved in every way that people save it, gives one discharge."""

import re
import shutil

import cftime
import h5py
import netCDF4
import numpy as np
import pandas as pd
import pytest
import xarray as xr

NAMES = ("pre", "tavg", "pet")
WITHOUT_NETCDF_C = {"THALWEG_NETCDF_LIBRARY": "none"}


class Basin:
    """A copy of the example whose forcing can be rewritten."""

    def __init__(self, checkout, thalweg, folder):
        self.folder = shutil.copytree(checkout / "examples/mhm", folder)
        self.meteo = self.folder / "input/meteo"
        self.out = self.folder / "results"
        self.thalweg = thalweg
        self.weather = {name: xr.load_dataset(self.meteo / f"{name}.nc") for name in NAMES}

    def save(self, form):
        """Rewrites each file. A form returns the dataset to save, or saves it itself."""
        for name, clean in self.weather.items():
            path = self.meteo / f"{name}.nc"
            path.unlink(missing_ok=True)
            data = clean.astype("f8", keep_attrs=True).drop_encoding()
            data.time.encoding["units"] = "days since 2000-01-01"
            changed = form(data, name, path)
            if changed is not None:
                changed.to_netcdf(path)
        return self

    def run(self, **options):
        return self.thalweg("run", self.folder, "--out", self.out, **options)

    def discharge(self, **options):
        done = self.run(**options)
        assert done.returncode == 0, done.stderr
        assert "HDF5" not in done.stderr
        table = pd.read_csv(self.out / "results.csv")
        return table[["Q_101", "Q_102"]].to_numpy()

    def refusal(self, **options):
        done = self.run(**options)
        assert done.returncode == 2, done.stdout + done.stderr
        assert "\tat " not in done.stderr
        assert not (self.out / "results.csv").exists()
        return done.stderr


@pytest.fixture
def basin(checkout, thalweg, tmp_path):
    return Basin(checkout, thalweg, tmp_path / "basin")


@pytest.fixture(scope="module")
def clean(checkout, thalweg, tmp_path_factory):
    basin = Basin(checkout, thalweg, tmp_path_factory.mktemp("clean") / "basin")
    basin.flow = basin.discharge()
    return basin


def south_up(data, name, path):
    return data.isel(y=slice(None, None, -1))


def east_first_and_transposed(data, name, path):
    return data.isel(x=slice(None, None, -1)).transpose("time", "x", "y")


def larger_than_the_domain(data, name, path):
    x = data.x.values[0] + 12000.0 * np.arange(-3, 5)
    y = data.y.values[-1] + 12000.0 * np.arange(-1, 8)
    return data.reindex(x=x, y=y, fill_value=7.0)


def wrong_coordinates(data, name, path):
    data = data.assign_coords(x=data.x - 6000, y=data.y + 6000)
    rising = np.arange(12.0).reshape(4, 3)
    return data.assign_coords(lat=(("y", "x"), rising - 40), lon=(("y", "x"), rising + 140))


def other_names_and_a_height(data, name, path):
    data = data.rename(time="valid_time", x="easting", y="northing")
    return data.expand_dims(height=[2.0], axis=1)


def si_units(data, name, path):
    units, scale, offset = {
        "pre": ("kg m-2 s-1", 1 / 86400, 0),
        "tavg": ("K", 1, 273.15),
        "pet": ("m", 1e-3, 0),
    }[name]
    data[name] = (data[name] * scale + offset).assign_attrs(units=units)
    return data


def spelled_units(data, name, path):
    data[name].attrs["units"] = {"pre": "mm/day", "tavg": "degrees Celsius", "pet": "kg m**-2"}[
        name
    ]
    return data


def packed(data, name, path):
    packing = {"dtype": "i2", "scale_factor": 1 / 128, "add_offset": 100.0, "_FillValue": -32768}
    data[name].encoding = packing
    return data


def stamped_at_noon_since_1900(data, name, path):
    data["time"] = data.time + np.timedelta64(12, "h")
    data.time.encoding = {"units": "seconds since 1900-01-01", "dtype": "i8"}
    return data


def stamped_at_the_end_with_bounds(data, name, path):
    start = data.time.values
    end = start + np.timedelta64(1, "D")
    data = data.assign_coords(time=("time", end, {"bounds": "time_bounds"}))
    data["time_bounds"] = (("time", "nv"), np.stack([start, end], axis=1))
    data.time.encoding = {"units": "hours since 1850-01-01", "calendar": "proleptic_gregorian"}
    return data


def split_into_years(data, name, path):
    for year, part in data.groupby("time.year"):
        encoding = {"time": {"units": f"hours since {year}-01-01"}}
        part.to_netcdf(path.with_name(f"{name}_{year}.nc"), encoding=encoding)


def in_long_compressed_chunks(data, name, path):
    data[name].encoding = {"zlib": True, "chunksizes": (500, 2, 2), "fletcher32": True}
    return data


def through_netcdf4(file_format, **options):
    def form(data, name, path):
        with netCDF4.Dataset(path, "w", format=file_format) as out:
            for axis, values in plain_axes(data).items():
                out.createDimension(axis, None if axis == "time" else len(values))
                out.createVariable(axis, "f8", (axis,))[:] = values
            out["time"].units = "days since 2000-01-01"
            variable = out.createVariable(name, "f4", ("time", "y", "x"), **options)
            variable[:] = data[name].values

    return form


def plain_axes(data):
    return {"time": np.arange(data.time.size), "y": data.y.values, "x": data.x.values}


def newest_hdf5(data, name, path):
    with h5py.File(path, "w", libver=("v110", "v110")) as out:
        variable = out.create_dataset(name, data=data[name].values, compression="gzip")
        for dimension, (axis, values) in enumerate(plain_axes(data).items()):
            out.create_dataset(axis, data=values).make_scale(axis)
            variable.dims[dimension].attach_scale(out[axis])
        out["time"].attrs["units"] = "days since 2000-01-01"


CDF5 = through_netcdf4("NETCDF3_64BIT_DATA")
SZIP = through_netcdf4("NETCDF4", compression="szip", chunksizes=(64, 4, 3))
FORMS = {
    form.__name__: form
    for form in (
        south_up,
        east_first_and_transposed,
        larger_than_the_domain,
        wrong_coordinates,
        other_names_and_a_height,
        spelled_units,
        packed,
        stamped_at_noon_since_1900,
        stamped_at_the_end_with_bounds,
        split_into_years,
        in_long_compressed_chunks,
        newest_hdf5,
    )
} | {"cdf5": CDF5, "szip": SZIP, "64_bit_offset": through_netcdf4("NETCDF3_64BIT_OFFSET")}


@pytest.mark.parametrize("form", FORMS)
def test_form_gives_the_clean_bits(basin, clean, form):
    np.testing.assert_array_equal(basin.save(FORMS[form]).discharge(), clean.flow)


def test_si_units_give_the_clean_discharge(basin, clean):
    np.testing.assert_allclose(basin.save(si_units).discharge(), clean.flow, rtol=1e-9)


def test_a_method_of_pet_stands_in_for_the_file(basin):
    def hamon_at_the_equator(data, name, path):
        if name == "pet":
            data["pet"] = data.pet.copy(data=np.exp(basin.weather["tavg"].tavg.astype("f8") / 16))
        return data

    expected = basin.save(hamon_at_the_equator).discharge()
    (basin.meteo / "pet.nc").unlink()
    config = basin.folder / "computed.yml"
    config.write_text("model: mhm\nsetup: .\npet: {method: hamon, latitude: 0}\n")
    basin.folder = config
    np.testing.assert_allclose(basin.discharge(), expected, rtol=1e-9)
    config.write_text("model: mhm\nsetup: .\npet: hargreaves\n")
    assert "tmax.nc: the file does not exist" in basin.thalweg("check", config).stderr


def test_longitudes_from_0_to_360(basin):
    """The basin is moved onto the Greenwich meridian, with cells of 1/256 degree for 500 m."""
    step = 24 / 256
    for path in [*basin.folder.glob("input/*/*.asc"), basin.meteo / "header.txt"]:
        size = step if path.name == "header.txt" else 1 / 256
        text = path.read_text()
        for key, value in (("xllcorner", -step), ("yllcorner", 48), ("cellsize", size)):
            text = re.sub(rf"{key} +\S+", f"{key} {value}", text)
        path.write_text(text)
    namelist = basin.folder / "mhm.nml"
    text = namelist.read_text().replace("iFlag_cordinate_sys = 0", "iFlag_cordinate_sys = 1")
    namelist.write_text(text.replace("(1) = 4000.0", f"(1) = {8 / 256}"))

    def around_the_world(data, name, path):
        lon = (np.arange(-1, 2) + 0.5) * step % 360
        data = data.assign_coords(x=lon, y=48 + (np.arange(3, -1, -1) + 0.5) * step)
        both_ends = np.sort((np.arange(-5, 5) + 0.5) * step % 360)
        return data.reindex(x=both_ends).rename(x="lon", y="lat")

    expected = basin.discharge()
    np.testing.assert_array_equal(basin.save(around_the_world).discharge(), expected)


@pytest.mark.parametrize("calendar", ["noleap", "360_day"])
def test_calendar_is_matched_by_date(basin, calendar):
    """The days that the calendar lacks are first made equal to the day before."""

    def lacks(time):
        leap_day = (time.month == 2) & (time.day == 29)
        return leap_day if calendar == "noleap" else time.day == 31

    def repeated(data, name, path):
        days = np.flatnonzero(lacks(data.indexes["time"]))
        data[name].values[days] = data[name].values[days - 1]
        return data

    def in_calendar(data, name, path):
        units = "days since 2000-01-01"
        dates = cftime.num2date(
            np.arange(5 * (365 if calendar == "noleap" else 360)), units, calendar
        )
        months = [pd.Period(year=date.year, month=date.month, freq="M") for date in dates]
        real = [
            f"{m}-{min(date.day, m.days_in_month)}" for m, date in zip(months, dates, strict=True)
        ]
        data = data.sel(time=pd.to_datetime(real))
        axis = ("time", np.arange(len(dates)), {"units": units, "calendar": calendar})
        return data.assign_coords(time=axis)

    expected = basin.save(repeated).discharge()
    np.testing.assert_array_equal(basin.save(in_calendar).discharge(), expected)


def test_hourly_stamps_at_the_start_middle_or_end(basin):
    def hourly(minutes):
        def form(data, name, path):
            hours = pd.date_range("2000-01-01", periods=24 * data.time.size, freq="h")
            data = data.reindex(time=hours, method="ffill")
            if name != "tavg":
                data[name].values *= (1 + hours.hour.values % 3)[:, None, None] / 48
            data["time"] = hours + pd.Timedelta(minutes=minutes)
            data.time.encoding = {"units": "days since 1970-01-01", "dtype": "f8"}
            return data

        return form

    expected = basin.save(hourly(0)).discharge()
    for minutes in (30, 60):
        np.testing.assert_array_equal(basin.save(hourly(minutes)).discharge(), expected)


def test_era5_land_gives_the_discharge_of_its_daily_sums(basin, checkout):
    """Hourly totals since midnight, in metres, on a grid in degrees and in monthly files."""
    days = basin.weather["pre"].pre.isel(time=slice(0, 91)).mean(("y", "x")).astype("f8")
    ends = pd.date_range("2000-01-01", "2000-04-01", freq="h")
    totals = np.append(0, np.outer(days, np.arange(1, 25) / 24))
    axes = {"latitude": np.arange(48.3, 47.4, -0.1), "longitude": np.arange(8.5, 9.5, 0.1)}
    pattern = xr.DataArray(np.random.default_rng(8).uniform(0.5, 1.5, (9, 10)), axes)
    hourly = (xr.DataArray(totals / 1000, {"valid_time": ends}) * pattern).rename("tp")
    hourly = hourly.assign_attrs(units="m").assign_coords(
        number=0, expver=("valid_time", ["0001"] * len(ends))
    )
    for month, part in hourly.groupby("valid_time.month"):
        encoding = {"valid_time": {"units": "seconds since 1970-01-01", "dtype": "i8"}}
        part.to_netcdf(basin.folder / f"era5_2000_{month:02}.nc", encoding=encoding)
    (days * pattern).rename("tp").assign_attrs(units="mm").to_netcdf(basin.folder / "daily.nc")

    def discharge(precipitation):
        config = basin.folder / "gridded.yml"
        config.write_text(f"""
model: gridded
crs: EPSG:32632
start: 2000-01-01
end: 2000-03-31
maps: {{dem: "{checkout / "examples/gridded/dem.asc"}"}}
gauges: {{101: {{x: 493400, y: 5326100}}}}
resolution: 4000
forcing:
  precipitation: {{variable: tp, {precipitation}}}
  potential_evapotranspiration: input/meteo/pet.nc
cell: {{type: flex, preset: gr4j-classic}}
routing: {{method: muskingum, celerity: 1}}
""")
        done = basin.thalweg("run", config, "--out", basin.out)
        assert done.returncode == 0, done.stderr
        return pd.read_csv(basin.out / "results.csv").Q_101.to_numpy()

    expected = discharge("file: daily.nc")
    assert expected.max() > 1
    np.testing.assert_allclose(discharge("file: era5_*.nc, accumulated: true"), expected, rtol=1e-9)


@pytest.mark.parametrize("attribute", ["_FillValue", "missing_value", None])
def test_gap_is_named(basin, attribute):
    def with_gap(data, name, path):
        data[name].values[400, 1, 2] = np.nan if name == "tavg" else 1
        data[name].encoding = {"_FillValue": None} | ({attribute: 1e20} if attribute else {})
        return data

    refusal = basin.save(with_gap).refusal()
    assert "tavg.nc, variable 'tavg', 2001-02-04, row 2 from the north, column 3" in refusal


def test_check_names_kelvin_and_accumulation_together(basin):
    def implausible(data, name, path):
        if name == "tavg":
            data[name].values += 273.15
        if name == "pre":
            data[name].values = data[name].groupby("time.year").cumsum().values
        return data

    done = basin.thalweg("check", basin.save(implausible).folder)
    assert done.returncode == 2
    assert "look like kelvin" in done.stderr
    assert "running accumulation" in done.stderr


@pytest.mark.parametrize("form", ["64_bit_offset", "cdf5", "south_up", "newest_hdf5"])
def test_truncated_file_is_refused(basin, form):
    path = basin.save(FORMS[form]).meteo / "pet.nc"
    path.write_bytes(path.read_bytes()[:-8])
    assert "pet.nc: the file is truncated" in basin.refusal()


@pytest.mark.parametrize("form", ["cdf5", "newest_hdf5", "szip"])
def test_refusal_without_netcdf_c_names_the_library(basin, form):
    assert "install the netCDF-C library" in basin.save(FORMS[form]).refusal(env=WITHOUT_NETCDF_C)


@pytest.mark.parametrize("name", ["mHM_Fluxes_States.nc", "mRM_Fluxes_States.nc"])
def test_output_opens_in_xarray_as_mhms_does(checkout, clean, name):
    ours = xr.load_dataset(clean.out / name)
    assert ours.time.values[0] == np.datetime64("2001-01-01")
    assert ours.time_bnds.values[-1, 1] == np.datetime64("2005-01-01")
    assert set(ours.coords) == {"time", "easting", "northing", "lat", "lon"}
    stored = xr.load_dataset(clean.out / name, decode_cf=False)
    theirs = xr.load_dataset(checkout / "examples/mhm/expected" / name, decode_cf=False)
    xr.testing.assert_allclose(stored, theirs, rtol=1e-9, atol=1e-12)


def test_output_is_compressed_only_with_netcdf_c(basin, clean):
    name = "mHM_Fluxes_States.nc"
    basin.discharge(env=WITHOUT_NETCDF_C)
    with netCDF4.Dataset(basin.out / name) as plain, netCDF4.Dataset(clean.out / name) as small:
        assert plain.data_model == "NETCDF3_64BIT_OFFSET"
        assert small["aET"].filters()["zlib"]
        np.testing.assert_array_equal(plain["aET"][:], small["aET"][:])
