# New Zealand 1 (MARRMoT 4).
# Atkinson, Woods and Sivapalan (2002), WRR 38(12), 1314.
parameters:
  s1max: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  sfc: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: field capacity over s1max}
  m: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: forest share}
  a: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: subsurface flow coefficient}
  b: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  tcbf: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
stores:
  soil: {about: soil}
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  soil_evaporation: {from: soil, to: evapotranspiration, rate: "pos(linear_et((1 - m) * PET, soil, s1max))"}
  transpiration: {from: soil, to: evapotranspiration, rate: "stressed_et(m * PET, soil, sfc * s1max)"}
  saturation_excess: {from: soil, to: runoff, rate: "P * over(soil, s1max)"}
  subsurface_flow: {from: soil, to: runoff, rate: "threshold_flow(soil, sfc * s1max, a, b)"}
  baseflow: {from: soil, to: runoff, rate: tcbf * soil}
