"""Writes expected/ by running MNiShed 3.3.0 (pip install mnished==3.3.0 numba) on the examples."""

import contextlib
import json
import math
import warnings
from pathlib import Path

import mnished
import numpy as np
import pandas as pd

HERE = Path(__file__).resolve().parent
EVERY = 10  # days between the rows that are kept
MODELLED = "Specific Discharge (modeled) [mm/day]"
STATES = {"reservoirs": [4, 30, 180], "snowpack": 12, "fgi": 40, "H_deficit_carry": -3}
TRIALS = {
    "defaults": ("basin.yml", {}),
    "overrides": (
        "basin.yml",
        {
            "recession_coeff": [9, 70, 3100],
            "f_to_discharge": [None, 0.45],
            "Hmax": [35, math.inf],
            "melt_factor": 3.1,
            "fdd_threshold": 45,
            "snow_insulation_k": 0.04,
            "direct_runoff_fraction": 0.06,
            "baseflow_Q": 0.07,
            "modules": {"direct_runoff": True},
            "routing_N": 2.5,
            "routing_K": 0.8,
            "end": "2003-09-30",
            "metric": "NSE",
            "enforce_water_balance": "global",
        },
    ),
    "structure": (
        "options/junctions.yml",
        {
            "recession_exponents": [1.8, 1, 1],
            "recession_exponents_calibrated": 1,
            "pdm_H0": [150],
            "f_tile": [0.1, 0.25, 0.1],
            "tau_tile": 5,
            "leakance_R": [None, 25, 10],
            "leakance_R_calibrated": 2,
            "H_threshold": [3, None, 6],
            "H_threshold_calibrated": 2,
            "multipath_threshold": [None, 20],
            "multipath_timescale": [None, 6],
            "multipath_calibrated": 2,
            "et_scale": 0.85,
            "modules": {"et_water_stress": True},
            "enforce_water_balance": None,
            "metric": "logKGE",
        },
    ),
    "drains_replaced": (
        "options/drains.yml",
        {
            "f_tile": [0.4],
            "tau_tile": 6,
            "multipath_threshold": [None],
            "multipath_timescale": [None],
            "metric": "KGE_logKGE_logFDC",
        },
    ),
    "stress_lifted": ("options/stress.yml", {"modules": {"et_water_stress": False}}),
    "stress_lifted_and_scaled": (
        "options/stress.yml",
        {"modules": {"et_water_stress": False}, "et_scale": 1.05},
    ),
    "hard_wilting_point": (
        "basin.yml",
        {
            "modules": {"et_reservoir_draw": True, "frozen_ground": False},
            "et_alpha": 0.35,
            "wp_soil": 15,
            "enforce_water_balance": "none",
            "metric": "KGE_logKGE_logFDC_BFI",
        },
    ),
    "smooth_wilting_point": (
        "lakes.yml",
        {
            "modules": {"et_reservoir_draw": True, "snowpack": False},
            "et_alpha": 0.5,
            "wp_soil": 30,
            "wp_soil_sigma": 12,
            "leafout_GDD": 210,
            "metric": "KGE_logKGE_seasonal",
        },
    ),
    "after_spin_up": (
        "options/drains.yml",
        {
            "start": "2002-03-01",
            "end": "2003-12-31",
            "spin_up_cycles": 2,
            "post_spinup_states": {"reservoirs": [None, 55], "fgi": 80, "H_deficit_carry": -2},
            "post_spinup_k": 1,
            "routing_K": 1.5,
            "metric": "logKGE_logFDC_BFI",
        },
    ),
    "chained": (
        "options/drains.yml",
        {
            "start": "2004-01-01",
            "spin_up_cycles": 0,
            "initial_states": STATES,
            "routing_K": 1.5,
            "metric": "KGE_logKGE",
        },
    ),
    "zones": (
        "lakes.yml",
        {
            "start": "2002-01-01",
            "spin_up_cycles": 1,
            "melt_factor": 2.8,
            "sub_catchments": [
                {"area_fraction": 0.45, "recession_coeff": [15, 150], "H_threshold": [None, 8]},
                {"area_fraction": 0.45, "f_tile": [0.2], "tau_tile": 3, "leakance_R": [60]},
                {"area_fraction": 0.1, "recession_coeff": [300], "f_route_lake": 0.7},
            ],
        },
    ),
}
SEASONAL = ("lakes.yml", {"routing_K": 1.4, "baseflow_Q": 0.04, "spin_up_cycles": 1})


def plain(value):
    """Returns a value as JSON can hold it, with null for NaN and "inf" for infinity."""
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple, np.ndarray, pd.Series)):
        return [plain(item) for item in value]
    if isinstance(value, (float, np.floating)):
        return None if math.isnan(value) else "inf" if math.isinf(value) else float(f"{value:.13g}")
    return value


def write_plain_run(config):
    with contextlib.chdir(config.parent):
        model = mnished.Buckets()
        model.initialize(config.name)
        model.run()
    data = model.hydrodata
    table = pd.DataFrame(
        {
            "date": data["Date"].dt.date,
            "discharge_mm_d": pd.to_numeric(data[MODELLED]),
            "swe_mm": pd.to_numeric(data["Snowpack (modeled) [mm SWE]"]).fillna(0),
            "storage_mm": pd.to_numeric(data["Subsurface storage (modeled total) [mm]"]),
        }
    )
    table[::EVERY].to_csv(HERE / f"expected/{config.stem}.csv", index=False, float_format="%.12g")


def run_and_score(config, arguments):
    with contextlib.chdir((HERE / config).parent):
        return mnished.run_and_score(Path(config).name, **arguments)


def scored(name, config, arguments):
    result = run_and_score(config, arguments)
    fields = ["score", "aic", "bfi_obs", "bfi_mod", "kge_logfdc", "final_states"]
    fields += ["fdc_obs", "fdc_mod"] if name == "defaults" else []
    values = {field: getattr(result, field) for field in fields}
    return {"name": name, "config": config, "arguments": arguments, "result": values}


def seasonal():
    config, arguments = SEASONAL
    run = run_and_score(config, arguments | {"store_fluxes": True})
    balance = mnished.SeasonalMassBalance(run.buckets)
    return {
        "config": config,
        "arguments": arguments,
        "seasonal": balance.seasonal_table().to_dict("index"),
        "monthly": balance.monthly_table().to_dict("list"),
        "annual": balance.annual(),
    }


def calibrator():
    with contextlib.chdir(HERE):
        search = mnished.Calibrator.from_yaml("params.yml")
        theta = {parameter.name: parameter.value for parameter in search.parameter_set}
        windows = [{"score": r.score, "aic": r.aic} for r in search.score_windows(theta)]
    return [{"params": "params.yml", "windows": windows}]


def main():
    warnings.simplefilter("ignore")
    for config in [HERE / "basin.yml", HERE / "lakes.yml", *(HERE / "options").glob("*.yml")]:
        write_plain_run(config)
    forcing = pd.read_csv(HERE / "forcing.csv", parse_dates=["Date"])
    scores = {
        "run_and_score": [scored(name, *trial) for name, trial in TRIALS.items()],
        "calibrator": calibrator(),
        "seasonal_mass_balance": seasonal(),
        "leafout_GDD_from_date": {
            "arguments": {"month": 5, "day": 10},
            "result": mnished.leafout_GDD_from_date(forcing, 5, 10),
        },
    }
    (HERE / "expected/scores.json").write_text(json.dumps(plain(scores), indent=1) + "\n")


if __name__ == "__main__":
    main()
