# The linear reservoir.
# Example: k = 0.25, P = 10 gives S = 8, outflow = 2.
parameters:
  k: {range: non-negative, units: T-1, about: rate constant}
stores: {S: 0}
fluxes:
  inflow: {from: precipitation, to: S, rate: P}
  outflow: {from: S, to: runoff, rate: k * S}
