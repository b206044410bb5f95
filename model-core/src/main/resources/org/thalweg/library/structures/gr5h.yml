# GR5H: GR5J for hourly steps, with an interception store if imax is above 0.
# Ficchi, Perrin and Andreassian (2019), J. Hydrol. 575, 1308-1327.
# Example: production.store = 0, routing = 10, x2 = 0, x3 = 10, P = 0, PET = 0 gives outflow = 1.59103585.
step: hour
scheme: in-order
parameters:
  x1: {value: 270, range: positive, search: {lower: 10, upper: 3000, log: true}, units: mm, about: capacity of the production store}
  x2: {value: -0.3, search: [-5, 3], units: mm h-1, about: exchange coefficient}
  x3: {value: 115, range: positive, search: {lower: 1, upper: 2000, log: true}, units: mm, about: reference capacity of the routing store}
  x4: {value: 13, range: positive, search: {lower: 0.5, upper: 120, log: true}, units: h, about: time base of the unit hydrograph}
  x5: {value: 0.25, search: [0, 1], units: 1, about: filling of the routing store at which the exchange changes sign}
  imax: {value: 0, range: non-negative, units: mm, about: capacity of the interception store}
stores:
  routing: {initial: 0.5 * x3, about: water in the routing store}
junctions: [below_canopy, effective, delayed, branch]
let:
  exchange: x2 * (routing.old * (1 / x3) - x5)
fluxes:
  interception: {from: precipitation, to: below_canopy, process: gr-interception, with: {imax: imax}}
  production:
    from: below_canopy
    to: effective
    process: classic-production
    with: {x1: x1, PET: PET - interception.evaporation}
  hydrograph: {from: effective, to: delayed, rate: rest, lag: {shape: uh2-hourly, length: 2 * x4}}
  routed: {from: delayed, to: routing, rate: 0.9 * delayed}
  unrouted: {from: delayed, to: branch, rate: rest}
  gain: {from: groundwater_exchange, to: routing, rate: "max(exchange, -routing / dt)"}
  outflow: {from: routing, to: runoff, rate: (routing - routing / (1 + (routing * (1 / x3))^4)^0.25) / dt}
  branch_gain: {from: groundwater_exchange, to: branch, rate: "max(exchange, -unrouted)"}
  direct: {from: branch, to: runoff, rate: rest}
