"""A config as a file or a dict, with data in place of files and changes laid over it."""

import dataclasses
import datetime
import math
import os
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from thalweg import _data, _engine
from thalweg._library import InputError

_FILE_NAME = re.compile(r".*\.[A-Za-z]\w{1,3}")
# Only under these keys can a dict be a table rather than a block.
_TABLES = ("forcing", "observed")
_BLOCKS = ("parameters", "calibration")


class Described:
    """An object that can stand for a part of a config."""

    def _as_yaml(self) -> dict[str, Any]:
        raise NotImplementedError

    def config(self) -> dict[str, Any]:
        raise InputError(f"a lone {type(self).__name__} is no model; make a Unit of it")


@dataclasses.dataclass(frozen=True)
class Config:
    """What is enough to load a set-up again, in any process.

    Attributes:
        folder: Where relative paths start.
        name: What errors call it.
        changed: The entries, unless they are just those of the file of that name.
    """

    folder: Path
    name: str
    changed: dict[str, Any] | None = None

    @staticmethod
    def of(source: Any) -> "Config":
        if isinstance(source, str | os.PathLike):
            path = Path(source).expanduser().absolute()
            return Config(path.parent, path.name)
        if _data.is_data(source, as_columns=False) or not isinstance(source, Mapping | Described):
            raise InputError(
                f"a config is a path or a dict, not a {type(source).__name__}\n"
                "  Remedy: write it like load({'preset': 'gr4j-classic'}, forcing=weather)"
            )
        source = source.config() if isinstance(source, Described) else plain(source, "config")
        if "model" not in source and not {"timeseries", "driver", "reservoirs"} & set(source):
            source = {"model": "flex", **source}
        return Config(Path.cwd(), "config", source)

    def message(self) -> dict[str, Any]:
        """Returns the arguments from which ``org.thalweg.python.Configs`` reads it."""
        if self.changed is None:
            return {"path": str(self.folder / self.name)}
        return {"config": self.changed, "folder": str(self.folder), "name": self.name}

    def entries(self) -> dict[str, Any]:
        if self.changed is not None:
            return self.changed
        read: dict[str, Any] = mapped(_engine.call("read", self.message()), _typed)
        return read

    def with_keys(self, keys: Mapping[str, Any]) -> "Config":
        """Replaces top-level keys, and removes those that are None. Two blocks are added to."""
        if not keys and self.changed is None:
            return self
        entries = dict(self.entries())
        for key, given in keys.items():
            if key == "observed" and isinstance(given, np.ndarray):
                continue
            value, old = plain(given, key), entries.get(key)
            if key == "forcing" and isinstance(value, _data.Data) and isinstance(old, dict):
                value = {**_without_files(old), "file": value}
            elif key in _BLOCKS and isinstance(value, dict) and isinstance(old, dict):
                value = {**_not_under(old, value if key == "parameters" else {}), **value}
            entries[key] = value
        if isinstance(entries.get("forcing"), _data.Data) and entries.get("start"):
            step = entries.get("step") or "1 d"
            entries["forcing"] = _data.dated_from(entries["forcing"], entries["start"], step)
        if isinstance(keys.get("observed"), np.ndarray):
            entries["observed"] = plain(
                _dated(keys["observed"], entries.get("forcing")), "observed"
            )
        kept = {key: value for key, value in entries.items() if value is not None}
        return dataclasses.replace(self, changed=kept)

    def apart(self, stem: str) -> "tuple[Config, dict[str, _data.Data]]":
        """Returns this with the names of files in place of data, and the data by those names."""
        files: dict[str, _data.Data] = {}

        def named(value: Any) -> Any:
            if not isinstance(value, _data.Data):
                return value
            own = f"{stem}.{re.sub(r'[^A-Za-z0-9_-]', '_', value.name)}"
            names = (f"{own}{number or ''}{value.suffix}" for number in range(len(files) + 1))
            name = next(name for name in names if files.get(name, value) is value)
            files[name] = value
            return name

        return dataclasses.replace(self, changed=mapped(self.changed, named)), files

    def save(self, file: Path) -> None:
        """Writes YAML, and beside it a file for each table or grid."""
        config, files = self.apart(file.stem)
        moved = file.parent.resolve() != self.folder.resolve()
        arguments = {
            "config": config.entries(),
            "folder": moved and self.folder or None,
        }
        text = _engine.call("yaml", arguments)
        for name, data in files.items():
            replace(file.with_name(name), data.write)
        replace(file, lambda draft: draft.write_text(text, encoding="utf-8"))


