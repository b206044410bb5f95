"""Writes forcing.csv: four years of synthetic weather and discharge at 45 degrees north.

The discharge comes from a toy model that is not MNiShed, with noise, so that no set-up fits it
perfectly. Run with any Python 3.10 or later.
"""

import math
import random
from datetime import date, timedelta
from pathlib import Path

AREA_KM2 = 850
LATITUDE = math.radians(45)
START = date(2001, 1, 1)
DAYS = 1461
WARM_UP = 730
GAUGE_OUTAGE = (date(2003, 2, 3), date(2003, 2, 20))
HEADER = (
    "Date,Precipitation [mm/day],Discharge [m^3/s],Mean Temperature [C],"
    "Minimum Temperature [C],Maximum Temperature [C],Photoperiod [hr],"
    "Evapotranspiration [mm/day]"
)


def photoperiod(day_of_year: int) -> float:
    declination = 0.409 * math.sin(2 * math.pi * day_of_year / 365 - 1.39)
    return 24 / math.pi * math.acos(-math.tan(LATITUDE) * math.tan(declination))


class River:
    """Snow above a soil store, which feeds a quick and a slow reservoir."""

    def __init__(self) -> None:
        self.snow, self.soil, self.quick, self.slow = 0.0, 60.0, 2.0, 90.0

    def step(self, rain: float, temperature: float, demand: float) -> float:
        if temperature < 0.5:
            self.snow += rain
            rain = 0
        melt = min(self.snow, 2.4 * max(temperature, 0))
        self.snow -= melt
        excess = (rain + melt) * min(self.soil / 110, 1) ** 1.2
        self.soil += rain + melt - excess
        self.soil -= demand * min(self.soil / 40, 1)
        self.quick += 0.55 * excess
        self.slow += 0.45 * excess
        quick, slow = self.quick / 7, self.slow / 120
        self.quick -= quick
        self.slow -= slow
        return quick + slow


def main() -> None:
    rng = random.Random(2001)
    river = River()
    lines = [HEADER]
    anomaly, error, wet = 0.0, 0.0, False
    for offset in range(-WARM_UP, DAYS):
        day = START + timedelta(offset)
        number = day.timetuple().tm_yday
        season = -math.cos(2 * math.pi * (number - 18) / 365.25)
        anomaly = 0.7 * anomaly + rng.gauss(0, 2.6)
        mean = 7 + 14 * season + anomaly
        wet = rng.random() < (0.55 if wet else 0.25)
        rain = rng.gammavariate(0.8, 9 + 2.5 * season) if wet else 0
        half_range = rng.uniform(2, 4) if wet else rng.uniform(4, 8)
        light = photoperiod(number)
        demand = max(mean + 4, 0) * light / 110 * (0.7 if wet else 1.1)
        if mean < -8 and not wet:
            demand = -0.03  # hoar frost
        error = 0.8 * error + rng.gauss(0, 0.04)
        flow = river.step(rain, mean, demand) * math.exp(error) * AREA_KM2 / 86.4
        gauged = "" if GAUGE_OUTAGE[0] <= day <= GAUGE_OUTAGE[1] else f"{flow:.2f}"
        if offset >= 0:
            lines.append(
                f"{day},{rain:.1f},{gauged},{mean:.1f},{mean - half_range:.1f},"
                f"{mean + half_range:.1f},{light:.3f},{demand:.2f}"
            )
    Path(__file__).with_name("forcing.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
