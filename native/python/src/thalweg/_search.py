"""Calibration."""

import dataclasses
import functools
import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from thalweg._config import replace
from thalweg._library import InputError
from thalweg._report import Report

if TYPE_CHECKING:
    from thalweg._setup import File, Setup

_STEM = "calibrated"

Loss: TypeAlias = "Callable[[pd.Series[float], pd.Series[float]], float]"


@dataclasses.dataclass(frozen=True, eq=False)
class Fit:
    """What a calibration found. In a notebook, ``fit.report`` shows the search and the best run.

    Attributes:
        setup: The set-up with the best parameters.
        parameters: The best values of what was searched.
        score: The figure for which higher is better: the KGE itself, or a function's negative.
        validation_score: The same in the period of validation; NaN if there is none.
        objective: The number that was minimised.
        tables: The command's CSV files by their stems: ``history`` with every evaluation, and where
            they apply ``profiles``, ``spectrum``, ``posterior`` and ``bands``.
        summary: What a calibration adds to ``summary.json``.
    """

    setup: "Setup"
    parameters: "pd.Series[float]"
    score: float
    validation_score: float
    objective: float
    tables: Mapping[str, pd.DataFrame]
    summary: Mapping[str, Any]
    report: Report
    _files: Mapping[str, str]

    @property
    def history(self) -> pd.DataFrame:
        """Every evaluation, with its objective and its parameters."""
        return self.tables["history"]

    @property
    def front(self) -> pd.DataFrame:
        """The sets that no other beats in all objectives, if there were several."""
        if "front" not in self.tables:
            raise InputError("there was one objective; give several, as in ['KGE', 'logKGE']")
        return self.tables["front"]

    def save(self, folder: "File") -> None:
        """Writes the best parameters as the command does, with any data from memory and the report.

        They go to ``calibrated.yml``, or to the files of mHM or MNiShed.
        """
        folder = Path(folder).expanduser()
        _save_data(self.setup, folder)
        for name, text in self._files.items():
            replace(folder / name, functools.partial(Path.write_text, data=text, encoding="utf-8"))
        self.report.save(folder / "report.html")

    def __repr__(self) -> str:
        how = self.summary["calibration"]
        checked = f" ({self.validation_score:.4f} in validation)"
        return (
            f"<thalweg.Fit: {how['objective']} scores {self.score:.4f}"
            f"{'' if np.isnan(self.validation_score) else checked}, "
            f"after {self.summary['evaluations']} runs of {how['method']}>\n"
            f"{self.parameters.to_string(max_rows=30)}"
        )


