"""The library inside somebody else's process."""

import os
import re
import resource
import shutil
import signal
from pathlib import Path

import pytest

SANITIZERS = "-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer"


@pytest.fixture
def trap(shop, traps):
    def run(*names, library=shop.library, config=shop.basin, **options):
        return shop.run(traps, library, config, *names, **options)

    return run


def copy_basin(shop, folder):
    folder.mkdir()
    for name in ("basin.yml", "forcing.csv"):
        shutil.copy(shop.basin.with_name(name), folder)
    return folder / "basin.yml"


@pytest.mark.parametrize("name", ["signals", "locale", "reopen", "forking", "synonyms"])
def test_host_keeps_its_own(trap, name):
    assert trap(name).stderr == ""


def test_failures_are_printed_with_their_config_unless_that_is_turned_off(shop, trap):
    printed = trap("loud").stderr
    assert re.match(r"thalweg: .*absent.yml: the file does not exist", printed)
    assert f"thalweg: {shop.basin}: '{shop.rain}' cannot be -1" in printed
    assert trap("loud", env={"THALWEG_QUIET": "1"}).stderr == ""


@pytest.mark.parametrize(
    "env",
    [
        {"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC -Xmx24m"},
        {"THALWEG_JAVA_OPTS": "-XX:+UseParallelGC -XX:MaxHeapSize=24m"},
        {"_JAVA_OPTIONS": "-Xms3g"},
    ],
)
def test_users_collector_and_heap_replace_ours(shop, trap, env):
    assert trap("unfinalized", env=env).stdout == ""
    assert shop.run(shop.command, "--version", env=env).stdout.startswith("thalweg ")


def test_libraries_need_no_glibc_after_2_28(shop):
    for library in shop.library.parent.rglob("*.so"):
        needs = re.findall(rb"\0GLIBC_2\.(\d+)", library.read_bytes())
        assert max(map(int, needs), default=0) <= 28, library
    assert b"libpthread.so.0" in shop.library.read_bytes()


def test_java_error_is_a_failure_and_the_model_goes_on(trap):
    assert trap("out_of_memory", env={"THALWEG_JAVA_OPTS": "-Xmx64m"}).stderr == ""


def test_floating_point_traps_and_rounding_do_not_reach_java(trap):
    g1 = {"THALWEG_JAVA_OPTS": "-XX:+UseG1GC"}
    assert trap("floating_point", env=g1).stderr == ""


def test_host_may_use_more_stack_than_java_knows_of(trap):
    def enlarge():
        resource.setrlimit(resource.RLIMIT_STACK, (64 << 20, 64 << 20))

    assert trap("deep_stack", preexec_fn=enlarge).stderr == ""


def test_relative_paths_follow_the_host_even_in_the_c_locale(shop, trap, tmp_path):
    for name in "ab":
        copy_basin(shop, tmp_path / name).rename(tmp_path / name / "Mühle.yml")
    library = os.path.relpath(shop.library, tmp_path)
    trap("change_directory", library=library, config="Mühle.yml", cwd=tmp_path, env={"LC_ALL": "C"})
    assert (tmp_path / "b" / "here.state").exists()


def test_every_installed_java_is_silent_and_leaves_no_file(shop, trap, tmp_path):
    config = copy_basin(shop, tmp_path / "basin")
    homes = {shop.jdk} | {
        release.resolve().parent
        for release in Path("/usr/lib/jvm").glob("*/release")
        if int(re.search(r'JAVA_VERSION="(\d+)', release.read_text())[1]) >= 17
    }
    for home in homes:
        # A file in place of JNA's folder shows that it unpacks nothing.
        env = {"JAVA_HOME": home, "THALWEG_JAVA_OPTS": f"-Djna.tmpdir={config}"}
        done = trap("unfinalized", config=config, cwd=tmp_path, env=env)
        assert done.stdout + done.stderr == ""
    assert {file.name for file in tmp_path.rglob("*")} == {"basin", "basin.yml", "forcing.csv"}


