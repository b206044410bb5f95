"""The namelists that describe a set-up to mHM."""

from .land import SCENES
from .options import UPPER_GAUGE, Options, Output

Entries = dict[str, object]
Groups = dict[str, Entries]

METEO_FOLDERS = (
    "Precipitation",
    "Temperature",
    "ReferenceET",
    "MinTemperature",
    "MaxTemperature",
    "NetRadiation",
    "absVapPressure",
    "windspeed",
)


def literal(value: object) -> str:
    """Returns a value as Fortran reads it."""
    if isinstance(value, tuple | list):
        return ", ".join(literal(item) for item in value)
    if isinstance(value, bool):
        return ".true." if value else ".false."
    return f"'{value}'" if isinstance(value, str) else str(value)


def text(comment: str, groups: Groups) -> str:
    """Returns a namelist file."""
    lines = [f"! {comment}"]
    for name, entries in groups.items():
        lines += ["", f"&{name}", *(f"  {k} = {literal(v)}" for k, v in entries.items()), "/"]
    return "\n".join(lines) + "\n"


def input_folder(number: int) -> str:
    """Returns the folder of a domain's inputs, counting domains from 1."""
    return "input/" if number == 1 else f"input{number}/"


def shared(options: Options) -> Groups:
    """Returns the settings that hold for all domains."""
    cases = (1, 1, options.soil, 1, options.pet, 1, 1, options.routing, 1, options.neutrons, 0)
    inflows = sum(domain.inflow != "none" for domain in options.domains)
    return {
        "project_description": {
            "project_details": "Thalweg example",
            "setup_description": "a synthetic upland basin",
            "simulation_type": "simulation with synthetic weather",
            "Conventions": "CF-1.8",
            "contact": "none",
            "mHM_details": "runs in mHM 5.13 and in Thalweg",
            "history": "generated",
        },
        "mainconfig": {
            "iFlag_cordinate_sys": int(options.geographic),
            "nDomains": len(options.domains),
            "write_restart": options.write_restart,
        },
        "mainconfig_mhm_mrm": {
            "timestep": options.step_hours,
            "read_restart": options.read_restart,
            "restart_reset_fluxes_states": options.reset_states,
            "mrm_read_river_network": options.read_network,
            "optimize": False,
            "optimize_restart": False,
            "opti_method": 1,
            "opti_function": 9,
        },
        "time_periods": {},
        "processSelection": {"processCase": cases},
        "directories_general": {"dirConfigOut": "output/", "dirCommonFiles": "input/tables/"},
        "directories_mHM": {"inputFormat_meteo_forcings": "nc"},
        "directories_mRM": {},
        "directories_MPR": {},
        "mainconfig_mrm": {"ALMA_convention": False},
        "evaluation_gauges": {"nGaugesTotal": sum(len(d.gauges) for d in options.domains)},
        "inflow_gauges": {"nInflowGaugesTotal": inflows},
        "LCover": {
            "nLCoverScene": len(SCENES),
            "LCoverYearStart": [first for first, _ in SCENES],
            "LCoverYearEnd": [last for _, last in SCENES],
            "LCoverfName": [f"cover_{first}.asc" for first, _ in SCENES],
        },
        "LCover_MPR": {"fracSealed_cityArea": 0.55},
        "soildata": {
            "iFlag_soilDB": options.soil_database,
            "tillageDepth": options.tillage,
            "nSoilHorizons_mHM": len(options.depths),
            "soil_Depth": options.depths,
        },
        "LAI_data_information": {
            "timeStep_LAI_input": options.lai,
            "inputFormat_gridded_LAI": "nc",
        },
        "panEvapo": {"evap_coeff": (1.25, 1.15, 0.9, 0.8, 0.9, 1, 1, 1, 1.05, 1.1, 1.2, 1.3)},
        "nightDayRatio": {
            "read_meteo_weights": options.weights,
            "fnight_prec": (0.5, 0.51, 0.5, 0.48, 0.45, 0.43, 0.42, 0.44, 0.48, 0.5, 0.52, 0.51),
            "fnight_pet": (0.05, 0.05, 0.06, 0.08, 0.1, 0.12, 0.12, 0.1, 0.08, 0.06, 0.05, 0.05),
            "fnight_temp": (-1, -1.4, -2, -2.5, -2.9, -3, -3.1, -3, -2.5, -1.8, -1.1, -0.9),
        },
        "Optimization": {
            "nIterations": 300,
            "seed": 2001,
            "dds_r": 0.2,
            "sa_temp": -1.0,
            "sce_ngs": 2,
            "sce_npg": -1,
            "sce_nps": -1,
            "mcmc_opti": False,
            "mcmc_error_params": (0.02, 0.5),
        },
    }


