# HYMOD: a soil, three quick stores in a row, and a slow one.
# Boyle (2001), thesis, Univ. Arizona.
parameters:
  Smax: {value: 50, range: positive, search: {lower: 10, upper: 2000, log: true}, units: mm, about: capacity of the soil}
  m: {value: 0.01, range: positive, units: 1, about: filling at which evaporation falls to about half}
  beta: {value: 2, range: non-negative, search: {lower: 0.1, upper: 10, log: true}, units: 1, about: exponent of runoff generation}
  quick: {value: 0.6, range: [0, 1], units: 1, about: quick share of runoff}
  k1: {value: 0.1, range: non-negative, search: {lower: 0.1, upper: 5, log: true}, units: T-1, about: rate of the first quick store}
  k2: {value: 0.1, range: non-negative, search: {lower: 0.1, upper: 5, log: true}, units: T-1, about: rate of the second}
  k3: {value: 0.1, range: non-negative, search: {lower: 0.1, upper: 5, log: true}, units: T-1, about: rate of the third}
  ks: {value: 0.1, range: non-negative, search: {lower: 1.0e-4, upper: 0.1, log: true}, units: T-1, about: rate of the slow store}
stores: {uz: 10, cr1: 10, cr2: 10, cr3: 10, lz: 10}
junctions: [split]
fluxes:
  rain: {from: precipitation, to: uz, rate: P}
  evaporation: {from: uz, to: evapotranspiration, rate: (1 + m) * PET * uz / (uz + m * Smax)}
  excess: {from: uz, to: split, rate: P * (1 - ((Smax - uz) / Smax)^beta)}
  quick_recharge: {from: split, to: cr1, rate: quick * split}
  slow_recharge: {from: split, to: lz, rate: rest}
  transfer1: {from: cr1, to: cr2, rate: k1 * cr1}
  transfer2: {from: cr2, to: cr3, rate: k2 * cr2}
  quick_flow: {from: cr3, to: runoff, rate: k3 * cr3}
  slow_flow: {from: lz, to: runoff, rate: ks * lz}
