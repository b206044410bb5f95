"""Every example gives the same files for any thread count, back end and Java."""

import csv
import re
import sys
from pathlib import Path

import pytest


def java_home(version):
    """Finds an installed Java of that version, or else the one that scripts/test added."""
    for folder in [
        *sorted(Path("/usr/lib/jvm").glob("*")),
        Path(sys.prefix, f"java-{version}/lib/jvm"),
    ]:
        release = folder / "release"
        if release.is_file() and re.search(rf'JAVA_VERSION="{version}\b', release.read_text()):
            return folder
    pytest.skip(f"there is no Java {version} in /usr/lib/jvm")


@pytest.fixture(scope="module")
def examples(checkout):
    """The configs that run without a coupler or Java classes of their own."""
    folder = checkout / "examples"
    yamls = [
        file
        for file in sorted(folder.rglob("*.y*ml"))
        if re.search(r"^(model|timeseries|driver):", text := file.read_text(), re.MULTILINE)
        and file.parent.name != "flex-java"
        and not re.search(r"^forcing: *coupler", text, re.MULTILINE)
    ]
    return [*sorted(folder.rglob("mhm.nml")), *yamls]


@pytest.fixture(scope="module")
def run_all(examples, thalweg, tmp_path_factory):
    def run(threads, kernels, java):
        out = tmp_path_factory.mktemp("bits")
        classes = tmp_path_factory.mktemp("log") / "classes.log"
        options = f"-Xlog:class+load:file={classes}"
        # A batch shares its threads out among its jobs.
        done = thalweg(
            *("batch", *examples, "--out", out, "--threads", threads * len(examples)),
            env={"JAVA_HOME": str(java), "THALWEG_JAVA_OPTS": options, "THALWEG_KERNELS": kernels},
        )
        assert (done.returncode, done.stderr) == (0, "")
        used_c = "org.thalweg.equations.c.Arena " in classes.read_text()
        assert used_c == (kernels == "native")
        files = filter(Path.is_file, out.rglob("*"))
        return {str(file.relative_to(out)): file.read_bytes() for file in files}

    return run


@pytest.fixture(scope="module")
def plain(run_all, examples):
    files = run_all(1, "jvm", java_home(17))
    jobs = csv.DictReader(files["jobs.csv"].decode().splitlines())
    assert [job["status"] for job in jobs] == ["done"] * len(examples)
    return files


@pytest.mark.parametrize(
    ("threads", "kernels", "java"), [(2, "native", 17), (1, "native", 25), (2, "jvm", 25)]
)
def test_same_bits(run_all, plain, threads, kernels, java):
    files = run_all(threads, kernels, java_home(java))
    assert files.keys() == plain.keys()
    # A receipt differs whenever a file that it lists does.
    assert [name for name in files if files[name] != plain[name] and "job.json" not in name] == []
