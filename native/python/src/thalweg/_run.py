"""The results of a run."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import xarray as xr

from thalweg import _engine, _scores, _wire
from thalweg._library import InputError, SimulationError, ThalwegError

if TYPE_CHECKING:
    from thalweg._plot import Hydrograph


class Run(xr.Dataset):  # type: ignore[no-untyped-call]
    """An xarray Dataset with the series of ``results.csv`` along ``time``, and their units.

    Many parameter sets add the dimension ``member``. A member that could not be run is NaN, and
    the coordinate ``failure`` says why.
    """

    __slots__ = ()

    @property
    def plot(self) -> "Hydrograph":  # type: ignore[override]
        """``run.plot()`` draws the hydrograph. xarray's ``run.plot.scatter`` is there as ever."""
        from thalweg._plot import Hydrograph

        return Hydrograph(self, super().plot)

    @property
    def balance(self) -> "pd.Series[float]":
        """The water balance since the first step, by term. Its units are the Series' name."""
        entries = self._kept("balance", "only a single run has a water balance")
        terms = {**entries["inflows"], **entries["outflows"], **entries["gains"]}
        stores = {key: entries[key] for key in ("initial_storage", "final_storage", "residual")}
        return pd.Series(terms | stores, name=entries["units"], dtype=float)

    @property
    def state(self) -> bytes:
        """The checkpoint at the end of a run that had ``save_state=True``."""
        return bytes(self._kept("state", "there is no state; run with save_state=True"))

    def scores(self, metrics: str | Iterable[str] = ()) -> pd.DataFrame:
        """Scores each observed series on the dates of this run, or of a selection from it.

        There is a row for each series, and for each member. ``metrics`` are those of
        :func:`thalweg.scores`.
        """
        kept = extras(self)
        tables: dict[str, Any] = {}
        for name, observed in kept.get("observed", {}).items():
            if name in self and observed.reindex(time=self["time"]).notnull().any():
                found = _scores.compare(self[name], observed, metrics, kept["spans"].get(name))
                tables[name] = found
        if not tables:
            raise InputError("nothing was observed on these dates; load the set-up with observed=")
        if "member" in self.dims:
            return pd.DataFrame(pd.concat(tables, names=["series", "member"]))
        return pd.DataFrame(tables).T.rename_axis("series")

    def _kept(self, key: str, otherwise: str) -> Any:
        if key not in extras(self):
            raise ThalwegError(otherwise)
        return extras(self)[key]


class _Extras(dict[str, Any]):
    """What goes with a run and its selections, but is no part of its table. It is never changed."""

    def __deepcopy__(self, memo: object) -> "_Extras":
        return self


def extras(run: xr.Dataset) -> Mapping[str, Any]:
    found: Mapping[str, Any] = run.encoding.get("thalweg", {})
    return found


def from_reply(reply: dict[str, Any], time: xr.Coordinates, members: "pd.Index[Any] | None") -> Run:
    """Labels what ``org.thalweg.python.Runs`` replies."""
    parts = reply.pop("dataset")
    run = Run(_wire.labelled(parts["data_vars"]), time, parts["attrs"])
    if parts["coords"]:
        run = run.assign_coords(_wire.labelled(parts["coords"]))
    if members is not None:
        run = _mark_failures(run.assign_coords(member=members.to_flat_index().to_numpy()), reply)
    run.encoding = {"thalweg": _Extras(reply, time=time)}
    return run


def _mark_failures(run: Run, reply: dict[str, Any]) -> Run:
    reasons = np.array([reason or "" for reason in reply.pop("failures")], dtype=object)
    failed = np.flatnonzero(reasons != "")
    if failed.size == 0:
        return run
    first = f"member {run['member'].values[failed[0]]}: {reasons[failed[0]]}"
    if failed.size == reasons.size:
        raise SimulationError(f"no member could be run; {first}")
    _engine.warn(f"{failed.size} of {reasons.size} members failed, and are NaN; {first}")
    for variable in run.data_vars.values():
        variable.values[failed] = np.nan
    return run.assign_coords(failure=("member", reasons))
