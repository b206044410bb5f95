# GR4H: GR4J for hourly steps, with slower percolation and flatter unit hydrographs.
# Mathevet (2005), thesis, ENGREF, Paris.
# Example: production.store = 0, routing = 10, x2 = 0, x3 = 10, P = 0, PET = 0 gives outflow = 1.59103585.
step: hour
scheme: in-order
parameters:
  x1: {value: 270, range: positive, search: {lower: 10, upper: 3000, log: true}, units: mm, about: capacity of the production store}
  x2: {value: -0.3, search: [-5, 3], units: mm h-1, about: exchange coefficient}
  x3: {value: 115, range: positive, search: {lower: 1, upper: 2000, log: true}, units: mm, about: reference capacity of the routing store}
  x4: {value: 13, range: positive, search: {lower: 0.5, upper: 120, log: true}, units: h, about: time base of the unit hydrograph}
stores:
  routing: {initial: 0.5 * x3, about: water in the routing store}
junctions: [effective, branch]
let:
  exchange: x2 * (routing.old * (1 / x3))^3.5
fluxes:
  production: {from: precipitation, to: effective, process: classic-production, with: {x1: x1}}
  routed: {from: effective, to: routing, rate: 0.9 * effective, lag: {shape: uh1-hourly, length: x4}}
  unrouted: {from: effective, to: branch, rate: rest, lag: {shape: uh2-hourly, length: 2 * x4}}
  gain: {from: groundwater_exchange, to: routing, rate: "max(exchange, -routing / dt)"}
  outflow: {from: routing, to: runoff, rate: (routing - routing / (1 + (routing * (1 / x3))^4)^0.25) / dt}
  branch_gain: {from: groundwater_exchange, to: branch, rate: "max(exchange, -unrouted.out)"}
  direct: {from: branch, to: runoff, rate: rest}
