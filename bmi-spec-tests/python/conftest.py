"""Builds what the tests drive: a moved distribution, the installed wheel and compiled hosts."""

import importlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
WARNINGS = ["-Wall", "-Wextra", "-Werror"]


class Workshop:
    """A copy of the distribution, at a path with a space and an accent, and tools that use it."""

    checkout = CHECKOUT
    hosts = CHECKOUT / "bmi-spec-tests" / "hosts"
    basin = CHECKOUT / "examples" / "mnished" / "basin.yml"
    discharge = "channel_exit_water_x-section__volume_flow_rate"
    rain = "atmosphere_water__liquid_equivalent_precipitation_rate"

    def __init__(self, folder):
        self.folder = folder
        self.home = folder / "déplacé here"
        shutil.copytree(self.run("sh", CHECKOUT / "thalweg", "home").stdout.strip(), self.home)
        self.library = self.home / "lib" / "libthalweg.so"
        self.command = self.home / "bin" / "thalweg"
        self.jdk = Path(
            os.environ.get("JAVA_HOME") or Path(shutil.which("javac")).resolve().parents[1]
        )

    def run(self, *command, status=0, env=None, cwd=None, **options):
        """Runs a program with additions to the environment, and checks its exit status."""
        done = subprocess.run(
            [str(word) for word in command],
            env={**os.environ, "LC_ALL": "C.UTF-8", **{k: str(v) for k, v in (env or {}).items()}},
            cwd=cwd or self.folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=600,
            check=False,
            **options,
        )
        if done.returncode != status:
            output = done.stdout[-5000:] + done.stderr[-5000:]
            pytest.fail(f"{command[0]} ended with status {done.returncode}:\n{output}")
        return done

    def link_flags(self, home=None):
        lib = (home or self.home) / "lib"
        return [f"-L{lib}", f"-Wl,-rpath,{lib}", "-lthalweg"]

    def compile_c(self, source, name, *flags):
        include = f"-I{self.home / 'include'}"
        self.run("cc", "-g", "-O1", *WARNINGS, include, source, *flags, "-o", name)
        return self.folder / name

    def compile_cxx(self, source, *flags):
        return self.run(
            "c++", "-std=c++11", *WARNINGS, f"-I{self.home / 'include'}", source, *flags
        )

    def compile_fortran(self, *sources, name):
        """Compiles with the floating-point traps that Fortran hosts like, and Java does not."""
        flags = [
            "-std=f2018",
            "-g",
            "-fcheck=bounds",
            "-ffpe-trap=invalid,zero,overflow",
            *WARNINGS,
        ]
        if not (self.folder / "thalweg_bmi.o").exists():
            modules = [
                self.home / "include" / f"{module}.f90" for module in ("bmif_2_0", "thalweg_bmi")
            ]
            self.run("gfortran", *flags, "-c", *modules)
        objects = ["bmif_2_0.o", "thalweg_bmi.o"]
        self.run("gfortran", *flags, *sources, *objects, *self.link_flags(), "-o", name)
        return self.folder / name


@pytest.fixture(scope="session")
def shop(tmp_path_factory):
    return Workshop(tmp_path_factory.mktemp("native"))


@pytest.fixture(scope="session")
def site(shop):
    """The folder in which the wheel is installed."""
    pip = [sys.executable, "-m", "pip", "--disable-pip-version-check"]
    offline = ["--no-deps", "--no-index"]
    shop.run(
        *pip, "wheel", *offline, "--no-build-isolation", "-w", "wheels", CHECKOUT / "native/python"
    )
    (wheel,) = (shop.folder / "wheels").glob("thalweg-*-py3-none-manylinux_2_28_*.whl")
    shop.run(*pip, "install", *offline, "--target", "site", wheel)
    return shop.folder / "site"


@pytest.fixture(scope="module")
def thalweg(site):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(site)
        yield importlib.import_module("thalweg")


@pytest.fixture(scope="session")
def adapted_fortran(shop):
    """Thalweg's own Fortran type, as a C library again."""
    sources = ["bmif_2_0.f90", "thalweg_bmi.f90", "thalweg_adapter.F90"]
    names = ["-DBMI_MODULE=thalweg_bmi", "-DBMI_TYPE=bmi_thalweg", "-DBMI_REGISTER=adapted"]
    (shop.folder / "adapted").mkdir()
    shop.run(
        *("gfortran", "-std=f2018", "-shared", "-fPIC", *WARNINGS, *names),
        *(shop.home / "include" / source for source in sources),
        *(*shop.link_flags(), "-o", "libadapted.so"),
        cwd=shop.folder / "adapted",
    )
    return shop.folder / "adapted" / "libadapted.so"


@pytest.fixture(scope="session")
def traps(shop):
    return shop.compile_c(shop.hosts / "traps.c", "traps", "-pthread", "-ldl", "-lm")
