"""mHM's saved results: the synthetic example's, and the Moselle's from the reference data."""

import json
import shutil
import subprocess
import sys

import netCDF4
import pytest
from mhm_results import TOLERANCE, differences

COMPLETE_CASES = [
    *(f"case_{number:02}" for number in (0, 2, 9, 10, 12, 13)),
    *("two_domains", "inflow_gauges", "penman_four_horizons", "soil_database_1", "from_restart"),
]


@pytest.fixture(scope="module")
def shared(checkout):
    folder = checkout.parent / "shared"
    if not (folder / "reference/mhm").is_dir():
        pytest.skip(f"no reference data in {folder}")
    return folder


def run(thalweg, setup, out, *options):
    done = thalweg("run", setup, "--out", out, "--no-report", *options)
    assert done.returncode == 0, done.stderr
    return out


def assert_agreement(ours, theirs, but=()):
    found = [entry for entry in differences(ours, theirs) if not entry.where.endswith(but)]
    assert found and [entry for entry in found if entry.size > TOLERANCE] == []


def example(checkout, folder, routing=3):
    """Copies the example, with restart files on."""
    namelist = shutil.copytree(checkout / "examples/mhm", folder) / "mhm.nml"
    text = namelist.read_text().replace("write_restart = .false.", "write_restart = .true.")
    before, processes, after = text.partition("processCase = 1, 1, 1, 1, 0, 1, 1, ")
    assert processes
    namelist.write_text(f"{before}{processes}{routing}{after[1:]}")
    return folder


def test_the_example(thalweg, checkout, tmp_path):
    basin = example(checkout, tmp_path / "basin")
    expected = basin / "expected"
    (expected / "level1.nc").rename(expected / "mHM_restart_001.nc")
    (expected / "level11.nc").rename(expected / "mRM_restart_001.nc")
    # mHM 5.13.4 skips floodplains with this routing option; the next test checks them.
    assert_agreement(run(thalweg, basin, tmp_path / "out"), expected, but=(":L11_aFloodPlain",))


def test_routing_3_stores_the_floodplains_of_routing_1(thalweg, checkout, tmp_path):
    # Those of routing 1 are compared with mHM's here and in test_mhm_parity.
    areas = {}
    for routing in (1, 3):
        basin = example(checkout, tmp_path / f"basin{routing}", routing)
        with netCDF4.Dataset(run(thalweg, basin, basin / "out") / "mRM_restart_001.nc") as file:
            areas[routing] = file["L11_aFloodPlain"][:].compressed().tolist()
    assert areas[1] and areas[3] == areas[1]


@pytest.mark.parametrize("case", COMPLETE_CASES)
def test_check_case(case, thalweg, shared, tmp_path):
    setup = shared / "reference/mhm/check" / case
    out = run(thalweg, setup, tmp_path)
    for file in out.glob("domain_*/b*"):
        file.rename(out / file.name)
    assert_agreement(out, setup / "output_save", but=(":RivTemp",))


def test_the_moselle_as_shipped(thalweg, shared, tmp_path):
    out = run(thalweg, shared / "reference/mhm/test_domain", tmp_path / "out")
    assert_same_discharge(out, shared / "reference/mhm/moselle/discharge_24km.nc")


@pytest.mark.parametrize(("name", "metres"), [("4km", ["4000"]), ("1km", ["1000", "4000"])])
def test_the_moselle_in_finer_cells(name, metres, thalweg, shared, tmp_path):
    setup = tmp_path / "setup"
    subprocess.run([sys.executable, shared / "tools/moselle_at.py", setup, *metres], check=True)
    out = run(thalweg, setup, tmp_path / "two", "--threads=2")
    assert_same_discharge(out, shared / f"reference/mhm/moselle/discharge_{name}.nc")
    balance = json.loads((out / "summary.json").read_text())["water_balance"]
    assert balance["largest_local_residual"] < 1e-9
    if name == "4km":
        alone = run(thalweg, setup, tmp_path / "one", "--threads=1")
        assert contents(alone) == contents(out)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def assert_same_discharge(out, saved):
    expected = out.with_name("expected")
    expected.mkdir()
    (expected / "discharge.nc").symlink_to(saved)
    assert_agreement(out, expected)