def replace(file: Path, write: Callable[[Path], object]) -> None:
    """Writes a file, which takes the place of an earlier one only when it is whole."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f".{file.name}.{os.getpid()}.draft")
    try:
        write(draft)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def plain(value: Any, key: str) -> Any:
    """Copies a value of a config into dicts, lists, texts, numbers and data."""
    if isinstance(value, Described):
        value = value._as_yaml()
    if isinstance(value, np.generic):
        value = pd.Timestamp(value) if isinstance(value, np.datetime64) else value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return str(value).replace("inf", ".inf").replace("nan", ".nan")
    if value is None or isinstance(value, str | int | float):
        return value
    if key in _BLOCKS and isinstance(value, pd.Series):
        value = value.to_dict()
    if _data.is_data(value, as_columns=key in _TABLES):
        return _data.copy_of(value, key)
    if isinstance(value, Mapping):
        if "$" in value:
            raise InputError(f"'$' cannot be a key of '{key}'")
        return {
            str(own): plain(item, key if own == "file" else str(own)) for own, item in value.items()
        }
    if isinstance(value, np.ndarray | pd.Index) and key in _TABLES:
        raise InputError(
            f"<{key}>: an array has neither names nor dates\n"
            "  Remedy: give a DataFrame, or a dict of arrays"
        )
    if isinstance(value, list | tuple | np.ndarray | pd.Index):
        return [plain(item, key) for item in value]
    if isinstance(value, os.PathLike):
        return os.path.abspath(os.path.expanduser(value))
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    raise InputError(f"key '{key}': a config cannot hold a {type(value).__name__}")


def mapped(value: Any, change: Callable[[Any], Any]) -> Any:
    """Returns a copy of dicts and lists, with everything else changed."""
    if isinstance(value, dict):
        return {key: mapped(item, change) for key, item in value.items()}
    return [mapped(item, change) for item in value] if isinstance(value, list) else change(value)


def _typed(text: str | None) -> object:
    """Makes a number or a flag of a text, unless that would change a name such as 0123."""
    if text is not None and re.fullmatch(r"-?(0|[1-9]\d{0,14})(\.\d+)?", text):
        number = float(text) if "." in text else int(text)
        return number if str(number) == text else text
    return {"true": True, "false": False}.get(text or "", text)


def _without_files(block: dict[str, Any]) -> dict[str, Any]:
    """Keeps of a forcing block what says how to read the weather, and drops where it is."""
    kept = {}
    for key, entry in block.items():
        named = isinstance(entry, str) and _FILE_NAME.fullmatch(entry)
        if isinstance(entry, dict):
            entry = {own: value for own, value in entry.items() if own != "file"}
        elif key not in ("stations", "outline") and (named or isinstance(entry, list | _data.Data)):
            continue
        if entry != {}:
            kept[key] = entry
    return kept


def _not_under(old: dict[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    """Drops the longer names of parameters, which would win over the new ones."""
    return {key: own for key, own in old.items() if not key.endswith(tuple(f".{n}" for n in new))}


def _dated(values: np.ndarray[Any, Any], forcing: object) -> "pd.DataFrame":
    """Gives an array of observations the dates of the forcing."""
    source = forcing.get("file") if isinstance(forcing, dict) else forcing
    table = source.content if isinstance(source, _data.Data) else None
    dates = _data.dates_of(table) if isinstance(table, pd.DataFrame) else None
    if dates is None or values.shape != (len(dates),):
        raise InputError(
            "<observed>: an array needs a table of forcing with a row for each of its values\n"
            "  Remedy: give a Series with the dates as its index"
        )
    return pd.DataFrame({"date": dates, "Q": values})
