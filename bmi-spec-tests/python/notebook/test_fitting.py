"""Scores, calibration, gradients and analyses from Python are the command's."""

import json
import threading

import numpy as np
import pandas as pd
import pytest


@pytest.fixture(scope="module")
def config(shop):
    return shop.checkout / "examples/flex/gr4j-classic.yml"


@pytest.fixture(scope="module")
def setup(thalweg, config):
    return thalweg.load(config, forcing=pd.read_csv(config.with_name("weather.csv")))


@pytest.fixture
def command(shop, tmp_path):
    """Runs the command, and returns one of its JSON files."""

    def run(*arguments, file="summary.json"):
        shop.run(shop.command, *arguments, "--out", tmp_path / "command")
        return json.loads((tmp_path / "command" / file).read_text())

    return run


def test_calibration_and_scores(thalweg, setup, config, command, tmp_path):
    expected = command("calibrate", config, "--budget", "150", "--objective", "NSE", "--seed", "3")
    fit = setup.calibrate("NSE", budget=150, seed=3)
    assert fit.parameters.to_dict() == expected["calibration"]["parameters"]
    assert fit.score == expected["score"] == fit.history["score"].max()
    run = fit.setup.run()
    assert run.scores().loc["outlet.Q"].to_dict() == expected["scores"]["outlet.Q"]
    assert setup.parameters["value"].iloc[0] == 210
    fit.save(tmp_path / "fit")
    assert thalweg.load(tmp_path / "fit/calibrated.yml").run().equals(run)
    assert "&lt;svg" in fit.report._repr_html_() and "&lt;forcing&gt;: " in fit.report.html


def test_a_search_in_a_folder_leaves_a_config_that_runs(thalweg, setup, tmp_path):
    fit = setup.calibrate(budget=40, parameters={"x1": (100, 500), "x2": -1}, out=tmp_path)
    assert list(fit.parameters.index) == ["x1"]
    assert thalweg.load(tmp_path / "calibrated.yml").run().equals(fit.setup.run())


def test_a_python_function_is_minimised_on_the_calling_thread(setup):
    threads = set()

    def one_less_nse(simulated, observed):
        threads.add(threading.current_thread())
        assert simulated.index.year.unique().tolist() == [2002] and observed.notna().all()
        return ((simulated - observed) ** 2).sum() / ((observed - observed.mean()) ** 2).sum()

    options = {"budget": 60, "period": ("2002", "2002"), "threads": 2}
    own, built_in = setup.calibrate(one_less_nse, **options), setup.calibrate("NSE", **options)
    assert own.parameters.equals(built_in.parameters)
    assert own.objective == pytest.approx(built_in.objective, rel=1e-12)
    assert threads == {threading.current_thread()}
    with pytest.raises(ZeroDivisionError):
        setup.calibrate(lambda simulated, observed: 1 / 0, budget=20)


def test_several_objectives_give_a_front(setup):
    front = setup.calibrate(["KGE", "logKGE"], budget=300).front.sort_values("KGE")
    assert len(front) > 1 and front["logKGE"].is_monotonic_decreasing
    scores = setup.run(front[setup.bounds.index]).scores(["KGE", "logKGE"])
    np.testing.assert_allclose(scores, front[["KGE", "logKGE"]], rtol=1e-12)


def test_gradient(setup, config, command, tmp_path):
    expected = command("gradient", config, "--objective", "NSE")
    found = setup.gradient(objective="NSE")
    table = pd.read_csv(tmp_path / "command/gradient.csv", dtype=str)
    assert found.objective == expected["objective"]
    assert found.table["gradient"].tolist() == [float(cell) for cell in table["gradient"]]
    low, high = 1 - setup.run({"x4": [1.6 - 1e-6, 1.6 + 1e-6]}).scores("NSE")["NSE"]
    slope = setup.gradient({"x4": 1.6}, "NSE").parameters["x4"]
    assert slope == pytest.approx((high - low) / 2e-6, rel=1e-5)
    weights = pd.DataFrame({"outlet.Q": 1 / len(setup.time)}, setup.time)
    assert setup.gradient(cotangent=weights).table.equals(setup.gradient(mean="outlet.Q").table)


def test_sensitivity(setup, config, command, tmp_path):
    command("sensitivity", config, "--budget", "100")
    expected = pd.read_csv(tmp_path / "command/sensitivity.csv", dtype=str)
    found = setup.sensitivity(budget=100)
    assert found.table["mu_star"].tolist() == [float(cell) for cell in expected["mu_star"]]
    assert "<svg" in found._repr_svg_()


def test_scores_match_dates_and_skip_gaps(thalweg):
    observed = pd.Series([1, 2, np.nan, 4, 7], pd.date_range("2001-01-01", periods=5))
    simulated = pd.Series([9, 3, 3, 9, 5.0], pd.date_range("2000-12-31", periods=5))
    found = thalweg.scores(simulated, observed)
    assert (found["pairs"], found["RMSE"]) == (3, pytest.approx(2**0.5))
    assert thalweg.scores([[1, 2, 4], [2, 2, 2]], [1, 2, 4], "NSE")["NSE"][0] == 1
    with pytest.raises(thalweg.InputError, match="no date has both"):
        thalweg.scores(simulated.shift(9, "D"), observed)
    with pytest.raises(thalweg.InputError, match="did you mean 'KGE'"):
        thalweg.scores(simulated, observed, "KGF")


def test_monthly_observations_are_scored_against_monthly_means(setup):
    monthly = setup.run()["outlet.Q"].to_series().resample("MS").mean()
    scores = setup.replace(observed=monthly).run().sel(time="2002").scores().iloc[0]
    assert (scores["pairs"], scores["NSE"]) == (12, pytest.approx(1))


@pytest.mark.filterwarnings("ignore:the record shows", "ignore:slow flow", "ignore:the dry")
@pytest.mark.parametrize(
    ("name", "file"), [("recession", "recession"), ("separate", "separation"), ("priors", "priors")]
)
def test_analyses(thalweg, shop, command, name, file):
    record = shop.checkout / "examples/mnished/forcing.csv"
    expected = command(name, record, "--area", "850", file=f"{file}.json")
    found = getattr(thalweg, name)(pd.read_csv(record), area=850)
    for key in set(expected) - {"format", "file", "notices"}:
        assert json.loads(json.dumps(found[key]), parse_constant=lambda nan: None) == expected[key]
    assert len(found.series) == 1461 and "<svg" in found._repr_svg_()


def test_run_and_score_chains_its_states(thalweg, shop, command):
    basin = shop.checkout / "examples/mnished/basin.yml"
    options = ["--set", "routing_K=1.5", "--end", "2002-12-31"]
    (expected,) = command("score", basin, *options, file="score.json")["windows"]
    first = thalweg.run_and_score(basin, routing_K=1.5, end=pd.Timestamp("2002-12-31"))
    assert (first.score, first.aic) == (expected["score"], expected["aic"])
    assert first.final_states == expected["final_states"]
    onward = {"start": "2003-01-01", "spin_up_cycles": 0}
    chained = thalweg.run_and_score(basin, initial_states=first.final_states, **onward)
    assert chained.score != thalweg.run_and_score(basin, **onward).score
    assert chained.series.index[0] == pd.Timestamp("2003-01-01")
    with pytest.raises(thalweg.InputError, match="<arguments>, key 'routing_k'"):
        thalweg.run_and_score(basin, routing_k=1)
