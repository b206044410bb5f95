# The truth of a twin experiment on the synthetic basin: soils are deep in the valleys and thin on
# the heights. flow.csv holds this run's discharge, rounded to three digits.
model: gridded
start: 2000-01-01
end: 2001-12-31
warm_up: 182
maps: {dem: ../dem.asc}
gauges:
  outlet: {x: 493250, y: 5325750}
  east: {x: 498250, y: 5320250}
  west: {x: 491250, y: 5317750}
  south: {x: 501750, y: 5299250}
resolution: 2000
forcing:
  precipitation: ../../mhm/input/meteo/pre.nc
  potential_evapotranspiration: ../../mhm/input/meteo/pet.nc
cell:
  preset: gr4j-classic
  parameters:
    x1: 100 + 500 / (1 + exp((dem - 600) / 70))
routing: {method: arma, celerity: 1, diffusivity: 500}
parameters: {x2: 0, x3: 70, x4: 1.5}
