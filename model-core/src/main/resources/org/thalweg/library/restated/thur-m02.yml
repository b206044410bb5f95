# A response unit of the Thur model M02. The preset has two of them, on ten nodes.
# Dal Molin et al. (2020), Hydrol. Earth Syst. Sci. 24, 1319-1345.
parameters:
  t0: {value: 0, units: degC, about: threshold between snow and rain}
  melt_factor: {value: 0.01, range: non-negative, search: {lower: 0.01, upper: 10, log: true}, units: mm K-1 T-1, about: melt factor}
  Smax: {value: 50, range: positive, search: {lower: 10, upper: 2000, log: true}, units: mm, about: capacity of the soil}
  Ce: {value: 1, range: non-negative, search: [0.5, 1.5], units: 1, about: factor on potential evapotranspiration}
  beta: {value: 2, range: non-negative, units: 1, about: exponent of runoff generation}
  slow_share: {value: 0.3, range: [0, 1], units: 1, about: slow share of runoff}
  lag: {value: 2, range: positive, search: [0.5, 8], about: base of the lag in steps}
  kf: {value: 0.01, range: non-negative, search: {lower: 1.0e-6, upper: 1, log: true}, about: fast outflow at a storage of 1 mm}
  ks: {value: 0.0001, range: non-negative, search: {lower: 1.0e-5, upper: 0.1, log: true}, units: T-1, about: rate of the slow store}
stores: {soil: 10, fast: 0, slow: 0}
junctions: [split]
fluxes:
  snow: {from: precipitation, to: soil, process: snow, with: {t0: t0, k: melt_factor, m: 2}}
  evaporation: {from: soil, to: evapotranspiration, rate: Ce * 1.01 * PET * soil / (soil + 0.01 * Smax)}
  excess: {from: soil, to: split, rate: snow.out * (soil / Smax)^beta}
  slow_recharge: {from: split, to: slow, rate: slow_share * split}
  fast_recharge: {from: split, to: fast, rate: rest, lag: {shape: half-triangular, length: lag * dt}}
  fast_flow: {from: fast, to: runoff, rate: kf * fast^3}
  slow_flow: {from: slow, to: runoff, rate: ks * slow}
