"""Every language gives the same bytes, also from a checkpoint that another language has saved."""

import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
LISTED = (CHECKOUT / "bmi-spec-tests" / "examples.txt").read_text().splitlines()
MOSELLE = "../shared/reference/mhm/test_domain"
CONFIGS = [MOSELLE, *(line for line in LISTED if not line.startswith("#"))]
LANGUAGES = ["java", "c", "fortran", "python"]
STEPS = 61


@pytest.fixture(scope="module")
def results(shop, site, tmp_path_factory):
    """Runs each config to a checkpoint in each language, and on from it in the next language."""
    folder = tmp_path_factory.mktemp("replays")
    class_path = f"{shop.home / 'lib'}/*:{folder}"
    shop.run(shop.jdk / "bin/javac", "-cp", class_path, "-d", folder, shop.hosts / "Replay.java")
    commands = {
        "java": [shop.jdk / "bin/java", "-cp", class_path, "Replay"],
        "c": [shop.compile_c(shop.hosts / "replay.c", "replay-c", *shop.link_flags())],
        "fortran": [shop.compile_fortran(shop.hosts / "replay.f90", name="replay-fortran")],
        "python": [sys.executable, shop.hosts / "replay.py"],
    }

    def replay(language, *jobs):
        lines = []
        for index, config in enumerate(CONFIGS):
            for name, steps, source in jobs if (CHECKOUT / config).exists() else []:
                start = folder / f"{index}-{source}.state" if source else "-"
                ends = [folder / f"{index}-{name}.{kind}" for kind in ("state", "trace")]
                lines += [CHECKOUT / config, steps, start, *ends]
        text = "".join(f"{line}\n" for line in lines)
        shop.run(*commands[language], input=text, env={"PYTHONPATH": site})

    replay("java", ("java", STEPS, None), ("unbroken", 2 * STEPS, None))
    for before, language in zip(LANGUAGES, LANGUAGES[1:], strict=False):
        replay(language, (language, STEPS, None), (f"{language}-on", STEPS, before))
    replay("java", ("java-on", STEPS, "python"))

    def read(config, name):
        if not (CHECKOUT / config).exists():
            pytest.skip(f"no reference data at {config}")
        return (folder / f"{CONFIGS.index(config)}-{name}").read_bytes()

    return read


@pytest.mark.parametrize("language", LANGUAGES[1:])
@pytest.mark.parametrize("config", CONFIGS)
def test_metadata_values_and_checkpoint_equal_javas(results, config, language):
    assert len(results(config, "java.trace")) > 16 * STEPS
    for name in ("{}.trace", "{}.state", "{}-on.trace"):
        assert results(config, name.format(language)) == results(config, name.format("java"))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("config", CONFIGS)
def test_checkpoint_of_another_language_continues_as_an_unbroken_run(results, config, language):
    assert results(config, "unbroken.state") != results(config, "java.state")
    assert results(config, f"{language}-on.state") == results(config, "unbroken.state")
