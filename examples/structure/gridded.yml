# The same structure in each cell of the synthetic basin, with a capacity that follows the soil map.
model: gridded
start: 2000-01-01
end: 2004-12-31
warm_up: 366
maps:
  dem: ../gridded/dem.asc
  depth: {file: ../mhm/input/morph/soil_class.asc, table: ../gridded/soils.csv, column: depth}
gauges:
  101: {x: 493400, y: 5326100, observed: ../mhm/input/gauges/101.txt}
resolution: {cells: 4000, routing: 4000}
forcing:
  precipitation: ../mhm/input/meteo/pre.nc
  potential_evapotranspiration: ../mhm/input/meteo/pet.nc
cell:
  structure: wetland.structure.yml
  parameters:
    smax: porosity * depth
routing: {method: arma, celerity: 1, diffusivity: 500}
parameters:
  porosity: {value: 0.2, range: [0.05, 0.6]}
