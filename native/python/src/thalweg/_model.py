"""The class that couplers use."""

import logging
import math
import os
from datetime import datetime
from typing import Any

import numpy as np
from bmipy import Bmi
from numpy.typing import ArrayLike, NDArray

from thalweg import _arrays
from thalweg._grids import Grids
from thalweg._library import PACKAGE, Component, ThalwegError, UnsupportedError

FILL = -9999.0
"""The usual value of the cells outside the basin. Whatever is set there is ignored."""

_LOG = logging.getLogger("thalweg")


class Thalweg(Grids, Bmi):
    """Any Thalweg model behind BMI 2.0.

    An instance is used by one thread at a time; instances share nothing. A call that fails raises
    ThalwegError. Outside initialize and finalize the lists of names are empty.

    ``with`` finalizes it. A copy or a pickle loads the config again, and goes on by itself from the
    same state, with the inputs that were set.
    """

    METADATA = str(PACKAGE / "metadata")

    def __init__(self) -> None:
        self._component = Component()
        self._config: str | None = None
        self._touched: set[str] = set()

    def __enter__(self) -> "Thalweg":
        return self

    def __exit__(self, *exception: object) -> None:
        self.finalize()

    def __getstate__(self) -> dict[str, Any]:
        entries = {name: own for name, own in vars(self).items() if name != "_component"}
        if self._config is None:
            return entries
        names = [name for name in self.get_input_var_names() if name in self._touched]
        inputs = {name: self.get_value(name) for name in names}
        return {**entries, "_saved": (self.save_state(), inputs)}

    def __setstate__(self, entries: dict[str, Any]) -> None:
        vars(self).update(entries, _component=Component(), _touched=set())
        if "_saved" in entries:
            checkpoint, inputs = vars(self).pop("_saved")
            self._component.call("initialize", self._config)
            self.restore_state(checkpoint)
            for name, values in inputs.items():
                if not np.isnan(values).any():
                    self.set_value(name, values)

    def initialize(self, config_file: str | os.PathLike[str] | None = None) -> None:
        """Loads any config, and hands its warnings and notes to the logger ``thalweg``.

        Without a name it loads ``thalweg.yml`` from the working directory or, if there is none,
        a small example with synthetic weather.
        """
        name = os.fspath(config_file or "")
        if not name and not os.path.exists("thalweg.yml"):
            name = str(PACKAGE / "default.yml")
        self._component.call("initialize", name)
        self._config = os.path.abspath(name or "thalweg.yml")
        for notice in self.get_notices():
            kind, _, text = notice.partition(": ")
            _LOG.log(logging.WARNING if kind == "warning" else logging.INFO, "%s", text)

    def update(self) -> None:
        self._component.call("update")

    def update_until(self, time: float) -> None:
        """Steps until that time. One inside a step raises NotImplementedError."""
        try:
            self._component.call("update_until", float(time))
        except ThalwegError as error:
            ahead = self.get_current_time() < time < self.get_end_time()
            steps = (time - self.get_start_time()) / self.get_time_step()
            if ahead and not math.isclose(math.remainder(steps, 1), 0, abs_tol=1e-6):
                raise UnsupportedError(str(error)) from None
            raise

    def finalize(self) -> None:
        """Releases the model. Arrays from get_value_ptr stay valid, with their last values."""
        self._component = Component()
        self._config = None
        self._touched = set()

    def get_component_name(self) -> str:
        return self._component.text("get_component_name")

    def get_input_item_count(self) -> int:
        return self._component.integer("get_input_item_count")

    def get_output_item_count(self) -> int:
        return self._component.integer("get_output_item_count")

    def get_input_var_names(self) -> tuple[str, ...]:  # type: ignore[override]
        return self._component.names("get_input_var_names", self.get_input_item_count())

    def get_output_var_names(self) -> tuple[str, ...]:  # type: ignore[override]
        return self._component.names("get_output_var_names", self.get_output_item_count())

    def get_var_grid(self, name: str) -> int:
        return self._component.integer("get_var_grid", name)

    def get_var_itemsize(self, name: str) -> int:
        return self._component.integer("get_var_itemsize", name)

    def get_var_nbytes(self, name: str) -> int:
        return self._component.integer("get_var_nbytes", name)

    def get_var_type(self, name: str) -> str:
        return np.dtype(self._component.text("get_var_type", name)).name

    def get_var_units(self, name: str) -> str:
        return self._component.text("get_var_units", name)

    def get_var_location(self, name: str) -> str:
        """Returns "node", or "none" for a single row of values, such as those of several gauges.

        pymt builds faces for the grid of every variable that has a location, and fails on a row.
        A config that names its host has points instead of rows.
        """
        location = self._component.text("get_var_location", name)
        return "none" if self._is_row(self.get_var_grid(name)) else location

    def get_current_time(self) -> float:
        return self._component.number("get_current_time")

    def get_start_time(self) -> float:
        return self._component.number("get_start_time")

    def get_end_time(self) -> float:
        return self._component.number("get_end_time")

    def get_time_step(self) -> float:
        return self._component.number("get_time_step")

    def get_time_units(self) -> str:
        return self._component.text("get_time_units")

    def get_value(self, name: str, dest: NDArray[Any] | None = None) -> NDArray[Any]:
        """Copies a variable's values to an array, or else returns them in a new one."""
        values = np.empty(self._count(name))
        self._component.call("get_value", name, values.ctypes.data)
        return values if dest is None else _arrays.fill(dest, values)

    def get_value_ptr(self, name: str) -> NDArray[np.float64]:
        """Returns an array that stays current as the model runs.

        Values of an input, store or parameter that are changed in it are set before the next step
        or checkpoint.
        """
        values = self._component.values(name, self._count(name))
        self._touched.add(name)
        return np.frombuffer(memoryview(values))

    def get_value_at_indices(self, name: str, dest: NDArray[Any], inds: ArrayLike) -> NDArray[Any]:
        at = _arrays.indices(name, inds, self._count(name))
        values = np.empty(at.size)
        self._component.call(
            "get_value_at_indices", name, values.ctypes.data, at.ctypes.data, at.size
        )
        return _arrays.fill(dest, values)

    def set_value(self, name: str, src: ArrayLike) -> None:
        values = _arrays.doubles(name, src, self._count(name))
        self._component.call("set_value", name, values.ctypes.data)
        self._touched.add(name)

    def set_value_at_indices(self, name: str, inds: ArrayLike, src: ArrayLike) -> None:
        at = _arrays.indices(name, inds, self._count(name))
        values = _arrays.doubles(name, src, at.size)
        self._component.call(
            "set_value_at_indices", name, at.ctypes.data, at.size, values.ctypes.data
        )
        self._touched.add(name)

    def get_parameter_names(self) -> tuple[str, ...]:
        """Returns the parameters, which are read and set as variables but are in neither list."""
        return self._component.lines("thalweg_parameter_names")

    def get_balance_names(self) -> tuple[str, ...]:
        """Returns the totals of the water balance, which are variables in neither list."""
        return self._component.lines("thalweg_balance_names")

    def get_site_names(self, name: str) -> tuple[str, ...]:
        """Returns the gauge or node of each of a variable's values, or nothing if it has none."""
        return self._component.lines("thalweg_site_names", name)

    def get_start_date(self) -> datetime:
        """Returns the instant at which the first step starts."""
        return datetime.fromisoformat(self._component.lines("thalweg_start_date")[0])

    def get_coordinate_system(self) -> str:
        """Returns the grids' EPSG code or PROJ string, or "" if it is unknown."""
        return "\n".join(self._component.lines("thalweg_coordinate_system"))

    def get_notices(self) -> tuple[str, ...]:
        """Returns the run's log so far, each entry after "warning: " or "note: "."""
        return self._component.lines("thalweg_notices")

    def save_state(self) -> bytes:
        """Returns a checkpoint, which every language and the command line can restore."""
        return self._component.checkpoint()

    def restore_state(self, checkpoint: bytes) -> None:
        """Moves to a checkpoint's date and state. Pointers stay live; inputs must be set anew."""
        content = memoryview(checkpoint).tobytes()
        self._component.call("thalweg_restore_state", content, len(content))

    def save_state_file(self, file: str | os.PathLike[str]) -> None:
        """Writes a checkpoint, which replaces an earlier file only when it is whole."""
        self._component.call("thalweg_save_state_file", os.fspath(file))

    def restore_state_file(self, file: str | os.PathLike[str]) -> None:
        """Moves to the date and state of a checkpoint file."""
        self._component.call("thalweg_restore_state_file", os.fspath(file))

    def _count(self, name: str) -> int:
        return self.get_var_nbytes(name) // np.dtype(np.float64).itemsize