def calibrate(
    self: "Setup",
    objective: "str | Sequence[str] | Loss | None" = None,
    *,
    method: str | None = None,
    budget: int | None = None,
    seed: int | None = None,
    parameters: "Mapping[str, Any] | Sequence[str] | pd.DataFrame | None" = None,
    period: tuple[Any, Any] | None = None,
    validation: tuple[Any, Any] | None = None,
    out: "File | None" = None,
    resume: bool = False,
    precision: Literal["double", "single"] | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Fit:
    """Searches for the best parameters, as ``thalweg calibrate`` does. The set-up stays as it is.

    What is not given is taken from the config's ``calibration`` block, or else is DDS on the KGE
    with 5000 runs, over the model's own ranges.

    Args:
        objective: A name such as ``"NSE"``, or a function ``f(simulated, observed)`` to minimise.
            That gets two Series with dates and without gaps, is averaged over the gauges, and is
            called on this thread. A list of names makes a search for their Pareto front.
        method: Such as ``"dds"``, ``"cmaes"``, ``"sce"``, ``"lbfgs"`` or ``"mcmc"``.
        budget: The most runs.
        seed: That of the random numbers. The result does not depend on the threads.
        parameters: What to search, as ``{"x1": (100, 900), "x2": 0}`` for a range and a fixed
            value; or as a table like :attr:`Setup.bounds`, or some of its names.
        period: The first and the last day, month or year to fit. Earlier days serve as warm-up.
        validation: The first and the last day to score without fitting.
        out: A folder for all of the command's files, in which the search is saved as it goes.
        resume: Whether to go on with the search that is saved there.
        options: Other keys of the ``calibration`` block, such as ``gauges`` and ``order``.
    """
    function = objective if callable(objective) else None
    if function and out:
        raise InputError("a search with a Python function is not saved; use fit.save(folder)")
    if resume and not out:
        raise InputError("there is no search to resume without its folder; give out=FOLDER")
    setup = self._as_configured()
    chosen: dict[str, Any] = {
        "method": method,
        "budget": budget,
        "seed": seed,
        "parameters": parameters,
    }
    chosen |= {"period": period, "validation": validation, **options}
    arguments = {
        **search_config(setup, objective="KGE" if function else objective, **chosen),
        "function": getattr(function, "__name__", "function") if function else None,
        "out": out and Path(out).expanduser(),
        "resume": resume,
        "precision": precision,
        "threads": threads,
    }
    reply = setup._call(
        "calibrate", arguments, progress=progress, ask=function and _Judge(function)
    )
    summary = reply["summary"]
    fit = Fit(
        setup=type(setup)(setup._project, reply["vector"]),
        parameters=pd.Series(summary["calibration"]["parameters"], dtype=float),
        score=summary["score"],
        validation_score=summary.get("validation_score", np.nan),
        objective=summary["objective"],
        tables=reply["tables"],
        summary=summary,
        report=Report(reply["report"]),
        _files=reply["files"],
    )
    if out:
        _save_data(setup, Path(out).expanduser())
    return fit


def _save_data(setup: "Setup", folder: Path) -> None:
    for name, data in setup._project.config.apart(_STEM)[1].items():
        replace(folder / name, data.write)


def search_config(setup: "Setup", **options: Any) -> dict[str, Any]:
    """Returns the arguments from which ``Searches.project`` takes a changed calibration block."""
    block = {key: value for key, value in options.items() if value is not None}
    block |= {key: _days(block[key]) for key in ("period", "validation") if key in block}
    if isinstance(names := block.get("parameters"), list | tuple):
        if not set(names) <= set(setup._searched):
            known = ", ".join(setup._searched)
            raise InputError(f"choose parameters among {known}, or give a dict with their ranges")
        block["parameters"] = setup._bounds.loc[list(names)]
    if isinstance(table := block.get("parameters"), pd.DataFrame):
        if not {"lower", "upper"} <= set(table.columns):
            raise InputError("a table of parameters needs the columns 'lower' and 'upper'")
        ranges = table.rename(columns={"logarithmic": "log"}).dropna(subset=["lower", "upper"])
        block["parameters"] = ranges.filter(["lower", "upper", "log"]).to_dict("index")
    # The data are loaded, so the config needs only the names under which a fit would save them.
    config, data = setup._project.config.apart(_STEM)
    changes = {"calibration": block} if block else {}
    return config.with_keys(changes).message() if block or data else {}


def _days(period: Any) -> Any:
    """Lets a period start and end with a year or a month, as a selection in pandas can."""
    if not isinstance(period, list | tuple) or len(period) != 2:
        return period
    first, last = (
        pd.Period(end) if re.fullmatch(r"[1-9]\d{3}(-(0[1-9]|1[012]))?", str(end)) else None
        for end in map(str, period)
    )
    return [
        first.start_time.date() if first else period[0],
        last.end_time.date() if last else period[1],
    ]


class _Judge:
    """Answers the questions of ``Searches.inPython``."""

    def __init__(self, function: Loss) -> None:
        self._function = function
        self._periods: list[list[tuple[Any, pd.Series[float]]]] = []

    def __call__(self, question: dict[str, Any]) -> dict[str, float]:
        if "gauges" in question:
            self._periods.append([_without_gaps(*gauge) for gauge in question["gauges"]])
            return {}
        gauges = zip(question["flows"], self._periods[question["period"]], strict=True)
        values = [self._value(flow[kept], observed) for flow, (kept, observed) in gauges]
        return {"value": sum(values) / len(values)}

    def _value(self, flow: Any, observed: "pd.Series[float]") -> float:
        simulated = pd.Series(flow, observed.index, name=observed.name, copy=False)
        value = self._function(simulated, observed.copy())
        try:
            return float(value)
        except (TypeError, ValueError):
            kind = type(value).__name__
            raise InputError(f"the objective must return one number, not a {kind}") from None


def _without_gaps(name: str, dates: Any, values: Any) -> "tuple[Any, pd.Series[float]]":
    kept = ~np.isnan(values)
    return kept, pd.Series(values[kept], pd.DatetimeIndex(dates[kept], name="time"), name=name)
