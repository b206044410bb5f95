"""Opens the reports of every kind of run in headless Chromium, and uses them as a reader would."""

import csv
import json
import shutil

import pytest

WHOLE_RUN = "2001-01-01 to 2004-12-31"


def period(browser):
    browser.mouse("mouseMoved", "h1")
    return browser.texts(".readout span")[-1]


def curve(browser, role):
    return browser.evaluate(f"document.querySelector('.plot path.{role}').getAttribute('d')")


def test_shows_the_scores_series_and_balance_of_the_run(show, browser):
    out = show("run", "examples/mnished/lakes.yml")
    summary = json.loads((out / "summary.json").read_text())
    scores = summary["scores"]["discharge_mm_d"]
    assert browser.texts(".scores td")[1:3] == [f"{scores['KGE']:.3f}", f"{scores['NSE']:.3f}"]
    rain = summary["water_balance"]["inflows"]["precipitation"]
    assert browser.texts(".balance td")[:2] == ["precipitation", f"{rain:+.1f}"]
    assert all(len(curve(browser, role)) > 5000 for role in ("simulated", "observed", "rain"))
    assert "Flow duration" in browser.texts(".chosen text")
    assert {"lake", "outlet"} <= set(browser.texts(".flowchart .name"))

    browser.mouse("mouseMoved", ".plot", 0.4)
    simulated, *_, date = browser.texts(".readout span")
    with (out / "results.csv").open() as table:
        row = next(row for row in csv.DictReader(table) if row["date"] == date)
    assert float(simulated.split()[1]) == pytest.approx(float(row["discharge_mm_d"]), rel=1e-3)


def test_zooms_pans_and_switches(show, browser):
    show("run", "examples/mnished/basin.yml")
    assert period(browser) == WHOLE_RUN
    browser.mouse("mousePressed", ".plot", 0.35)
    browser.mouse("mouseReleased", ".plot", 0.45)
    zoomed = period(browser)
    assert "2002-01" < zoomed[:10] < zoomed[-10:] < "2003-01"
    browser.click("button[name=later]")
    assert period(browser)[:10] > zoomed[:10]
    browser.click(".plot", clicks=2)
    assert period(browser) == WHOLE_RUN
    browser.click("button[name='zoom in']")
    assert period(browser) == "2002-01-01 to 2004-01-01"
    browser.click("button[name=all]")
    assert period(browser) == WHOLE_RUN

    linear = curve(browser, "simulated")
    browser.click(".toolbar input")
    assert curve(browser, "simulated") != linear
    browser.evaluate(
        "const menu = document.querySelector('select'); menu.value = 'swe_mm'; menu.onchange()"
    )
    assert browser.texts(".plot path.observed") == []


def test_maps_a_gridded_model(show, browser):
    summary = json.loads((show("run", "examples/mhm") / "summary.json").read_text())
    assert {"101", "102", "10 km"} <= set(browser.texts("svg:has(.river) text"))
    assert len(browser.texts(".map .ramp")) > 10
    cells = browser.evaluate("[...unpack(document.querySelector('.map data'))].filter(isFinite)")
    rain = summary["water_balance"]["inflows"]["precipitation"] / 5
    assert len(cells) == 80
    # The cells on the divide are smaller, and count for less in the balance.
    assert sum(cells) / len(cells) == pytest.approx(rain, rel=0.05)
    browser.mouse("mouseMoved", ".map canvas")
    assert min(cells) <= float(browser.texts(".map b")[0]) <= max(cells)


def test_says_that_a_continued_balance_includes_the_earlier_run(show, browser, checkout, tmp_path):
    example = checkout / "examples/flex"
    first_year = (example / "weather.csv").read_text().splitlines()[:366]
    (tmp_path / "weather.csv").write_text("\n".join(first_year))
    first = shutil.copy(example / "hymod.yml", tmp_path)
    show("run", first, "--save-state", tmp_path / "state")
    assert "365 days" in browser.texts(".balance .hint")[0]
    show("run", example / "hymod.yml", "--from-state", tmp_path / "state")
    assert "before the checkpoint" in browser.texts(".balance .hint")[0]


def test_draws_a_flex_network(show, browser):
    show("run", "examples/flex/network.yml")
    assert {"upper", "lower", "soil", "uh1"} <= set(browser.texts(".flowchart .name"))
    assert browser.texts(".groups span") == ["hill", "plain"]


def test_dates_an_hourly_flood(show, browser):
    show("run", "examples/arma/reach.yml")
    assert period(browser) == "2002-08-10 00:00 to 2002-08-19 23:00"


def test_shows_a_calibration(show, browser):
    out = show("calibrate", "examples/mnished/params.yml", "--budget", 60)
    score = json.loads((out / "summary.json").read_text())["score"]
    assert float(browser.texts(".search strong")[0]) == pytest.approx(score, rel=1e-3)
    assert "best so far" in browser.texts(".convergence text")
    assert len(browser.texts(".fitted .best")) > 2


def test_names_stay_text(show, browser, checkout, tmp_path):
    name = "<b>a&amp;</script>"
    shutil.copy(checkout / "examples/mnished/forcing.csv", tmp_path)
    config = tmp_path / "<b>x.yml"
    text = (checkout / "examples/mnished/lakes.yml").read_text()
    config.write_text(text.replace("forest", f"'{name}'") + f"'{name}': 1\n")
    show("run", config)
    assert browser.texts("h1") == ["<b>x"]
    assert name in browser.texts(".groups span")
    assert name in browser.texts("#log .warning")[0]
    assert browser.texts("b") == []


def test_can_be_turned_off(thalweg, checkout, tmp_path):
    thalweg("run", checkout / "examples/mnished/basin.yml", "--out", tmp_path, "--no-report")
    assert sorted(file.name for file in tmp_path.iterdir()) == ["results.csv", "summary.json"]
