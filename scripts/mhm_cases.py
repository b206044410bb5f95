"""The variants of the example basin on which Thalweg is compared with mHM."""

import random
from dataclasses import replace
from datetime import date, timedelta
from typing import Any

from generator.options import OUTLET_GAUGE, UPPER_GAUGE, Domain, Options, Output

# A winter and a spring, across the change of land cover.
SHORT = Domain(start=date(2002, 11, 20), end=date(2003, 5, 10), warming_days=45)
EVERYTHING = Output(switches=tuple(range(1, 22)), routed_interval=-1)
BASE = Options(domains=(SHORT,), output=EVERYTHING, write_restart=True)
TEN_HORIZONS = (50, 100, 175, 250, 330, 420, 520, 640, 780, 1500)
RANDOM_CASES = 40
QUICK = (
    "example",
    "several-domains",
    "several-outlets",
    "routing-2",
    "restart-routing-1",
    "random-01",
)


def domain(**changes: Any) -> tuple[Domain]:
    """Returns the short run's domain with changes."""
    return (replace(SHORT, **changes),)


def processes() -> dict[str, Options]:
    """Returns a case for each process option."""
    choices = {
        "soil": (1, 2, 3, 4),
        "pet": (-1, 1, 2, 3),
        "neutrons": (1, 2),
        "routing": (0, 1, 2),
        "step_hours": (2, 3, 4, 6, 12, 24),
        "hourly": (True,),
        "weights": (True,),
        "geographic": (True,),
        "southern": (True,),
    }
    cases = {}
    for key, values in choices.items():
        for value in values:
            change: dict[str, Any] = {key: value}
            name = key if value is True else f"{key}-{value}"
            cases[name.replace("_", "-")] = replace(BASE, **change)
    for lai, pet in ((1, -1), (-1, 2), (-2, 3), (-3, 0)):
        cases[f"lai-{lai}"] = replace(BASE, lai=lai, pet=pet)
    for count in range(1, 11):
        depths = (*TEN_HORIZONS[: count - 1], 1500)
        cases[f"soil-maps-{count}"] = replace(
            BASE, soil_database=1, depths=depths, tillage=depths[min(count, 4) // 3]
        )
        if count > 1:  # mHM reads outside an array if profiles make one horizon.
            cases[f"soil-profiles-{count}"] = replace(BASE, depths=depths, tillage=220)
    return cases


def layouts() -> dict[str, Options]:
    """Returns cases that differ in grids, gauges and domains."""
    later = replace(SHORT, start=date(2004, 2, 1), end=date(2004, 3, 15), warming_days=0)
    domains = {
        "routing-finer": domain(routing=2),
        "routing-coarser": domain(hydrology=4, routing=16),
        "routing-on-level-0": domain(routing=1, end=date(2002, 11, 25), warming_days=0),
        "one-cell": domain(hydrology=96, routing=96, meteo=96),
        "meteo-finer": domain(hydrology=12, routing=12, meteo=3),
        "meteo-equal": domain(meteo=8),
        "ragged": domain(shape="ragged", hydrology=10, routing=10, meteo=20),
        "several-outlets": domain(shape="cut", gauges=(UPPER_GAUGE,)),
        "no-gauge": domain(gauges=()),
        "inflow-added": domain(inflow="added"),
        "inflow-replacing": domain(inflow="replacing", gauges=(OUTLET_GAUGE,)),
        "several-domains": (
            SHORT,
            replace(SHORT, shares_level0=True, hydrology=4),
            replace(later, shape="ragged", hydrology=12, routing=6),
        ),
    }
    cases = {name: replace(BASE, domains=choice) for name, choice in domains.items()}
    shared = (SHORT, replace(SHORT, shares_level0=True, hydrology=12, routing=12))
    cases["shared-level-0-two-networks"] = replace(BASE, domains=shared, routing=1)
    cases["geographic-routing-1"] = replace(BASE, geographic=True, routing=1, pet=1)
    for count in (4, 24):  # With a warm-up, mHM corrupts its memory on such records.
        cases[f"sub-daily-gauges-{count}"] = replace(
            BASE, domains=domain(warming_days=0), readings_per_day=count
        )
    cases["inflow-routing-1"] = replace(cases["inflow-added"], routing=1)
    return cases


def outputs() -> dict[str, Options]:
    """Returns a case for each kind of output interval, stamp and precision."""
    brief = domain(start=date(2002, 12, 28), end=date(2003, 1, 4), warming_days=10)
    cases = {}
    for n, interval in enumerate((1, 7, 36, 0, -1, -3)):
        output = replace(EVERYTHING, interval=interval, routed_interval=interval, stamp=n % 3)
        cases[f"interval-{interval}"] = replace(BASE, domains=brief, output=output)
    cases["single-precision"] = replace(BASE, output=replace(EVERYTHING, double=False))
    return cases


def restarts() -> dict[str, Options]:
    """Returns runs that start from the restart files of the short run."""
    onward = domain(start=date(2003, 5, 11), end=date(2003, 7, 31), warming_days=0)
    second = replace(BASE, domains=onward, read_restart=True)
    return {
        **{f"restart-routing-{n}": replace(second, routing=n) for n in range(4)},
        "restart-penman": replace(second, pet=3, soil=3, neutrons=2),
        "restart-hargreaves": replace(second, pet=1, soil=2, geographic=True),
        "restart-reset": replace(second, reset_states=True, pet=-1),
        "restart-network-only": replace(second, read_restart=False, read_network=True, routing=2),
    }


def first_leg(options: Options) -> Options:
    """Returns the run that writes the restart files which a case reads."""
    return replace(
        options, domains=(SHORT,), read_restart=False, reset_states=False, read_network=False
    )


def random_domain(dice: random.Random, routing: int) -> Domain:
    """Returns a domain whose levels fit each other."""
    size = dice.choice((4, 6, 8, 12))
    # mHM corrupts its memory with Muskingum routing to several outlets.
    cut = routing != 1 and dice.random() < 0.2
    start = date(2001, 1, 1) + timedelta(dice.randrange(1200))
    return Domain(
        hydrology=size,
        routing=dice.choice((size // 2, size, size, 2 * size)),
        meteo=dice.choice((size // 2, size, 2 * size, 3 * size)),
        shape="cut" if cut else dice.choice(("whole", "ragged")),
        gauges=(UPPER_GAUGE,) if cut else (OUTLET_GAUGE, UPPER_GAUGE),
        inflow=dice.choice(("none", "none", "added", "replacing")) if routing else "none",
        start=start,
        end=start + timedelta(dice.randrange(40, 200)),
        warming_days=dice.choice((0, 17, 60)),
    )


def random_case(seed: int) -> Options:
    """Returns a random combination of what mHM can run, with random parameters."""
    dice = random.Random(seed)
    database, pet, routing = dice.randint(0, 1), dice.randint(-1, 3), dice.randint(0, 3)
    depths = (*sorted(dice.sample(range(40, 790, 10), dice.randint(1, 9))), 1600)
    timing = dice.choice(("ratios", "ratios", "weights", "hourly", "long steps"))
    return Options(
        domains=(random_domain(dice, routing),),
        soil=dice.randint(1, 4),
        soil_database=database,
        depths=depths,
        tillage=dice.choice(depths[:-1]) if database else dice.randrange(100, 500),
        pet=pet,
        lai=dice.choice((0, 0, 1, -1, -2, -3)),
        neutrons=dice.randint(0, 2 - database),
        routing=routing,
        step_hours=dice.choice((2, 3, 6, 12, 24)) if timing == "long steps" else 1,
        hourly=timing == "hourly" and pet <= 0,
        weights=timing == "weights",
        geographic=dice.random() < 0.3,
        southern=dice.random() < 0.3,
        output=replace(
            EVERYTHING,
            interval=dice.choice((0, -2, -3, 241)),
            routed_interval=dice.choice((0, -1, -2, 50)),
            stamp=dice.randint(0, 2),
        ),
        write_restart=True,
        scatter=1.0,
        seed=seed,
    )


def all_cases() -> dict[str, Options]:
    """Returns every case by its name."""
    cases = {"example": Options(write_restart=True)}
    cases |= processes() | layouts() | outputs() | restarts()
    return cases | {f"random-{seed:02}": random_case(seed) for seed in range(1, RANDOM_CASES + 1)}
