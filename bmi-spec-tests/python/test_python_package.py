"""The Python package, as its wheel installs it."""

import gc
import importlib.metadata
import os
import sys
from pathlib import Path

import bmipy
import numpy as np
import pytest
import yaml
from model_metadata.api import stage


@pytest.fixture
def model(shop, thalweg):
    model = thalweg.Thalweg()
    model.initialize(shop.basin)
    yield model
    model.finalize()


@pytest.fixture
def gridded(shop, thalweg):
    model = thalweg.Thalweg()
    model.initialize(shop.checkout / "examples" / "mhm")
    yield model
    model.finalize()


def test_bmi_tester_passes_all_four_stages(shop, site, tmp_path):
    tester = Path(sys.executable).with_name("bmi-test")
    done = shop.run(tester, "thalweg:Thalweg", env={"PYTHONPATH": site}, cwd=tmp_path)
    assert done.stdout.count(" passed") == 4


def test_pymt_finds_the_class_and_its_metadata(thalweg):
    (plugin,) = importlib.metadata.entry_points(group="pymt.plugins", name="Thalweg")
    assert plugin.load() is thalweg.Thalweg
    assert isinstance(thalweg.Thalweg(), bmipy.Bmi)
    metadata = Path(thalweg.Thalweg.METADATA)
    info = yaml.safe_load((metadata / "info.yaml").read_text())
    assert metadata.is_absolute()
    assert (metadata.parent / "py.typed").exists()
    assert info["version"] == importlib.metadata.version("thalweg")


def test_wheel_installs_the_command(shop, site, thalweg):
    done = shop.run(site / "bin" / "thalweg", "--version", env={"PYTHONPATH": site})
    assert done.stdout.split() == ["thalweg", importlib.metadata.version("thalweg")]


def test_empty_name_gives_the_set_up_that_pymt_would_stage(thalweg, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run_unnamed():
        model = thalweg.Thalweg()
        assert model.get_output_var_names() == ()
        model.initialize("")
        model.update_until(model.get_end_time())
        return model.save_state()

    bundled = run_unnamed()
    assert not list(tmp_path.iterdir())
    stage(thalweg.Thalweg, str(tmp_path))
    assert run_unnamed() == bundled
    staged = tmp_path / "thalweg.yml"
    staged.write_text(staged.read_text().replace("Smax: 180.0", "Smax: 90.0"))
    assert run_unnamed() != bundled


@pytest.mark.parametrize(
    "value", [3, [3.0], np.float32([[3]]), np.uint8([3]), np.array([3], ">f8")]
)
def test_any_real_array_can_be_set(shop, model, value):
    model.set_value(shop.rain, value)
    dest = np.zeros(4, np.float32)[::2]
    assert model.get_value(shop.rain, dest) is dest
    assert dest.tolist() == [3, 0]


@pytest.mark.parametrize("value", [[], [1, 2], "3", 1j, [None], np.ma.array([1.0], mask=True)])
def test_other_values_are_refused(shop, thalweg, model, value):
    with pytest.raises(thalweg.ThalwegError):
        model.set_value(shop.rain, value)


def test_what_c_would_misread_is_refused(shop, thalweg, model):
    for call in [
        lambda: model.get_value(shop.rain, np.empty(0)),
        lambda: model.get_value(shop.rain, np.empty(1, int)),
        lambda: model.get_value(shop.rain + "\0x", np.empty(1)),
        lambda: model.get_value_at_indices(shop.rain, np.empty(1), [2**32]),
        lambda: model.get_value_at_indices(shop.rain, np.empty(1), [0.5]),
        lambda: model.get_grid_rank(2**32),
    ]:
        with pytest.raises(thalweg.ThalwegError):
            call()


def test_optional_parts_raise_what_pymt_expects(thalweg, model):
    assert model.get_var_type(model.get_input_var_names()[0]) == "float64"
    with pytest.raises(NotImplementedError, match="whole steps"):
        model.update_until(0.5)
    with pytest.raises(NotImplementedError, match="scalar"):
        model.get_grid_x(0, np.empty(1))
    with pytest.raises(thalweg.ThalwegError, match="run ends") as past_the_end:
        model.update_until(1e9)
    assert not isinstance(past_the_end.value, NotImplementedError)


def test_masked_map_is_set_and_the_cells_outside_keep_their_fill(shop, thalweg, gridded):
    shape = gridded.get_grid_shape(gridded.get_var_grid(shop.rain), np.empty(2, np.int32))
    outside = gridded.get_value(shop.rain, np.empty(shape)) == thalweg.FILL
    assert 0 < outside.sum() < outside.size
    for seed in range(2):
        rain = np.ma.array(np.random.default_rng(seed).random(shape[::-1]).T, mask=outside)
        gridded.set_value(shop.rain, rain)
        assert (gridded.get_value(shop.rain, np.empty(shape)) == rain.filled(thalweg.FILL)).all()


def test_gauges_have_names_and_no_location_that_pymt_would_try_to_mesh(shop, gridded):
    assert gridded.get_site_names(shop.discharge) == ("101", "102")
    assert gridded.get_grid_size(gridded.get_var_grid(shop.discharge)) == 2
    assert gridded.get_var_location(shop.discharge) == "none"
    assert gridded.get_var_location(shop.rain) == "node"


def test_pointer_outlives_finalize(shop, model):
    flow = model.get_value_ptr(shop.discharge)[:]
    model.update()
    last = flow.copy()
    model.finalize()
    gc.collect()
    model.initialize(shop.basin)
    model.update_until(30)
    assert flow == last
    assert model.get_value_ptr(shop.discharge) != last


def test_checkpoints_pass_to_and_from_the_command_line(shop, thalweg, model, tmp_path):
    model.update_until(100)
    model.save_state_file(tmp_path / "day-100")
    arguments = ["--from-state", "day-100", "--save-state", "end", "--out", "out"]
    shop.run(shop.command, "run", shop.basin, *arguments, cwd=tmp_path)
    model.update_until(model.get_end_time())
    assert model.save_state() == (tmp_path / "end").read_bytes()
    model.restore_state_file(tmp_path / "day-100")
    assert model.get_current_time() == 100
    other = thalweg.Thalweg()
    other.initialize(shop.basin.with_name("lakes.yml"))
    with pytest.raises(thalweg.ThalwegError, match="another set-up"):
        other.restore_state(model.save_state())


def test_faulthandler_may_come_and_go_and_ctrl_c_still_interrupts(shop, site):
    script = f"""
import faulthandler, os, signal, threading, time, thalweg
signal.signal(signal.SIGINT, signal.default_int_handler)
def run(times):
    for _ in range(times):
        model = thalweg.Thalweg()
        model.initialize({os.fspath(shop.basin)!r})
        model.update_until(model.get_end_time())
faulthandler.enable()
run(1)
faulthandler.disable()
threads = [threading.Thread(target=run, args=[20]) for _ in range(3)]
[thread.start() for thread in threads]
[thread.join() for thread in threads]
try:
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(60)
except KeyboardInterrupt:
    print("interrupted")
"""
    done = shop.run(sys.executable, "-c", script, env={"PYTHONPATH": site})
    assert done.stdout == "interrupted\n"
