# GR4J, the daily model.
# Perrin, Michel and Andreassian (2003), J. Hydrol. 279, 275-289.
scheme: in-order
parameters:
  x1: {value: 350, range: positive, search: {lower: 10, upper: 3000, log: true}, units: mm, about: capacity of the production store}
  x2: {value: 0, search: [-15, 10], units: mm T-1, about: exchange; positive is a gain}
  x3: {value: 90, range: positive, search: {lower: 1, upper: 4000, log: true}, units: mm, about: capacity of the routing store}
  x4: {value: 1.7, range: positive, search: {lower: 0.5, upper: 10, log: true}, about: base of the first unit hydrograph in steps}
stores: {routing: 0.5 * x3}
junctions: [split, branch]
let:
  exchange: x2 * (routing.old / x3)^3.5
fluxes:
  production: {from: precipitation, to: split, process: classic-production, with: {x1: x1}}
  uh1: {from: split, to: routing, rate: 0.9 * split, lag: {shape: uh1, length: x4 * dt}}
  uh2: {from: split, to: branch, rate: rest, lag: {shape: uh2, length: 2 * x4 * dt}}
  gain: {from: groundwater_exchange, to: routing, rate: "max(exchange, -routing / dt)"}
  outflow: {from: routing, to: runoff, rate: (routing - routing / (1 + (routing / x3)^4)^0.25) / dt}
  branch_gain: {from: groundwater_exchange, to: branch, rate: "max(exchange, -uh2.out)"}
  direct: {from: branch, to: runoff, rate: rest}
