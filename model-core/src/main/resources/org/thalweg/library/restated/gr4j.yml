# GR4J with continuous stores, as SuperflexPy steps it.
# Santos, Thirel and Perrin (2018), Geosci. Model Dev. 11, 1591-1605.
parameters:
  x1: {value: 50, range: positive, search: {lower: 10, upper: 3000, log: true}, units: mm, about: capacity of the production store}
  x2: {value: 0.1, search: [-10, 10], units: mm T-1, about: exchange; positive is a loss}
  x3: {value: 20, range: positive, search: {lower: 1, upper: 1000, log: true}, units: mm, about: capacity of the routing store}
  x4: {value: 3.5, range: positive, search: {lower: 0.5, upper: 10, log: true}, about: base of the first unit hydrograph in steps}
stores: {production: 10, routing: 10}
junctions: [split, branch]
let:
  filling: production / x1
fluxes:
  interception: {from: precipitation, to: evapotranspiration, rate: "min(P, PET)"}
  net_rain: {from: precipitation, to: production, rate: rest}
  evaporation: {from: production, to: evapotranspiration, rate: (PET - interception) * (2 * filling - filling^2)}
  excess: {from: production, to: split, rate: net_rain * filling^2}
  percolation: {from: production, to: split, rate: x1 * (4 / 9)^4 / (4 * dt) * filling^5}
  uh1: {from: split, to: routing, rate: 0.9 * split, lag: {shape: uh1, length: x4 * dt}}
  uh2: {from: split, to: branch, rate: rest, lag: {shape: uh2, length: 2 * x4 * dt}}
  outflow: {from: routing, to: runoff, rate: x3 / (4 * dt) * (routing / x3)^5}
  loss: {from: routing, to: groundwater_exchange, rate: x2 * (routing / x3)^3.5}
  branch_loss: {from: branch, to: groundwater_exchange, rate: "min(branch, loss)"}
  direct: {from: branch, to: runoff, rate: rest}
