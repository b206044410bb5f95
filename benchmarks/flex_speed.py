"""Times M4, HYMOD and GR4J, warm and on one thread, beside SuperflexPy with numba.

Usage: python benchmarks/flex_speed.py [--release FOLDER] [m4 | hymod | gr4j ...]

Each runs 30 years of the example's synthetic daily weather: with the preset's values, with random
values one run at a time, and as an ensemble of 1,000 such members. SuperflexPy runs members one
after another, so a sample of them gives its cost. It solves to 1e-8, and Thalweg to 1e-10. Times
are the thread's processor time. Needs the packages in benchmarks/requirements.txt.
"""

import argparse
import subprocess
import tempfile
import textwrap
import time
from pathlib import Path

import numpy as np
import pandas as pd
from superflexpy.implementation.elements import gr4j, hbv, hymod
from superflexpy.implementation.numerical_approximators.implicit_euler import ImplicitEulerNumba
from superflexpy.implementation.root_finders.pegasus import PegasusNumba

CHECKOUT = Path(__file__).resolve().parent.parent
JAVA_SIDE = CHECKOUT / "benchmarks/src/main/java/org/thalweg/benchmarks/FlexSpeed.java"
MEMBERS, SAMPLE = 1000, 10
# Ten iterations, its default, leave NaN in some runs.
SCHEME = ImplicitEulerNumba(PegasusNumba(iter_max=100))


def run(element, inputs):
    element.set_input(inputs)
    return element.get_output()


def store(kind, inputs, initial, **parameters):
    values = {name: float(value) for name, value in parameters.items()}
    element = kind(parameters=values, states={"S0": initial}, approximation=SCHEME, id="store")
    element.set_timestep(1.0)
    return run(element, inputs)


def lag(kind, inflow, length):
    return run(kind(parameters={"lag-time": length}, states={"lag": None}, id="lag"), [inflow])[0]


def run_m4(rain, demand, Smax=50, beta=2, k=0.1, alpha=1):
    runoff = store(
        hbv.UnsaturatedReservoir, [rain, demand], 25.0, Smax=Smax, Ce=1, m=0.01, beta=beta
    )
    return store(hbv.PowerReservoir, runoff, 10.0, k=k, alpha=alpha)[0]


def run_hymod(rain, demand, Smax=50, beta=2, quick=0.6, k=0.1):
    (runoff,) = store(hymod.UpperZone, [rain, demand], 10.0, Smax=Smax, m=0.01, beta=beta)
    flow = [quick * runoff]
    for _ in range(3):
        flow = store(hymod.LinearReservoir, flow, 10.0, k=k)
    return flow[0] + store(hymod.LinearReservoir, [(1 - quick) * runoff], 10.0, k=k)[0]


def run_gr4j(rain, demand, x1=50, x2=0.1, x3=20, x4=3.5):
    net = run(gr4j.InterceptionFilter(id="interception"), [demand, rain])
    (runoff,) = store(gr4j.ProductionStore, net, 10.0, x1=x1, alpha=2, beta=5, ni=4 / 9)
    routed = [np.ascontiguousarray(lag(gr4j.UnitHydrograph1, 0.9 * runoff, x4))]
    outflows = store(gr4j.RoutingStore, routed, 10.0, x2=x2, x3=x3, gamma=5, omega=3.5)
    direct = lag(gr4j.UnitHydrograph2, 0.1 * runoff, 2 * x4)
    return run(gr4j.FluxAggregator(id="junction"), [*outflows, direct])[0]


# The ranges keep to where SuperflexPy works: HYMOD's soil never fills, and x2 is a loss.
MODELS = {
    "m4": (run_m4, {"Smax": (50, 400), "beta": (1, 4), "k": (0.01, 0.3), "alpha": (1, 2.5)}),
    "hymod": (
        run_hymod,
        {"Smax": (500, 900), "beta": (1, 3), "quick": (0.2, 0.9), "k": (0.05, 0.8)},
    ),
    "gr4j": (run_gr4j, {"x1": (100, 1200), "x2": (0, 3), "x3": (20, 300), "x4": (1.1, 2.9)}),
}


