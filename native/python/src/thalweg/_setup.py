"""A loaded model, and what can be done with it."""

import copy
import functools
import os
import time
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

from thalweg import _engine, _forecast, _inquiry, _run, _search
from thalweg._config import Config, Described, mapped
from thalweg._data import Data
from thalweg._library import InputError
from thalweg._report import Report
from thalweg._run import Run

_BRIEF_SECONDS = 0.05
_MEMBER_NAMES = ("member", "name", "id")

File: TypeAlias = str | os.PathLike[str]
Parameters: TypeAlias = (
    "Mapping[str, Any] | pd.Series[float] | pd.DataFrame | NDArray[Any] | Sequence[Any] | None"
)


def load(
    config: "File | Mapping[str, Any] | Described",
    *,
    forcing: Any = None,
    observed: Any = None,
    progress: bool | None = None,
    **keys: Any,
) -> "Setup":
    """Loads and checks a model.

    Args:
        config: Any config that the command runs, a dict with the keys of one, or a Structure, a
            Unit or a Network. A dict without ``model`` is a flex model. Data of pandas or xarray
            can stand in it for a table or a NetCDF file.
        forcing: The weather, in place of the config's files: a DataFrame with dates, a dict of
            arrays with a ``date`` or the key ``start``, or a Dataset of series or of maps.
        observed: The observed discharge: a column of the forcing, a Series, or a file.
        progress: Whether to show a bar; by default after a second, in a terminal or a notebook.
        keys: Other top-level keys, which replace the config's. Entries of ``parameters`` and
            ``calibration`` are added to the config's.

    Raises:
        InputError: With the place, the cause and the remedy of each fault.
    """
    given = {"forcing": forcing, "observed": observed}
    given = {key: value for key, value in given.items() if value is not None}
    return Setup(_Project(Config.of(config).with_keys(given | keys), progress))


class _Project:
    """What Java has loaded. It is loaded again when it is first used in another process."""

    # The end and the precision of the last single run, if that was over in a moment.
    brief: tuple[int | None, str] | None = None

    def __init__(self, config: Config, progress: bool | None, quiet: bool = False) -> None:
        self.config = config
        self._held: tuple[_engine.Engine, str] | None = None
        self.outline = self._load(progress, quiet)

    def _load(self, progress: bool | None, quiet: bool) -> dict[str, Any]:
        java = _engine.engine()
        name = str(next(java.numbers))
        weakref.finalize(self, java.unused.append, name).atexit = False
        arguments = {"setup": name, **self.config.message()}
        outline: dict[str, Any] = _engine.call("load", arguments, progress=progress, quiet=quiet)
        self._held = java, name
        return outline

    def name(self) -> str:
        while (held := self._held) is None or held[0] is not _engine.engine():
            self._load(None, quiet=True)
        return held[1]

    def release(self) -> None:
        held, self._held = self._held, None
        if held is not None and held[0] is _engine.engine():
            held[0].send({"id": -1, "release": [held[1]]})

    def __getstate__(self) -> dict[str, Any]:
        return {"config": self.config, "outline": self.outline, "_held": None}

    @functools.cached_property
    def labels(self) -> _run.Labels:
        return _run.Labels(self.outline)


