"""Messages to and from Java: JSON, with arrays passed by their address.

The other side is the Java package ``org.thalweg.python.wire``.
"""

import contextlib
import ctypes
import datetime
import io
import json
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

from thalweg import _data
from thalweg._library import InputError, ThalwegError, library

_LARGEST_ARRAY = 2**31 - 16


def exchange(message: Mapping[str, Any]) -> dict[str, Any]:
    """Crosses into Java once, without the GIL."""
    lent: list[NDArray[Any]] = []
    text = json.dumps(message, default=lambda value: _encode(value, lent)).encode()
    size = ctypes.c_int64()
    address = library().thalweg_internal_exchange(text, ctypes.byref(size))
    try:
        if size.value < 0:
            reason = ctypes.string_at(address) if address else b"the process is out of memory"
            raise ThalwegError(reason.decode(errors="replace"))
        reply: dict[str, Any] = _DECODER.decode(ctypes.string_at(address, size.value).decode())
        return reply
    finally:
        library().thalweg_internal_free(address)


def _encode(value: object, lent: list[NDArray[Any]]) -> object:
    if isinstance(value, np.ndarray):
        return _lend(value, lent)
    if isinstance(value, np.generic):
        return str(value) if value.dtype.kind == "M" else value.item()
    if isinstance(value, bytes):
        return _lend(np.frombuffer(value, np.uint8), lent)
    if isinstance(value, _data.Data):
        return value.parts()
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    raise InputError(f"Thalweg cannot take a {type(value).__name__} here")


def _lend(array: NDArray[Any], lent: list[NDArray[Any]]) -> dict[str, object]:
    if array.size > _LARGEST_ARRAY:
        raise InputError(f"{array.size} values are too many to hand over; give them as a file")
    if array.dtype.kind == "M":
        kind, array = "i8", array.astype("M8[s]").view(np.int64)
    else:
        kind = {"f": "f4", "B": "u1"}.get(array.dtype.char, "f8")
    lent.append(np.ascontiguousarray(array, kind))
    address = lent[-1].__array_interface__["data"][0]
    return {"$": "array", "type": kind, "address": address, "size": array.size}


class _Memory:
    """What Java allocated for an array, which is freed with the last view of it."""

    def __init__(self, address: int, kind: str, shape: list[int]) -> None:
        self._free = library().thalweg_internal_free
        self._address = address
        self.__array_interface__ = {
            "version": 3,
            "data": (address, False),
            "typestr": np.dtype(kind).str,
            "shape": tuple(shape),
        }

    def __del__(self) -> None:
        self._free(self._address)


def _decode(entries: dict[str, Any]) -> object:
    match entries.get("$"):
        case "array":
            return np.asarray(_Memory(entries["address"], entries["type"], entries["shape"]))
        case "date":
            return pd.Timestamp(entries["text"])
        case "table":
            table = _read_csv(entries["csv"]) if "csv" in entries else pd.DataFrame()
            table = pd.DataFrame({**dict(table.items()), **entries["columns"]})
            return table.set_index(entries["index"]) if entries["index"] else table
        case "dataset":
            parts = entries["parts"]
            return xr.Dataset(
                labelled(parts["data_vars"]), labelled(parts["coords"]), parts["attrs"]
            )
    return entries


def labelled(variables: Mapping[str, list[Any]]) -> dict[str, tuple[Any, ...]]:
    """Returns the dimensions, values and attributes of variables as xarray takes them."""
    return {name: tuple(parts) for name, parts in variables.items()}


def _read_csv(content: NDArray[np.uint8]) -> pd.DataFrame:
    texts = pd.read_csv(io.BytesIO(content.tobytes()), dtype=str)
    return pd.DataFrame({name: _parsed(cells) for name, cells in texts.items()})


def _parsed(cells: "pd.Series[str]") -> "pd.Series[Any]":
    """Keeps every bit of a number, which not every pandas does, and a name such as 0123."""
    if cells.name == "date":
        return pd.to_datetime(cells)
    if not cells.str.match(r"0\d", na=False).any():
        for kind in (np.int64, np.float64):
            with contextlib.suppress(ValueError, TypeError, OverflowError):
                return cells.astype(object).astype(kind)
    return cells


_DECODER = json.JSONDecoder(object_hook=_decode)
