# IHACRES, moisture-deficit form (MARRMoT 5).
# Littlewood et al. (1997), IHACRES user guide; Croke and Jakeman (2004), Environ. Model. Softw. 19, 1.
parameters:
  lp: {value: 300, range: positive, search: [1, 2000], units: mm, about: deficit at which evaporation starts to fall}
  d: {value: 300, range: positive, search: [1, 2000], units: mm, about: deficit at which runoff stops}
  p: {value: 2, range: non-negative, search: [0, 10], units: 1, about: runoff exponent}
  alpha: {value: 0.5, range: [0, 1], units: 1, about: fast share of runoff}
  tau_q: {value: 8, range: positive, search: {lower: 1, upper: 700, log: true}, units: d, about: base of the fast lag}
  tau_s: {value: 100, range: positive, search: {lower: 1, upper: 700, log: true}, units: d, about: base of the slow lag}
  tau_d: {value: 0, range: non-negative, search: [0, 119], units: d, about: pure delay}
stores:
  soil: {signed: true, about: the negative of the moisture deficit}
junctions: [split, channel]
let:
  soil_deficit: -soil
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  evaporation: {from: soil, to: evapotranspiration, rate: "PET * min(1, exp(2 * (1 - soil_deficit / lp)))"}
  effective_rain:
    from: soil
    to: split
    rate: P * (1 - if(soil_deficit > 0, min(1, (max(soil_deficit, 1e-13) / d)^p), p == 0))
  quick_flow: {from: split, to: channel, rate: alpha * effective_rain, lag: {shape: exponential, length: tau_q}}
  slow_flow: {from: split, to: channel, rate: rest, lag: {shape: exponential, length: tau_s}}
  flow: {from: channel, to: runoff, rate: channel, lag: {shape: delay, length: tau_d}}
