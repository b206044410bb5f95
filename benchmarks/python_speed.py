"""Times ten years of the daily GR4J from Python, beside hydrogr, when both are warm.

Needs benchmarks/requirements.txt and the package: pip install ./native/python
The weather is synthetic. Both programs start from the same DataFrame and give the same flows.
"""

import argparse
import statistics
import time
from collections.abc import Callable

import numpy as np
import pandas as pd
import thalweg
from hydrogr import ModelGr4j

CONFIG = {"preset": "gr4j-classic"}
ONE_SET = {"x1": 300.0, "x2": -1.0, "x3": 80.0, "x4": 2.1}
RANGES = {"x1": (100, 1200), "x2": (-5, 3), "x3": (20, 300), "x4": (1.1, 2.9)}


def ten_years() -> pd.DataFrame:
    random = np.random.default_rng(1)
    dates = pd.date_range("1991-01-01", "2000-12-31")
    rain = random.gamma(0.7, 8, len(dates)) * (random.random(len(dates)) < 0.45)
    demand = 2 - 1.8 * np.cos(2 * np.pi * dates.day_of_year / 365)
    return pd.DataFrame({"precipitation": rain, "evapotranspiration": demand}, dates)


def load(weather: pd.DataFrame) -> thalweg.Setup:
    forcing = {"file": weather, "PET": "evapotranspiration"}
    return thalweg.load(CONFIG, forcing=forcing)


def hydrogr(weather: pd.DataFrame, values: dict[str, float]) -> np.ndarray:
    model = ModelGr4j({name.upper(): value for name, value in values.items()})
    return model.run(weather)["flow"].to_numpy()


def medians(seconds: float, *contestants: Callable[[], object]) -> list[tuple[float, float]]:
    """Takes turns for that long to warm up, and as long again. Returns wall and CPU times [ms]."""
    for _ in range(2):
        times: list[list[tuple[float, float]]] = [[] for _ in contestants]
        end = time.perf_counter() + seconds
        while time.perf_counter() < end or len(times[0]) < 3:
            for own, work in zip(times, contestants, strict=True):
                began = time.perf_counter(), time.process_time()
                work()
                own.append((time.perf_counter() - began[0], time.process_time() - began[1]))
    return [
        tuple(1000 * statistics.median(kind) for kind in zip(*own, strict=True)) for own in times
    ]


def show(task: str, ours: tuple[float, float], theirs: tuple[float, float]) -> None:
    ratios = [peer / own for own, peer in zip(ours, theirs, strict=True)]
    print(f"{task:<28}{ours[0]:>9.2f}{theirs[0]:>9.2f}{ratios[0]:>14.1f}{ratios[1]:>13.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=5, help="of warm-up, and of timing")
    seconds = parser.parse_args().seconds
    weather = ten_years()
    setup = load(weather)
    random = np.random.default_rng(2)
    sets = pd.DataFrame({name: random.uniform(*ends, 1000) for name, ends in RANGES.items()})
    apart = np.abs(setup.run(ONE_SET)["outlet.Q"].values - hydrogr(weather, ONE_SET)).max()
    print(f"The flows differ by at most {apart:.1e} mm/d. Times are medians in ms.\n")

    print(f"{'':<28}{'Thalweg':>9}{'hydrogr':>9}{'times as fast':>14}{'by CPU time':>13}")
    for task, work in (
        ("one run", lambda: setup.run(ONE_SET)),
        ("load and one run", lambda: load(weather).run(ONE_SET)),
    ):
        show(task, *medians(seconds, work, lambda: hydrogr(weather, ONE_SET)))
    rows = sets.to_dict("records")
    serial, parallel, loaded, peer = medians(
        seconds,
        lambda: setup.run(sets, threads=1, progress=False),
        lambda: setup.run(sets, progress=False),
        lambda: load(weather).run(sets, threads=1, progress=False),
        lambda: [hydrogr(weather, values) for values in rows],
    )
    show("1,000 sets, one thread", serial, peer)
    show("1,000 sets, all threads", parallel, peer)
    show("load and 1,000, one thread", loaded, peer)


if __name__ == "__main__":
    main()
