"""What the parameters do to a number: its gradient, and its sensitivity over their whole ranges."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

import pandas as pd
import xarray as xr

from thalweg import _data
from thalweg._findings import Findings
from thalweg._library import InputError
from thalweg._search import search_config

if TYPE_CHECKING:
    from thalweg._setup import Parameters, Setup


@dataclasses.dataclass(frozen=True, eq=False)
class Gradient:
    """An objective, which is minimised, with its derivatives.

    Attributes:
        objective: Its value.
        parameters: The derivative by each row of :attr:`Setup.bounds`, as an optimiser needs it.
        table: ``gradient.csv``, in which parameters that are searched as one have a row each.
        stores: The derivatives by the initial stores; on a grid, as maps.
        cells: On a grid, maps of the derivatives by each cell's parameters.
    """

    objective: float
    parameters: "pd.Series[float]"
    table: pd.DataFrame
    stores: xr.Dataset
    cells: xr.Dataset

    def __repr__(self) -> str:
        slopes = self.parameters.rename_axis(None).to_string(max_rows=30)
        return f"<thalweg.Gradient of an objective of {self.objective:.6g}>\n{slopes}"


def gradient(
    self: "Setup",
    parameters: "Parameters" = None,
    objective: str | None = None,
    *,
    period: tuple[Any, Any] | None = None,
    mean: str | None = None,
    cotangent: Any = None,
    threads: int | None = None,
) -> Gradient:
    """Differentiates an objective by the adjoint, as ``thalweg gradient`` does.

    Args:
        parameters: Where to do so, as one set for :meth:`run`.
        objective: One of :meth:`calibrate`'s; by default the config's, or 1 less the KGE.
        period: The first and the last day that count.
        mean: A result whose mean is differentiated instead. It needs no observations.
        cotangent: Instead, weights for a sum of results: a table with their names and dates, such
            as the derivatives of your own loss by them.
    """
    if cotangent is not None and (objective or mean or period):
        raise InputError("a cotangent goes with none of objective, mean and period")
    arguments = {
        **_subject(self, objective, mean, period=period),
        "parameters": self._one_set(parameters),
        "cotangent": None if cotangent is None else _weights(cotangent),
        "threads": threads,
    }
    reply = self._call("gradient", arguments)
    return Gradient(parameters=reply.pop("searched")["gradient"], **reply)


def _weights(cotangent: Any) -> _data.Data:
    is_xarray = isinstance(cotangent, xr.Dataset | xr.DataArray)
    return _data.copy_of(cotangent.to_dataframe() if is_xarray else cotangent, "cotangent")


def sensitivity(
    self: "Setup",
    objective: str | Sequence[str] | None = None,
    *,
    method: Literal["morris", "sobol"] = "morris",
    budget: int | None = None,
    seed: int = 1,
    parameters: "Mapping[str, Any] | Sequence[str] | pd.DataFrame | None" = None,
    period: tuple[Any, Any] | None = None,
    mean: str | None = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> Findings:
    """Ranks the parameters by what they do over their ranges, as ``thalweg sensitivity`` does.

    The arguments are those of :meth:`calibrate`, and ``mean`` is that of :meth:`gradient`.

    Returns:
        ``table``, with the indices and their intervals by parameter; and by objective first, if
        there are several. It shows its chart in a notebook.
    """
    setup = self._as_configured()
    arguments = _subject(setup, objective, mean, period=period, parameters=parameters)
    arguments |= {"method": method, "budget": budget, "seed": seed, "threads": threads}
    reply = setup._call("sensitivity", arguments, progress=progress)
    table = reply["table"].set_index(["objective", "parameter"])
    reply["table"] = table if reply["table"]["objective"].nunique() > 1 else table.droplevel(0)
    chart = reply.pop("chart")
    return Findings(reply, reply["table"].to_string(), chart)


def _subject(setup: "Setup", objective: Any, mean: str | None, **options: Any) -> dict[str, Any]:
    if objective and mean:
        raise InputError("give either an objective or a result's mean")
    if callable(objective):
        raise InputError("this takes an objective's name; thalweg.torch differentiates your own")
    return {**search_config(setup, objective=objective, **options), "mean": mean}
