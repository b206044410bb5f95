"""Tries `model: gridded` on the Moselle: import, derived rivers, and GR4J beside mHM's cell."""

import json
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import moselle
import numpy as np

BUDGET = 1000
GR4J = Path(__file__).with_name("moselle_gr4j.yml").read_text()


@dataclass(frozen=True)
class Bench:
    """Runs configs in a scratch folder, where all their relative paths start."""

    thalweg: Path
    folder: Path

    def call(self, *arguments: str | Path, repeats: int = 1) -> moselle.Cost:
        """Runs Thalweg."""
        return moselle.measure([self.thalweg, *arguments], self.folder, repeats)

    def write(self, config: str) -> Path:
        """Saves a config."""
        (self.folder / "config.yml").write_text(config)
        return self.folder / "config.yml"

    def run(self, config: str | Path) -> tuple[float, str]:
        """Returns a run's KGE and the text of its discharge."""
        self.call("run", config if isinstance(config, Path) else self.write(config), "--out=run")
        summary: dict[str, Any] = json.loads((self.folder / "run/summary.json").read_text())
        return summary["scores"]["Q_398"]["KGE"], (self.folder / "run/results.csv").read_text()

    def calibrate(self, config: str) -> str:
        """Returns the config with the best parameters."""
        arguments = "--objective=KGE", f"--budget={BUDGET}", "--seed=1", "--out=fit"
        self.call("calibrate", self.write(config), *arguments)
        best = (self.folder / "fit/calibrated.yml").read_text()
        shutil.rmtree(self.folder / "fit")
        return best

    def seconds(self, config: str, repeats: int) -> float:
        """Returns the time of a run on one thread, less that of loading it."""
        times = [
            self.call("run", self.write(text), "--threads=1", "--out=run", repeats=repeats).seconds
            for text in (config, with_keys(config, end="1989-01-01", warm_up=0))
        ]
        return times[0] - times[1]


def with_keys(config: str, **values: object) -> str:
    """Replaces top-level keys of a config."""
    for key, value in values.items():
        config = re.sub(rf"(?m)^{key}:.*(\n .*)*", f"{key}: {value}", config)
    return config


def write_soils(table: Path, target: Path) -> None:
    """Writes the clay and sand [%] of each soil type's top layer."""
    layers = np.loadtxt(table, skiprows=2)
    rows = [f"{row[0]:.0f},{row[4]},{row[5]}" for row in layers if row[1] == 1]
    target.write_text("\n".join(["class,clay,sand", *rows, ""]))


def compare_rivers(bench: Bench, source: Path, imported: str) -> None:
    """Prints what importing does to the discharge, and what deriving the rivers does."""
    print(
        "Imported and namelist discharge are identical:", bench.run(imported) == bench.run(source)
    )
    derived = re.sub(
        r"(?m)^(basin|  flow_direction|  flow_accumulation):.*\n|snap: 0, ", "", imported
    )
    print("\n| Cells | KGE, supplied directions | KGE, directions from the DEM |\n|---|---|---|")
    for metres in (24_000, 12_000, 4000):
        scores = [bench.run(with_keys(text, resolution=metres))[0] for text in (imported, derived)]
        print(f"| {metres // 1000} km | {scores[0]:.3f} | {scores[1]:.3f} |", flush=True)


def compare_cells(bench: Bench, source: Path, imported: str, repeats: int) -> None:
    """Prints the KGE of parameters from 24 km at finer cells, and the cost of each cell."""
    write_soils(source / "input/morph/soil_classdefinition.txt", bench.folder / "soils.csv")
    mhm = with_keys(imported, start="1989-01-01", warm_up=365)
    models = {
        "GR4J, calibrated": bench.calibrate(GR4J.replace("INPUT", str(source / "input"))),
        "mHM, calibrated": bench.calibrate(mhm),
        "mHM, as shipped": mhm,
    }
    print("\n| Cell | KGE at 24 km | 12 km | 4 km |\n|---|---|---|---|")
    for name, config in models.items():
        scores = [bench.run(with_keys(config, resolution=m))[0] for m in (24_000, 12_000, 4000)]
        print(f"| {name} | " + " | ".join(f"{score:.3f}" for score in scores) + " |", flush=True)
    print("\n| Cell | ns per cell and step | ns per cell and day |\n|---|---|---|")
    for name, per_day in (("GR4J, calibrated", 1), ("mHM, as shipped", 24)):
        config = with_keys(models[name], resolution="{cells: 1000, routing: 4000}")
        per_cell_day = 1e9 * bench.seconds(config, repeats) / moselle.cells(source, 1000) / 1826
        print(f"| {name} | {per_cell_day / per_day:.1f} | {per_cell_day:.0f} |", flush=True)


def main() -> None:
    """Prints the tables."""
    args = moselle.arguments(__doc__).parse_args()
    source = args.moselle.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(moselle.thalweg(args.thalweg), Path(scratch))
        bench.call("import", source, "--out=imported.yml")
        imported = (bench.folder / "imported.yml").read_text()
        compare_rivers(bench, source, imported)
        compare_cells(bench, source, imported, args.repeats)


if __name__ == "__main__":
    main()
