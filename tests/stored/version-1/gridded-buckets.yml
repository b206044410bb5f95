model: gridded
version: 1
crs: EPSG:32632
start: 2000-01-01
end: 2004-12-31
warm_up: 366
maps:
  dem: ../../../examples/gridded/dem.asc
  cover: ../../../examples/mhm/input/cover/cover_2003.asc
  rock_days: {file: ../../../examples/mhm/input/morph/geology_class.asc, table: {10: 140, 20: 220, 30: 80, 40: 45}}
gauges:
  101: {lon: 8.9105, lat: 48.0893, area: 960, observed: ../../../examples/mhm/input/gauges/101.txt}
resolution: {cells: 4000, routing: 4000}
forcing:
  precipitation: ../../../examples/mhm/input/meteo/pre.nc
  temperature: ../../../examples/mhm/input/meteo/tavg.nc
  potential_evapotranspiration: ../../../examples/mhm/input/meteo/pet.nc
cell:
  type: buckets
  reservoirs:
    recession_coefficients: [15, 100]
    exfiltration_fractions: [0.85, 1]
    maximum_effective_depths__mm: [.inf, .inf]
  initial_conditions: {water_reservoir_effective_depths__mm: [20, 60], snowpack__mm_SWE: 0}
  snowmelt: {PDD_melt_factor: 2.5}
  parameters:
    melt_factor: "if(cover == 1, melt_forest, melt_open)"
    recession_coeff[0]: {formula: hillslope / sqrt(1 + slope), upscale: geometric}
    recession_coeff[1]: {map: rock_days, upscale: majority}
routing: {method: muskingum, celerity: 1.1}
parameters: {melt_forest: 2, melt_open: 3.2, hillslope: 12, et_scale: 0.66}
output:
  every: month
  variables: [snowpack__liquid_equivalent_depth]
calibration:
  objective: KGE
  parameters: {et_scale: [0.4, 1.2], hillslope: [2, 100], "f_to_discharge[0]": [0.1, 1]}
