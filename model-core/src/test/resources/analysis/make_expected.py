"""Writes a synthetic record, and what MNiShed 3.3.0 (pip install mnished==3.3.0) finds in it.

The first part has rare storms over two stores side by side, and a gap. The second has rain on most
days over two stores in series.
"""

import json
import math
import warnings
from pathlib import Path

import mnished
import numpy as np
from scipy.signal import lfilter

HERE = Path(__file__).parent
ARID, HUMID = [0, 1500], [1500, 2524]
TO_DEPTH = 86400 / (3800 * 1000)


def store(inflow, days):
    memory = math.exp(-1 / days)
    return lfilter([1 - memory], [1, -memory], inflow - inflow.mean()) + inflow.mean()


def make_record():
    random = np.random.default_rng(1)
    storms, drizzle = (
        np.where(random.random(to - first) < chance, random.exponential(12, to - first), 0).round(1)
        for (first, to), chance in ((ARID, 0.03), (HUMID, 0.7))
    )
    depth = np.r_[(store(storms, 2) + store(storms, 150)) / 2, store(store(drizzle, 2), 40)]
    depth[700:704] = np.nan
    return np.r_[storms, drizzle], (depth / TO_DEPTH).round(3)


def plain(value):
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [plain(item) for item in value]
    if value is None or math.isnan(value):
        return None
    return "inf" if math.isinf(value) else float(value)


def recession(flow, **options):
    fit = mnished.BrutsaertNieber(flow, **options).fit()
    return {
        "n": fit.n_,
        "a": fit.a_,
        "b": fit.to_reservoir_exponent(),
        "r2": fit.r2_,
        "r2_quadratic": fit.r2_quadratic_,
    }


def separation(flow, **options):
    fit = mnished.HydrographSeparation(flow, **options)
    fit.fit()
    names = ("tau", "tau_karst_longterm", "n_reservoirs_fitted", "aic_scores")
    return {name: getattr(fit, name) for name in names} | {
        "initial_conditions": fit.get_initial_conditions(),
        "parameter_priors": fit.get_parameter_priors(),
    }


def priors(flow, **options):
    found = mnished.suggest_priors(flow, **options)
    names = "recession_coeff recession_exponents initial_depths log_recession_coeff_bounds"
    return {name: getattr(found, name) for name in names.split()}


def main():
    warnings.simplefilter("ignore")
    rain, discharge = make_record()
    rows = "".join(f"{p:g},{q:g}\n" for p, q in zip(rain, discharge, strict=True))
    (HERE / "synthetic.csv").write_text("Precipitation [mm/day],Discharge [m^3/s]\n" + rows)
    expected = {}
    for analysis, part, options in [
        (recession, ARID, {"min_recession_days": 3}),
        (recession, HUMID, {"min_recession_days": 6, "dt": 0.5}),
        (separation, ARID, {"n_reservoirs": 3}),
        (separation, ARID, {"precip": "P", "dt": 0.5}),
        (separation, HUMID, {"precip": "P"}),
        (separation, HUMID, {"tau_fast": [9, 3], "recession_min_duration": 4}),
        (priors, ARID, {"n_reservoirs": 4}),
        (priors, ARID, {"P": "P", "n_reservoirs": 2}),
    ]:
        cut = slice(*part)
        given = {key: rain[cut] if value == "P" else value for key, value in options.items()}
        result = plain(analysis(discharge[cut] * TO_DEPTH, **given))
        case = {"arguments": options | {"rows": part}, "result": result}
        expected.setdefault(analysis.__name__, []).append(case)
    (HERE / "expected.json").write_text(json.dumps(expected, indent=1) + "\n")


if __name__ == "__main__":
    main()
