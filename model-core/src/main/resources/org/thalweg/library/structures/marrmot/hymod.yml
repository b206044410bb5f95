# HyMOD (MARRMoT 29).
# Wagener et al. (2001), HESS 5, 13.
parameters:
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil capacity}
  b: {value: 2, range: non-negative, search: [0, 10], units: 1, about: shape of the capacity distribution}
  a: {value: 0.5, range: [0, 1], units: 1, about: fast share of runoff}
  kf: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: fast rate}
  ks: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: slow rate}
stores:
  soil: {about: soil}
  fast1: {about: fast 1}
  fast2: {about: fast 2}
  fast3: {about: fast 3}
  slow: {about: slow}
junctions: [split]
fluxes:
  rain: {from: precipitation, to: soil, rate: P}
  evaporation: {from: soil, to: evapotranspiration, rate: "linear_et(PET, soil, smax)"}
  effective_rain: {from: soil, to: split, rate: "P * saturated_share(soil, smax, b)"}
  fast_recharge: {from: split, to: fast1, rate: a * split}
  slow_recharge: {from: split, to: slow, rate: rest}
  transfer1: {from: fast1, to: fast2, rate: kf * fast1}
  transfer2: {from: fast2, to: fast3, rate: kf * fast2}
  fast_flow: {from: fast3, to: runoff, rate: kf * fast3}
  slow_flow: {from: slow, to: runoff, rate: ks * slow}
