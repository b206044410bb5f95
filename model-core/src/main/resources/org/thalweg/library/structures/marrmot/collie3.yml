# Collie River 3 (MARRMoT 11).
# Jothityangkoon, Sivapalan and Farmer (2001), J. Hydrol. 254, 174.
parameters:
  s1max: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  sfc: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: field capacity over s1max}
  a: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: outflow coefficient}
  m: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: forest share}
  b: {value: 1.5, range: positive, search: [1, 5], units: 1, about: outflow exponent}
  lambda: {value: 0.5, range: [0, 1], units: 1, about: share of subsurface flow that recharges}
stores:
  soil: {about: soil}
  groundwater: {about: groundwater}
junctions: [split]
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  soil_evaporation: {from: soil, to: evapotranspiration, rate: "linear_et((1 - m) * PET, soil, s1max)"}
  transpiration: {from: soil, to: evapotranspiration, rate: "stressed_et(m * PET, soil, sfc * s1max)"}
  saturation_excess: {from: soil, to: runoff, rate: "P * over(soil, s1max)"}
  drainage: {from: soil, to: split, rate: "threshold_flow(soil, sfc * s1max, a, b)"}
  recharge: {from: split, to: groundwater, rate: lambda * split}
  subsurface_flow: {from: split, to: runoff, rate: rest}
  baseflow: {from: groundwater, to: runoff, rate: "threshold_flow(groundwater, 0, a, b)"}
