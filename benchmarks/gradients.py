"""Holds gradients against central differences, and their cost against that of a run.

Usage: python benchmarks/gradients.py MOSELLE [--presets] [--fine]

For the Moselle's mHM set-up, and with --presets for every preset on ten years of a real basin
(CAMELS-FR; Delaigue et al. 2025, CC BY 4.0), it prints the largest distance between a gradient and
central differences as a share of the gradient's norm, and the processor time of a gradient in runs,
both warm and on one thread. With --fine it also times the two commands on the Moselle at 1 km.
"""

import statistics
import subprocess
import tempfile
from pathlib import Path

import moselle

JAVA_SIDE = moselle.CHECKOUT / "benchmarks/src/main/java/org/thalweg/benchmarks/GradientCost.java"
BASIN = "basins/camels-fr-19/V123521001.csv"
STEPS = 3650
SEEDS = 3


def costs(program: Path, repeats: int, seeds: int, *configs: Path) -> list[list[float]]:
    """Returns for each config its parameters, the seconds of a run and a gradient, and errors."""
    java = ["java", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"]
    java += ["-cp", f"{program.parents[1]}/lib/*", str(JAVA_SIDE), "1", str(repeats), str(seeds)]
    lines = subprocess.check_output([*java, *configs], text=True).splitlines()
    return [[float(cell) for cell in line.split()] for line in lines]


def weather(source: Path, preset: str) -> str:
    """Returns the basin's days, dated as hours or months for the presets that need those."""
    header, *rows = source.read_text().splitlines()[: 1 + STEPS]
    if preset in ("gr4h", "gr5h"):
        dates = [f"2000-01-{1 + i // 24:02}T{i % 24:02}:00" for i in range(31 * 24)]
    elif preset == "gr2m":
        dates = [f"{1950 + i // 12}-{1 + i % 12:02}-01" for i in range(600)]
    else:
        dates = [row.split(",")[0] for row in rows]
    dated = (f"{date},{row.split(',', 1)[1]}" for date, row in zip(dates, rows, strict=False))
    return "\n".join([header, *dated]) + "\n"


def presets(program: Path, basin: Path, folder: Path) -> None:
    listed = subprocess.check_output([program, "models"], text=True)
    names = [line.split()[0] for line in listed.split("\n\n")[0].splitlines()[1:]]
    configs = [folder / f"{number}.yml" for number in range(len(names))]
    for name, config in zip(names, configs, strict=True):
        config.with_suffix(".csv").write_text(weather(basin, name))
        config.write_text(f"model: flex\nforcing: {config.stem}.csv\npreset: {name}\n")
    ratios, errors = [], []
    rows = costs(program, 30, SEEDS, *configs)
    for name, (count, run, gradient, *found) in zip(names, rows, strict=True):
        ratios.append(gradient / run)
        errors.append(max(found))
        shown = " ".join(f"{error:.0e}" for error in found)
        print(f"{name:24}{count:4.0f} parameters {ratios[-1]:5.1f} runs  {shown}", flush=True)
    print(f"median {statistics.median(ratios):.1f} runs, most {max(ratios):.1f}")
    print(f"{len(errors)} presets, with a largest distance of {max(errors):.0e}")


def commands(program: Path, source: Path, folder: Path, repeats: int) -> None:
    for years in (1, moselle.SHIPPED_YEARS):
        setup = moselle.write_setup(
            source, folder / f"fine-{years}", 1000, 4000, gridded_output=False, years=years
        )
        run, gradient = (
            moselle.measure([program, *words, ".", "--out", words[0]], setup, repeats)
            for words in (["run"], ["gradient", "--objective=KGE"])
        )
        print(
            f"1 km, {years} years: run {run.seconds:.1f} s and {run.megabytes:.0f} MB, gradient"
            f" {gradient.seconds:.1f} s ({gradient.seconds / run.seconds:.1f} runs)"
            f" and {gradient.megabytes:.0f} MB"
        )


def main() -> None:
    parser = moselle.arguments(__doc__.splitlines()[0])
    parser.add_argument("--presets", action="store_true")
    parser.add_argument("--fine", action="store_true")
    args = parser.parse_args()
    program = moselle.thalweg(args.thalweg)
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        for metres, repeats, seeds in ((24000, 60, SEEDS), (4000, 5, 0)):
            setup = moselle.write_setup(
                args.moselle, folder / str(metres), metres, 24000, gridded_output=False
            )
            count, run, gradient, *errors = costs(program, repeats, seeds, setup)[0]
            shown = " ".join(f"{error:.0e}" for error in errors)
            print(
                f"Moselle at {metres} m: {count:.0f} parameters, {gradient / run:.1f} runs {shown}"
            )
        if args.fine:
            commands(program, args.moselle, folder, args.repeats)
        if args.presets:
            presets(program, args.moselle.resolve().parents[1] / BASIN, folder)


if __name__ == "__main__":
    main()
