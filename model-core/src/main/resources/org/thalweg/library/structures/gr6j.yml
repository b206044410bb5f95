# GR6J: GR5J's exchange, and an exponential store for low flows. For daily steps.
# Pushpalatha et al. (2011), J. Hydrol. 411, 66-76.
# Example: production.store = 0, routing = 10, x2 = 0, x3 = 10, x6 = 10, P = 0, PET = 0 gives baseflow = 6.93147181, outflow = 1.59103585.
step: day
scheme: in-order
parameters:
  x1: {value: 250, range: positive, search: {lower: 10, upper: 3000, log: true}, units: mm, about: capacity of the production store}
  x2: {value: -0.6, search: [-15, 10], units: mm d-1, about: exchange coefficient}
  x3: {value: 45, range: positive, search: {lower: 1, upper: 4000, log: true}, units: mm, about: reference capacity of the routing store}
  x4: {value: 1.9, range: positive, search: {lower: 0.5, upper: 10, log: true}, units: d, about: time base of the unit hydrograph}
  x5: {value: 0.25, search: [-2, 2], units: 1, about: filling of the routing store at which the exchange changes sign}
  x6: {value: 10, range: positive, search: {lower: 0.1, upper: 200, log: true}, units: mm, about: scale of the exponential store}
stores:
  routing: {initial: 0.5 * x3, about: water in the routing store}
  exponential: {signed: true, about: level of the exponential store}
junctions: [effective, slow, branch]
let:
  exchange: x2 * (routing.old * (1 / x3) - x5)
  level: max(-33, min(exponential * (1 / x6), 33))
  # The tails of log(1 + exp(level)) are taken as airGR takes them.
  tail: x6 * exp(-abs(level))
fluxes:
  production: {from: precipitation, to: effective, process: classic-production, with: {x1: x1}}
  routed: {from: effective, to: slow, rate: 0.9 * effective, lag: {shape: uh1, length: x4}}
  unrouted: {from: effective, to: branch, rate: rest, lag: {shape: uh2, length: 2 * x4}}
  recharge: {from: slow, to: exponential, rate: 0.4 * slow}
  inflow: {from: slow, to: routing, rate: rest}
  gain: {from: groundwater_exchange, to: routing, rate: "max(exchange, -routing / dt)"}
  outflow: {from: routing, to: runoff, rate: (routing - routing / (1 + (routing * (1 / x3))^4)^0.25) / dt}
  deep_gain: {from: groundwater_exchange, to: exponential, rate: exchange}
  baseflow:
    from: exponential
    to: runoff
    rate: max(if(level > 0, exponential, 0) + if(abs(level) > 7, tail, x6 * log(1 + tail * (1 / x6))), 0) / dt
  branch_gain: {from: groundwater_exchange, to: branch, rate: "max(exchange, -unrouted.out)"}
  direct: {from: branch, to: runoff, rate: rest}
