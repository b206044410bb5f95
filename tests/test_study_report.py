"""Opens the report of a study in headless Chromium, and uses it as a reader would."""

import csv
import shutil
import statistics

SHOWN = "[data-period]:not([hidden])"


def choose(browser, menu, value):
    element = f"document.querySelector('{menu}')"
    browser.evaluate(f"{element}.value = '{value}'; {element}.dispatchEvent(new Event('change'))")


def column(browser, heading):
    position = browser.texts("#basins th").index(heading) + 1
    return browser.texts(f"#basins td:nth-child({position})")


def test_every_section_follows_the_readers_choices(show, browser, checkout, tmp_path):
    for example in ("study", "flex"):
        shutil.copytree(checkout / "examples" / example, tmp_path / example)
    study, basins = tmp_path / "study/study.yml", tmp_path / "study/basins.csv"
    study.write_text(study.read_text().replace("budget: 300", "budget: 30") + "  epochs: 1\n")
    basins.write_text(basins.read_text().replace("Alder Brook", "</data><b>Alder"))
    with (show("study", study) / "scores.csv").open() as table:
        rows = list(csv.DictReader(table))

    def scores(structure, period, name):
        wanted = (structure, period)
        return [float(row[name]) for row in rows if (row["structure"], row["period"]) == wanted]

    def median_shown(label):
        labels = browser.texts(f"{SHOWN} .ranking td:first-child")
        return browser.texts(f"{SHOWN} .ranking td:nth-child(3)")[labels.index(label)]

    m4, gr4j = (scores(name, "validation", "KGE") for name in ("m4", "gr4j"))
    best = ["m4" if one > other else "gr4j" for one, other in zip(m4, gr4j, strict=True)]
    assert median_shown("m4") == f"{statistics.median(m4):.3f}"
    assert column(browser, "Best") == best
    assert column(browser, "Name")[0] == "</data><b>Alder"
    assert "Runoff ratio" in browser.texts(f"{SHOWN} .traits text")

    browser.click(f"#basins th:nth-child({browser.texts('#basins th').index('m4') + 1}) button")
    assert column(browser, "m4") == [f"{score:.3f}" for score in sorted(m4, reverse=True)]

    choose(browser, "#shown", "the best structure")
    assert set(browser.texts(".key span")) == {f"{name} ({best.count(name)})" for name in best}
    browser.mouse("mouseMoved", ".sheet circle:nth-of-type(2)")
    assert browser.texts(".pointed") == [
        f"aspen Aspen Brook: KGE {max(m4[1], gr4j[1]):.3f} with {best[1]}"
    ]
    browser.click(".sheet circle:nth-of-type(2)")
    assert column(browser, "Basin") == ["aspen"]

    choose(browser, "#period", "ungauged")
    choose(browser, "#score", "NSE")
    similar = scores("m4", "ungauged", "similar_NSE")
    assert median_shown("m4, similar") == f"{statistics.median(similar):.3f}"
    assert column(browser, "m4, similar") == [f"{similar[1]:.3f}"]
