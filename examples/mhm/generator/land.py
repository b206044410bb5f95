"""Soils, rocks, vegetation and towns, laid over the terrain."""

from datetime import date
from pathlib import Path

import numpy as np

from .grids import CELL_METRES, Flags, Frame, Integers, Reals, write_field, write_map, write_text
from .options import OUTLET_GAUGE, UPPER_GAUGE, Domain, Options, Shape
from .terrain import noise, terrain

# From valley floor to ridge: each layer's bottom [mm], clay [%], sand [%] and density [g cm-3].
PROFILES = (
    ((300, 24, 22, 1.32), (900, 28, 25, 1.45), (1800, 18, 48, 1.55)),
    ((250, 19, 12, 1.35), (600, 27, 10, 1.48), (1100, 22, 14, 1.52), (1600, 17, 18, 1.56)),
    ((200, 38, 18, 1.28), (1200, 47, 14, 1.44)),
    ((350, 8, 71, 1.42), (1400, 6, 79, 1.58)),
    ((150, 21, 41, 1.21), (500, 23, 44, 1.43), (1000, 15, 56, 1.6)),
    ((800, 14, 52, 1.3),),
)
# Class in the map, whether it is karst, and name.
ROCKS = ((10, 0, "alluvium"), (20, 0, "sandstone"), (40, 1, "limestone"), (30, 0, "gneiss"))
# Name, and leaf area index in winter and at the height of summer.
PLANTS = (
    ("conifers", 5.5, 7.0),
    ("broadleaves", 0.6, 6.0),
    ("towns", 0.3, 1.2),
    ("pasture", 1.2, 3.5),
    ("crops", 0.3, 4.2),
)
SCENES = ((1991, 2002), (2003, 2010))
FOREST, SEALED, OPEN = 1, 2, 3


def window(shape: Shape) -> tuple[slice, slice]:
    """Returns the part of the landscape that a domain's maps show."""
    return (slice(0, None),) * 2 if shape == "whole" else (slice(1, 94), slice(1, 71))


def mask(shape: Shape) -> Flags:
    """Returns the cells of a domain."""
    basin = terrain().basin.copy()
    if shape == "cut":
        basin[:30] = False
    return basin[window(shape)]


def classes(score: Reals, shares: list[float]) -> Integers:
    """Numbers the cells from 0 by their score, so that the classes end at these basin shares."""
    return np.digitize(score, np.quantile(score[terrain().basin], shares)).astype(np.int64)


def height() -> Reals:
    """Returns the standardised elevation."""
    elevation = terrain().elevation
    return np.asarray((elevation - elevation.mean()) / elevation.std())


def cover(scene: int) -> Integers:
    """Returns the land cover. In the second scene the towns have grown and some forest is gone."""
    wooded = classes(height() + noise(10, 6), [0.55 + 0.04 * scene]) == 1
    valley = 0.25 * np.log1p(terrain().accumulation) - height() + noise(11, 5)
    built = classes(valley, [0.96 - 0.025 * scene]) == 1
    return np.select([built, wooded], [SEALED, FOREST], OPEN).astype(np.int64)


def plants() -> Integers:
    """Returns the row of `PLANTS`, from 1."""
    high = height() + 0.5 * noise(12, 6) > 0.3
    kinds = [cover(0) == SEALED, (cover(0) == FOREST) & high, cover(0) == FOREST, high]
    return np.select(kinds, [3, 1, 2, 4], 5).astype(np.int64)


def leaf_area(day_of_year: Reals) -> Reals:
    """Returns the leaf area index, by day and row of `PLANTS`."""
    growth = np.exp(-(((day_of_year[:, None] - 200) / 75) ** 4))
    winter, summer = np.array([plant[1:] for plant in PLANTS]).T
    return np.asarray(winter + (summer - winter) * growth).round(2)


def soils(horizon: int = 0) -> Integers:
    """Returns the row of `PROFILES`, from 1. Deeper horizons have patterns of their own."""
    score = height() - 0.3 * np.log1p(terrain().accumulation) + 0.6 * noise(20 + horizon, 8)
    return classes(score, [0.1, 0.3, 0.45, 0.6, 0.85]) + 1


