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
    from thalweg._run import Run
    from thalweg._setup import Setup, load
    from thalweg._study import Study, study, ungauged

__version__ = "0.1.0"

__all__ = [
    "FILL",
    "InputError",
    "Run",
    "Setup",
    "SimulationError",
    "Study",
    "Thalweg",
    "ThalwegError",
    "ThalwegWarning",
    "load",
    "study",
    "ungauged",
]

# These are imported on first use, so that a coupler does not wait for pandas and xarray.
_MODULES = {
    "Run": "_run",
    "Setup": "_setup",
    "Study": "_study",
    "load": "_setup",
    "study": "_study",
    "ungauged": "_study",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'thalweg' has no attribute '{name}'")
    globals()[name] = getattr(importlib.import_module(f"thalweg.{_MODULES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
