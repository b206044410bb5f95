"""Ensemble forecasts that learn from the gauge, and their skill over the past."""

import dataclasses
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from thalweg import _data
from thalweg._library import InputError

if TYPE_CHECKING:
    from thalweg._setup import Setup

File = str | os.PathLike[str]
Method = Literal["enkf", "particle", "ar", "none"]


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Hindcast:
    """Forecasts from every step of a past period, in the tables that the command writes.

    Attributes:
        forecasts: The mean, the quantiles and the baselines for each date, series and lead.
        scores: NSE, CRPS and the coverage of the 90 % band, by series and lead.
        ranks: How often an observation had so many members below it.
        about: What was forecast, and under which weather.
    """

    forecasts: pd.DataFrame
    scores: pd.DataFrame
    ranks: pd.DataFrame
    about: str

    def __repr__(self) -> str:
        return f"{self.about}\n{self.scores.round(3)}"


def forecast(
    setup: "Setup",
    leads: int | None = None,
    *,
    weather: Any = None,
    state: File | None = None,
    date: Any = None,
    method: Method | None = None,
    members: int | None = None,
    seed: int | None = None,
    out: File | None = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> xr.Dataset:
    """Takes in the observations, and returns each member's discharge in the coming steps.

    What is not given comes from the config's ``forecast`` block, as for ``thalweg forecast``.

    Args:
        leads: How many steps of the results to look ahead.
        weather: Ensemble weather as a file, a DataFrame with a column ``member`` or a Dataset with
            such a dimension; ``"past"`` for that of earlier years; or ``"observed"``.
        state: The file of the ensemble, which is read if it exists, and then replaced.
        date: The first step to forecast, if that is not the one after the end of the forcing.
        out: A folder for the command's files. It also keeps the ensemble, unless ``state`` does.
    """
    arguments = _common(leads, method, members, seed, out, threads) | {"state": _path(state)}
    if date is not None:
        arguments["date"] = _stamp(date).isoformat()
    if isinstance(weather, str) and weather in ("observed", "past"):
        arguments["weather"] = weather
    elif isinstance(weather, str | os.PathLike):
        arguments["weather"] = _path(weather)
    elif weather is not None:
        arguments["data"] = _data.copy_of(weather, "weather")
    found = setup._call("forecast", arguments, progress=progress)
    count, size = found["series"][0]["values"].shape
    return xr.Dataset(
        {
            own["name"]: (("time", "member"), own["values"], {"units": own["units"]})
            for own in found["series"]
        },
        coords={
            "time": found["time"],
            "lead": ("time", np.arange(1, count + 1)),
            "member": np.arange(1, size + 1),
        },
        attrs={"about": found["about"]},
    )


def hindcast(
    setup: "Setup",
    leads: int | None = None,
    *,
    weather: Literal["observed", "past"] | None = None,
    period: tuple[Any, Any] | None = None,
    method: Method | None = None,
    members: int | None = None,
    seed: int | None = None,
    out: File | None = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> Hindcast:
    """Forecasts from every step of the past, and scores the forecasts by lead.

    Args:
        leads: How many steps of the results to look ahead.
        weather: ``"observed"``, which flatters the scores, or that of earlier years.
        period: The first and the last day to forecast.
        out: A folder for the command's files.
    """
    if weather is not None and not (isinstance(weather, str) and weather in ("observed", "past")):
        raise InputError("a hindcast's weather is 'observed' or 'past'")
    arguments = _common(leads, method, members, seed, out, threads) | {"weather": weather}
    if period is not None:
        days = period.split("/") if isinstance(period, str) else period
        arguments["period"] = "/".join(str(_stamp(day).date()) for day in days)
    found = setup._call("hindcast", arguments, progress=progress)
    found["forecasts"]["lead"] = found["forecasts"]["lead"].astype(int)
    return Hindcast(**found)


def _common(
    leads: int | None,
    method: str | None,
    members: int | None,
    seed: int | None,
    out: File | None,
    threads: int | None,
) -> dict[str, Any]:
    return {
        "leads": leads,
        "method": method,
        "members": members,
        "seed": seed,
        "out": _path(out),
        "threads": threads,
    }


def _path(file: File | None) -> str | None:
    return None if file is None else str(Path(file).expanduser().absolute())


def _stamp(date: Any) -> pd.Timestamp:
    try:
        stamp: pd.Timestamp = pd.Timestamp(date).tz_localize(None)
        return stamp
    except (TypeError, ValueError):
        raise InputError(f"{date!r} is no date; write it like '2020-12-10'") from None
