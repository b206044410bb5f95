"""The hydrograph of a run, with Matplotlib."""

from typing import TYPE_CHECKING, Any

import xarray as xr

from thalweg import _run
from thalweg._library import InputError, ThalwegError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PANELS = 6
_BAND = 0.05, 0.5, 0.95


class Hydrograph:
    """Draws a run's hydrograph when it is called, and otherwise is xarray's accessor."""

    def __init__(self, run: xr.Dataset, usual: object) -> None:
        self._run = run
        self._usual = usual

    def __getattr__(self, name: str) -> Any:
        return getattr(self._usual, name)

    def __call__(self, *series: str, ax: "Axes | None" = None, log: bool = False) -> Any:
        """Draws discharge with its observations, below the precipitation.

        An ensemble is shown by its median and the band that holds 90 % of its members.

        Args:
            series: What to draw, each in a panel. By default the first six series of discharge.
            ax: Where to draw one series.
            log: Whether discharge has a logarithmic axis.

        Returns:
            The Axes, or an array of them.
        """
        try:
            from matplotlib import pyplot
        except ImportError:
            raise ThalwegError('plots need Matplotlib: pip install "thalweg[plot]"') from None
        labels = _run.extras(self._run).get("labels")
        usual = (
            [name for name in labels.outline["discharge"] if name in self._run] if labels else []
        )
        names = list(series or (usual or map(str, self._run.data_vars)))
        names = names if series else names[:_MOST_PANELS]
        if ax is not None and len(names) > 1:
            raise InputError(f"one Axes takes one series; name one of {', '.join(names)}")
        for name in names:
            if name not in self._run or set(self._run[name].dims) - {"member"} != {"time"}:
                raise InputError(f"the run has no series '{name}' along time alone")
        panels: Any = [ax]
        if ax is None:
            size = 10, 1 + 2.6 * len(names)
            options: dict[str, Any] = {"sharex": True, "squeeze": False, "layout": "constrained"}
            panels = pyplot.subplots(len(names), figsize=size, **options)[1][:, 0]
        for name, panel in zip(names, panels, strict=True):
            self._draw(name, panel, log)
        self._draw_precipitation(panels[0], log)
        return panels[0] if len(names) == 1 else panels

    def _draw(self, name: str, panel: "Axes", log: bool) -> None:
        simulated = self._run[name]
        time = simulated["time"].values
        observed = _run.observed(self._run)
        if name in observed:
            seen = observed[name].reindex(time=time)
            panel.plot(time, seen, color="black", linewidth=0.7, label="observed")
        if "member" in simulated.dims:
            low, middle, high = simulated.dropna("member", how="all").quantile(_BAND, "member")
            panel.fill_between(
                time, low, high, color="C1", alpha=0.3, lw=0, label="90 % of members"
            )
            panel.plot(time, middle, color="C1", linewidth=0.9, label="median")
        else:
            panel.plot(time, simulated, color="C1", linewidth=0.9, label="simulated")
        panel.set_ylabel(f"{name} [{simulated.attrs.get('units', '1')}]")
        panel.set_yscale("log" if log else "linear")
        panel.margins(x=0)
        panel.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, frameon=False)

    def _draw_precipitation(self, panel: "Axes", log: bool) -> None:
        kept = _run.extras(self._run)
        if "precipitation" not in kept:
            return
        dates = kept["labels"].outline["time"][kept["lines"]]
        rain = xr.DataArray(kept["precipitation"], {"time": dates}).reindex(time=self._run["time"])
        if not rain.max() > 0:
            return
        above: Any = panel.twinx()
        above.fill_between(rain["time"].values, rain, step="post", color="C0", alpha=0.7, lw=0.3)
        above.set_ylim(3.2 * float(rain.max()), 0)
        above.set_ylabel(f"precipitation [{kept['precipitation_units']}]")
        above.margins(x=0)
        if not log:
            panel.set_ylim(top=1.4 * panel.get_ylim()[1])