# M4 and HYMOD as a user would type them, with the presets' values.
TYPED = {
    "m4": """
parameters: {Smax: 50, Ce: 1, m: 0.01, beta: 2, k: 0.1, alpha: 1}
stores: {soil: 25, fast: 10}
let: {wet: soil / Smax}
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  evaporation: {from: soil, to: evapotranspiration, rate: Ce * PET * wet * (1 + m) / (wet + m)}
  excess: {from: soil, to: fast, rate: P * wet^beta}
  flow: {from: fast, to: runoff, rate: k * fast^alpha}
""",
    "hymod": """
parameters: {Smax: 50, m: 0.01, beta: 2, quick: 0.6, k: 0.1}
stores: {soil: 10, first: 10, second: 10, third: 10, slow: 10}
let: {wet: soil / Smax, excess: P * (1 - (1 - wet)^beta)}
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  evaporation: {from: soil, to: evapotranspiration, rate: PET * wet * (1 + m) / (wet + m)}
  surface: {from: soil, to: first, rate: quick * excess}
  recharge: {from: soil, to: slow, rate: (1 - quick) * excess}
  upper: {from: first, to: second, rate: k * first}
  lower: {from: second, to: third, rate: k * second}
  quickflow: {from: third, to: runoff, rate: k * third}
  baseflow: {from: slow, to: runoff, rate: k * slow}
""",
}


def time_superflexpy(model, weather, members, seconds):
    """Returns the nanoseconds per step and member in the fastest round, and the mean discharge."""
    rain, demand = weather["P"].to_numpy().copy(), weather["PET"].to_numpy().copy()
    # Its lags get their last step wrong, so the mean comes from a run with one more.
    longer = np.append(rain, 0), np.append(demand, 0)
    discharge = np.mean([model(*longer, **member)[:-1] for member in members])
    fastest, end = float("inf"), time.thread_time() + seconds
    while (start := time.thread_time()) < end:
        for member in members:
            model(rain, demand, **member)
        fastest = min(fastest, time.thread_time() - start)
    return fastest * 1e9 / len(members) / len(weather), discharge


def time_thalweg(model, weather, members, seconds, home, *options):
    with tempfile.TemporaryDirectory() as folder:
        config, table = Path(folder, "model.yml"), Path(folder, "members.csv")
        config.write_text(f"model: flex\nforcing: weather.csv\n{model}\n")
        weather.to_csv(Path(folder, "weather.csv"))
        members.to_csv(table, index=False)
        java = ["java", "-XX:+UseSerialGC", *options]
        program = ["-cp", f"{home}/lib/*", JAVA_SIDE, config, table]
        command = [*java, *program, str(SAMPLE), str(seconds)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return [tuple(map(float, line.split())) for line in done.stdout.splitlines()]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("models", nargs="*", default=list(MODELS))
    parser.add_argument("--seconds", type=float, default=3, help="time for each measurement")
    parser.add_argument("--release", help="the folder of an earlier release, to time too")
    args = parser.parse_args()
    home = subprocess.check_output([CHECKOUT / "thalweg", "home"], text=True).strip()
    weather = pd.concat([pd.read_csv(CHECKOUT / "examples/flex/weather.csv")[["P", "PET"]]] * 10)
    weather.index = pd.date_range("1981-01-01", periods=len(weather), name="date")
    print("| ns per step and member | SuperflexPy | Preset | Times as fast | Typed | Release |")
    print("|---|---|---|---|---|---|")
    for name in args.models:
        model, ranges = MODELS[name]
        random = np.random.default_rng(1)
        members = pd.DataFrame(
            {key: random.uniform(*ends, MEMBERS) for key, ends in ranges.items()}
        )
        preset = time_superflexpy(model, weather, [{}], args.seconds / 2)
        sample = time_superflexpy(
            model, weather, members[:SAMPLE].to_dict("records"), args.seconds / 2
        )
        job = weather, members, args.seconds
        ours = {"preset": time_thalweg(f"preset: {name}", *job, home)}
        if name in TYPED:
            ours["typed"] = time_thalweg(
                "structure:" + textwrap.indent(TYPED[name], "  "), *job, home
            )
        if args.release:
            # The first release needs this module for its vector kernels.
            vectors = "--add-modules=jdk.incubator.vector"
            ours["release"] = time_thalweg(f"preset: {name}", *job, args.release, vectors)
        cases = {"one run, preset": preset, "one run, random": sample, "ensemble": sample}
        for number, (case, (theirs, expected)) in enumerate(cases.items()):
            for kind, timings in ours.items():
                discharge = timings[number][1]
                if not abs(discharge / expected - 1) < 1e-7:
                    raise SystemExit(f"{name}, {case}, {kind}: mean Q {discharge}, not {expected}")
            cost = ours["preset"][number][0]
            row = [f"{name}, {case}", f"{theirs:.0f}", f"{cost:.1f}", f"{theirs / cost:.0f}"]
            row += [
                f"{ours[kind][number][0]:.1f}" if kind in ours else ""
                for kind in ("typed", "release")
            ]
            print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
