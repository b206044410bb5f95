"""The launcher and the distribution's own script."""

import os
import re
import shutil
import subprocess

import pytest


def test_prints_its_version_and_nothing_else(checkout, home):
    done = subprocess.run([checkout / "thalweg", "--version"], capture_output=True, text=True)
    assert re.fullmatch(r"thalweg \d+\.\d+\.\d+\S*\n", done.stdout)
    assert (done.returncode, done.stderr) == (0, "")


def test_runs_through_a_link_from_another_folder(checkout, home, tmp_path):
    for target in (checkout / "thalweg", home / "bin/thalweg"):
        link = tmp_path / "a link"
        link.unlink(missing_ok=True)
        link.symlink_to(target)
        assert subprocess.check_output([link, "home"], cwd=tmp_path, text=True) == f"{home}\n"


def test_names_a_missing_java(thalweg, tmp_path):
    done = thalweg("--version", env={"JAVA_HOME": str(tmp_path)})
    assert done.returncode == 1
    assert "Install Java 17 or newer, or set JAVA_HOME" in done.stderr


def test_starts_from_the_class_archive(thalweg, tmp_path):
    log = tmp_path / "classes.log"
    thalweg("--version", env={"THALWEG_JAVA_OPTS": f"-Xlog:class+load:file={log}"})
    assert "org.thalweg.cli.Main source: shared objects file" in log.read_text()


def test_completion_offers_commands(thalweg):
    script = thalweg("completion").stdout + (
        "\nCOMP_WORDS=(thalweg ho); COMP_CWORD=1; COMP_LINE='thalweg ho'"
        '\n_complete_thalweg; echo "${COMPREPLY[@]}"'
    )
    assert subprocess.check_output(["bash"], input=script, text=True).split() == ["home"]


@pytest.mark.parametrize(
    "locale",
    [
        {"LC_ALL": "C"},
        {"LC_ALL": "", "LC_CTYPE": "", "LANG": "xx_XX.UTF-8"},
        {"LC_ALL": "", "LANG": "C.UTF-8", "LC_TIME": "xx_XX.UTF-8"},
    ],
)
def test_takes_names_beyond_ascii_in_a_bare_or_absent_locale(checkout, thalweg, tmp_path, locale):
    basin = shutil.copytree(checkout / "examples/mnished", tmp_path / "Mühlbach 河")
    done = thalweg("run", basin / "basin.yml", "--out", basin / "résultats", env=locale)
    assert done.returncode == 0, done.stderr
    assert "résultats" in done.stdout and (basin / "résultats/results.csv").is_file()


# Stands in for Maven, whose real build the other tests use.
MAVEN = """#!/bin/sh
echo "a line of Maven's" | tee -a builds
sleep 0.5
mkdir -p cli/target/thalweg/bin
printf '#!/bin/sh\\necho "$@"\\n' >cli/target/thalweg/bin/thalweg
chmod +x cli/target/thalweg/bin/thalweg
echo "$THALWEG_SOURCES" >cli/target/thalweg.sources
"""


def test_builds_once_for_each_change_even_if_started_twice(checkout, tmp_path):
    copy = tmp_path / "a checkout"
    (copy / "cli/src/main").mkdir(parents=True)
    shutil.copy(checkout / "thalweg", copy)
    shutil.copytree(checkout / "scripts", copy / "scripts")
    (tmp_path / "mvn").write_text(MAVEN)
    (tmp_path / "mvn").chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"}

    def builds_after_two_starts():
        starts = [
            subprocess.Popen([copy / "thalweg", "hello"], stdout=subprocess.PIPE, env=environment)
            for _ in range(2)
        ]
        assert [start.communicate()[0] for start in starts] == [b"hello\n"] * 2
        return len((copy / "builds").read_text().splitlines())

    assert builds_after_two_starts() == 1
    assert builds_after_two_starts() == 1
    source = copy / "cli/src/main/New.java"
    source.write_text("class New {}")
    assert builds_after_two_starts() == 2
    source.unlink()
    assert builds_after_two_starts() == 3
