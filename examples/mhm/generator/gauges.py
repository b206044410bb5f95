"""Gauge records, with the flaws of real ones."""

from datetime import date, datetime, timedelta
from pathlib import Path

import numpy as np

from .grids import MISSING, Reals, write_text
from .options import OUTLET_GAUGE, UPPER_GAUGE
from .weather import FIRST_DAY, LAST_DAY, persistent

# The first day and the length of each outage.
OUTAGES = {OUTLET_GAUGE: ((930, 9),), UPPER_GAUGE: ((742, 24), (1490, 5))}


def measure(gauge: int, flow: Reals) -> Reals:
    """Returns what a gauge with a drifting, slightly bent rating curve reports of a daily flow."""
    random = np.random.default_rng(gauge)
    error = 0.09 * persistent(random, 0.97) + 0.06 * persistent(random, 0.4)
    record: Reals = flow * (flow / flow.mean()) ** 0.06 * np.exp(error.ravel())
    for first, length in OUTAGES[gauge]:
        record[first : first + length] = MISSING
    return record


def placeholder(days: int, per_day: int) -> Reals:
    """Returns a record without gaps, for runs in which the observations do not matter."""
    day = np.arange(days * per_day) / per_day
    return np.asarray(4 + 2 * np.cos(day / 58) + np.sin(day * 0.9) ** 4)


def write(path: Path, record: Reals, first: date = FIRST_DAY, last: date = LAST_DAY) -> None:
    """Writes a record [m3 s-1] from the first day to the last."""
    per_day = record.size // ((last - first).days + 1)
    lines = [
        "Synthetic discharge [m3 s-1]",
        f"missing {MISSING}",
        f"per_day {per_day}",
        f"first {first:%Y %m %d}",
        f"last {last:%Y %m %d}",
    ]
    start = datetime(first.year, first.month, first.day)
    for n, value in enumerate(record):
        reading = str(MISSING) if value == MISSING else f"{float(f'{value:.3g}'):g}"
        lines.append(f"{start + timedelta(n / per_day):%Y %m %d %H %M} {reading}")
    write_text(path, "\n".join(lines) + "\n")
