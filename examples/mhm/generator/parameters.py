"""The global parameters: each one's lower bound, upper bound and value, under mHM's names."""

import numpy as np

from .options import Options

Group = dict[str, tuple[float, float, float]]

SOIL: Group = {
    "orgMatterContent_forest": (1, 12, 4.2),
    "orgMatterContent_impervious": (0, 1, 0.3),
    "orgMatterContent_pervious": (0, 4, 1.4),
    "PTF_lower66_5_constant": (0.68, 0.92, 0.788),
    "PTF_lower66_5_clay": (0.0002, 0.0025, 0.001),
    "PTF_lower66_5_Db": (-0.34, -0.2, -0.263),
    "PTF_higher66_5_constant": (0.75, 1.05, 0.88),
    "PTF_higher66_5_clay": (-0.004, 0.004, -0.0012),
    "PTF_higher66_5_Db": (-0.4, -0.2, -0.32),
    "PTF_Ks_constant": (-1.1, -0.3, -0.6),
    "PTF_Ks_sand": (0.007, 0.022, 0.0126),
    "PTF_Ks_clay": (0.003, 0.012, 0.0064),
    "PTF_Ks_curveSlope": (60.96, 60.96, 60.96),
    "rootFractionCoefficient_forest": (0.92, 0.995, 0.975),
    "rootFractionCoefficient_impervious": (0.9, 0.95, 0.92),
    "rootFractionCoefficient_pervious": (0.002, 0.08, 0.015),
    "infiltrationShapeFactor": (1, 4, 2.1),
}
ROOTS: Group = {
    "rootFractionCoefficient_sand": (0.002, 0.08, 0.05),
    "rootFractionCoefficient_clay": (0.92, 0.995, 0.972),
    "FCmin_glob": (0.08, 0.2, 0.14),
    "FCdelta_glob": (0.1, 0.35, 0.22),
}
JARVIS: Group = {"jarvis_sm_threshold_c1": (0.1, 0.9, 0.45)}
ASPECT: Group = {
    "minCorrectionFactorPET": (0.7, 1.3, 0.95),
    "maxCorrectionFactorPET": (0, 0.25, 0.12),
    "aspectTresholdPET": (160, 200, 185),
}
GROUPS: dict[str, Group] = {
    "interception1": {"canopyInterceptionFactor": (0.1, 0.4, 0.2)},
    "snow1": {
        "snowTreshholdTemperature": (-2, 2, 0.4),
        "degreeDayFactor_forest": (0.5, 4, 1.7),
        "degreeDayFactor_impervious": (0, 1, 0.6),
        "degreeDayFactor_pervious": (0, 2, 0.8),
        "increaseDegreeDayFactorByPrecip": (0.1, 0.9, 0.3),
        "maxDegreeDayFactor_forest": (0, 7, 2.5),
        "maxDegreeDayFactor_impervious": (0, 7, 3.8),
        "maxDegreeDayFactor_pervious": (0, 7, 3.2),
    },
    "soilmoisture1": SOIL,
    "soilmoisture2": SOIL | JARVIS,
    "soilmoisture3": SOIL | ROOTS | JARVIS,
    "soilmoisture4": SOIL | ROOTS,
    "directRunoff1": {"imperviousStorageCapacity": (0, 5, 1.2)},
    "PETminus1": {
        "PET_a_forest": (0.3, 1.2, 0.5),
        "PET_a_impervious": (0.3, 1.2, 0.7),
        "PET_a_pervious": (0.3, 1.2, 0.6),
        "PET_b": (0.1, 1.2, 0.6),
        "PET_c": (-1.8, -0.1, -0.6),
    },
    "PET0": ASPECT,
    "PET1": ASPECT | {"HargreavesSamaniCoeff": (0.0017, 0.0029, 0.0021)},
    "PET2": {"PriestleyTaylorCoeff": (0.9, 1.6, 1.15), "PriestleyTaylorLAIcorr": (-0.1, 0.1, 0.03)},
    "PET3": {
        "canopyheigth_forest": (12, 35, 22),
        "canopyheigth_impervious": (0.02, 0.5, 0.1),
        "canopyheigth_pervious": (0.1, 3, 0.6),
        "displacementheight_coeff": (0.5, 0.8, 0.67),
        "roughnesslength_momentum_coeff": (0.09, 0.15, 0.123),
        "roughnesslength_heat_coeff": (0.07, 0.13, 0.1),
        "stomatal_resistance": (30, 200, 110),
    },
    "interflow1": {
        "interflowStorageCapacityFactor": (40, 200, 70),
        "interflowRecession_slope": (0.5, 10, 2.5),
        "fastInterflowRecession_forest": (1, 3, 1.4),
        "slowInterflowRecession_Ks": (1, 30, 12),
        "exponentSlowInterflow": (0.05, 0.3, 0.14),
    },
    "percolation1": {
        "rechargeCoefficient": (2, 50, 28),
        "rechargeFactor_karstic": (-1, 1, 0.3),
        "gain_loss_GWreservoir_karstic": (1, 1, 1),
    },
    "routing1": {
        "muskingumTravelTime_constant": (0.25, 0.45, 0.33),
        "muskingumTravelTime_riverLength": (0.05, 0.12, 0.08),
        "muskingumTravelTime_riverSlope": (1.5, 2.5, 1.9),
        "muskingumTravelTime_impervious": (0.05, 0.15, 0.11),
        "muskingumAttenuation_riverSlope": (0.02, 0.45, 0.2),
    },
    "routing2": {"streamflow_celerity": (0.2, 4, 1.1)},
    "routing3": {"slope_factor": (1, 30, 6)},
    "geoparameter": {
        f"GeoParam({row},:)": (5, 600, days) for row, days in enumerate((140, 220, 45, 80), 1)
    },
    "neutrons1": {
        "Desilets_N0": (500, 2000, 1250),
        "Desilets_LW0": (0, 0.2, 0.15),
        "Desilets_LW1": (0, 0.05, 0.012),
    },
    "neutrons2": {
        "COSMIC_N0": (100, 600, 240),
        "COSMIC_N1": (1, 1, 1),
        "COSMIC_N2": (1, 1, 1),
        "COSMIC_alpha0": (1, 1, 1),
        "COSMIC_alpha1": (1, 1, 1),
        "COSMIC_L30": (80, 120, 99.29),
        "COSMIC_L31": (20, 45, 31.65),
        "COSMIC_LW0": (0, 0.2, 0.15),
        "COSMIC_LW1": (0, 0.05, 0.012),
    },
}


def namelist(options: Options) -> str:
    """Returns `mhm_parameter.nml`, with the groups of every process option."""
    random = np.random.default_rng(options.seed)
    lines = ["! Columns: lower bound, upper bound, value, 1 to calibrate it, and an unused scale."]
    for name, group in GROUPS.items():
        lines.append(f"\n&{name}")
        for key, (lower, upper, usual) in group.items():
            value = usual + options.scatter * (random.uniform(lower, upper) - usual)
            numbers = f"{lower:>7}, {upper:>7}, {value:>7.6g}, {int(lower < upper)}, 1"
            lines.append(f"  {key:<34} = {numbers}")
        lines.append("/")
    return "\n".join(lines) + "\n"