class Setup:
    """A model that is loaded and checked, as :func:`load` returns it.

    It never changes, so threads can share it. It can be pickled and copied: the config and any data
    from memory go with it, and files are read again.
    """

    def __init__(self, project: _Project, start: NDArray[np.float64] | None = None) -> None:
        self._project = project
        self._start = start

    @property
    def family(self) -> str:
        """The kind of model: ``flex``, ``gridded``, ``mhm``, ``mnished`` or ``arma``."""
        return str(self._project.outline["family"])

    @property
    def time(self) -> pd.DatetimeIndex:
        """The dates of the results. Each is the start of its step; warm-up is not among them."""
        return pd.DatetimeIndex(self._project.outline["time"], name="time")

    @property
    def parameters(self) -> pd.DataFrame:
        """Each parameter's ``value``, ``units`` and ``description``.

        Calibration looks between ``lower`` and ``upper`` unless it is told otherwise, and the model
        accepts values from ``minimum`` to ``maximum``.
        """
        table: pd.DataFrame = self._call("describe", {"part": "parameters"})
        return table

    @property
    def bounds(self) -> pd.DataFrame:
        """What :meth:`calibrate` searches, with ``lower`` and ``upper``, for your own samplers.

        An array of parameters has a value for each of these rows.
        """
        return self._bounds.copy()

    @property
    def variables(self) -> pd.DataFrame:
        """The stores, fluxes and inputs that :meth:`run` can return, with their units."""
        table: pd.DataFrame = self._call("describe", {"part": "variables"})
        return table

    @property
    def observed(self) -> xr.Dataset:
        """The observations, with the names, dates and units of the results."""
        if self._project.outline["domains"] > 1:
            raise InputError("the set-up has several domains; choose one with load(..., domain=1)")
        return self._project.labels.observed.copy(deep=True)

    @property
    def config(self) -> dict[str, Any]:
        """A copy of the config as a dict."""
        entries = self._whole_config().entries()
        return dict(
            mapped(entries, lambda own: own.content.copy() if isinstance(own, Data) else own)
        )

    def check(self) -> "pd.Series[str]":
        """Reads all of the input, and returns what ``thalweg check`` says of the basin."""
        return pd.Series(self._call("describe", {"part": "facts"}), dtype=str)

    def with_parameters(self, parameters: Parameters) -> "Setup":
        """Returns this set-up with other values of its parameters. Nothing is loaded again."""
        sets = self._one_set(parameters)
        return Setup(self._project, self._call("describe", {"part": "vector", "parameters": sets}))

    def replace(self, **keys: Any) -> "Setup":
        """Loads the set-up again with other top-level keys, such as ``forcing`` or ``end``."""
        changed = Setup(_Project(self._project.config.with_keys(keys), None))
        if self._start is None:
            return changed
        ends = tuple(f".{key}" for key in keys.get("parameters", {}))
        kept = self._changes().items()
        return changed.with_parameters({n: v for n, v in kept if not f".{n}".endswith(ends)})

    def run(
        self,
        parameters: Parameters = None,
        *,
        variables: str | Iterable[str] = (),
        until: Any = None,
        from_state: "File | bytes | None" = None,
        save_state: "File | bool" = False,
        precision: Literal["double", "single"] = "double",
        threads: int | None = None,
        progress: bool | None = None,
    ) -> Run:
        """Runs the model, and writes no file. The results have the bits of the command's.

        Args:
            parameters: Values in place of the config's, by a name or the end of one: a dict or a
                Series, or an array in the order of :attr:`bounds`. A DataFrame, a dict of arrays or
                an array with rows holds many sets, and adds the dimension ``member``; members have
                only their discharge, unless ``variables`` asks for more.
            variables: More to return, from :attr:`variables`. Maps have the dimensions ``y`` and
                ``x``. Where the steps are shorter than those of the results, it is their mean.
            until: The last date to run, such as ``"2005-09-30"`` or ``"2005"``.
            from_state: A checkpoint, as a file or as ``run.state``. The run starts at its date.
            save_state: A file for the checkpoint at the end, or True to keep it as ``run.state``.
            precision: That of the steps.
            threads: The most threads to use; by default one for each core.
            progress: Whether to show a bar; by default after a second, where somebody sees it.
        """
        sets, members = self._sets(parameters)
        wanted = [variables] if isinstance(variables, str) else list(variables)
        if members is not None and save_state:
            raise InputError("a state is that of one run; give one set of parameters")
        lines = None if until is None else self._lines_until(until)
        arguments: dict[str, Any] = {
            "parameters": sets,
            "variables": wanted,
            "lines": lines,
            "precision": precision,
            "threads": threads,
        }
        if from_state is not None:
            is_bytes = isinstance(from_state, bytes)
            arguments["state" if is_bytes else "state_file"] = _file_or(from_state)
        if save_state:
            arguments["save" if save_state is True else "save_file"] = _file_or(save_state)
        usual = members is None and not (wanted or from_state or save_state)
        arguments["brief"] = usual and self._project.brief == (lines, precision)
        began = time.monotonic()
        reply = self._call("run", arguments, progress=progress)
        if usual:
            brief = time.monotonic() - began < _BRIEF_SECONDS
            self._project.brief = (lines, precision) if brief else None
        return self._project.labels.run(reply, lines, members)

    calibrate = _search.calibrate
    gradient = _inquiry.gradient
    sensitivity = _inquiry.sensitivity
    forecast = _forecast.forecast
    hindcast = _forecast.hindcast

    def report(self, parameters: Parameters = None, *, progress: bool | None = None) -> Report:
        """Runs the model, and returns the command's report, which shows itself in a notebook."""
        arguments = {"parameters": self._one_set(parameters)}
        return Report(self._call("report", arguments, progress=progress))

    def write(
        self,
        out: File,
        parameters: Parameters = None,
        *,
        threads: int | None = None,
        progress: bool | None = None,
    ) -> list[Path]:
        """Runs the model as ``thalweg run --out`` does, and returns the files that it wrote.

        Maps go to NetCDF as the run proceeds, so this suits those that memory cannot hold.
        """
        sets = self._one_set(parameters)
        arguments = {"out": Path(out).expanduser(), "parameters": sets, "threads": threads}
        return [Path(file) for file in self._call("write", arguments, progress=progress)]

    def save(self, file: File) -> None:
        """Writes the config as YAML that the command runs, and beside it any data from memory."""
        self._whole_config().save(Path(file).expanduser().absolute())

    def close(self) -> None:
        """Frees Java's memory now, rather than with the last reference. Later use loads again."""
        self._project.release()

    def __enter__(self) -> "Setup":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __deepcopy__(self, memo: object) -> "Setup":
        return copy.copy(self)

    def __repr__(self) -> str:
        dates = self.time
        span = " to ".join(dates[[0, -1]].astype(str)) if len(dates) else "no dates"
        return f"<thalweg.Setup: {self.family}, {span}, {len(self.parameters)} parameters>"

    def _repr_html_(self) -> str:
        heading = repr(self).strip("<>").removeprefix("thalweg.Setup: ")
        return f"<p><b>thalweg.Setup</b>: {heading}</p>{self.parameters.to_html(max_rows=30)}"

    def _call(
        self,
        name: str,
        arguments: Mapping[str, Any],
        *,
        progress: bool | None = None,
        ask: Callable[[Any], Mapping[str, Any]] | None = None,
    ) -> Any:
        """Makes a call whose Java side has this set-up as ``call.loaded()``."""
        whole = {"setup": self._project.name(), "start": self._start, **arguments}
        return _engine.call(name, whole, progress=progress, ask=ask)

    def _sets(self, given: Parameters) -> "tuple[dict[str, Any] | None, pd.Index[Any] | None]":
        """Returns parameters as ``Loaded.vectors`` reads them, and the members if there are any."""
        if given is None:
            return None, None
        try:
            if isinstance(given, pd.DataFrame):
                # As in the command's tables of members, a column may name them.
                named = [own for own in given.columns if str(own).lower() in _MEMBER_NAMES]
                given = given.set_index(named[0]) if named else given
                keys, values = list(given.columns), given.to_numpy(np.float64)
            elif isinstance(given, Mapping | pd.Series):
                keys = list(given.keys())
                columns = [np.asarray(given[key], np.float64) for key in keys]
                many = any(column.ndim for column in columns)
                values = np.stack(np.broadcast_arrays(*columns), -1) if many else np.array(columns)
            else:
                values, keys = np.asarray(given, np.float64), self._searched
        except (TypeError, ValueError) as fault:
            raise InputError(f"parameters are numbers, or arrays of one length: {fault}") from None
        if values.ndim not in (1, 2) or values.shape[-1] != len(keys):
            raise InputError(
                f"a set of parameters has a value for each of {', '.join(map(str, keys))}, "
                f"but the array has the shape {values.shape}"
            )
        if len(set(keys)) < len(keys):
            raise InputError("a parameter is named twice")
        members: pd.Index[Any] | None = None
        if values.ndim == 2:
            members = given.index if isinstance(given, pd.DataFrame) else pd.RangeIndex(len(values))
            if members.empty:
                raise InputError("there is no set of parameters: the table has no rows")
        count = 1 if members is None else len(members)
        names = [str(key) for key in keys]
        sets = {"keys": names, "values": values, "members": count, "ensemble": values.ndim == 2}
        return sets, members

    def _one_set(self, given: Parameters) -> dict[str, Any] | None:
        sets, members = self._sets(given)
        if members is not None:
            raise InputError("this takes one set of parameters, as a dict or a Series")
        return sets

    @functools.cached_property
    def _bounds(self) -> pd.DataFrame:
        table: pd.DataFrame = self._call("describe", {"part": "bounds"})
        return table

    @functools.cached_property
    def _searched(self) -> list[str]:
        return list(self._bounds.index)

    def _lines_until(self, date: Any) -> int:
        dates = self.time
        try:
            lines = len(dates[dates.slice_indexer(None, date)])
        except (TypeError, ValueError, KeyError):
            raise InputError(f"until={date!r} is no date; write it like '2005-09-30'") from None
        if lines == 0:
            raise InputError(f"until={date!r} lies before the first result, of {dates[0]}")
        return lines

    def _changes(self) -> dict[str, float]:
        """Returns the parameters that differ from the config's."""
        values = self.parameters["value"]
        changed = values[values != Setup(self._project).parameters["value"]]
        return {str(name): value for name, value in changed.items()}

    def _as_configured(self) -> "Setup":
        """Returns a set-up whose config has these parameters, for calls that read them there."""
        return self if self._start is None else Setup(_Project(self._whole_config(), None, True))

    def _whole_config(self) -> Config:
        changes = {} if self._start is None else self._changes()
        if changes and self.family == "mhm":
            raise InputError(
                "mHM's parameters stand in a namelist, which a YAML config cannot change\n"
                "  Remedy: use parameter_file=, with the FinalParam.nml of fit.save(folder)"
            )
        if any("#" in name for name in changes):
            raise InputError(
                "values for each cell and the weights of networks need files of their own\n"
                "  Remedy: write them with fit.save(folder), and load its calibrated.yml"
            )
        return self._project.config.with_keys({"parameters": changes} if changes else {})


def _file_or(value: "File | bytes | bool") -> Path | bytes | bool:
    return value if isinstance(value, bytes | bool) else Path(value).expanduser()
