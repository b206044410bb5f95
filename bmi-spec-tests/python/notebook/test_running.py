"""Loading and running from Python gives the command's bits, from files and from memory."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

GR4J = {"preset": "gr4j-classic"}


@pytest.fixture(scope="module")
def examples(shop):
    return shop.checkout / "examples"


@pytest.fixture
def weather(examples):
    return pd.read_csv(examples / "flex/weather.csv", index_col="date", parse_dates=True)


@pytest.fixture
def setup(thalweg, weather):
    return thalweg.load(GR4J, forcing=weather, observed="Q")


@pytest.fixture(scope="module")
def maps(examples):
    files = [examples / f"mhm/input/meteo/{name}.nc" for name in ("pre", "tavg", "pet")]
    return xr.merge([xr.load_dataset(file) for file in files], compat="override")


def assert_same_table(run, file):
    table = pd.read_csv(file, index_col="date", parse_dates=True, dtype=str)
    assert list(run.data_vars) == list(table.columns)
    assert (run["time"].values == table.index.values).all()
    for name, cells in table.items():
        np.testing.assert_array_equal(run[name], [float(cell) for cell in cells])


@pytest.mark.parametrize(
    ("config", "table"),
    [
        ("flex/network.yml", "flex/weather.csv"),
        ("mnished/basin.yml", "mnished/forcing.csv"),
        ("arma/reach.yml", "arma/flood.csv"),
        ("gridded/gr4j.yml", None),
        ("mhm", None),
    ],
)
def test_every_family_has_the_bits_of_the_command(
    thalweg, shop, examples, maps, tmp_path, config, table
):
    shop.run(shop.command, "run", examples / config, "--no-report", "--out", tmp_path)
    assert_same_table(thalweg.load(examples / config).run(), tmp_path / "results.csv")
    data = pd.read_csv(examples / table) if table else maps
    assert_same_table(thalweg.load(examples / config, forcing=data).run(), tmp_path / "results.csv")


def test_any_form_of_a_table_gives_the_same_run(thalweg, setup, weather):
    expected = setup.run()["outlet.Q"].values
    arrays = {"date": weather.index.values, **{name: weather[name].values for name in weather}}
    for forcing in [
        weather.reset_index(),
        weather.to_period("D"),
        weather.tz_localize("Europe/Berlin"),
        weather.astype("Float64"),
        weather.to_xarray(),
        weather.to_records(),
        arrays,
        {"P": weather["P"], "PET": weather["PET"].to_xarray()},
    ]:
        run = thalweg.load(GR4J, forcing=forcing).run()
        np.testing.assert_array_equal(run["outlet.Q"], expected)
    undated = {name: weather[name].values for name in ("P", "PET")}
    from_start = thalweg.load(GR4J, forcing=undated, observed=arrays["Q"], start="2001-01-01")
    assert from_start.run().scores().equals(setup.run().scores())
    for observed in (weather["Q"].rename(None), weather["Q"].values, weather["Q"].to_xarray()):
        assert thalweg.load(GR4J, forcing=arrays, observed=observed).observed.equals(setup.observed)


def test_units_in_names_and_attributes_are_converted(thalweg, setup, weather):
    expected = setup.run()["outlet.Q"].values
    inches = weather.assign(P=weather["P"] / 25.4)
    labelled = inches.to_xarray()
    labelled["P"].attrs["units"] = "in/day"
    for forcing in (inches.rename(columns={"P": "P [in/day]"}), labelled):
        run = thalweg.load(GR4J, forcing=forcing).run()
        np.testing.assert_allclose(run["outlet.Q"], expected, rtol=1e-12)
        assert run["outlet.Q"].attrs["units"] == "mm d-1"


def test_stations_come_from_xarray(thalweg, setup, weather):
    stations = xr.concat([weather.to_xarray() * share for share in (0.5, 1.5)], "station")
    stations = stations.assign_coords(station=["low", "high"])
    mean = thalweg.load(GR4J, forcing=stations).run()
    np.testing.assert_allclose(mean["outlet.Q"], setup.run()["outlet.Q"], rtol=1e-12)
    high = thalweg.load(GR4J, forcing={"file": stations, "where": {"station": "high"}})
    assert high.run().equals(thalweg.load(GR4J, forcing=weather * 1.5).run())


def test_later_changes_to_data_and_results_reach_nothing(thalweg, weather):
    setup = thalweg.load(GR4J, forcing=weather)
    first = setup.run()
    kept = first.copy(deep=True)
    weather["P"] *= 2
    first["outlet.Q"].values[:] = 0
    first["outlet.Q"].attrs.clear()
    setup.close()
    assert setup.run().identical(kept)


def test_members_have_the_bits_of_single_runs_in_any_order(thalweg, setup):
    random = np.random.default_rng(1)
    bounds = setup.bounds
    sets = pd.DataFrame(random.uniform(bounds["lower"], bounds["upper"], (37, len(bounds))))
    sets = sets.set_axis(bounds.index, axis=1).rename(index="set {}".format)
    together = setup.run(sets)["outlet.Q"]
    assert together.dims == ("member", "time")
    np.testing.assert_array_equal(setup.run(sets.to_numpy(), threads=1)["outlet.Q"], together)
    assert setup.run(sets.reset_index(names="member"))["outlet.Q"].equals(together)
    for name, values in sets.iterrows():
        np.testing.assert_array_equal(setup.run(values)["outlet.Q"], together.sel(member=name))
    last = setup.replace(parameters=sets.iloc[-1]).run()
    assert last.equals(setup.run(sets.iloc[-1]))
    assert last.balance.equals(setup.run(sets.iloc[-1]).balance)


def test_a_member_that_fails_is_named_and_spares_the_others(thalweg, setup):
    with pytest.warns(thalweg.ThalwegWarning, match="1 of 2 members failed.*x1' cannot be -1"):
        run = setup.run({"x1": [-1, 300]}, variables="ps.S")
    assert run.isel(member=0).to_array().isnull().all()
    assert [bool(reason) for reason in run["failure"].values] == [True, False]
    np.testing.assert_array_equal(run["outlet.Q"][1], setup.run({"x1": 300})["outlet.Q"])
    with pytest.raises(thalweg.SimulationError, match="no member could be run"):
        setup.run({"x1": [-1, -2]})


def test_stores_and_fluxes_are_those_of_a_report(setup):
    paths = ["outlet.gr4j-classic.ps.E", "outlet.gr4j-classic.rs.S"]
    assert setup.run(variables=["ps.E", "rs.S"]).equals(setup.replace(report=paths).run())
    everything = setup.run(variables=setup.variables.index)
    assert set(everything.data_vars) == set(setup.variables.index)
    rain = everything["atmosphere_water__liquid_equivalent_precipitation_rate"]
    np.testing.assert_array_equal(rain, everything["P"])
    assert everything["P"].sum() == pytest.approx(everything.balance["precipitation"])


def test_maps_are_daily_means_on_their_coordinates(thalweg, examples, maps):
    name = "atmosphere_water__liquid_equivalent_precipitation_rate"
    run = thalweg.load(examples / "mhm").run(variables=name, until="2001-01-20")
    assert run[name].dims == ("time", "y", "x")
    assert run[name].isnull().any() and run[name].attrs["units"] == "mm h-1"
    inside = run[name].isel(y=6, x=4)
    fallen = maps["pre"].sel(y=inside["y"], x=inside["x"], method="nearest")
    np.testing.assert_allclose(24 * inside, fallen.sel(time=run["time"]), rtol=1e-9)


@pytest.mark.parametrize("config", ["flex/network.yml", "mnished/basin.yml", "mhm"])
def test_a_run_goes_on_from_its_state(thalweg, examples, config):
    setup = thalweg.load(examples / config)
    state = setup.run(until="2001-03", save_state=True).state
    rest = setup.run(from_state=state, until="2001-06")
    assert rest.equals(setup.run(until="2001-06").sel(time=slice("2001-04", None)))


def test_the_command_goes_on_from_a_saved_config_and_state(shop, setup, tmp_path):
    setup.save(tmp_path / "basin.yml")
    setup.run({"x1": 200}, until="2001", save_state=tmp_path / "state", variables="ps.E")
    arguments = ["--from-state", "state", "--no-report", "--out", "."]
    shop.run(shop.command, "run", "basin.yml", *arguments, cwd=tmp_path)
    assert_same_table(setup.run(from_state=tmp_path / "state"), tmp_path / "results.csv")
    members = setup.run({"x1": [200, 400]}, from_state=tmp_path / "state")["outlet.Q"]
    np.testing.assert_array_equal(members[0], setup.run({"x1": 200})["outlet.Q"][365:])
    assert (members[0] != members[1]).any()


def test_a_set_up_in_memory_writes_the_files_of_the_command(setup, tmp_path):
    files = setup.write(tmp_path, {"x1": 200})
    assert {file.name for file in files} == {"results.csv", "summary.json", "report.html"}
    assert_same_table(setup.run({"x1": 200}), tmp_path / "results.csv")


def test_errors_have_the_words_of_the_command(thalweg, shop, tmp_path):
    config = tmp_path / "basin.yml"
    config.write_text("model: flex\nforcing: absent.csv\npreset: gr4j\n")
    with pytest.raises(thalweg.InputError) as refusal:
        thalweg.load(config)
    assert str(refusal.value) in shop.run(shop.command, "run", config, status=2).stderr


def test_faults_in_memory_name_their_place(thalweg, setup, weather):
    gap = weather.assign(P=weather["P"].mask(weather.index == "2001-01-05"))
    for call, words in [
        (lambda: thalweg.load(GR4J, forcing=gap), r"^<forcing>, row 4 \(2001-01-05\), column 'P'"),
        (lambda: thalweg.load({"preset": "gr4"}, forcing=weather), "^<config>, key 'preset'"),
        (lambda: thalweg.load(GR4J, forcing=weather.reset_index(drop=True)), "no column of dates"),
        (lambda: thalweg.load(GR4J, forcing=weather.iloc[[0, 1, 1, 2]]), "occurs twice"),
        (lambda: thalweg.load(GR4J, forcing=weather.iloc[:0]), "no rows"),
        (lambda: thalweg.load(GR4J, forcing=weather.to_numpy()), "neither names nor dates"),
        (lambda: thalweg.load(GR4J, forcing=weather, observed=np.ones(3)), "a row for each"),
        (lambda: setup.run({"x11": 1}), "no parameter 'x11'; did you mean 'x1'"),
        (lambda: setup.run({"x1": np.nan}), "cannot be NaN"),
        (lambda: setup.run([1, 2]), "a value for each of x1"),
        (lambda: setup.run(variables="ps.SS"), "did you mean 'ps.S'"),
        (lambda: setup.run(until="1999"), "before the first result"),
        (lambda: setup.run(from_state=b"junk"), "checkpoint"),
        (lambda: setup.run(threads=0), "at least one thread"),
    ]:
        with pytest.raises(thalweg.InputError, match=words):
            call()


def test_doubts_are_warnings_at_the_line_of_the_user(thalweg, weather):
    gap = weather.assign(P=weather["P"].mask(weather.index == "2001-01-05"))
    with pytest.warns(thalweg.ThalwegWarning, match="^<forcing>, column 'P'") as heard:
        thalweg.load(GR4J, forcing={"file": gap, "fill": 0})
    assert heard[0].filename == __file__
