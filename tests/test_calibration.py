"""Calibration as a process that is stopped, killed and resumed."""

import json
import signal
import subprocess
import time

import pytest

OPTIONS = ("--budget=12000", "--seed=5", "--method=dds", "--no-identifiability")


@pytest.fixture(scope="module")
def config(checkout):
    return checkout / "examples/mnished/params.yml"


@pytest.fixture(scope="module")
def unbroken(thalweg, config, tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    done = thalweg("calibrate", config, "--out", folder, "--threads=2", *OPTIONS)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_search_resumes_to_the_same_files(
    thalweg, home, config, unbroken, tmp_path, stop
):
    state = tmp_path / "calibration.state"
    command = [home / "bin/thalweg", "calibrate", config, "--out", tmp_path, "--threads=1"]
    with subprocess.Popen([*command, *OPTIONS], stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not (state.exists() and state.stat().st_size > 2000):
            time.sleep(0.005)
        process.send_signal(stop)
        farewell = process.communicate()[1]
    assert ("--resume" in farewell) == (stop == signal.SIGTERM)
    assert [path.name for path in tmp_path.iterdir()] == [state.name]

    resumed = thalweg("calibrate", config, "--out", tmp_path, "--resume")

    assert "resumed after" in resumed.stderr
    for name in ("history.csv", "calibrated.yml", "results.csv"):
        assert (tmp_path / name).read_bytes() == (unbroken / name).read_bytes()
    assert json.loads((tmp_path / "summary.json").read_text())["evaluations"] == 12000
