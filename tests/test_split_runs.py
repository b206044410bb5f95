"""A run that a checkpoint splits has the bits of an unbroken one, each part on files of its own.

MNiShed's set-ups, which derive things from their whole record, are in SplitRunTest.
"""

import re
import shutil

import netCDF4
import pytest

QUICK_START = {"THALWEG_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}
FORTNIGHT = 14


def run(thalweg, config, out, *flags):
    done = thalweg("run", config, "--out", out, "--no-report", *flags, env=QUICK_START)
    assert done.returncode == 0, done.stderr
    return (out / "results.csv").read_text().splitlines()[1:]


@pytest.fixture
def examples(checkout, tmp_path):
    for name in ("arma", "flex", "gridded", "mhm"):
        shutil.copytree(checkout / "examples" / name, tmp_path / name)
    return tmp_path


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("flex/network.yml", "weather.csv"),
        ("flex/schemes.yml", "weather.csv"),
        ("flex/gr4j-classic.yml", "weather.csv"),
        ("arma/reach.yml", "flood.csv"),
    ],
)
def test_with_a_table(thalweg, examples, name, table):
    config, out, state = examples / name, examples / "out", examples / "state"
    header, *rows = (config.parent / table).read_text().splitlines(keepends=True)
    cut = 70
    (config.parent / table).write_text(header + "".join(rows[: cut + FORTNIGHT]))
    whole = run(thalweg, config, out)
    (config.parent / table).write_text(header + "".join(rows[:cut]))
    first = run(thalweg, config, out, "--save-state", state)
    (config.parent / table).write_text(header + "".join(rows[cut : cut + FORTNIGHT]))
    assert first + run(thalweg, config, out, "--from-state", state) == whole


def cut_grids(source, target, records):
    for file in source.glob("*.nc"):
        with netCDF4.Dataset(file) as old, netCDF4.Dataset(target / file.name, "w") as new:
            old.set_auto_maskandscale(False)
            for name, dimension in old.dimensions.items():
                new.createDimension(name, None if name == "time" else len(dimension))
            for name, variable in old.variables.items():
                attributes = variable.__dict__
                fill = attributes.pop("_FillValue", None)
                copy = new.createVariable(
                    name, variable.dtype, variable.dimensions, fill_value=fill
                )
                copy.setncatts(attributes)
                copy.set_auto_maskandscale(False)
                copy[...] = variable[records] if "time" in variable.dimensions else variable[...]


def namelist_period(text, first, last):
    text = text.replace("warming_Days(1) = 366", "warming_Days(1) = 0")
    for end, date in (("Start", first), ("End", last)):
        for part, value in zip("ymd", date.split("-"), strict=True):
            text = re.sub(rf"%{part}{end} = \d+", f"%{part}{end} = {int(value)}", text)
    return text


def yaml_period(text, first, last):
    text = re.sub(r"(?m)^start: .*", f"start: {first}", text.replace("warm_up: 366", "warm_up: 0"))
    return re.sub(r"(?m)^end: .*", f"end: {last}", text)


@pytest.mark.parametrize(
    ("name", "with_period"),
    [
        ("mhm/mhm.nml", namelist_period),
        ("gridded/buckets.yml", yaml_period),
        ("gridded/gr4j.yml", yaml_period),
    ],
)
def test_with_grids(checkout, thalweg, examples, name, with_period):
    config, out, state = examples / name, examples / "out", examples / "state"
    text = config.read_text()

    def part(first, last, records, *flags):
        cut_grids(checkout / "examples/mhm/input/meteo", examples / "mhm/input/meteo", records)
        config.write_text(with_period(text, first, last))
        return run(thalweg, config, out, *flags)

    whole = part("2000-01-01", "2000-03-24", slice(0, 84))
    first = part("2000-01-01", "2000-03-10", slice(0, 70), "--save-state", state)
    assert first + part("2000-03-11", "2000-03-24", slice(70, 84), "--from-state", state) == whole
