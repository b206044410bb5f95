"""Input past a limit of docs/limits.md is refused quickly, clearly and in little memory."""

import shutil
import subprocess

import pytest

HEAP = "-Xmx128m -XX:TieredStopAtLevel=1"
SECONDS = 60
FLEX = "model: flex\nforcing: weather.csv\n"
LAUGHS = "a0: &a0 [1, 1]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 30)
)


@pytest.fixture
def examples(checkout, tmp_path):
    return shutil.copytree(checkout / "examples", tmp_path / "examples")


@pytest.fixture
def refusal(home, tmp_path, monkeypatch):
    """Runs a config under the caps, and returns the message."""
    monkeypatch.setenv("THALWEG_JAVA_OPTS", HEAP)

    def run(config):
        command = [home / "bin/thalweg", "run", config, "--out", tmp_path / "out"]
        done = subprocess.run(command, capture_output=True, text=True, timeout=SECONDS)
        assert done.returncode == 2, done.stderr
        assert "\tat " not in done.stderr and len(done.stderr) < 2000
        assert not (tmp_path / "out/results.csv").exists()
        return done.stderr

    return run


def replace(file, old, new):
    text = file.read_text()
    assert old in text
    file.write_text(text.replace(old, new, 1))


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        pytest.param("x: " + "[" * 100_000 + "]" * 100_000, "50", id="depth"),
        pytest.param(LAUGHS, "1000000", id="aliases"),
        pytest.param("#" * (17 << 20), "16", id="size"),
    ],
)
def test_yaml(text, limit, refusal, tmp_path):
    config = tmp_path / "big.yml"
    config.write_text(FLEX + text)
    message = refusal(config)
    assert "big.yml" in message and limit in message.replace(",", "")


def test_a_lag(examples, refusal):
    config = examples / "flex/long.yml"
    config.write_text(FLEX + "preset: gr4j\nparameters: {uh1.x4: 1e12}\n")
    assert "100000" in refusal(config).replace(",", "")


def test_namelist_repeats(examples, refusal):
    replace(examples / "mhm/mhm.nml", "&soildata", "&soildata\n soil_Depth = 2000000000*1.0\n")
    message = refusal(examples / "mhm")
    assert "mhm.nml" in message and "100000" in message


@pytest.mark.parametrize("side", [20_000, 2_000_000_000])
def test_a_header_that_claims_a_huge_grid(side, examples, refusal):
    dem = examples / "mhm/input/morph/dem.asc"
    lines = dem.read_text().splitlines()
    dem.write_text("\n".join([f"ncols {side}", f"nrows {side}", *lines[2:]]))
    assert "dem.asc" in refusal(examples / "mhm")


@pytest.mark.parametrize(
    ("formula", "limit"),
    [
        pytest.param("1+" * 20_000, "2000", id="length"),
        pytest.param("(" * 500 + "1" + ")" * 500 + "+", "40", id="depth"),
    ],
)
def test_a_formula(formula, limit, examples, refusal):
    config = examples / "gridded/gr4j.yml"
    replace(config, "formula: ", "formula: " + formula)
    message = refusal(config)
    assert "gr4j.yml" in message and limit in message.replace(",", "")
