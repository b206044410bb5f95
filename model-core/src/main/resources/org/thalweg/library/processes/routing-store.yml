# The routing store of the continuous GR4J, as SuperflexPy steps it. Unlike in the daily model, a
# positive x2 is a loss. Santos, Thirel and Perrin (2018), Geosci. Model Dev. 11, 1591-1605.
# Example: x2 = 2, x3 = 20, gamma = 2, omega = 1, P = 16 gives S = 10, outflow = 5, F = 1.
parameters:
  x2: {units: mm T-1, about: exchange; positive is a loss}
  x3: {range: positive, units: mm, about: capacity of the routing store}
  gamma: {range: [1.000001, .inf], units: 1, about: exponent of the outflow}
  omega: {range: non-negative, units: 1, about: exponent of the exchange}
stores: {S: 0}
let: {filling: S * (1 / x3)}
fluxes:
  inflow: {from: precipitation, to: S, rate: P}
  outflow: {from: S, to: runoff, rate: x3 / ((gamma - 1) * dt) * filling^gamma}
  F: {from: S, to: groundwater_exchange, rate: x2 * filling^omega}
