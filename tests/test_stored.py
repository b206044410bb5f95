"""Configs and checkpoints that a release stored give the same results in this one.

The files in stored/ are never changed. Each checkpoint was saved through BMI, part of the way
through the run of the config beside it. A new version of a format gets a new folder.
"""

import csv
import json
from pathlib import Path

import pytest

CONFIGS = sorted(Path(__file__).parent.glob("stored/*/*.yml"))
QUICK_START = {"THALWEG_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}


def run(thalweg, config, out, *flags):
    done = thalweg("run", config, "--out", out, "--no-report", *flags, env=QUICK_START)
    assert done.returncode == 0, done.stderr
    with (out / "results.csv").open() as file:
        rows = list(csv.reader(file))[1:]
    return rows, json.loads((out / "summary.json").read_text())["water_balance"]


def numbers(rows):
    return [float(value or "nan") for row in rows for value in row[1:]]


@pytest.mark.parametrize("config", CONFIGS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_the_checkpoint_continues_the_configs_run(config, thalweg, tmp_path):
    whole, balance = run(thalweg, config, tmp_path / "whole")
    state = config.with_suffix(".state")
    rest, continued = run(thalweg, config, tmp_path / "rest", "--from-state", state)
    assert 0 < len(rest) < len(whole)
    tail = whole[-len(rest) :]
    assert [row[0] for row in rest] == [row[0] for row in tail]
    assert numbers(rest) == pytest.approx(numbers(tail), rel=1e-9, nan_ok=True)
    for side in ("inflows", "outflows"):
        assert continued[side] == pytest.approx(balance[side], rel=1e-9)


def test_every_family_is_stored():
    families = {config.stem.split("-")[0] for config in CONFIGS}
    assert families == {"arma", "flex", "gridded", "mhm", "mnished", "river"}
