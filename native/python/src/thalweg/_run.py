"""The results of a run."""

import functools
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
        tables: dict[Any, Any] = {}
        for name, seen in observed(self).items():
            if name in self and seen.reindex(time=self["time"]).notnull().any():
                spans = extras(self)["labels"].outline["observed"][name].get("spans")
                tables[name] = _scores.compare(self[name], seen, metrics, spans)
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


class Labels:
    """What the runs of one set-up share: their dates, and the observations."""

    def __init__(self, outline: Mapping[str, Any]) -> None:
        self.outline = outline
        self._last: tuple[object, Run] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Labels, (self.outline,)

    @functools.cached_property
    def time(self) -> xr.Coordinates:
        return xr.Coordinates({"time": self.outline["time"]})

    @functools.cached_property
    def observed(self) -> xr.Dataset:
        series = self.outline["observed"].items()
        parts = {name: ("time", own["values"], {"units": own["units"]}) for name, own in series}
        return xr.Dataset(parts, self.time)

    def run(self, reply: dict[str, Any], end: int | None, members: "pd.Index[Any] | None") -> Run:
        """Labels what ``org.thalweg.python.Runs`` replies, whose lines stop before ``end``."""
        parts = reply.pop("dataset")
        lines = slice(reply["first"], end)
        form = list(parts["data_vars"]), lines
        plain = members is None and not parts["coords"]
        last = self._last
        # Filling the form of the last run takes a fifth of the time that a new Dataset does.
        if plain and last is not None and last[0] == form:
            run = last[1].copy(data={name: own[1] for name, own in parts["data_vars"].items()})
        else:
            whole = lines == slice(0, None)
            time = self.time if whole else xr.Coordinates({"time": self.outline["time"][lines]})
            run = Run(_wire.labelled(parts["data_vars"]), time, parts["attrs"])
            if plain:
                self._last = form, run.copy()
        if parts["coords"]:
            run = run.assign_coords(_wire.labelled(parts["coords"]))
        if members is not None:
            run = run.assign_coords(member=members.to_flat_index().to_numpy())
            run = _mark_failures(run, reply)
        run.encoding = {"thalweg": _Extras(reply, labels=self, lines=lines)}
        return run


def observed(run: xr.Dataset) -> xr.Dataset:
    """Returns the observations that go with a run, on all dates of its set-up."""
    labels: Labels | None = extras(run).get("labels")
    return labels.observed if labels else xr.Dataset()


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
