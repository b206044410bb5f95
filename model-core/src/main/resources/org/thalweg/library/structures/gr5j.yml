# GR5J: GR4J with one unit hydrograph, and an exchange that can change its sign. For daily steps.
# Le Moine (2008), thesis, Universite Pierre et Marie Curie, Paris.
# Example: production.store = 0, routing = 8, x2 = 4, x3 = 10, x5 = 0.3, P = 0, PET = 0 gives gain = 2, direct = 2, outflow = 1.59103585.
step: day
scheme: in-order
parameters:
  x1: {value: 250, range: positive, search: {lower: 10, upper: 3000, log: true}, units: mm, about: capacity of the production store}
  x2: {value: -0.6, search: [-15, 10], units: mm d-1, about: exchange coefficient}
  x3: {value: 45, range: positive, search: {lower: 1, upper: 4000, log: true}, units: mm, about: reference capacity of the routing store}
  x4: {value: 1.9, range: positive, search: {lower: 0.5, upper: 10, log: true}, units: d, about: time base of the unit hydrograph}
  x5: {value: 0.25, search: [0, 1], units: 1, about: filling of the routing store at which the exchange changes sign}
stores:
  routing: {initial: 0.5 * x3, about: water in the routing store}
junctions: [effective, delayed, branch]
let:
  exchange: x2 * (routing.old * (1 / x3) - x5)
fluxes:
  production: {from: precipitation, to: effective, process: classic-production, with: {x1: x1}}
  hydrograph: {from: effective, to: delayed, rate: rest, lag: {shape: uh2, length: 2 * x4}}
  routed: {from: delayed, to: routing, rate: 0.9 * delayed}
  unrouted: {from: delayed, to: branch, rate: rest}
  gain: {from: groundwater_exchange, to: routing, rate: "max(exchange, -routing / dt)"}
  outflow: {from: routing, to: runoff, rate: (routing - routing / (1 + (routing * (1 / x3))^4)^0.25) / dt}
  branch_gain: {from: groundwater_exchange, to: branch, rate: "max(exchange, -unrouted)"}
  direct: {from: branch, to: runoff, rate: rest}
