"""Tables and grids that stand in place of files. Java reads them as it does CSV and NetCDF."""

import re
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from thalweg._library import InputError

_EPOCH = "seconds since 1970-01-01 00:00:00"
_ARRAYS = np.ndarray, pd.Index
_DATE_NAMES = {"date", "dates", "datetime", "time", "timestamp"}


class Data:
    """A copy of a user's data, so that later changes to theirs do not reach a set-up."""

    def __init__(self, name: str, content: pd.DataFrame | xr.Dataset) -> None:
        self.name = name
        self.content = content

    def __repr__(self) -> str:
        return f"<{self.name}>"

    def parts(self) -> dict[str, Any]:
        """Returns what ``org.thalweg.python.MemoryData`` reads."""
        if isinstance(self.content, pd.DataFrame):
            return {"$": "table", "name": self.name, "columns": _columns(self.content)}
        return {
            "$": "dataset",
            "name": self.name,
            "sizes": {str(name): size for name, size in self.content.sizes.items()},
            "variables": [_variable(name, self.content) for name in self.content.variables],
            "attributes": _attributes(self.content.attrs),
        }

    @property
    def suffix(self) -> str:
        return ".csv" if isinstance(self.content, pd.DataFrame) else ".nc"

    def write(self, file: Path) -> None:
        if isinstance(self.content, pd.DataFrame):
            columns = _columns(self.content)
            table = pd.DataFrame(dict(enumerate(column["values"] for column in columns)))
            table.to_csv(file, header=[column["name"] for column in columns], index=False)
        else:
            self.content.to_netcdf(file)


def is_data(value: object, as_columns: bool) -> bool:
    """Tells whether a value is data of pandas or xarray, or if that may be, named arrays."""
    if isinstance(value, Data | pd.DataFrame | pd.Series | xr.Dataset | xr.DataArray):
        return True
    if not as_columns:
        return False
    if isinstance(value, Mapping):
        columns = list(value.values())
        if columns and all(isinstance(column, pd.Series) for column in columns):
            return all(column.index.equals(columns[0].index) for column in columns)
        return any(isinstance(column, _ARRAYS) for column in columns)
    return isinstance(value, np.ndarray) and value.dtype.names is not None


def copy_of(value: Any, name: str) -> Data:
    """Copies data. Errors call them by that name, and so does a series that has none."""
    if isinstance(value, Data):
        return value
    if isinstance(value, pd.Series):
        value = value.to_frame(name if value.name is None else value.name)
    elif isinstance(value, xr.DataArray):
        value = value.to_dataset(name=name if value.name is None else value.name)
    elif isinstance(value, Mapping | np.ndarray) and not isinstance(value, xr.Dataset):
        try:
            value = pd.DataFrame(dict(value) if isinstance(value, Mapping) else value)
        except ValueError as fault:
            raise InputError(f"<{name}>: its columns make no table: {fault}") from None
    elif not isinstance(value, pd.DataFrame | xr.Dataset):
        raise InputError(f"<{name}>: give pandas or xarray data, not a {type(value).__name__}")
    copy = value.copy(deep=True)
    return Data(name, copy.load() if isinstance(copy, xr.Dataset) else copy)


def _columns(table: pd.DataFrame) -> list[dict[str, Any]]:
    columns: list[tuple[object, Any]] = []
    for level, name in enumerate(table.index.names):
        labels = table.index.get_level_values(level)
        if _is_dated(labels):
            columns.append(("date", labels))
        elif name is not None or labels.dtype.kind == "O":
            columns.append((name or "index", labels))
    # An index that was made of a column may have left that in place.
    taken = {str(name).lower() for name, _ in columns}
    columns += [(name, own) for name, own in table.items() if str(name).lower() not in taken]
    return [{"name": str(name), "values": _cells(values)} for name, values in columns]


def _is_dated(labels: "pd.Index[Any]") -> bool:
    return isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex | xr.CFTimeIndex)


