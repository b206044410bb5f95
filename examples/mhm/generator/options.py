"""What can be chosen about a set-up. The defaults describe the bundled example."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

Shape = Literal["whole", "ragged", "cut"]
Inflow = Literal["none", "added", "replacing"]

OUTLET_GAUGE = 101
UPPER_GAUGE = 102


@dataclass(frozen=True)
class Domain:
    """One domain. Cell sizes count level-0 cells, so they suit both coordinate systems.

    A ragged map has row and column counts that are no multiples of the coarse cells. A cut one
    also lacks the lowland, so that its rivers leave by several outlets.
    """

    hydrology: int = 8
    routing: int = 8
    meteo: int = 24
    shape: Shape = "whole"
    shares_level0: bool = False
    gauges: tuple[int, ...] = (OUTLET_GAUGE, UPPER_GAUGE)
    inflow: Inflow = "none"
    start: date = date(2001, 1, 1)
    end: date = date(2004, 12, 31)
    warming_days: int = 366

    @property
    def first_day(self) -> date:
        """The day on which the warm-up begins."""
        return self.start - timedelta(self.warming_days)


@dataclass(frozen=True)
class Output:
    """The gridded output, in the numbering of mHM's output namelists."""

    switches: tuple[int, ...] = (2, 5, 10)
    interval: int = -2
    routed_interval: int = -3
    stamp: int = 0
    double: bool = True


@dataclass(frozen=True)
class Options:
    """A whole set-up. Process options have mHM's numbers."""

    domains: tuple[Domain, ...] = (Domain(),)
    soil: int = 1
    soil_database: int = 0
    depths: tuple[int, ...] = (250, 600, 1500)
    tillage: int = 250
    pet: int = 0
    lai: int = 0
    neutrons: int = 0
    routing: int = 3
    step_hours: int = 1
    hourly: bool = False
    weights: bool = False
    readings_per_day: int = 1
    geographic: bool = False
    southern: bool = False
    output: Output = Output()
    write_restart: bool = False
    read_restart: bool = False
    reset_states: bool = False
    read_network: bool = False
    # Moves the parameters towards random points of their ranges, by this share of the way.
    scatter: float = 0.0
    seed: int = 0
