"""Builds a wheel that carries the whole distribution, and so needs only a Java runtime."""

import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

CHECKOUT = Path(__file__).resolve().parents[2]
LAUNCHER = CHECKOUT / "thalweg"
OLDEST_GLIBC = 28


def built_distribution() -> Path:
    if not LAUNCHER.is_file():
        raise SystemExit(f"{LAUNCHER} is missing: install from a whole checkout of Thalweg")
    built = subprocess.run(["sh", LAUNCHER, "home"], stdout=subprocess.PIPE, text=True, check=False)
    if built.returncode != 0:
        raise SystemExit("Thalweg was not built; that needs a JDK 17 or newer, and Maven")
    home = Path(built.stdout.rstrip("\n"))
    if not (home / "lib" / "libthalweg.so").is_file():
        raise SystemExit(f"{home} has no C library: install a C compiler, and delete that folder")
    return home


class BuildWithDistribution(build_py):
    def run(self) -> None:
        super().run()
        package = Path(__file__).parent / "src" if self.editable_mode else Path(self.build_lib)
        target = package / "thalweg" / "home"
        shutil.rmtree(target, ignore_errors=True)
        # The class archive fits only the Java and the place that it was made for.
        shutil.copytree(built_distribution(), target, ignore=shutil.ignore_patterns("*.jsa*"))
        shutil.copy(CHECKOUT / "examples/flex/weather.csv", package / "thalweg" / "metadata")


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    """The library is loaded with ctypes, so it depends on glibc but not on the Python."""

    def get_tag(self) -> tuple[str, str, str]:
        platform = super().get_tag()[2]
        needs = [
            int(minor)
            for library in built_distribution().rglob("*.so")
            for minor in re.findall(rb"\0GLIBC_2\.(\d+)", library.read_bytes())
        ]
        if needs and platform.startswith("linux_"):
            platform = f"manylinux_2_{max(OLDEST_GLIBC, *needs)}_{platform.removeprefix('linux_')}"
        return "py3", "none", platform


setup(
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithDistribution, "bdist_wheel": WheelForAnyPython},
)
