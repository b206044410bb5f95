"""A batch on a real Spark cluster of two workers, all on the loopback address."""

import contextlib
import csv
import os
import re
import secrets
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pyspark
import pytest

LOOPBACK = "127.0.0.1"
SPARK_HOME = Path(pyspark.__file__).parent
JOBS = 40
QUICK_JAVA = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


def wait_for(what, find):
    deadline = time.monotonic() + 180
    while not (found := find()):
        assert time.monotonic() < deadline, f"timed out waiting for {what}"
        time.sleep(0.02)
    return found


class Cluster:
    """Starts Spark's programs, each in a process group of its own so that it can be killed."""

    def __init__(self, folder):
        self.folder = folder
        self.processes = []
        (folder / "spark-defaults.conf").write_text(
            f"spark.driver.host {LOOPBACK}\n"
            f"spark.driver.bindAddress {LOOPBACK}\n"
            "spark.ui.enabled false\n"
            # The master and the workers have no such switch, so their pages are shut by a filter.
            "spark.ui.filters org.apache.spark.ui.JWSFilter\n"
            f"spark.org.apache.spark.ui.JWSFilter.param.secretKey {secrets.token_hex(32)}\n"
            "spark.master.rest.enabled false\n"
            f"spark.driver.extraJavaOptions {QUICK_JAVA}\n"
            f"spark.executor.extraJavaOptions {QUICK_JAVA}\n"
            "spark.executor.memory 512m\n"
            "spark.serializer org.apache.spark.serializer.KryoSerializer\n"
            # Both executors must be there from the first task on.
            "spark.cores.max 2\n"
            "spark.scheduler.minRegisteredResourcesRatio 1\n"
            "spark.scheduler.maxRegisteredResourcesWaitingTime 180s\n"
        )
        self.environment = os.environ | {
            "SPARK_HOME": str(SPARK_HOME),
            "SPARK_CONF_DIR": str(folder),
            "SPARK_LOCAL_DIRS": str(folder),
            "SPARK_LOCAL_IP": LOOPBACK,
            "SPARK_LOCAL_HOSTNAME": LOOPBACK,
            "SPARK_SCALA_VERSION": "2.13",
            "SPARK_DAEMON_JAVA_OPTS": QUICK_JAVA,
        }

    def start(self, name, program, *args):
        with (self.folder / f"{name}.log").open("w") as log:
            process = subprocess.Popen(
                [SPARK_HOME / "bin" / program, *map(str, args)],
                stdout=log,
                stderr=subprocess.STDOUT,
                cwd=self.folder,
                env=self.environment,
                start_new_session=True,
            )
        self.processes.append(process)
        return process

    def daemon(self, name, main, *args):
        address = ["--host", LOOPBACK, "--port", 0, "--webui-port", 0]
        return self.start(name, "spark-class", f"org.apache.spark.deploy.{main}", *address, *args)

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def kill(self, process):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        self.processes.remove(process)


@pytest.fixture
def cluster(tmp_path):
    folder = tmp_path / "spark"
    folder.mkdir()
    started = Cluster(folder)
    yield started
    for process in list(started.processes):
        started.kill(process)


def start(cluster):
    """Returns the master's address, and its two workers."""
    cluster.daemon("master", "master.Master")
    url = wait_for("the master", lambda: re.search(r"spark://\S+:\d+", cluster.log("master")))[0]
    return url, [
        cluster.daemon(name, "worker.Worker", "-c", 1, "-m", "1g", "-d", cluster.folder / name, url)
        for name in ("a", "b")
    ]


def submit_and_kill_a_worker(cluster, checkout, *args):
    url, workers = start(cluster)
    jar = checkout / "spark/target/thalweg-spark.jar"
    driver = cluster.start("driver", "spark-submit", "--master", url, jar, *args)

    def both_have_finished_a_job():
        assert driver.poll() is None, cluster.log("driver")
        finished = re.findall(r"Finished task .*\(executor (\d+)\)", cluster.log("driver"))
        return len(set(finished)) == 2

    wait_for("both workers", both_have_finished_a_job)
    cluster.kill(workers[0])
    assert driver.wait(timeout=300) == 0, cluster.log("driver")
    assert "Finished task" in cluster.log("driver").partition("Lost executor")[2]


def test_gives_the_bits_of_a_local_batch_though_a_worker_dies(cluster, checkout, thalweg, tmp_path):
    example = checkout / "examples/mnished"
    shutil.copy(example / "forcing.csv", tmp_path)
    text = (example / "basin.yml").read_text()
    configs = [tmp_path / f"basin{job}.yml" for job in range(JOBS)]
    for job, config in enumerate(configs):
        config.write_text(text.replace("melt_factor: 2.2", f"melt_factor: {1 + job / 10}"))
    out = tmp_path / "out"

    submit_and_kill_a_worker(cluster, checkout, *configs, "--out", out)

    local = tmp_path / "local"
    assert thalweg("batch", *configs, "--out", local).returncode == 0
    with (out / "jobs.csv").open() as table:
        assert [row["status"] for row in csv.DictReader(table)] == ["done"] * len(configs)
    for file in filter(Path.is_file, local.rglob("*")):
        assert (out / file.relative_to(local)).read_bytes() == file.read_bytes(), file


def test_parts_give_the_bits_of_the_whole_though_a_worker_dies(
    cluster, checkout, thalweg, tmp_path
):
    """Cuts the Moselle if the reference data are there, and otherwise the synthetic example."""
    moselle = checkout.parent / "shared/reference/mhm/test_domain"
    basin = moselle if moselle.is_dir() else checkout / "examples/mhm"
    out, whole = tmp_path / "out", tmp_path / "whole"
    submit_and_kill_a_worker(cluster, checkout, basin, "--parts", 8, "--out", out)

    assert thalweg("run", basin, "--out", whole).returncode == 0
    with (out / "jobs.csv").open() as table:
        statuses = [row["status"] for row in csv.DictReader(table)]
    assert len(statuses) >= 8 and set(statuses) == {"done"}
    assert (out / basin.name / "discharge.nc").read_bytes() == (whole / "discharge.nc").read_bytes()


def test_a_study_gives_the_tables_of_a_local_one(cluster, checkout, thalweg, tmp_path):
    for example in ("study", "flex"):
        shutil.copytree(checkout / "examples" / example, tmp_path / example)
    study = tmp_path / "study/study.yml"
    study.write_text(study.read_text().replace("budget: 300", "budget: 10") + "  epochs: 1\n")
    out, local = tmp_path / "out", tmp_path / "local"
    jar = checkout / "spark/target/thalweg-spark.jar"
    command = ["--master", "local[2]", jar, "study", study, "--out", out]
    assert cluster.start("driver", "spark-submit", *command).wait(300) == 0, cluster.log("driver")

    assert thalweg("study", study, "--out", local).returncode == 0
    for name in ("scores.csv", "parameters.csv", "learned/m4.yml"):
        assert (out / name).read_bytes() == (local / name).read_bytes(), name
