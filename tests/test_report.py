"""Opens the reports of every kind of run in headless Chromium, and uses them as a reader would."""

import csv
import json
import shutil

import numpy as np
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


def test_maps_a_gridded_model(show, browser, checkout):
    summary = json.loads((show("run", "examples/mhm") / "summary.json").read_text())
    assert {"101", "102", "10 km"} <= set(browser.texts("svg:has(.river) text"))
    assert {"490000", "5300000", "x and y in m"} <= set(browser.texts(".coordinates text"))
    dem = np.loadtxt(checkout / "examples/mhm/input/morph/dem.asc", skiprows=6)
    assert f"{dem.max():.0f} m" in browser.texts("svg:has(.river) text")
    opaque = """(async () => {
      const picture = new Image();
      picture.src = document.querySelector('.terrain').href.baseVal;
      await picture.decode();
      const canvas = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
      canvas.drawImage(picture, 0, 0);
      const {data} = canvas.getImageData(0, 0, picture.width, picture.height);
      return data.filter((value, i) => i % 4 == 3 && value > 0).length;
    })()"""
    answer = browser.call("Runtime.evaluate", expression=opaque, awaitPromise=True)
    assert answer["result"]["value"] == (dem > -9999).sum()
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


def test_marks_the_periods_and_draws_a_posterior(show, browser, checkout, tmp_path):
    config = tmp_path / "mcmc.yml"
    config.write_text(f"""
model: mnished
setup: {checkout}/examples/mnished/basin.yml
calibration:
  method: mcmc
  objective: log_gaussian
  budget: 600
  parameters: {{melt_factor: [1, 6]}}
  period: [2001-07-01, 2002-12-31]
  validation: [2004-01-01, 2004-12-31]
""")
    out = show("calibrate", config)
    assert browser.texts(".period text") == ["calibration", "validation"]
    browser.mouse("mouseMoved", ".period.validation rect", 0.003)
    *_, total, _, date = browser.texts(".readout span")
    assert date.startswith("2004-01-0")
    with (out / "bands.csv").open() as table:
        row = next(row for row in csv.reader(table) if date in row)
    ends = [float(end) for end in total.split(" to ")]
    assert ends == pytest.approx([float(end) for end in row[-2:]], rel=5e-3)
    assert all(len(curve(browser, role)) > 5000 for role in ("total", "parameters"))

    order = browser.evaluate(
        "[...document.querySelectorAll('.plot path')].map(p => p.classList[0])"
    )
    assert order.index("band") < order.index("simulated") < order.index("observed")
    browser.mouse("mouseMoved", "h1")
    browser.click(".readout .simulated")
    assert browser.texts(".plot path.simulated") == []
    assert browser.texts(".plot path.observed") == [""]

    with (out / "results.csv").open() as table:
        flows = [row["discharge_mm_d"] for row in csv.DictReader(table) if row["date"] >= "2004"]
    last = browser.texts(".chosen .signatures tr:last-child td")
    assert last[0] == "simulated, validation"
    high = np.quantile([float(flow) for flow in flows], 0.95)
    assert float(last[3].split()[0]) == pytest.approx(high, rel=0.02)
    titles = " ".join(browser.texts(".chosen text"))
    assert "Highest flow of each year" in titles
    assert "Lowest 7-day flow of each year" in titles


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