def write_maps(folder: Path, frame: Frame, domain: Domain, options: Options) -> None:
    """Writes a domain's level-0 maps."""
    land = terrain()
    southward, eastward = np.gradient(land.elevation, CELL_METRES)
    rock = classes(height() + 0.5 * noise(30, 20), [0.15, 0.5, 0.7])
    maps: dict[str, Reals | Integers] = {
        "morph/dem": land.elevation,
        "morph/slope": (100 * np.hypot(southward, eastward)).round(1),
        "morph/aspect": (np.degrees(np.arctan2(-eastward, southward)) % 360).round(),
        "morph/fdir": land.direction,
        "morph/facc": land.accumulation,
        "morph/geology_class": np.array([unit[0] for unit in ROCKS])[rock],
        "morph/LAI_class": plants(),
    }
    if options.soil_database == 0:
        maps["morph/soil_class"] = soils()
    else:
        for horizon in range(len(options.depths)):
            maps[f"morph/soil_class_horizon_{horizon + 1:02}"] = soils(horizon)
    for scene, (year, _) in enumerate(SCENES):
        maps[f"cover/cover_{year}"] = cover(scene)
    part = window(domain.shape)
    for name, values in maps.items():
        write_map(folder / f"{name}.asc", frame, values[part], mask(domain.shape))
    gauges = np.zeros_like(land.direction)
    gauges[land.outlet], gauges[land.tributary] = OUTLET_GAUGE, UPPER_GAUGE
    write_map(folder / "morph/idgauges.asc", frame, gauges[part], gauges[part] > 0)


def write_tables(folder: Path, options: Options) -> None:
    """Writes the look-up tables that all domains share."""

    def table(name: str, count: int, titles: str, rows: list[tuple[object, ...]]) -> None:
        lines = ["".join(f"{value!s:<12}" for value in row).rstrip() for row in rows]
        heading = "".join(f"{title:<12}" for title in titles.split()).rstrip()
        write_text(folder / f"{name}.txt", "\n".join([f"classes {count}", heading, *lines, ""]))

    if options.soil_database == 0:
        layers: list[tuple[object, ...]] = [
            (kind + 1, n + 1, profile[n - 1][0] if n else 0, *layer)
            for kind, profile in enumerate(PROFILES)
            for n, layer in enumerate(profile)
        ]
        titles = "soil layer top_mm bottom_mm clay_% sand_% g_per_cm3"
        table("soil_classdefinition", len(PROFILES), titles, layers)
    else:
        layers = [(kind + 1, *profile[0][1:]) for kind, profile in enumerate(PROFILES)]
        titles = "soil clay_% sand_% g_per_cm3"
        table("soil_classdefinition_iFlag_soilDB_1", len(PROFILES), titles, layers)
    rocks: list[tuple[object, ...]] = [(n + 1, *unit) for n, unit in enumerate(ROCKS)]
    table("geology_classdefinition", len(ROCKS), "row class karst rock", rocks)
    monthly = leaf_area(np.linspace(15, 350, 12)).T
    leaves: list[tuple[object, ...]] = [
        (n + 1, plant[0], " ".join(f"{value:.2f}" for value in monthly[n]))
        for n, plant in enumerate(PLANTS)
    ]
    table("LAI_classdefinition", len(PLANTS), "class name January_to_December", leaves)


def write_gridded_lai(path: Path, frame: Frame, domain: Domain, kind: int) -> None:
    """Writes twelve monthly means (1), or a daily (-1), monthly (-2) or yearly (-3) series."""
    origin = date(domain.first_day.year, 1, 1)
    unit = {1: "M", -1: "D", -2: "M", -3: "Y"}[kind]
    first = np.datetime64(domain.first_day if kind == -1 else origin).astype(f"M8[{unit}]")
    end = first + 12 if kind == 1 else np.datetime64(domain.end).astype(f"M8[{unit}]") + 2
    days = (np.arange(first, end).astype("M8[D]") - np.datetime64(origin)).astype(np.int64)
    season = np.full(days.shape, 130.0) if kind == -3 else days % 365.25
    vigour = 1 + 0.1 * np.sin(days / 170)[:, None, None] + 0.08 * noise(40, 4)
    values = (leaf_area(season)[:, plants() - 1] * vigour)[(slice(None), *window(domain.shape))]
    write_field(path, frame, "1", values.round(2), ("days", origin, days))
