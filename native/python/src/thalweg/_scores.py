"""How well simulated series match observed ones."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from thalweg import _engine
from thalweg._library import InputError


def scores(simulated: Any, observed: Any, metrics: str | Iterable[str] = ()) -> Any:
    """Scores a series against observations. Pairs with a gap are left out.

    Args:
        simulated: An array, a Series or a DataArray. Members are the rows of an array, the columns
            of a DataFrame, or along the dimension ``member``.
        observed: A series in the same units. If both have dates, they are matched by those.
        metrics: Any objectives of ``calibrate`` that are metrics, such as ``"KGE_logKGE"``. By
            default the scores of a run's summary: KGE with its parts, NSE, RMSE and more.

    Returns:
        A Series by the names of the scores, or a DataFrame with a row for each member.
    """
    return compare(simulated, observed, metrics, None)


def compare(simulated: Any, observed: Any, metrics: str | Iterable[str], spans: Any) -> Any:
    simulated, observed = _in_pandas(simulated), _in_pandas(observed)
    if isinstance(observed, pd.DataFrame):
        if observed.shape[1] > 1:
            raise InputError(f"there are {observed.shape[1]} observed series; give one")
        observed = observed.iloc[:, 0]
    dates = [own.index for own in (observed, simulated) if isinstance(own.index, pd.DatetimeIndex)]
    if len(dates) == 2:
        if not (dates[0].is_unique and dates[1].is_unique):
            raise InputError("a date occurs twice, so the series cannot be matched")
        simulated = simulated.reindex(observed.index)
    elif len(simulated) != len(observed):
        raise InputError(
            f"{len(simulated)} simulated values do not go with {len(observed)} observed"
        )
    members = simulated.to_frame() if isinstance(simulated, pd.Series) else simulated
    arguments = {
        "simulated": members.to_numpy(np.float64, na_value=np.nan).T,
        "observed": observed.to_numpy(np.float64, na_value=np.nan),
        "members": members.shape[1],
        "time": dates[0].tz_localize(None).to_numpy() if dates else None,
        "metrics": [metrics] if isinstance(metrics, str) else list(metrics),
        "spans": spans,
    }
    if (np.isnan(arguments["simulated"]) | np.isnan(arguments["observed"])).all():
        raise InputError("no date has both a simulated and an observed value")
    table = _engine.call("scores", arguments).set_axis(members.columns)
    return table.iloc[0].rename(None) if isinstance(simulated, pd.Series) else table


def _in_pandas(values: Any) -> Any:
    """Returns a Series, or a DataFrame with a column for each member."""
    if isinstance(values, xr.Dataset):
        raise InputError(
            f"choose one series of the Dataset: {', '.join(map(str, values.data_vars))}"
        )
    if isinstance(values, xr.DataArray) and values.ndim in (1, 2):
        return values.transpose(..., "member", missing_dims="ignore").to_pandas()
    if isinstance(values, pd.Series | pd.DataFrame):
        return values
    array = np.ma.filled(np.ma.asarray(values, dtype=np.float64), np.nan)
    if array.ndim not in (1, 2):
        raise InputError(f"an array of the shape {array.shape} is no series")
    return pd.Series(array) if array.ndim == 1 else pd.DataFrame(array.T)
