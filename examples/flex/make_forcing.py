"""Writes the synthetic inputs of the flex and ARMA examples. They describe no real river."""

from pathlib import Path

import numpy as np
import pandas as pd

HERE = Path(__file__).parent


def weather(random: np.random.Generator) -> pd.DataFrame:
    """Three years of daily weather, and the discharge of a leaky bucket with noise and a gap."""
    dates = pd.date_range("2001-01-01", "2003-12-31", name="date")
    days = len(dates)
    season = -np.cos(2 * np.pi * (dates.day_of_year.to_numpy() - 15) / 365.25)
    temperature = 8 + 11 * season + np.convolve(random.normal(0, 1.5, days), np.ones(4), "same")
    rain = np.where(random.random(days) < 0.4, random.gamma(0.8, 8, days), 0)
    demand = np.maximum(temperature + 3, 0) * (0.11 + 0.05 * season)
    soil, quick, slow, flow = 90.0, 2.0, 20.0, []
    for p, pet in zip(rain, demand, strict=True):
        spill = p * min(soil / 160, 1) ** 3
        soil += p - spill - pet * min(soil / 60, 1)
        quick, slow = 0.7 * quick + 0.55 * spill, 0.98 * slow + 0.45 * spill
        flow.append(0.3 * quick + 0.02 * slow)
    observed = np.convolve(flow, [0.3, 0.5, 0.2])[:days] * random.lognormal(0, 0.08, days)
    observed[500:512] = np.nan
    return pd.DataFrame({"P": rain, "T": temperature, "PET": demand, "Q": observed}, dates)


def flood(random: np.random.Generator) -> pd.DataFrame:
    """Ten days of hourly flow in a river and a tributary, and at a gauge further down."""
    dates = pd.date_range("2002-08-10", periods=240, freq="h", name="date")
    hours = np.arange(len(dates))

    def wave(start: float, rise: float, peak: float) -> np.ndarray:
        age = np.maximum(hours - start, 0) / rise
        return peak * (age * np.exp(1 - age)) ** 3

    main = 20 + wave(20, 14, 180) + wave(130, 10, 55)
    side = 4 + wave(16, 6, 45)
    kernel = np.diff(1 - np.exp(-((np.arange(60) / 9) ** 1.6)))
    gauge = 24 + np.convolve(main + side - 24, kernel)[: len(dates)]
    gauge *= random.lognormal(0, 0.02, len(dates))
    return pd.DataFrame({"main": main, "side": side, "gauge": gauge}, dates)


if __name__ == "__main__":
    generator = np.random.default_rng(5)
    weather(generator).round(3).to_csv(HERE / "weather.csv")
    flood(generator).round(2).to_csv(HERE.parent / "arma/flood.csv", date_format="%Y-%m-%dT%H:%M")
