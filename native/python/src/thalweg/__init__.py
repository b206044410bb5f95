"""Thalweg's hydrological models: for notebooks and scripts, and behind the Basic Model Interface.

>>> setup = thalweg.load({"preset": "gr4j-classic"}, forcing=weather, observed="Q")
>>> setup.run({"x1": 300}).plot()
>>> fit = setup.calibrate()
"""

import importlib
from typing import TYPE_CHECKING, Any

from thalweg._library import InputError, SimulationError, ThalwegError, ThalwegWarning
from thalweg._model import FILL, Thalweg

if TYPE_CHECKING:
    from thalweg._analysis import priors, recession, run_and_score, separate
    from thalweg._compose import Element, Network, Node, Structure, Unit
    from thalweg._findings import Findings
    from thalweg._forecast import Hindcast
    from thalweg._inquiry import Gradient
    from thalweg._report import Report
    from thalweg._run import Run
    from thalweg._scores import scores
    from thalweg._search import Fit
    from thalweg._setup import Setup, load
    from thalweg._study import Study, study, ungauged

__version__ = "0.2.0"

__all__ = [
    "Element",
    "FILL",
    "Findings",
    "Fit",
    "Gradient",
    "Hindcast",
    "InputError",
    "Network",
    "Node",
    "Report",
    "Run",
    "Setup",
    "SimulationError",
    "Structure",
    "Study",
    "Thalweg",
    "ThalwegError",
    "ThalwegWarning",
    "Unit",
    "load",
    "priors",
    "recession",
    "run_and_score",
    "scores",
    "separate",
    "study",
    "ungauged",
]

# These are imported on first use, so that a coupler does not wait for pandas and xarray.
_MODULES = {
    "Hindcast": "_forecast",
    "Element": "_compose",
    "Findings": "_findings",
    "Fit": "_search",
    "Gradient": "_inquiry",
    "Network": "_compose",
    "Node": "_compose",
    "Report": "_report",
    "Run": "_run",
    "Setup": "_setup",
    "Structure": "_compose",
    "Study": "_study",
    "Unit": "_compose",
    "load": "_setup",
    "priors": "_analysis",
    "recession": "_analysis",
    "run_and_score": "_analysis",
    "scores": "_scores",
    "separate": "_analysis",
    "study": "_study",
    "ungauged": "_study",
}


def __getattr__(name: str) -> Any:
    if name == "torch":
        return importlib.import_module("thalweg.torch")
    if name not in _MODULES:
        raise AttributeError(f"module 'thalweg' has no attribute '{name}'")
    globals()[name] = getattr(importlib.import_module(f"thalweg.{_MODULES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
