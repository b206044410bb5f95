"""Many structures in many basins, and parameters for basins without a gauge."""

import json
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from thalweg import _config, _data, _engine
from thalweg._library import InputError, ThalwegWarning
from thalweg._setup import Setup, load

File = str | os.PathLike[str]

_NAMES = ("basin", "structure", "period", "parameter", "job", "message")


class Study:
    """The results of a study in their folder, whether Python or the command wrote them."""

    def __init__(self, folder: File) -> None:
        self.folder = Path(folder).expanduser().absolute()

    def __repr__(self) -> str:
        if not (self.folder / "summary.json").exists():
            return f"<Study in {self.folder}, without tables yet>"
        return f"<Study in {self.folder}>\n{self.medians[['basins', 'KGE', 'NSE']].round(3)}"

    @property
    def scores(self) -> pd.DataFrame:
        """Scores, intervals and signatures, with a row for each basin, structure and period."""
        return self._table("scores.csv")

    @property
    def parameters(self) -> pd.DataFrame:
        """The calibrated and the learned values, with a row for each."""
        return self._table("parameters.csv")

    @property
    def jobs(self) -> pd.DataFrame:
        """The status of each structure in each basin, and why any failed."""
        return self._table("jobs.csv")

    @property
    def medians(self) -> pd.DataFrame:
        """The median scores over the basins, with their intervals."""
        table = pd.DataFrame(self._summary()["medians"])
        return table.set_index(["period", "structure", "baseline"])

    @property
    def report(self) -> Path:
        """The page to open in a browser."""
        return self._file("report.html")

    def setup(self, basin: str, structure: str) -> Setup:
        """Loads a structure with the parameters that were calibrated for a basin."""
        name = self._file_name("structure", structure)
        return load(self._file(f"basins/{self._file_name('basin', basin)}/{name}.yml"))

    def discharge(self, basin: str) -> pd.DataFrame:
        """Returns the observed flows and those of each structure. It needs ``series=True``."""
        file = self._file(f"basins/{self._file_name('basin', basin)}/discharge.csv")
        return pd.read_csv(file, index_col="date", parse_dates=True)

    def network(self, structure: str) -> Path:
        """Returns the file of the network that was trained for a structure, for `ungauged`."""
        return self._file(f"learned/{self._file_name('structure', structure)}.yml")

    def _summary(self) -> Any:
        return json.loads(self._file("summary.json").read_text(encoding="utf-8"))

    def _file_name(self, kind: str, name: str) -> str:
        names: dict[str, str] = self._summary()["files"][f"{kind}s"]
        if name not in names:
            raise InputError(f"the study has no {kind} {name!r}; one is {next(iter(names))!r}")
        return names[name]

    def _file(self, name: str) -> Path:
        if not (self.folder / name).exists():
            raise InputError(
                f"{self.folder / name}: the study has not written this file\n"
                "  Remedy: see its jobs for what is pending or has failed; flows need"
                " series=True, and a network needs 'learn'"
            )
        return self.folder / name

    def _table(self, name: str) -> pd.DataFrame:
        """Keeps names as texts, such as 01013500 or NA."""
        return pd.read_csv(
            self._file(name), dtype=dict.fromkeys(_NAMES, str), keep_default_na=False, na_values=""
        )


def study(
    config: File | Mapping[str, Any],
    out: File,
    *,
    series: bool = False,
    shard: tuple[int, int] = (1, 1),
    threads: int | None = None,
    progress: bool | None = None,
) -> Study:
    """Does what ``thalweg study`` does. Basins that fail draw a warning, and stop nothing.

    Args:
        config: A study's file, or a dict with its keys, in which ``basins`` may be a DataFrame.
        out: The folder for the results. No calibration that it holds is done again.
        series: Whether to keep each basin's flows.
        shard: ``(I, N)`` does only the I-th of N equal shares of the basins.
    """
    if not 0 <= shard[0] <= shard[1] or shard[1] < 1:
        raise InputError(f"the shard {shard} is not (I, N) with I from 1 to N, such as (3, 20)")
    source = (
        _config.Config(Path.cwd(), "study", _config.plain(config, "config"))
        if isinstance(config, Mapping)
        else _config.Config.of(config)
    )
    results = Study(out)
    arguments = {
        "study": source.message(),
        "out": str(results.folder),
        "series": series,
        "shard": shard[0],
        "shards": shard[1],
        "threads": threads,
    }
    failures: dict[str, str] = _engine.call("study", arguments, progress=progress)
    if failures:
        name, message = next(iter(failures.items()))
        text = f"{len(failures)} failed, as Study.jobs lists. The first is {name}: {message}"
        warnings.warn(text, ThalwegWarning, stacklevel=2)
    return results


def ungauged(network: File, basins: File | pd.DataFrame, out: File) -> dict[str, Path]:
    """Writes a config with learned parameters for each basin, and returns them by their ids.

    Args:
        network: The file that a study with ``learn`` has written for a structure.
        basins: A table with the network's attributes, and the columns that its template names.
        out: The folder for the configs.
    """
    arguments: dict[str, Any] = {
        "network": Path(network).expanduser().absolute(),
        "out": Path(out).expanduser().absolute(),
    }
    if isinstance(basins, pd.DataFrame):
        arguments["table"] = _data.copy_of(basins, "basins")
    else:
        arguments["path"] = Path(basins).expanduser().absolute()
    return {basin: Path(file) for basin, file in _engine.call("ungauged", arguments).items()}
