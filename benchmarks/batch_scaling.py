"""Calibrates many synthetic basins in one batch, on one thread and on two.

    python3 benchmarks/batch_scaling.py [--basins 500] [--years 30] [--budget 2000]

Prints the speed-up, and the peak memory beside that of a batch with a fifth of the basins.
"""

import argparse
import math
import os
import random
import subprocess
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

THALWEG = Path(__file__).resolve().parent.parent / "thalweg"
AREA_KM2 = 864  # so that 1 mm a day is 10 m3/s
HEADER = (
    "Date,Precipitation [mm/day],Discharge [m^3/s],Mean Temperature [C],"
    "Evapotranspiration [mm/day]\n"
)
MODEL = """\
timeseries: {{datafile: {name}.csv}}
catchment:
  drainage_basin_area__km2: {area}
  evapotranspiration_method: datafile
  water_year_start_month: 10
general: {{spin_up_cycles: 0}}
reservoirs:
  recession_coefficients: [14, 200]
  exfiltration_fractions: [0.5, 1.0]
  maximum_effective_depths__mm: [.inf, .inf]
initial_conditions:
  water_reservoir_effective_depths__mm: [10, 100]
  snowpack__mm_SWE: 0
snowmelt: {{PDD_melt_factor: 2}}
"""
PARAMETERS = """\
driver: {{config_template: {name}.model, metric: KGE, spin_up_cycles: 0}}
parameters:
  log__fast: {{lower: 0, upper: 2, initial: 1, fixed: 1, target: 'recession_coeff[0]'}}
  log__slow: {{lower: 1.5, upper: 3, initial: 2, fixed: 2, target: 'recession_coeff[1]'}}
  share: {{lower: 0.05, upper: 0.95, initial: 0.5, fixed: 0.5, target: 'f_to_discharge[0]'}}
  melt: {{lower: 0.5, upper: 8, initial: 2, fixed: 2, target: melt_factor}}
"""


def write_basin(folder: Path, number: int, years: int) -> Path:
    """Random weather, and the flow of a snowpack above two linear stores, with noise."""
    chance = random.Random(number)
    melt_factor, share = chance.uniform(1, 5), chance.uniform(0.2, 0.8)
    fast_days, slow_days = chance.uniform(3, 30), chance.uniform(60, 500)
    snow, fast, slow = 0.0, 10.0, 100.0
    rows = [HEADER]
    for day in range(round(years * 365.25)):
        season = -math.cos(2 * math.pi * day / 365.25)
        temperature = 7 + 12 * season + chance.gauss(0, 3)
        rain = chance.expovariate(1 / 7) if chance.random() < 0.4 else 0.0
        demand = 1.2 + 1.1 * season
        snow += rain
        liquid = min(snow, melt_factor * temperature + rain) if temperature > 0 else 0.0
        snow -= liquid
        fast = max(fast + liquid - demand, 0.0)
        drained = fast / fast_days
        fast -= drained
        baseflow = slow / slow_days
        slow += (1 - share) * drained - baseflow
        flow = 10 * (share * drained + baseflow) * chance.lognormvariate(0, 0.1)
        stamp = date(1990, 1, 1) + timedelta(day)
        rows.append(f"{stamp},{rain:.1f},{flow:.3f},{temperature:.1f},{demand:.2f}\n")
    name = f"basin{number:04d}"
    (folder / f"{name}.csv").write_text("".join(rows))
    (folder / f"{name}.model").write_text(MODEL.format(name=name, area=AREA_KM2))
    (folder / f"{name}.yml").write_text(PARAMETERS.format(name=name))
    return folder / f"{name}.yml"


def measure(configs: list[Path], budget: int, threads: int) -> tuple[float, float, str]:
    """Returns the seconds and peak megabytes of a whole process, and its table of jobs."""
    with tempfile.TemporaryDirectory() as out:
        options = ["--out", out, "--calibrate", "--budget", str(budget), "--threads", str(threads)]
        start = time.perf_counter()
        process = subprocess.Popen(
            [THALWEG, "batch", *configs, *options], stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds, megabytes = time.perf_counter() - start, usage.ru_maxrss / 1024
        if status != 0:
            raise SystemExit("the batch failed")
        print(f"{len(configs):5} basins, {threads} thread(s): {seconds:7.1f} s {megabytes:5.0f} MB")
        return seconds, megabytes, Path(out, "jobs.csv").read_text()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--basins", type=int, default=500)
    parser.add_argument("--years", type=int, default=30)
    parser.add_argument("--budget", type=int, default=2000)
    args = parser.parse_args()
    subprocess.run([THALWEG, "--version"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        configs = [write_basin(Path(folder), number, args.years) for number in range(args.basins)]
        _, few_megabytes, _ = measure(configs[: max(args.basins // 5, 2)], args.budget, 2)
        two_seconds, megabytes, two_table = measure(configs, args.budget, 2)
        one_seconds, _, one_table = measure(configs, args.budget, 1)
    if one_table != two_table:
        raise SystemExit("the results depend on the number of threads")
    print(f"two threads are {one_seconds / two_seconds:.2f} times as fast as one")
    print(f"five times the basins take {megabytes / few_megabytes:.2f} times the memory")


if __name__ == "__main__":
    main()
