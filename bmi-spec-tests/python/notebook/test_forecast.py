"""Forecasts and hindcasts from Python, beside the command's."""

import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def setup(thalweg, shop):
    return thalweg.load(shop.checkout / "examples/forecast/basin.yml")


def test_weather_may_be_a_file_a_table_or_a_dataset(setup, shop, tmp_path):
    table = pd.read_csv(shop.checkout / "examples/forecast/weather.csv", parse_dates=["date"])
    dataset = table.rename(columns={"date": "time"}).set_index(["member", "time"]).to_xarray()
    from_file = setup.forecast(members=10, out=tmp_path)["outlet.Q"]
    assert from_file.sizes == {"time": 7, "member": 10}
    assert from_file.time[0] == np.datetime64("2004-01-01")
    written = pd.read_csv(tmp_path / "members.csv")
    np.testing.assert_allclose(from_file, written.filter(like="member_"), rtol=1e-14)
    for weather in (table, dataset):
        given = setup.forecast(weather=weather, members=10, state=tmp_path / "ensemble.state")
        assert "nothing new" in given.about
        np.testing.assert_array_equal(given["outlet.Q"], from_file)


def test_a_hindcast_holds_the_forecast_of_each_day(setup):
    changed = setup.with_parameters({"x1": 300})
    past = changed.hindcast(2, members=10, period=("2002-01-01", "2002-12-31"))
    assert "OBSERVED weather" in repr(past)
    first = past.scores.loc["outlet.Q", 1]
    assert first["NSE"] > first["NSE_uncorrected"]
    assert past.ranks.query("lead == 1")["count"].sum() == first["pairs"]
    day = past.forecasts.set_index(["date", "lead"]).loc[pd.Timestamp("2002-06-02"), 2]
    single = changed.forecast(2, members=10, date="2002-06-01", weather="observed")
    assert day["mean"] == pytest.approx(float(single["outlet.Q"][1].mean()), rel=1e-14)
    assert day["uncorrected"] == changed.run()["outlet.Q"].sel(time="2002-06-02")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"method": "kalman"}, "no method 'kalman'"),
        ({"leads": 0}, "1 to"),
        ({"date": "soon"}, "no date"),
        ({"leads": 9}, "to 2004-01-07"),
    ],
)
def test_faults_are_named(thalweg, setup, arguments, words):
    with pytest.raises(thalweg.InputError, match=words):
        setup.forecast(members=2, **arguments)
