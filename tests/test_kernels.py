"""Structures through the command: back ends, the cache of kernels, and single precision."""

import csv
import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

QUICK_START = {"THALWEG_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}


@pytest.fixture(scope="module")
def run(thalweg, checkout, tmp_path_factory):
    """Returns a command's table of results, its summary and all that it printed."""

    def run(config, *flags, command="run", **env):
        out = tmp_path_factory.mktemp("out")
        done = thalweg(
            *(command, checkout / "examples" / config, "--out", out, "--no-report", *flags),
            env=QUICK_START | {key: str(value) for key, value in env.items()},
        )
        assert done.returncode == 0, done.stderr
        summary = json.loads((out / "summary.json").read_text())
        return (out / "results.csv").read_text(), summary, done.stdout + done.stderr

    return run


@pytest.fixture(scope="module")
def expected(run):
    return run("structure/soil.yml", THALWEG_KERNELS="jvm")[0]


def flows(table):
    return [float(row[1]) for row in list(csv.reader(table.splitlines()))[1:]]


@pytest.mark.parametrize("compiler", ["no-such-compiler", "false", "true"])
def test_a_compiler_that_is_missing_or_fails_costs_only_speed(compiler, run, expected, tmp_path):
    table, _, printed = run(
        "structure/soil.yml", THALWEG_KERNELS="native", THALWEG_CACHE=tmp_path, CC=compiler
    )
    assert table == expected
    assert f"the C compiler '{compiler}'" in printed
    assert list((tmp_path / "kernels").iterdir()) == []


def test_the_cache_is_filled_at_once_reused_and_mended(run, expected, tmp_path):
    def native(compiler="cc"):
        table, _, printed = run(
            "structure/soil.yml", THALWEG_KERNELS="native", THALWEG_CACHE=tmp_path, CC=compiler
        )
        assert table == expected
        assert "bytecode" not in printed

    with ThreadPoolExecutor() as pool:
        list(pool.map(native, ["cc", "cc"]))
    [library] = (tmp_path / "kernels").iterdir()
    native("no-such-compiler")
    size = library.stat().st_size
    library.write_bytes(library.read_bytes()[: size // 2])
    native()
    assert library.stat().st_size == size


def test_every_lane_of_a_branching_kernel_has_the_bits_of_bytecode(thalweg, checkout, tmp_path):
    """GCC 12's vectoriser got all but the first lane of this structure's vectors wrong."""
    config = tmp_path / "basin.yml"
    config.write_text(
        f"model: flex\nforcing: {checkout}/examples/flex/weather.csv\nend: 2001-06-30\n"
        "preset: marrmot/xinanjiang\nobserved: Q\ncalibration: {identifiability: false}\n"
    )
    histories = set()
    for kernels in ("jvm", "native"):
        out = tmp_path / kernels
        env = QUICK_START | {"THALWEG_KERNELS": kernels, "THALWEG_CACHE": str(tmp_path / "cache")}
        flags = ("--budget", 48, "--batch", 16, "--threads", 1, "--no-report")
        done = thalweg("calibrate", config, "--out", out, *flags, env=env)
        assert done.returncode == 0, done.stderr
        histories.add((out / "history.csv").read_text())
    assert len(histories) == 1


def test_the_distribution_has_mhms_kernel(run, tmp_path):
    env = {"THALWEG_KERNELS": "native", "THALWEG_CACHE": tmp_path, "CC": "no-such-compiler"}
    assert "bytecode" not in run("mhm", **env)[2]


def test_an_unknown_back_end_is_refused(thalweg, checkout, tmp_path):
    config = checkout / "examples/structure/soil.yml"
    done = thalweg("run", config, "--out", tmp_path, env={"THALWEG_KERNELS": "gpu"})
    assert done.returncode == 2
    assert "jvm or native" in done.stderr


@pytest.mark.parametrize("config", ["mhm", "structure/wetland.yml"])
def test_single_precision_is_close_and_says_so(config, run):
    double = flows(run(config)[0])
    table, summary, _ = run(config, "--precision", "single")
    assert flows(table) != double
    assert flows(table) == pytest.approx(double, abs=1e-3 * max(double))
    assert summary["precision"] == "single"


def test_a_family_without_single_precision_warns(run):
    table, summary, printed = run("mnished/basin.yml", "--precision", "single")
    assert table == run("mnished/basin.yml")[0]
    assert "precision" not in summary
    assert "stay in double precision" in printed


def test_a_search_in_single_precision_is_scored_in_double(run):
    flags = ("--budget", 200, "--objective", "NSE", "--precision", "single")
    _, summary, _ = run("structure/wetland.yml", *flags, command="calibrate")
    assert abs(summary["water_balance"]["residual"]) < 1e-9
    assert summary["score"] == pytest.approx(summary["scores"]["outlet.Q"]["NSE"], abs=1e-12)


def test_a_cell_without_a_solution_is_named(thalweg, checkout, tmp_path):
    example = checkout / "examples/structure"
    structure = (example / "wetland.structure.yml").read_text()
    broken = structure.replace("k * wetland}", "k * wetland * sqrt(smax / 190 - 1)}")
    (tmp_path / "wetland.structure.yml").write_text(broken)
    config = tmp_path / "grid.yml"
    config.write_text((example / "gridded.yml").read_text().replace("../", f"{example}/../"))
    done = thalweg("run", config, "--out", tmp_path / "out", env=QUICK_START)
    assert done.returncode == 1
    assert re.search(r"(soil|wetland) on \d{4}-\d\d-\d\d", done.stderr)
    assert re.search(r"in the cell in row \d+ from the north, column \d+", done.stderr)
    assert not (tmp_path / "out/results.csv").exists()
