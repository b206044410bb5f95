"""The clients, the aquifer and the ngen example, built outside the checkout."""

import json
import shlex
import shutil
import sys

import pytest


def report(done):
    pairs = (line.rpartition(":") for line in done.stdout.splitlines())
    return {label: float(number) for label, _, number in pairs}


@pytest.fixture(scope="module")
def clients(shop, tmp_path_factory):
    folder = tmp_path_factory.mktemp("clients") / "my clients"
    return shutil.copytree(shop.checkout / "examples" / "clients", folder)


@pytest.fixture(scope="module")
def peak(shop, clients):
    """What the Java client prints."""
    java = [shop.jdk / "bin" / "java", "-cp", f"{shop.home}/lib/*"]
    printed = report(shop.run(*java, clients / "Client.java", shop.basin))
    assert printed["peak discharge [m3 s-1]"] > 0
    return printed


def test_python_client(shop, site, clients, peak):
    done = shop.run(sys.executable, clients / "client.py", shop.basin, env={"PYTHONPATH": site})
    assert report(done) == peak


def test_compiled_clients_through_cmake(shop, clients, peak):
    build = clients / "build"
    shop.run("cmake", "-S", clients, "-B", build, f"-DCMAKE_PREFIX_PATH={shop.home}")
    shop.run("cmake", "--build", build)
    for client in ("client-c", "client-cxx", "client-fortran"):
        assert report(shop.run(build / client, shop.basin)) == peak


def test_c_client_through_pkg_config(shop, clients, peak, tmp_path):
    # pkg-config mangles an accent in a path, though not a space.
    (tmp_path / "my home").symlink_to(shop.home)
    env = {"PKG_CONFIG_PATH": tmp_path / "my home" / "lib" / "pkgconfig"}
    flags = shop.run("pkg-config", "--cflags", "--libs", "thalweg >= 0.1", env=env).stdout
    shop.run("cc", clients / "client.c", *shlex.split(flags), "-o", clients / "client")
    assert report(shop.run(clients / "client", shop.basin)) == peak


def test_fortran_module_needs_nothing_private_to_our_bmif(shop, tmp_path):
    """A host's own module has other names for its interfaces, and may hide them."""
    ours = (shop.home / "include" / "bmif_2_0.f90").read_text()
    public = "bmi, BMI_SUCCESS, BMI_FAILURE, BMI_MAX_COMPONENT_NAME, BMI_MAX_VAR_NAME"
    theirs = ours.replace("implicit none", f"implicit none\nprivate\npublic :: {public}")
    (tmp_path / "host.f90").write_text(theirs.replace("status", "bmi_status"))
    module = shop.home / "include" / "thalweg_bmi.f90"
    shop.run("gfortran", "-fsyntax-only", "host.f90", module, cwd=tmp_path)
    assert (tmp_path / "thalweg_bmi.mod").exists()


def test_aquifer_closes_the_joint_balance_and_its_well_lowers_the_river(shop):
    sources = [shop.checkout / "examples/aquifer" / name for name in ("aquifer.f90", "coupled.f90")]
    program = shop.compile_fortran(*sources, name="coupled")
    natural, pumped = (
        report(shop.run(program, shop.checkout / "examples/mhm", rate)) for rate in (0, 0.05)
    )
    assert abs(natural["residual [mm]"]) < 1e-9
    assert abs(pumped["residual [mm]"]) < 1e-9
    depletion = natural["runoff [mm]"] - pumped["runoff [mm]"]
    assert 0.1 * pumped["pumping [mm]"] < depletion < pumped["pumping [mm]"]


def test_ngen_calls_for_5000_catchments(shop):
    example = shop.checkout / "examples" / "ngen"
    source = example / "host.c"
    host = shop.compile_c(source, "ngen-host", "-ldl", "-lm")
    few, many = (report(shop.run(host, shop.library, n, cwd=example)) for n in (100, 5000))
    assert many["hours"] == 48
    assert many["largest mass residual [mm]"] < 1e-9
    assert many["peak memory, Java included [KB each]"] < 100
    assert many["file slots"] == few["file slots"]
    assert many["threads"] < 100
    # The storm is 54 mm, and the last catchment has the deeper soil.
    first, last = "runoff of the first [m]", "runoff of the last [m]"
    assert 0.001 < many[last] < many[first] < 0.054
    assert (many[first], many[last]) == (few[first], few[last])

    realization = json.loads((example / "realization.json").read_text())
    settings = realization["global"]["formulations"][0]["params"]
    for key in ("output_variables", "model_params"):
        assert all(f'"{name}"' in source.read_text() for name in settings[key])
