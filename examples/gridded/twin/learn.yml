# Learns the transfer function of truth.yml from its synthetic discharge alone. The network is not
# told which of its maps matters.
model: gridded
start: 2000-01-01
end: 2001-12-31
warm_up: 182
maps:
  dem: ../dem.asc
  sand: {file: ../../mhm/input/morph/soil_class.asc, table: ../soils.csv, column: sand}
gauges:
  outlet: {x: 493250, y: 5325750, observed: {file: flow.csv, column: Q_outlet}}
  east: {x: 498250, y: 5320250, observed: {file: flow.csv, column: Q_east}}
  west: {x: 491250, y: 5317750, observed: {file: flow.csv, column: Q_west}}
  south: {x: 501750, y: 5299250, observed: {file: flow.csv, column: Q_south}}
resolution: 2000
forcing:
  precipitation: ../../mhm/input/meteo/pre.nc
  potential_evapotranspiration: ../../mhm/input/meteo/pet.nc
cell:
  preset: gr4j-classic
  parameters:
    x1: {network: {maps: [dem, sand], range: [20, 1500], scale: log}}
routing: {method: arma, celerity: 1, diffusivity: 500}
parameters: {x2: 0, x3: {value: 150, range: [10, 400]}, x4: 1.5}
calibration: {objective: NSE, budget: 200}
