# GR4J in each cell of the synthetic basin, with its soil capacity regionalised and ARMA routing.
# The basin, its rivers and its slopes are all derived from the DEM.
model: gridded
start: 2000-01-01
end: 2004-12-31
warm_up: 366
maps:
  dem: dem.asc
  depth: {file: ../mhm/input/morph/soil_class.asc, table: soils.csv, column: depth}
  sand: {file: ../mhm/input/morph/soil_class.asc, table: soils.csv, column: sand}
gauges:
  101: {x: 493400, y: 5326100, observed: ../mhm/input/gauges/101.txt}
  102: {x: 501900, y: 5298300, observed: ../mhm/input/gauges/102.txt}
resolution: 4000
forcing:
  precipitation: ../mhm/input/meteo/pre.nc
  potential_evapotranspiration: ../mhm/input/meteo/pet.nc
cell:
  type: flex
  preset: gr4j-classic
  parameters:
    x1: {formula: porosity * depth * (1 - drainage * sand / 100), upscale: harmonic}
routing: {method: arma, celerity: wave * area^0.2, diffusivity: 500}
parameters: {porosity: 0.3, drainage: 0.5, wave: 0.4, x2: 0, x3: 90, x4: 1.7}
calibration:
  objective: KGE
  parameters: {porosity: [0.05, 0.6], drainage: [0, 1], x2: [-5, 3], x3: [10, 400], x4: [0.5, 4]}