@pytest.mark.parametrize(
    ("env", "message"),
    [
        ({"JAVA_HOME": "/no/java"}, "JAVA_HOME is /no/java"),
        ({"THALWEG_JAVA_OPTS": "-Xunknown"}, "Java did not start"),
        ({"THALWEG_JAVA_OPTS": "-Xmx1k"}, "Java did not start"),
        ({"THALWEG_JAVA_OPTS": "--add-modules=absent"}, "Java did not start"),
    ],
)
def test_host_survives_a_java_that_does_not_start(trap, env, message):
    assert trap("no_start", env=env).stdout.count(message) == 2


def test_library_without_its_jars_says_so(shop, trap, tmp_path):
    library = shutil.copy(shop.library, tmp_path)
    assert "no jars beside" in trap("no_start", library=library).stdout
    (tmp_path / "empty.jar").touch()
    assert "cannot load Thalweg" in trap("no_start", library=library).stdout


def test_library_joins_a_java_that_the_host_started(shop):
    server = shop.jdk / "lib" / "server"
    flags = [f"-I{shop.jdk}/include", f"-I{shop.jdk}/include/linux", f"-L{server}", "-ljvm"]
    host = shop.compile_c(
        shop.hosts / "own_jvm.c", "own-jvm", *flags, f"-Wl,-rpath,{server}", *shop.link_flags()
    )
    shop.run(host, shop.basin)


def test_memory_stays_flat_over_a_thousand_cycles(shop, trap):
    # A leak of one model in a cycle would burst this heap. Without the optimising compiler, whose
    # own memory comes and goes, what is left to grow is a leak in C.
    env = {
        "THALWEG_JAVA_OPTS": "-Xms16m -Xmx16m -Xmn6m -XX:+AlwaysPreTouch -XX:TieredStopAtLevel=1"
    }
    done = trap("cycles", config=shop.basin.with_name("coupled.yml"), env=env)
    first, _, last = map(int, done.stdout.split())
    assert last - first < 4 << 20


def test_misuse_pointers_and_threads_under_the_sanitizers(shop, tmp_path):
    (tmp_path / "lib").mkdir()
    for jar in shop.library.parent.glob("*.jar"):
        (tmp_path / "lib" / jar.name).symlink_to(jar)
    shop.run(
        "sh",
        shop.checkout / "native/build.sh",
        tmp_path,
        env={"CFLAGS": f"-g -Werror {SANITIZERS}"},
    )
    host = shop.compile_c(
        shop.hosts / "traps.c", "traps-sanitized", *SANITIZERS.split(), "-ldl", "-lm"
    )
    # Java frees little before the process ends. What JNA allocates for the bridge still counts.
    # GCC 12's leak checker crashes if it follows thread-local storage made after dlopen.
    (tmp_path / "leaks").write_text("leak:libjvm.so\nleak:libjava.so\nleak:libzip.so\n")
    env = {
        "ASAN_OPTIONS": "handle_segv=0:intercept_tls_get_addr=0",
        "LSAN_OPTIONS": f"suppressions={tmp_path / 'leaks'}:print_suppressions=0",
    }
    library = tmp_path / "lib" / "libthalweg.so"
    done = shop.run(
        host, library, shop.basin, "threads", "layout", "misuse", "pointers", "synonyms", env=env
    )
    assert done.stderr == ""


def test_build_without_a_compiler_says_so_and_succeeds(shop, tmp_path):
    done = shop.run("sh", shop.checkout / "native/build.sh", tmp_path, env={"CC": "no-such-cc"})
    assert "no C compiler" in done.stderr
    assert not list(tmp_path.iterdir())


def test_fortran_misuse_fails_cleanly_and_its_own_fault_has_a_backtrace(shop):
    host = shop.compile_fortran(shop.hosts / "misuse.f90", name="misuse")
    shop.run(host, shop.basin)
    assert "misuse.f90" in shop.run(host, shop.basin, "divide", status=-signal.SIGFPE).stderr