def _cells(column: Any) -> object:
    """Returns an array of numbers or dates, or else texts as a file would have them."""
    kind = column.dtype
    if isinstance(kind, pd.PeriodDtype):
        return pd.PeriodIndex(column).to_timestamp().to_numpy()
    if isinstance(kind, np.dtype) and kind.kind in "fiubM":
        return column.to_numpy(None if kind.kind == "M" else np.float64)
    if kind.kind in "fiub":
        return column.to_numpy(np.float64, na_value=np.nan)
    return ["" if gap else _text(cell) for cell, gap in zip(column, column.isna(), strict=True)]


def _text(cell: Any) -> str:
    return str(cell.isoformat() if hasattr(cell, "isoformat") else cell)


def _variable(name: Hashable, dataset: xr.Dataset) -> dict[str, Any]:
    variable = dataset.variables[name]
    values: Any = variable.values
    # Decoding has moved these out of the attributes, and has undone any packing.
    moved = {key: variable.encoding.get(key) for key in ("bounds", "grid_mapping")}
    attributes = {**moved, **variable.attrs}
    if {"scale_factor", "add_offset"} & set(variable.encoding):
        attributes = {key: own for key, own in attributes.items() if not key.startswith("valid_")}
    if name in dataset.data_vars:
        others = [str(own) for own in dataset[name].coords if own not in variable.dims]
        attributes.setdefault("coordinates", " ".join(others) or None)

    if values.dtype.kind == "M":
        values = (values - np.datetime64(0, "s")) / np.timedelta64(1, "s")
        attributes |= {"units": _EPOCH, "calendar": "proleptic_gregorian"}
    elif values.dtype.kind == "m":
        values = values / np.timedelta64(1, "s")
        attributes["units"] = "seconds"
    elif values.size > 0 and hasattr(values.flat[0], "calendar"):
        attributes |= {"units": _EPOCH, "calendar": values.flat[0].calendar}
        origin = values.flat[0].replace(year=1970, month=1, day=1, hour=0, minute=0, second=0)
        values = np.array([(date - origin).total_seconds() for date in values.flat])
    elif values.dtype.kind not in "fiub":
        values = [own.decode() if isinstance(own, bytes) else str(own) for own in values.flat]
    if isinstance(values, np.ndarray | np.generic):
        values = np.asarray(values, np.float32 if values.dtype == np.float32 else np.float64)
    return {
        "name": str(name),
        "dimensions": [str(dimension) for dimension in variable.dims],
        "values": values,
        "attributes": _attributes(attributes),
    }


def _attributes(attributes: Mapping[Any, Any]) -> dict[str, object]:
    def plain(value: object) -> object:
        numeric = isinstance(value, int | float | np.number | np.ndarray | list | tuple)
        if numeric and np.asarray(value).dtype.kind in "fiu":
            return np.asarray(value, np.float64).ravel()
        return str(value)

    return {str(name): plain(value) for name, value in attributes.items() if value is not None}


def dated_from(data: Data, start: object, step: object) -> Data:
    """Gives a table of nothing but series the dates that follow from a config's start and step."""
    table = data.content
    if not isinstance(table, pd.DataFrame) or not table.index.equals(pd.RangeIndex(len(table))):
        return data
    calendar = re.compile(r"date|time|day|doy|tag|jour|dd|year|yr|yyyy", re.IGNORECASE)
    for name, column in table.items():
        if column.dtype.kind not in "fiu" or calendar.match(str(name)):
            return data
    try:
        length = pd.Timedelta(re.sub(r"d$", "D", str(step)))
        return Data(
            data.name, table.set_axis(pd.date_range(str(start), periods=len(table), freq=length))
        )
    except ValueError:
        return data


def dates_of(table: pd.DataFrame) -> Any:
    """Returns a table's column of dates, or None."""
    dated = (own["values"] for own in _columns(table) if own["name"].lower() in _DATE_NAMES)
    return next(dated, None)
