"""What a gauge's record tells of its basin, and MNiShed's scored runs."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from thalweg import _data, _engine
from thalweg._config import Config, plain
from thalweg._findings import Findings
from thalweg._setup import File, Setup, load


def recession(record: Any, *, min_length: int = 3, quantile: float = 0.05, **read: Any) -> Findings:
    """Fits -dQ/dt = a Q^n to a record's recessions, and to their lower envelope.

    Args:
        record: Discharge with dates: a Series, a DataFrame, xarray data or a file.
        min_length: The fewest falling values that make a recession.
        quantile: The share of the points below the lower envelope.
        read: The ``column``, its ``units``, the basin's ``area`` in km2, the ``start`` and ``end``
            of the days to use, and a folder ``out`` for the command's files.

    Returns:
        ``n``, ``a`` and the reservoir's exponent ``b``, the same under ``lower_envelope``, ...
    """
    return _analyse("recession", record, {"min_length": min_length, "quantile": quantile}, **read)


def separate(
    record: Any,
    *,
    precipitation: str | bool = True,
    reservoirs: int | None = None,
    max_reservoirs: int | None = None,
    fast: Sequence[float] | None = None,
    deep: float | None = None,
    min_length: int | None = None,
    dry_below: float | None = None,
    antecedent: int | None = None,
    **read: Any,
) -> Findings:
    """Splits a record among reservoirs. ``record`` and ``read`` are those of :func:`recession`.

    Args:
        precipitation: Its column, True to look for one, or False to do without.
        reservoirs: Their number; by default as many as the record shows, up to ``max_reservoirs``.
        fast: Known timescales of all reservoirs but the deepest, in days.
        deep: A known timescale of the deepest.
        min_length: The shortest dry spell that counts for the deep timescale.
        dry_below: The precipitation below which a step is dry, in mm/d.
        antecedent: A, where the A (A + 1) / 2 steps before a dry one must be dry too.

    Returns:
        ``timescales`` and ``initial_storages``, and in ``series`` the discharge and its slow flow.
    """
    options = {
        "reservoirs": reservoirs,
        "max_reservoirs": max_reservoirs,
        "fast": None if fast is None else np.atleast_1d(fast),
        "deep": deep,
        "min_length": min_length,
        "dry_below": dry_below,
        "antecedent": antecedent,
    }
    return _analyse("separate", record, options | _rain(precipitation), **read)


def priors(
    record: Any,
    *,
    precipitation: str | bool = True,
    reservoirs: int = 3,
    min_length: int = 3,
    **read: Any,
) -> Findings:
    """Estimates a cascade of reservoirs. The arguments are those of :func:`separate`.

    Returns:
        ``timescales``, ``exponents``, ``initial_depths`` and the bounds to search. With ``out``,
        ``load(f"{out}/params.yml").calibrate()`` goes on from them.
    """
    options = {"reservoirs": reservoirs, "min_length": min_length}
    return _analyse("priors", record, options | _rain(precipitation), **read)


def _rain(choice: str | bool) -> dict[str, Any]:
    return (
        {"precipitation": choice} if isinstance(choice, str) else {"no_precipitation": not choice}
    )


def _analyse(
    analysis: str,
    record: Any,
    options: Mapping[str, Any],
    *,
    column: str | None = None,
    units: str | None = None,
    area: float | None = None,
    start: Any = None,
    end: Any = None,
    out: File | None = None,
) -> Findings:
    is_file = isinstance(record, str | os.PathLike)
    arguments = {
        "analysis": analysis,
        "file": Path(record).expanduser() if is_file else None,
        "data": None if is_file else _data.copy_of(record, "record"),
        "column": column,
        "units": units,
        "area": area,
        "start": plain(start, "start"),
        "end": plain(end, "end"),
        "out": out and Path(out).expanduser(),
    }
    reply = _engine.call("analyse", {**arguments, **options})
    chart = next(text for name, text in reply["files"].items() if name.endswith(".svg"))
    entries = {key: own for key, own in reply["entries"].items() if key not in ("format", "file")}
    return Findings(entries | {"series": reply["series"]}, reply["text"].rstrip(), chart)


def run_and_score(
    config: "Setup | File | Mapping[str, Any]", *, seasonal: bool = False, **arguments: Any
) -> Findings:
    """Runs and scores an MNiShed set-up as MNiShed's function of this name does.

    Args:
        config: An MNiShed config or parameter file. In a loop, pass what :func:`load` gave.
        seasonal: Whether to add the water balance by season and month.
        arguments: MNiShed's, such as ``recession_coeff``, ``metric``, ``start``, ``routing_K`` and
            ``initial_states``.

    Returns:
        ``score``, ``aic``, ``bfi_obs``, ``bfi_mod``, ``kge_logfdc``, ``fdc_obs``, ``fdc_mod``,
        ``final_states``, and the discharge as ``series``. A parameter file may have several
        ``windows``: ``score`` is then their mean, and the other entries are the last one's.
    """
    setup = config._as_configured() if isinstance(config, Setup) else load(config)
    given = {key: plain(value, key) for key, value in arguments.items()}
    message = Config(Path.cwd(), "arguments", given).message()
    reply = setup._call("run_and_score", {**message, "seasonal": seasonal})
    for window in reply["windows"]:
        window.update({name: np.array(window[name]) for name in ("fdc_obs", "fdc_mod")})
    entries = reply["windows"][-1] | reply
    return Findings(entries, "{metric} {score:.4f}, AIC {aic:.1f}".format_map(entries))
