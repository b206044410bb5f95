# The soil of HYMOD, whose capacities have a Pareto distribution. Boyle (2001), thesis, Univ. Arizona.
# Example: Smax = 20, m = 0.5, beta = 2, P = 48, PET = 2.6666666666666665 gives S = 10, excess = 36, evaporation = 2.
parameters:
  Smax: {range: positive, units: mm, about: capacity}
  m: {range: positive, units: 1, about: filling at which evaporation falls to about half}
  beta: {range: non-negative, units: 1, about: exponent of runoff generation}
stores: {S: 0}
let: {room: (Smax - S) * (1 / Smax)}
fluxes:
  inflow: {from: precipitation, to: S, rate: P}
  evaporation: {from: S, to: evapotranspiration, rate: (1 + m) * PET * (S / (S + m * Smax))}
  excess: {from: S, to: runoff, rate: P * (1 - room^beta)}
