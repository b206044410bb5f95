"""What scripts/release built, used from outside the checkout."""

import json
import os
import shutil
import subprocess
import tarfile
import zipfile
from pathlib import Path

import pytest

POM = """<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>client</artifactId><version>1</version>
  <properties><maven.compiler.release>17</maven.compiler.release></properties>
  <repositories><repository><id>thalweg</id><url>{url}</url></repository></repositories>
  <dependencies>
    <dependency>
      <groupId>org.thalweg</groupId><artifactId>thalweg-bmi-java</artifactId>
      <version>{version}</version>
    </dependency>
  </dependencies>
</project>
"""

CLIENT = """public class Client {
  public static void main(String[] args) {
    var model = new org.thalweg.bmi.ThalwegBmi();
    model.initialize(args[0]);
    model.updateUntil(model.getEndTime() - 24 * model.getTimeStep());
    double[] flow = new double[2];
    double sum = 0;
    for (int hour = 0; hour < 24; hour++) {
      model.update();
      model.getValue("channel_exit_water_x-section__volume_flow_rate", flow);
      sum += flow[0];
    }
    model.finalize();
    System.out.println("last day " + sum / 24 + " m3/s");
  }
}
"""


@pytest.fixture(scope="module")
def release(checkout):
    folder = checkout / "target/release"
    assert folder.is_dir(), "run scripts/release first"
    return folder


@pytest.fixture(scope="module")
def version(thalweg):
    return thalweg("--version").stdout.split()[1]


@pytest.fixture(scope="module")
def expected(checkout, thalweg, tmp_path_factory):
    """The example's results.csv from the checkout's own build."""
    out = tmp_path_factory.mktemp("expected")
    assert thalweg("run", checkout / "examples/mhm", "--out", out).returncode == 0
    return (out / "results.csv").read_text()


def test_the_archive_works_in_a_path_with_a_space(release, version, expected, tmp_path):
    with tarfile.open(next(release.glob("*.tar.gz"))) as archive:
        archive.extractall(tmp_path, filter="data")
    home = (tmp_path / f"thalweg-{version}").rename(tmp_path / "my models").resolve()

    def run(*args):
        return subprocess.check_output([home / "bin/thalweg", *args], cwd=home, text=True)

    assert run("home") == f"{home}\n"
    assert (home / "lib/libthalweg.so").is_file() and any((home / "include").iterdir())
    realization = json.loads((home / "examples/ngen/realization.json").read_text())
    library = realization["global"]["formulations"][0]["params"]["library_file"]
    assert (home / "examples/ngen" / library).is_file()
    for out in ("cold", "warm"):
        assert "KGE" in run("run", "examples/mhm", "--out", out)
        assert (home / out / "results.csv").read_text() == expected
        if out == "cold":
            run("warm-up", "examples/mhm")
            assert (home / "lib/thalweg.jsa").is_file()


@pytest.mark.parametrize(
    ("artifact", "name"),
    [("model-core", "org/thalweg/model/Setup"), ("bmi-java", "org/thalweg/bmi/ThalwegBmi")],
)
def test_artifacts_come_with_sources_and_javadoc(release, version, artifact, name):
    folder = release / f"maven/org/thalweg/thalweg-{artifact}/{version}"
    for kind, extension in (("", "class"), ("-sources", "java"), ("-javadoc", "html")):
        with zipfile.ZipFile(folder / f"thalweg-{artifact}-{version}{kind}.jar") as jar:
            assert f"{name}.{extension}" in jar.namelist()


def borrow_downloads(repository):
    """Makes a local Maven repository that shares the user's downloads, but never Thalweg."""
    (repository / "org").mkdir(parents=True)
    own = Path.home() / ".m2/repository"
    for folder in [*own.glob("*"), *own.glob("org/*")]:
        if folder not in (own / "org", own / "org/thalweg"):
            (repository / folder.relative_to(own)).symlink_to(folder)
    return repository


def test_a_maven_project_of_its_own_runs_the_example(
    checkout, release, version, expected, tmp_path
):
    (tmp_path / "pom.xml").write_text(POM.format(url=(release / "maven").as_uri(), version=version))
    (tmp_path / "src/main/java").mkdir(parents=True)
    (tmp_path / "src/main/java/Client.java").write_text(CLIENT)
    shutil.copytree(checkout / "examples/mhm", tmp_path / "basin")
    done = subprocess.run(
        [
            *("mvn", "-B", "-q", f"-Dmaven.repo.local={borrow_downloads(tmp_path / 'm2')}"),
            "org.apache.maven.plugins:maven-compiler-plugin:3.14.0:compile",
            "org.codehaus.mojo:exec-maven-plugin:3.5.1:java",
            *("-Dexec.mainClass=Client", "-Dexec.args=basin"),
        ],
        cwd=tmp_path,
        env=os.environ | {"MAVEN_OPTS": "-XX:TieredStopAtLevel=1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    flow = float(done.stdout.partition("last day ")[2].split()[0])
    assert flow == pytest.approx(float(expected.splitlines()[-1].split(",")[1]), rel=1e-12)
