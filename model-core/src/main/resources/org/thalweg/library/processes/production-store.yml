# The production store of the continuous GR4J, as SuperflexPy steps it.
# Santos, Thirel and Perrin (2018), Geosci. Model Dev. 11, 1591-1605.
# Example: x1 = 20, alpha = 2, beta = 2, ni = 0.2, P = 16, PET = 1.3333333333333333 gives S = 10, percolation = 1, evaporation = 1.
parameters:
  x1: {range: positive, units: mm, about: capacity of the production store}
  alpha: {range: non-negative, units: 1, about: exponent of the wet share}
  beta: {range: [1.000001, .inf], units: 1, about: exponent of percolation}
  ni: {range: non-negative, units: 1, about: percolation coefficient}
stores: {S: 0}
let:
  filling: S * (1 / x1)
  wet: filling^alpha
fluxes:
  inflow: {from: precipitation, to: S, rate: P}
  evaporation: {from: S, to: evapotranspiration, rate: PET * (2 * filling - wet)}
  excess: {from: S, to: runoff, rate: P * wet}
  percolation: {from: S, to: runoff, rate: x1 * ni^(beta - 1) / ((beta - 1) * dt) * filling^beta}
