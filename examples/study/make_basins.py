"""Writes the synthetic basins of this example.

They share the weather of ../flex/weather.csv, each with its own wetness and warmth. Their flows
come from a snow pack and two buckets whose sizes follow from the attributes, with noise added.
"""

import csv
import math
import random
from pathlib import Path

HERE = Path(__file__).parent
GAUGED = [
    *("Alder", "Aspen", "Beech", "Birch", "Cedar", "Elm"),
    *("Fir", "Hazel", "Larch", "Maple", "Oak", "Pine"),
]
UNGAUGED = ["Rowan", "Willow"]


def invent(rng: random.Random) -> dict[str, float]:
    """Returns a basin's attributes: the north is steep and cold, and the west is wet."""
    north, east = rng.random(), rng.random()
    return {
        "lat": round(46 + 2 * north, 2),
        "lon": round(6 + 5 * east, 2),
        "slope": round(2 + 18 * north + 5 * rng.random(), 1),
        "soil_depth": round(0.3 + 2 * rng.random(), 2),
        "wetness": round(1.4 - 0.5 * east, 2),
        "warmth": round(2 - 4 * north, 1),
    }


def flows(basin: dict[str, float], days: list[dict[str, str]], rng: random.Random) -> list[str]:
    """Returns the flow of each day in mm."""
    capacity, rate = 150 * basin["soil_depth"], 0.02 * basin["slope"]
    snow, soil, quick = 0.0, capacity / 2, 0.0
    series = []
    for day in days:
        water, warmth = basin["wetness"] * float(day["P"]), basin["warmth"] + float(day["T"])
        frozen = water if warmth < 0 else -min(snow, 3 * warmth)
        snow += frozen
        excess = (water - frozen) * min(1, soil / capacity) ** 2
        soil += water - frozen - excess - float(day["PET"]) * min(1, soil / capacity)
        seepage, outflow = 0.002 * soil, rate * (quick + excess)
        soil, quick = soil - seepage, quick + excess - outflow
        series.append(f"{(seepage + outflow) * math.exp(rng.gauss(0, 0.15)):.2f}")
    return series


def write(name: str, rows: list[list[object]]) -> None:
    with (HERE / name).open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def main() -> None:
    rng = random.Random(1)
    with (HERE / "../flex/weather.csv").open() as file:
        days = list(csv.DictReader(file))
    basins = {name.lower(): invent(rng) for name in GAUGED + UNGAUGED}
    for file_name, names in (("basins.csv", GAUGED), ("ungauged.csv", UNGAUGED)):
        rows = [[name.lower(), f"{name} Brook", *basins[name.lower()].values()] for name in names]
        write(file_name, [["id", "name", *basins["oak"]], *rows])
    columns = [["date", *(day["date"] for day in days)]]
    columns += [[name, *flows(basins[name], days, rng)] for name in map(str.lower, GAUGED)]
    write("flows.csv", [list(row) for row in zip(*columns, strict=True)])


if __name__ == "__main__":
    main()
