"""Checks and converts a caller's arrays, which may have any type, shape and strides."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from thalweg._library import ThalwegError


def doubles(name: str, source: ArrayLike, count: int) -> NDArray[np.float64]:
    """Returns values for C. A masked one becomes NaN, which only cells outside the basin accept."""
    values = np.asanyarray(source)
    if values.dtype.kind not in "fiub":
        raise ThalwegError(f"'{name}' takes real numbers, not {values.dtype}")
    if values.size != count:
        raise ThalwegError(f"'{name}' takes {count} values here, not {values.size}")
    if type(values) is not np.ndarray:
        values = np.ma.filled(values.astype(np.float64), np.nan)
    return np.ascontiguousarray(values, dtype=np.float64)


def indices(name: str, source: ArrayLike, count: int) -> NDArray[np.intc]:
    """Returns indices for C, checked before a wide one can wrap round."""
    wanted = np.asarray(source)
    if wanted.size > 0 and wanted.dtype.kind not in "iu":
        raise ThalwegError(f"the indices of '{name}' must be integers, not {wanted.dtype}")
    outside = wanted[(wanted < 0) | (wanted >= count)]
    if outside.size > 0:
        raise ThalwegError(f"'{name}' has no index {outside[0]}; it has {count} values")
    return np.ascontiguousarray(wanted, dtype=np.intc)


def fill(dest: NDArray[Any], values: NDArray[Any]) -> NDArray[Any]:
    """Copies values to the start of the caller's array, and returns that same array."""
    if not isinstance(dest, np.ndarray) or not np.can_cast(values.dtype, dest.dtype, "same_kind"):
        raise ThalwegError(f"the values need a NumPy array that can hold {values.dtype}")
    if dest.size < values.size:
        raise ThalwegError(
            f"the array has room for {dest.size} values, and there are {values.size}"
        )
    if dest.flags.c_contiguous:
        np.asarray(dest).reshape(-1)[: values.size] = values
    else:
        dest.flat[: values.size] = values
    return dest
