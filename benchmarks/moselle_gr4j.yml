# GR4J on the Moselle. moselle_structures.py puts the folder in place of INPUT and writes soils.csv.
model: gridded
start: 1989-01-01
end: 1993-12-31
warm_up: 365
resolution: {cells: 24000, routing: 24000}
basin: whole
maps:
  dem: INPUT/morph/dem.asc
  flow_direction: INPUT/morph/fdir.asc
  clay: {file: INPUT/morph/soil_class.asc, table: soils.csv, column: clay}
  sand: {file: INPUT/morph/soil_class.asc, table: soils.csv, column: sand}
gauges:
  398: {x: 4058119, y: 2935597, observed: INPUT/gauge/00398.txt}
forcing:
  mhm_grid: 24000
  precipitation: INPUT/meteo/pre/pre.nc
  potential_evapotranspiration: INPUT/meteo/pet/pet.nc
cell:
  type: flex
  preset: gr4j-classic
  parameters:
    x1: {formula: capacity * exp((by_clay * clay + by_sand * sand) / 100), upscale: harmonic}
routing: {method: arma, celerity: 1, diffusivity: 2000}
parameters: {capacity: 350, by_clay: 0, by_sand: 0}
calibration:
  objective: KGE
  parameters:
    capacity: [50, 1000]
    by_clay: [0, 2]
    by_sand: [-2, 0]
    x2: [-5, 3]
    x3: [10, 400]
    x4: [0.5, 5]
    celerity: [0.3, 3]
