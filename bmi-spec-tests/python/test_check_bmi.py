"""The conformance suite through the command line, on Thalweg's library and on a foreign one."""

import pytest

FAMILIES = ["mhm", "mnished/basin.yml", "ngen/config/cat-1.yml", "arma/coupled.yml"]


@pytest.fixture(scope="module")
def check_faulty(shop):
    flags = ["-shared", "-fPIC", "-Wno-unused-parameter"]
    library = shop.compile_c(shop.hosts / "faulty.c", "libfaulty.so", *flags)

    def check(faults, *options, status):
        arguments = [library, shop.basin, "--register", "register_faulty", *options]
        done = shop.run(
            shop.command, "check-bmi", *arguments, env={"FAULTS": faults}, status=status
        )
        return [line for line in done.stdout.splitlines() if line.startswith(("FAILED", "WARNING"))]

    return check


@pytest.mark.parametrize("config", FAMILIES)
def test_each_family_conforms_through_c(shop, config):
    done = shop.run(
        shop.command, "check-bmi", "--strict", shop.library, shop.checkout / "examples" / config
    )
    assert int(done.stdout.splitlines()[-1].split()[0]) >= 35


def test_sound_component_with_other_types_and_grids_passes(check_faulty):
    assert check_faulty("", "--strict", "--input", "heat=3", status=0) == []


@pytest.mark.parametrize(
    ("faults", "signs"),
    [
        (
            "north-up falling clockwise overrun",
            ["spacing [-1.0", "21.0 to 20.0", "counter-clockwise", "wrote past"],
        ),
        ("null random", ["get_grid_node_count NULL", "starts from random values"]),
        ("xy edges hang", ["does not run from", "does not join", "no answer within 3 s"]),
    ],
)
def test_each_fault_is_found(check_faulty, faults, signs):
    findings = check_faulty(faults, "--timeout", "3" if "hang" in faults else "300", status=1)
    assert len(findings) == len(signs), findings
    for finding, sign in zip(findings, signs, strict=True):
        assert sign in finding


def test_fortran_component_conforms_through_the_adapter(shop, adapted_fortran):
    arguments = [adapted_fortran, shop.basin, "--register", "adapted", "--strict"]
    done = shop.run(shop.command, "check-bmi", *arguments)
    assert int(done.stdout.splitlines()[-1].split()[0]) >= 35


def test_crash_on_misuse_is_a_warning_and_the_other_checks_still_run(check_faulty):
    findings = check_faulty("crash", "--strict", status=1)
    assert [line.startswith("WARNING") and "crashed" in line for line in findings] == [True, True]


def test_what_cannot_start_is_bad_input(shop):
    for library, config, message in [
        (shop.basin, shop.basin, "cannot be loaded"),
        (shop.library, "missing.yml", "missing.yml: the file does not exist"),
    ]:
        assert message in shop.run(shop.command, "check-bmi", library, config, status=2).stderr
