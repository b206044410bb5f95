# The soil of HBV and M4. Kavetski and Fenicia (2011), Water Resour. Res. 47, W11511.
# Example: Smax = 20, Ce = 1, m = 0.5, beta = 2, P = 16, PET = 2.6666666666666665 gives S = 10, excess = 4, evaporation = 2.
parameters:
  Smax: {range: positive, units: mm, about: capacity}
  Ce: {range: non-negative, units: 1, about: factor on potential evapotranspiration}
  m: {range: positive, units: 1, about: filling at which evaporation falls to about half}
  beta: {range: non-negative, units: 1, about: exponent of runoff generation}
stores: {S: 0}
let: {filling: S * (1 / Smax)}
fluxes:
  inflow: {from: precipitation, to: S, rate: P}
  evaporation: {from: S, to: evapotranspiration, rate: Ce * (1 + m) * PET * (S / (S + m * Smax))}
  excess: {from: S, to: runoff, rate: P * filling^beta}
