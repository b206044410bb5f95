"""A full disk, a read-only folder or a kill leaves earlier results and checkpoints whole."""

import os
import resource
import shutil
import signal
import subprocess
import time

import pytest


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.fixture(scope="module")
def first_run(checkout, thalweg, tmp_path_factory):
    out = tmp_path_factory.mktemp("first")
    done = thalweg("run", checkout / "examples/mnished/basin.yml", *to(out))
    assert done.returncode == 0, done.stderr
    return out


@pytest.fixture
def out(first_run, tmp_path):
    """A folder with the results and the checkpoint of another model."""
    return shutil.copytree(first_run, tmp_path / "out")


def to(out):
    return ["--out", out, "--save-state", out / "end.state"]


@pytest.fixture
def command(checkout, home, out):
    return [home / "bin/thalweg", "run", checkout / "examples/mhm", *to(out)]


@pytest.mark.parametrize("room", [2_000, 100_000])
def test_a_full_disk(command, out, room):
    # A limit on the size of files makes writes fail as on a full disk, and needs no rights.
    before = contents(out)
    done = subprocess.run(
        command,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert "cannot write the results" in done.stderr and "\tat " not in done.stderr
    assert contents(out) == before


def test_a_read_only_folder(command, out):
    before = contents(out)
    out.chmod(0o555)
    # Root has to give up its right to write anywhere.
    humbled = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    done = subprocess.run(
        (humbled if os.geteuid() == 0 else []) + command, capture_output=True, text=True
    )
    out.chmod(0o755)
    assert done.returncode == 1
    assert f"{out}: permission denied" in done.stderr
    assert contents(out) == before


def stop_while_writing(command, out, how):
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        while not any(out.glob(".mHM_Fluxes_States.nc.*")):
            assert process.poll() is None, "the run ended before it could be stopped"
            time.sleep(0.002)
        process.send_signal(how)
        assert process.stderr.read() == b""
    assert process.returncode in (-how, 128 + how)


def test_a_kill(command, out):
    before = contents(out)
    stop_while_writing(command, out, signal.SIGKILL)
    assert {name: data for name, data in contents(out).items() if name[0] != "."} == before


def test_a_polite_stop_also_leaves_no_drafts(command, out):
    before = contents(out)
    stop_while_writing(command, out, signal.SIGTERM)
    assert contents(out) == before
