# New Zealand 2 (MARRMoT 16).
# Atkinson, Sivapalan, Woods and Viney (2003), Adv. Water Resour. 26, 219.
parameters:
  s1max: {value: 2.5, range: non-negative, search: [0, 5], units: mm, about: interception capacity}
  s2max: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  sfc: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: field capacity over s2max}
  m: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: forest share}
  a: {value: 0.05, range: non-negative, search: [0, 1], units: d-1, about: subsurface flow coefficient}
  b: {value: 1.5, range: positive, search: [1, 5], units: 1, about: its exponent}
  tcbf: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: baseflow rate}
  d: {value: 2.5, range: positive, search: {lower: 1, upper: 120, log: true}, units: d, about: lag base}
stores:
  canopy: {about: interception}
  soil: {about: soil}
junctions: [channel]
fluxes:
  rain: {from: precipitation, to: canopy, rate: P}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(PET, canopy)"}
  throughfall: {from: canopy, to: soil, rate: "P * over(canopy, s1max)"}
  transpiration: {from: soil, to: evapotranspiration, rate: "stressed_et(m * PET, soil, sfc * s2max)"}
  soil_evaporation: {from: soil, to: evapotranspiration, rate: "pos(linear_et((1 - m) * PET, soil, s2max))"}
  saturation_excess: {from: soil, to: channel, rate: "throughfall * over(soil, s2max)"}
  subsurface_flow: {from: soil, to: channel, rate: "threshold_flow(soil, sfc * s2max, a, b)"}
  baseflow: {from: soil, to: channel, rate: tcbf * soil}
  flow: {from: channel, to: runoff, rate: channel, lag: {shape: triangular, length: d}}
