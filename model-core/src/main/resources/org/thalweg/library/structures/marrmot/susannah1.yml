# Susannah Brook 1 (MARRMoT 9).
# Son and Sivapalan (2007), WRR 43, W01415.
parameters:
  sb: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  sfc: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: field capacity over sb}
  m: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: forest share}
  a: {value: 20, range: positive, search: [1, 50], units: d, about: outflow time scale}
  b: {value: 0.6, range: [0.001, 1], search: [0.2, 1], units: 1, about: inverse of the outflow exponent}
  r: {value: 0.5, range: [0, 1], units: 1, about: share of subsurface flow that recharges}
stores:
  soil: {about: soil}
  groundwater: {about: groundwater}
junctions: [split]
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  soil_evaporation: {from: soil, to: evapotranspiration, rate: "pos(linear_et((1 - m) * PET, soil, sb))"}
  transpiration: {from: soil, to: evapotranspiration, rate: "stressed_et(m * PET, soil, sfc * sb)"}
  saturation_excess: {from: soil, to: runoff, rate: "P * over(soil, sb)"}
  drainage: {from: soil, to: split, rate: "threshold_flow(soil, sfc * sb, 1 / a, 1 / b)"}
  recharge: {from: split, to: groundwater, rate: r * split}
  subsurface_flow: {from: split, to: runoff, rate: rest}
  baseflow: {from: groundwater, to: runoff, rate: "threshold_flow(groundwater, 0, 1 / a, 1 / b)"}