def of_domain(options: Options, number: int, cell: float) -> Groups:
    """Returns one domain's settings. A `#` in a key stands for its number."""
    domain = options.domains[number - 1]
    folder = input_folder(number)
    output = "output/" if len(options.domains) == 1 else f"output/d{number}_"
    period: Entries = {"warming_Days(#)": domain.warming_days}
    for edge, day in (("Start", domain.start), ("End", domain.end)):
        for part, value in zip("ymd", (day.year, day.month, day.day), strict=True):
            period[f"eval_Per(#)%{part}{edge}"] = value
    gauges: Entries = {"NoGauges_domain(#)": len(domain.gauges)}
    for n, gauge in enumerate(domain.gauges, 1):
        gauges |= {f"Gauge_id(#,{n})": gauge, f"gauge_filename(#,{n})": f"{gauge}.txt"}
    inflow: Entries = {"NoInflowGauges_domain(#)": int(domain.inflow != "none")}
    if domain.inflow != "none":
        inflow["InflowGauge_id(#,1)"] = UPPER_GAUGE
        inflow["InflowGauge_filename(#,1)"] = "inflow.txt"
        inflow["InflowGauge_Headwater(#,1)"] = domain.inflow == "added"
    return {
        "mainconfig": {
            "resolution_Hydrology(#)": domain.hydrology * cell,
            "L0Domain(#)": 1 if domain.shares_level0 else number,
            "read_opt_domain_data(#)": 0,
        },
        "mainconfig_mhm_mrm": {
            "resolution_Routing(#)": domain.routing * cell,
            "mhm_file_RestartIn(#)": f"restart/mHM_restart_{number:03}.nc",
            "mrm_file_RestartIn(#)": f"restart/mRM_restart_{number:03}.nc",
        },
        "time_periods": period,
        "directories_general": {
            "dir_Morpho(#)": folder + "morph/",
            "dir_LCover(#)": folder + "cover/",
            "file_LatLon(#)": folder + "latlon.nc",
            "dir_Out(#)": output,
            "mhm_file_RestartOut(#)": f"output/mHM_restart_{number:03}.nc",
            "mrm_file_RestartOut(#)": f"output/mRM_restart_{number:03}.nc",
        },
        "directories_mHM": {
            **{f"dir_{name}(#)": folder + "meteo/" for name in METEO_FOLDERS},
            "time_step_model_inputs(#)": 0,
        },
        "directories_mRM": {"dir_Gauges(#)": folder + "gauges/"},
        "directories_MPR": {"dir_gridded_LAI(#)": folder + "lai/"} if options.lai else {},
        "evaluation_gauges": gauges,
        "inflow_gauges": inflow,
    }


def main(options: Options, cell: float) -> str:
    """Returns `mhm.nml`, given the size of a level-0 cell."""
    groups = shared(options)
    for number in range(1, len(options.domains) + 1):
        for name, entries in of_domain(options, number, cell).items():
            groups[name] |= {k.replace("#", str(number)): v for k, v in entries.items()}
    used = {name: entries for name, entries in groups.items() if entries}
    return text("A synthetic upland basin. Its maps, weather and gauges are all made up.", used)


def cell_output(output: Output) -> str:
    """Returns `mhm_outputs.nml`."""
    entries: Entries = {
        "timeStep_model_outputs": output.interval,
        "output_time_reference": output.stamp,
        "output_double_precision": output.double,
        **{f"outputFlxState({switch})": True for switch in output.switches},
    }
    comment = "Switch 2 is snow, 5 soil moisture, 10 evapotranspiration; interval -2 is a month."
    return text(comment, {"NLoutputResults": entries})


def river_output(output: Output) -> str:
    """Returns `mrm_outputs.nml`."""
    entries: Entries = {
        "timeStep_model_outputs_mrm": output.routed_interval,
        "output_time_reference_mrm": output.stamp,
        "output_double_precision_mrm": output.double,
        "outputFlxState_mrm(1)": True,
    }
    return text(
        "Switch 1 is routed discharge; interval -3 is a year.", {"NLoutputResults": entries}
    )
