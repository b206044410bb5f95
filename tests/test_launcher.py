"""The launcher and the distribution's own script."""

import re
import subprocess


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
