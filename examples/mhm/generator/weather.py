"""Five years of the weather of a temperate upland, on any grid."""

from datetime import date
from pathlib import Path

import numpy as np

from .grids import Frame, Reals, block_means, write_field, write_text
from .land import window
from .options import Domain, Options
from .terrain import terrain

FIRST_DAY, LAST_DAY = date(2000, 1, 1), date(2004, 12, 31)
DAYS = (LAST_DAY - FIRST_DAY).days + 1
UNITS = {
    "pre": "mm",
    "tavg": "degC",
    "pet": "mm",
    "tmin": "degC",
    "tmax": "degC",
    "net_rad": "W m-2",
    "eabs": "Pa",
    "windspeed": "m s-1",
}
NEEDED_FOR_PET = {
    -1: ("pet",),
    0: ("pet",),
    1: ("tmin", "tmax"),
    2: ("net_rad",),
    3: ("net_rad", "eabs", "windspeed"),
}


def persistent(random: np.random.Generator, memory: float) -> Reals:
    """Returns a daily series of unit variance with that correlation from one day to the next."""
    series = random.standard_normal(DAYS)
    for day in range(1, DAYS):
        series[day] = memory * series[day - 1] + np.sqrt(1 - memory**2) * series[day]
    return series[:, None, None]


def daily(elevation: Reals, southern: bool) -> dict[str, Reals]:
    """Returns each variable by day, row and column. Wet spells are dull and windy."""
    random = np.random.default_rng(2000)
    y, x = np.meshgrid(*(np.linspace(-1, 1, size) for size in elevation.shape), indexing="ij")
    summer = -np.cos(2 * np.pi * (np.arange(DAYS)[:, None, None] - 12) / 365.25)
    summer *= -1 if southern else 1
    storm = 0.93 * persistent(random, 0.5) + 0.3 * persistent(random, 0.97)
    storm = storm + 0.2 * (x * persistent(random, 0.1) + y * persistent(random, 0.1))
    above = (elevation - 600) / 1000
    cloud = 1 / (1 + np.exp(-1.5 * storm))
    tavg = 8 + 9.3 * summer - 6 * above + 3.3 * persistent(random, 0.8) - 3 * summer * (cloud - 0.5)
    swing = (9 + 3 * summer) * (1.4 - 0.8 * cloud)
    sunshine = (145 + 110 * summer) * (1.4 - 0.8 * cloud)
    tmin = tavg - swing / 2
    return {
        "pre": 6.3 * np.maximum(storm - 0.05, 0) ** 1.6 * (1 + 0.55 * above),
        "tavg": tavg,
        "pet": np.maximum(0.00046 * sunshine * (tavg + 17.8), 0),
        "tmin": tmin,
        "tmax": tavg + swing / 2,
        "net_rad": 0.65 * sunshine - 28,
        "eabs": 611 * np.exp(17.27 * tmin / (tmin + 237.3)),
        "windspeed": 2.2 * np.exp(0.25 * storm + 0.3 * persistent(random, 0.4) + 0.4 * above),
    }


def course_of_day(name: str, count: int, shape: tuple[int, ...]) -> Reals:
    """Returns `count` days by hour: shares of the day's water, or departures of temperature [K]."""
    sun = -np.cos(2 * np.pi * (np.arange(24)[:, None, None] - 2) / 24)
    jitter = np.random.default_rng(24).random((count, 24, *shape))
    if name == "tavg":
        return np.asarray(sun * (3 + jitter))
    share = jitter**4 if name == "pre" else np.maximum(sun + 0.2 * jitter, 0)
    return np.asarray(share / share.sum(axis=1, keepdims=True))


def write(folder: Path, level0: Frame, domain: Domain, options: Options, for_mhm: bool) -> None:
    """Writes the forcing that the options need.

    With steps of n hours, mHM 5.13 uses each daily record for n days. So unless the files are
    `for_mhm`, each record is repeated n times, and both programs meet the same weather.
    """
    frame = level0.coarser(domain.meteo)
    elevation = block_means(terrain().elevation[window(domain.shape)], domain.meteo)
    fields = daily(elevation, options.southern)
    days = np.arange((domain.end - domain.first_day).days + 1)
    records = (domain.first_day - FIRST_DAY).days + days // (1 if for_mhm else options.step_hours)
    write_text(folder / "header.txt", level0.header(domain.meteo))
    for name in ("pre", "tavg", *NEEDED_FOR_PET[options.pet]):
        # Multiples of a power of two compress well.
        values = (fields[name][records] * 16).round() / 16
        if options.hourly:
            course = course_of_day(name, days.size, elevation.shape)
            values = values[:, None] + course if name == "tavg" else values[:, None] * course
            values = values.reshape(-1, *elevation.shape)
        times = ("hours" if options.hourly else "days", domain.first_day, np.arange(len(values)))
        write_field(folder / f"{name}.nc", frame, UNITS[name], values, times)
    for name in ("pre", "tavg", "pet") if options.weights else ():
        course = course_of_day(name, 12, elevation.shape).swapaxes(0, 1)
        weights = 1 + course / 281 if name == "tavg" else course
        write_field(folder / f"{name}_weight.nc", frame, "1", weights, None)
