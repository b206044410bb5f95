"""Any Thalweg model as a differentiable function of PyTorch: ``pip install "thalweg[torch]"``.

>>> flow = thalweg.torch.run(setup, {"x1": network(attributes)})
>>> loss(flow, observed).backward()
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from thalweg._library import InputError, SimulationError
from thalweg._setup import Setup

try:
    import torch
except ImportError as missing:
    raise ImportError('thalweg.torch needs PyTorch: pip install "thalweg[torch]"') from missing

__all__ = ["run", "within_bounds"]


def run(
    setup: Setup,
    parameters: "torch.Tensor | Mapping[str, torch.Tensor | float]",
    series: str | Sequence[str] | None = None,
    *,
    until: Any = None,
) -> "torch.Tensor":
    """Runs the model. The backward pass is Thalweg's adjoint, and gives first derivatives.

    The model computes in double precision on the CPU. The result has the parameters' type and
    device.

    Args:
        parameters: Tensors by the names of :meth:`Setup.run`, or one whose last dimension follows
            ``setup.bounds``. Any other dimensions hold members, and are broadcast.
        series: The name of a discharge, or a list of them. A model with only one needs none.
        until: The last date to run.

    Returns:
        The discharge along ``setup.time``, after the members' dimensions and, for a list of series,
        one for those.
    """
    if isinstance(parameters, Mapping):
        if not parameters:
            raise InputError("there are no parameters; give a tensor for at least one")
        keys = list(parameters)
        given = [own for own in parameters.values() if isinstance(own, torch.Tensor)]
        device = given[0].device if given else None
        exact = [
            torch.as_tensor(own, dtype=torch.float64, device=device) for own in parameters.values()
        ]
        values = torch.stack(torch.broadcast_tensors(*exact), -1)
    else:
        keys, values, given = setup._searched, parameters, [parameters]
        _check_width(setup, values)
    kind = next((own.dtype for own in given if own.is_floating_point()), torch.float64)
    names = _discharges(setup, series)
    flows = _Run.apply(values.reshape(-1, len(keys)), setup, keys, names, until)
    flows = flows.reshape(*values.shape[:-1], *flows.shape[1:]).to(kind)
    return (
        flows if isinstance(series, Sequence) and not isinstance(series, str) else flows[..., 0, :]
    )


def within_bounds(setup: Setup, raw: "torch.Tensor") -> "torch.Tensor":
    """Maps a network's unbounded outputs into ``setup.bounds``, each on the scale given there."""
    _check_width(setup, raw)
    bounds = setup._bounds
    lower, upper = (
        raw.new_tensor(list(bounds[end]), dtype=torch.float64) for end in ("lower", "upper")
    )
    logarithmic = torch.tensor(list(bounds["logarithmic"]), device=raw.device)
    share = torch.sigmoid(raw.double())
    ratio = torch.where(logarithmic, upper / lower, 1.0)
    values = torch.where(logarithmic, lower * ratio**share, lower + (upper - lower) * share)
    return values.clamp(lower, upper)


def _check_width(setup: Setup, values: "torch.Tensor") -> None:
    if values.shape[-1:] != (len(setup._searched),):
        raise InputError(
            f"a set of parameters has a value for each of the {len(setup._searched)} rows of "
            f"setup.bounds, but the tensor has the shape {tuple(values.shape)}"
        )


def _discharges(setup: Setup, series: str | Sequence[str] | None) -> list[str]:
    known: list[str] = setup._project.outline["discharge"]
    names = known if series is None else [series] if isinstance(series, str) else list(series)
    repeated = len(set(names)) < len(names)
    if not names or repeated or not set(names) <= set(known) or (series is None and known[1:]):
        raise InputError(f"choose the series among {', '.join(known)}")
    return names


class _Run(torch.autograd.Function):  # type: ignore[misc]
    """From [member, key] to [member, series, time]."""

    @staticmethod
    def forward(ctx: Any, values: Any, setup: Setup, keys: Any, names: Any, until: Any) -> Any:
        table = values.detach().cpu().double().numpy().copy()
        sets = {"keys": keys, "values": table, "members": len(table), "ensemble": True}
        lines = None if until is None else setup._lines_until(until)
        reply = setup._call("run", {"parameters": sets, "lines": lines}, progress=False)
        for member, reason in enumerate(reply["failures"]):
            if reason:
                raise SimulationError(f"member {member} could not be run: {reason}")
        ctx.call = setup, {"parameters": sets, "series": names}, values.dtype
        flows = [reply["dataset"]["data_vars"][name][1] for name in names]
        return torch.from_numpy(np.stack(flows, 1)).to(values.device)

    @staticmethod
    @torch.autograd.function.once_differentiable  # type: ignore[untyped-decorator]
    def backward(ctx: Any, cotangent: Any) -> Any:
        setup, arguments, kind = ctx.call
        if not cotangent.isfinite().all():
            raise InputError(
                "the loss has no finite derivative by some flows; select the observed dates before "
                "subtracting, as in (flow[seen] - observed[seen])"
            )
        whole = {**arguments, "cotangent": cotangent.cpu().numpy()}
        slopes = torch.from_numpy(setup._call("backward", whole, progress=False))
        return slopes.to(cotangent.device, kind), None, None, None, None
