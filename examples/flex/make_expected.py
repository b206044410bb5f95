"""Runs the flex and ARMA examples in other programs, and writes the *.expected.csv files.

Needs superflexpy 1.3.3, hydpy 6.4.0 and hydrogr 1.2.2. The elements are SuperflexPy's and the
responses HydPy's; adding, splitting and weighting their fluxes is done here.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from hydpy.auxs.iuhtools import LinearStorageCascade, TranslationDiffusionEquation
from hydpy.core.importtools import prepare_model
from hydrogr import ModelGr4j
from superflexpy.implementation.elements import gr4j, hbv, hymod
from superflexpy.implementation.elements import thur_model_hess as thur
from superflexpy.implementation.numerical_approximators.explicit_euler import ExplicitEulerPython
from superflexpy.implementation.numerical_approximators.implicit_euler import ImplicitEulerPython
from superflexpy.implementation.numerical_approximators.runge_kutta_4 import RungeKutta4Python
from superflexpy.implementation.root_finders.pegasus import PegasusPython

HERE = Path(__file__).parent
WEATHER = pd.read_csv(HERE / "weather.csv", index_col="date")
# SuperflexPy's lags get their last step wrong, so every run has one more, which is dropped.
P, T, PET = (np.append(WEATHER[name].to_numpy(), 0) for name in ("P", "T", "PET"))


def store(kind, inputs, scheme=ImplicitEulerPython, S0=0, **parameters):
    """Runs a store, and returns it with its outputs."""
    element = kind(
        parameters={name: value * 1.0 for name, value in parameters.items()},
        states={"S0": float(S0)},
        approximation=scheme(PegasusPython(tol_F=1e-12, tol_x=1e-12, iter_max=200)),
        id="store",
    )
    element.set_timestep(1.0)
    element.set_input(inputs)
    return element, *element.get_output()


def lag(kind, inflow, length):
    element = kind(parameters={"lag-time": length}, states={"lag": None}, id="lag")
    element.set_input([inflow])
    return element.get_output()[0]


def triangular(inflow, length):
    """SuperflexPy ships no node routing; this is the one in section 2.9.1 of its manual."""
    part = np.minimum(np.arange(np.ceil(length) + 1) / length, 1)
    arrived = np.where(part < 0.5, 2 * part**2, 1 - 2 * (1 - part) ** 2)
    return np.convolve(inflow, np.diff(arrived))[: len(inflow)]


def route(inflow, hydrographs, initial=0.0):
    """Returns each band's outflow from HydPy's model, given {threshold: unit hydrograph}."""
    model = prepare_model("arma_rimorido")
    model.parameters.control.responses(**{f"th_{key}": iuh for key, iuh in hydrographs.items()})
    model.parameters.update()
    fluxes, logs = model.sequences.fluxes, model.sequences.logs
    fluxes.qin = initial
    model.calc_qpin_v1()
    for log in (logs.login, logs.logout):
        log.values = np.broadcast_to(fluxes.qpin.values[:, None], log.shape).copy()
    bands = []
    for value in inflow:
        fluxes.qin = value
        for method in model.RUN_METHODS:
            getattr(model, method.__name__.lower())()
        bands.append(fluxes.qpout.values.copy())
    return np.array(bands)


def run_hymod():
    soil, runoff = store(hymod.UpperZone, [P, PET], Smax=180, m=0.01, beta=0.9, S0=90)
    quick = 0.6 * runoff
    for _ in range(3):
        _, quick = store(hymod.LinearReservoir, [quick], k=0.5, S0=10)
    _, slow = store(hymod.LinearReservoir, [0.4 * runoff], k=0.03, S0=10)
    return {
        "outlet.Q": quick + slow,
        "outlet.hymod.uz.S": soil.state_array[:, 0],
        "outlet.hymod.uz.E": soil.get_AET()[0],
    }


def run_schemes():
    crop = 0.9 + 0.01 * T
    soil, flow = store(
        hbv.UnsaturatedReservoir, [P, PET], Smax=150, Ce=crop, m=0.05, beta=2.5, S0=80
    )
    fast, flow = store(hbv.PowerReservoir, [flow], RungeKutta4Python, k=0.04, alpha=1.4, S0=5)
    _, flow = store(hymod.LinearReservoir, [flow], ExplicitEulerPython, k=0.6, S0=1)
    return {
        "outlet.Q": flow,
        "outlet.basin.soil.S": soil.state_array[:, 0],
        "outlet.basin.fast.S": fast.state_array[:, 0],
    }


def hill(rain, temperature, capacity):
    snow, water = store(thur.SnowReservoir, [rain, temperature], t0=0.5, k=3, m=2)
    _, runoff = store(
        hbv.UnsaturatedReservoir, [water, PET], Smax=capacity, Ce=0.9, m=0.01, beta=2.4, S0=60
    )
    delayed = lag(thur.HalfTriangularLag, 0.65 * runoff, 2.6)
    _, fast = store(hbv.PowerReservoir, [delayed], k=0.06, alpha=1.7)
    _, slow = store(hymod.LinearReservoir, [0.35 * runoff], k=0.015, S0=30)
    return fast + slow, snow.state_array[:, 0]


def plain():
    interception = gr4j.InterceptionFilter(id="interception")
    interception.set_input([PET, P])
    net = interception.get_output()
    _, runoff = store(gr4j.ProductionStore, net, x1=240, alpha=2, beta=5, ni=4 / 9, S0=120)
    routed = lag(gr4j.UnitHydrograph1, 0.9 * runoff, 2.4)
    _, outflow, loss = store(gr4j.RoutingStore, [routed], x2=0.1, x3=40, gamma=5, omega=3.5, S0=10)
    junction = gr4j.FluxAggregator(id="junction")
    junction.set_input([outflow, loss, lag(gr4j.UnitHydrograph2, 0.1 * runoff, 4.8)])
    return junction.get_output()[0], loss


def run_network():
    runoff, snow = hill(1.25 * P, T - 3, 110)
    upper = triangular(runoff, 2.2)
    reach = {
        0: TranslationDiffusionEquation(u=25, d=90, x=50),
        20: LinearStorageCascade(n=2, k=1.5),
    }
    delivered = route(upper * 420 / 86.4, reach).sum(axis=1) * 86.4
    lowland, loss = plain()
    lower = (delivered + 780 * (0.3 * hill(P, T, 170)[0] + 0.7 * lowland)) / 1200
    return {"upper.Q": upper, "lower.Q": lower, "upper.hill.snow.S": snow, "lower.plain.rs.F": loss}


def run_classic():
    state = np.array([0.3 * 210, 0.5 * 55]), np.zeros(20), np.zeros(40)
    rows = []
    for day in range(len(P)):
        today = slice(day, day + 1)
        *state, flow = ModelGr4j.model([210, -1.4, 55, 2.3], P[today], PET[today], *state)
        rows.append([flow[0], *state[0]])
    names = ["outlet.Q", "outlet.gr4j-classic.ps.S", "outlet.gr4j-classic.rs.S"]
    return dict(zip(names, np.array(rows).T, strict=True))


def run_reach(flood):
    reach = {
        0: TranslationDiffusionEquation(u=4, d=12, x=30),
        60: TranslationDiffusionEquation(u=6, d=15, x=30),
        140: LinearStorageCascade(n=3, k=4),
    }
    bands = route(flood["main"] + flood["side"], reach, initial=24.0)
    return {"Q": bands.sum(axis=1), "Q1": bands[:, 0], "Q2": bands[:, 1], "Q3": bands[:, 2]}


def write(path, columns, dates):
    table = pd.DataFrame({name: values[: len(dates)] for name, values in columns.items()}, dates)
    table.to_csv(path.with_suffix(".expected.csv"), float_format="%.11g")


if __name__ == "__main__":
    write(HERE / "hymod", run_hymod(), WEATHER.index)
    write(HERE / "schemes", run_schemes(), WEATHER.index)
    write(HERE / "network", run_network(), WEATHER.index)
    write(HERE / "gr4j-classic", run_classic(), WEATHER.index)
    inflows = pd.read_csv(HERE.parent / "arma/flood.csv", index_col="date")
    write(HERE.parent / "arma/reach", run_reach(inflows), inflows.index)
