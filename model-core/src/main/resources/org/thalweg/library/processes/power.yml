# The power reservoir.
# Example: k = 0.5, alpha = 2, P = 12 gives S = 4, outflow = 8.
parameters:
  k: {range: non-negative, about: outflow at a storage of 1 mm}
  alpha: {range: non-negative, units: 1, about: exponent of the outflow}
stores: {S: 0}
fluxes:
  inflow: {from: precipitation, to: S, rate: P}
  outflow: {from: S, to: runoff, rate: k * S^alpha}
