"""Other people's components as models and elements, with `type: bmi`."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest

ALLOWED = {"THALWEG_ALLOW_LIBRARIES": "1"}
COMPONENT = "library: libtank.so, config: tank.txt, out: {Q: runoff}, parameters: {rate: 0.05}"
WEATHER = pd.DataFrame(
    {"P": np.random.default_rng(1).exponential(1, 120).round(2), "T": [5, 5, -5] * 40},
    pd.date_range("2001-01-01", periods=120, freq="h", name="date"),
)


def tank(rain, rate=0.05, depth=20.0):
    """What hosts/tank.c does, in mm and hours."""
    runoff = []
    for falling in np.where(WEATHER["T"] > 0, rain, 0).repeat(2):
        depth += falling / 2
        runoff.append(rate * depth)
        depth -= runoff[-1]
    return np.reshape(runoff, (-1, 2)).sum(axis=1)


def whole(component=f"{COMPONENT}, in: {{share: 1}}", more=""):
    return f"model: flex\nforcing: weather.csv\ntime_unit: h\ncomponent: {{{component}}}\n{more}"


@pytest.fixture(scope="module")
def libraries(shop):
    flags = [shop.hosts / "tank.c", "-shared", "-fPIC", "-Wno-unused-parameter"]
    return [
        shop.compile_c(flags[0], "libtank.so", *flags[1:]),
        shop.compile_c(flags[0], "libtankf.so", *flags[1:], "-DNGEN_FORTRAN"),
    ]


@pytest.fixture
def command(shop, libraries, tmp_path):
    for library in libraries:
        shutil.copy(library, tmp_path)
    (tmp_path / "tank.txt").write_text("0.02")
    WEATHER.assign(Q=tank(WEATHER["P"], rate=0.2)).to_csv(tmp_path / "weather.csv")

    def run(name, config, *options, status=0, env=ALLOWED):
        (tmp_path / "m.yml").write_text(config)
        arguments = [name, tmp_path / "m.yml", "--out", tmp_path / "out", *options]
        return shop.run(shop.command, *arguments, env=env, status=status)

    return run


def flow(folder):
    return pd.read_csv(folder / "out" / "results.csv")["outlet.Q"].to_numpy()


@pytest.mark.parametrize(
    ("old", "new"),
    [("", ""), ("libtank", "libtankf"), ("Q: runoff", "Q: {from: flow, area: 2}")],
)
def test_whole_model_is_fed_and_read_in_its_own_units_and_steps(command, tmp_path, old, new):
    command("run", whole().replace(old, new))
    assert flow(tmp_path) == pytest.approx(tank(WEATHER["P"]), rel=1e-12)


def test_element_is_fed_by_another_and_routed_and_the_balance_closes(shop, command, tmp_path):
    (tmp_path / "tank.txt").write_text("{{ depth }}")
    component = COMPONENT.replace("rate:", "depth: 0.007, rate:")
    command(
        "run",
        f"""
        model: flex
        forcing: weather.csv
        time_unit: h
        units:
          basin:
            elements:
              split: {{type: split, wet: 0.25, lost: rest}}
              tank: {{type: bmi, {component}, in: {{share: 1, {shop.rain}: split.wet}}}}
              river: {{type: half-triangular, in: tank, lag: 2}}
            out: river
        """,
    )
    routed = np.convolve(tank(WEATHER["P"] / 4, depth=7), [0.25, 0.75])[:-1]
    assert flow(tmp_path) == pytest.approx(routed, rel=1e-12)
    summary = json.loads((tmp_path / "out" / "summary.json").read_text())
    assert abs(summary["water_balance"]["residual"]) < 1e-10
    assert "libtank.so" in json.dumps(summary["inputs"])


def test_fortran_component_gives_its_own_flow(shop, command, adapted_fortran, tmp_path):
    inner = "model: flex\npreset: hymod\ntime_unit: h\npet: {method: oudin, latitude: 47}\n"
    command("run", inner + "forcing: weather.csv")
    expected = flow(tmp_path)
    (tmp_path / "in.yml").write_text(inner + "forcing: coupler\nstart: 2001-01-01\nstep: 1 h")
    out = "out: {Q: land_surface_water__runoff_depth}"
    command("run", whole(f"library: {adapted_fortran}, register: adapted, config: in.yml, {out}"))
    assert flow(tmp_path) == pytest.approx(expected, rel=1e-12)


def test_calibration_outlives_trials_that_crash(command, tmp_path):
    search = "observed: Q\ncalibration: {parameters: {rate: [0.01, 0.5], fault: [0, 1.05]}}"
    config = whole(more=search).replace("rate: 0.05", "rate: 0.05, fault: 0")
    command("calibrate", config, "--budget", "80", "--threads", "1", "--seed", "1")
    trials = pd.read_csv(tmp_path / "out" / "history.csv")
    crashed = trials["fault"] >= 1
    assert 0 < crashed.sum() < 40
    assert np.isfinite(trials["objective"]).tolist() == (~crashed).tolist()
    best = trials.loc[trials["objective"].idxmin()]
    assert best["rate"] == pytest.approx(0.2, rel=0.05)


@pytest.mark.parametrize(
    ("fault", "message"),
    [(1, "last printed 'tank: giving up'"), (2, "no answer within 2 s"), (3, "'runoff' is NaN")],
)
def test_failure_of_a_run_is_told_with_its_date(command, fault, message):
    config = whole().replace("0.05}", f"0.05, fault: {fault}}}, timeout: 2")
    said = command("run", config, status=1).stderr
    assert message in said
    assert "2001-01-01" in said


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("share: 1", "", "nothing feeds the component's input 'share'"),
        ("share: 1", "share: P", "state the units of what feeds it"),
        ("Q: runoff", "Q: flow", "area: KM2"),
        ("time_unit: h", "", "needs true steps"),
        ("rate:", "rte:", "'rte' cannot be set"),
        ("time_unit: h", "time_unit: h\ndt: 0.75", "whole number of the component's"),
    ],
)
def test_faulty_block_is_refused(command, old, new, message):
    assert message in command("run", whole().replace(old, new), status=2).stderr


def test_library_is_loaded_only_with_permission_and_its_state_is_not_saved(command, tmp_path):
    refused = command("run", whole(), status=2, env={"THALWEG_ALLOW_LIBRARIES": ""})
    assert "would run its code" in refused.stderr
    unsaved = command("run", whole(), "--save-state", tmp_path / "state", status=2)
    assert "cannot be saved" in unsaved.stderr
    assert not (tmp_path / "state").exists()
