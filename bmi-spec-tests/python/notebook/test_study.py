"""Studies from Python: of a dict with a table in it, and for basins without a gauge."""

import pandas as pd
import pytest


@pytest.fixture
def example(shop, monkeypatch):
    monkeypatch.chdir(shop.checkout / "examples/study")
    basins = pd.read_csv("basins.csv").head(4)
    return {
        "basins": basins.assign(column=basins["id"], id=["007", "NA", "a/b", "lost"]),
        "template": {
            "model": "flex",
            "forcing": {"file": "../flex/weather.csv", "precipitation": {"factor": "{wetness}"}},
            "observed": {"file": "flows.csv", "column": "{column}"},
            "calibration": {"budget": 20, "validation": ["2003-01-01", "2003-12-31"]},
        },
        "structures": ["gr5j", "m4"],
        "learn": {"attributes": ["slope"], "structures": "m4", "folds": 2, "epochs": 1},
    }


def test_a_study_gives_tables_set_ups_and_configs(thalweg, example, tmp_path):
    example["basins"].loc[3, "column"] = "missing"
    with pytest.warns(thalweg.ThalwegWarning, match="2 failed.*lost gr5j"):
        study = thalweg.study(example, tmp_path / "out", series=True)
    assert list(study.scores["basin"].unique()) == ["007", "NA", "a/b"]
    assert list(study.jobs["status"]) == ["done"] * 6 + ["failed"] * 2
    kge = study.scores.query("structure == 'm4' and period == 'validation'")["KGE"]
    assert study.medians.loc[("validation", "m4", ""), "KGE"] == pytest.approx(kge.median())
    run = study.setup("a/b", "m4").run()
    assert list(run["outlet.Q"].values) == pytest.approx(list(study.discharge("a/b")["m4"]))
    with pytest.raises(thalweg.InputError, match="no basin 'yew'"):
        study.setup("yew", "m4")

    configs = thalweg.ungauged(study.network("m4"), pd.read_csv("ungauged.csv"), tmp_path / "new")
    assert float(thalweg.load(configs["rowan"]).run()["outlet.Q"].mean()) > 0

    trained = study.network("m4").stat().st_mtime_ns
    with pytest.warns(thalweg.ThalwegWarning):
        thalweg.study(example, tmp_path / "out", series=True)
    assert study.network("m4").stat().st_mtime_ns == trained


def test_a_faulty_study_names_its_key(thalweg, example, tmp_path):
    example["learn"]["attributes"] = ["slop"]
    with pytest.raises(thalweg.InputError, match="learn.attributes.*no column 'slop'"):
        thalweg.study(example, tmp_path / "out")
