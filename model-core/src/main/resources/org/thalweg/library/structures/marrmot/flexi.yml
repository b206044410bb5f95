# FLEX-I (MARRMoT 26).
# Fenicia, McDonnell and Savenije (2008), WRR 44, W06419.
caveat: >-
  In MARRMoT a wetter soil takes in more rain, the reverse of the paper; that is kept.
parameters:
  smax: {value: 300, range: positive, search: [1, 2000], units: mm, about: soil scale}
  beta: {value: 2, range: non-negative, search: [0, 10], units: 1, about: width of the infiltration curve}
  d: {value: 0.5, range: [0, 1], units: 1, about: slow share of runoff}
  percmax: {value: 2, range: non-negative, search: [0, 20], units: mm d-1, about: percolation at smax}
  lp: {value: 0.5, range: [0.001, 0.999], search: [0.05, 0.95], units: 1, about: evaporation threshold over smax}
  nlagf: {value: 2.5, range: positive, search: [1, 5], units: d, about: base of the fast lag}
  nlags: {value: 5, range: positive, search: [1, 15], units: d, about: base of the slow lag}
  kf: {value: 0.3, range: non-negative, search: [0, 1], units: d-1, about: fast rate}
  ks: {value: 0.02, range: non-negative, search: [0, 1], units: d-1, about: slow rate}
  imax: {value: 2.5, range: non-negative, search: [0, 5], units: mm, about: interception capacity}
stores:
  canopy: {about: interception}
  soil: {about: soil}
  fast: {about: fast}
  slow: {about: slow}
junctions: [ground, split, deep]
fluxes:
  rain: {from: precipitation, to: canopy, rate: P}
  canopy_evaporation: {from: canopy, to: evapotranspiration, rate: "limited(PET, canopy)"}
  throughfall: {from: canopy, to: ground, rate: "P * over(canopy, imax)"}
  infiltration: {from: ground, to: soil, rate: throughfall * (1 - 1 / (1 + exp((soil / smax + 0.5) / beta)))}
  excess_rain: {from: ground, to: split, rate: rest}
  evaporation: {from: soil, to: evapotranspiration, rate: "stressed_et(PET, soil, lp * smax)"}
  percolation: {from: soil, to: deep, rate: "limited(percmax * soil / smax, soil)"}
  fast_recharge: {from: split, to: fast, rate: (1 - d) * split, lag: {shape: half-triangular, length: nlagf}}
  preferential_flow: {from: split, to: deep, rate: rest}
  slow_recharge: {from: deep, to: slow, rate: deep, lag: {shape: half-triangular, length: nlags}}
  fast_flow: {from: fast, to: runoff, rate: kf * fast}
  slow_flow: {from: slow, to: runoff, rate: ks * slow}
