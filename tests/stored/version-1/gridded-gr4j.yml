model: gridded
version: 1
start: 2000-01-01
end: 2004-12-31
warm_up: 366
maps:
  dem: ../../../examples/gridded/dem.asc
  depth: {file: ../../../examples/mhm/input/morph/soil_class.asc, table: ../../../examples/gridded/soils.csv, column: depth}
  sand: {file: ../../../examples/mhm/input/morph/soil_class.asc, table: ../../../examples/gridded/soils.csv, column: sand}
gauges:
  101: {x: 493400, y: 5326100, observed: ../../../examples/mhm/input/gauges/101.txt}
  102: {x: 501900, y: 5298300, observed: ../../../examples/mhm/input/gauges/102.txt}
resolution: {cells: 4000, routing: 2000}
forcing:
  precipitation: ../../../examples/mhm/input/meteo/pre.nc
  temperature: ../../../examples/mhm/input/meteo/tavg.nc
  potential_evapotranspiration: ../../../examples/mhm/input/meteo/pet.nc
cell:
  type: flex
  elements:
    snow: {type: snow, t0: 0.5, k: 3, m: 2}
    soil: {type: classic-production, in: snow, x1: 300}
    split: {type: split, in: soil, routed: 0.9, direct: rest}
    slow: {type: uh1, in: split.routed, x4: 1.3}
    quick: {type: uh2, in: split.direct, x4: 1.3}
    store: {type: classic-routing, in: {P: slow, Qd: quick}, x2: 0.8, x3: 70}
  out: store
  parameters:
    x1: {formula: porosity * depth * (1 - drainage * sand / 100), upscale: harmonic}
routing: {method: arma, celerity: wave * area^0.2, diffusivity: 500}
parameters: {porosity: 0.24, drainage: 0.67, wave: 0.4}
calibration:
  objective: KGE
  parameters: {porosity: [0.05, 0.6], drainage: [0, 1], x2: [-5, 3], x3: [10, 400], x4: [0.5, 4]}
