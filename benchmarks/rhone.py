"""Calibrates the glaciated Rhone at Gletsch, and compares its ice with GLAMOS's.

The search sees the discharge of 2001-2013 and the mass balances of 2007-2013, which are all that
were measured by then; 2014-2020 validates both. With --discharge-only it sees the discharge of
1983-2000, and 2001-2020 validates. GR4J's exchange is held at 0.
"""

import argparse
import csv
import statistics
import tempfile
from pathlib import Path

import moselle

UNIT = "outlet.gr4j-classic"
CONFIG = """\
model: flex
forcing:
  file: {data}/meteo.csv
  precipitation: {{factor: 1}}
  temperature: {{offset: 0}}
observed: {{file: {data}/discharge.csv, column: Discharge (mm/d)}}
preset: gr4j-classic
parameters: {{x2: 0}}
snow: cemaneige
bands: {{dem: {data}/dem.tif, outline: {data}/outline.shp, interval: 100}}
glaciers:
  outlines: {data}/sgi_1973.shp
  thickness: {data}/ice_thickness.tif
  observed: balances.csv
report: [{unit}.glaciers.area, {unit}.glaciers.balance, {unit}.snow.pack]
calibration:
  order: [kf < ice_factor]
  parameters:
    x1: {{lower: 10, upper: 3000, log: true}}
    x3: {{lower: 1, upper: 1000, log: true}}
    x4: [0.5, 4]
    ctg: [0, 1]
    kf: [2, 8]
    ice_factor: [4, 12]
    drainage_time: {{lower: 0.2, upper: 20, log: true}}
    precipitation_factor: [0.8, 1.4]
"""
WITH_ICE = """\
    temperature_offset: [-2, 2]
  period: [2001-01-01, 2013-12-31]
  validation: [2014-01-01, 2020-12-31]
"""
WITHOUT_ICE = """\
  period: [1983-01-01, 2000-12-31]
  validation: [2001-01-01, 2020-12-31]
  gauges: [outlet.Q]
"""


def measured(path: Path) -> dict[int, tuple[float, float]]:
    """Returns the Rhone glacier's balance [mm] and area [km2], by the year of their September."""
    with path.open(encoding="utf-8") as file:
        rows = [row for row in csv.reader(file) if row[:1] == ["Rhonegletscher"]]
    return {int(row[4][:4]): (float(row[7]), float(row[10])) for row in rows}


def main() -> None:
    """Prints the scores, and the ice and the snow at the end of each September."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of hydrobricks' Rhone at Gletsch")
    parser.add_argument("--budget", type=int, default=2000)
    parser.add_argument("--thalweg", type=Path, help="the program; default: build the checkout's")
    parser.add_argument("--discharge-only", action="store_true", help="fit no mass balances")
    args = parser.parse_args()
    glamos = measured(args.data / "massbalance_fixdate.csv")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        config = CONFIG.format(data=args.data.resolve(), unit=UNIT)
        (folder / "rhone.yml").write_text(
            config + (WITHOUT_ICE if args.discharge_only else WITH_ICE)
        )
        balances = "".join(f"{year},{balance}\n" for year, (balance, _) in glamos.items())
        (folder / "balances.csv").write_text("year,balance\n" + balances)
        options = [f"--budget={args.budget}", "--out=fit"]
        moselle.measure([moselle.thalweg(args.thalweg), "calibrate", "rhone.yml", *options], folder)
        print((folder / "log.txt").read_text())
        with (folder / "fit/results.csv").open() as file:
            autumns = [row for row in csv.DictReader(file) if row["date"].endswith("-09-30")][1:]
    pairs = []
    print("year  snow [mm]  balance [mm]  area [km2]; the Rhone glacier's balance, area")
    for row in autumns:
        year = int(row["date"][:4])
        names = ("snow.pack", "glaciers.balance", "glaciers.area")
        snow, balance, area = (float(row[f"{UNIT}.{name}"]) for name in names)
        print(f"{year} {snow:10.0f} {balance:13.0f} {area:11.2f}", *glamos.get(year, ()))
        if year in glamos:
            pairs.append((balance, glamos[year][0]))
    ours, theirs = zip(*pairs, strict=True)
    print(
        f"Mean balance of {len(pairs)} years: {statistics.mean(ours):.0f} mm, measured "
        f"{statistics.mean(theirs):.0f}; correlation {statistics.correlation(ours, theirs):.2f}"
    )


if __name__ == "__main__":
    main()
